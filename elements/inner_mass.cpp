#include <portique/elements/inner_mass.hpp>

#include <algorithm>
#include <cmath>

namespace portique::elements {
namespace {

/// The segment that holds x. A point between two belongs to the second, whatever rounding has done to it.
std::size_t segment_at(double x, double step, std::size_t segments) {
  return std::min(static_cast<std::size_t>(std::max(x / step + 1e-9, 0.0)), segments - 1);
}

/// Calls visit(segment, patch) for the field as patches that neither overlap nor cross from one segment to the next.
template <class Visit>
void for_each_patch(const Field& field, double length, std::size_t segments, const Visit& visit) {
  if (field.empty()) return;
  std::vector<double> breaks;
  field.add_breaks(breaks);
  for (std::size_t i = 1; i < segments; ++i) breaks.push_back(station(length, i, segments + 1));
  tidy_breaks(breaks, length);
  for (std::size_t i = 1; i < breaks.size(); ++i) {
    const double from = breaks[i - 1], to = breaks[i];
    if (const Polynomial shape = field.on(from, to); shape.size() > 0) {
      visit(segment_at((from + to) / 2, length / static_cast<double>(segments), segments),
            Field::Patch{from, to, shape});
    }
  }
}

}  // namespace

GatheredMass gather_mass(const MemberMass& mass, double length, std::size_t segments) {
  const double step = length / static_cast<double>(segments);
  std::vector<double> at_points(segments + 1);
  const auto share = [&](std::size_t segment, double total, double moment) {
    at_points[segment] += total - moment / step;
    at_points[segment + 1] += moment / step;
  };
  const auto start = [&](std::size_t segment) { return station(length, segment, segments + 1); };
  for_each_patch(mass.spread, length, segments, [&](std::size_t segment, const Field::Patch& patch) {
    const double width = patch.to - patch.from;
    share(segment, patch.shape.integral(width),
          (patch.shape * Polynomial{patch.from - start(segment), 1}).integral(width));
  });
  for (const MemberMass::Point& point : mass.points) {
    const std::size_t segment = segment_at(point.x, step, segments);
    share(segment, point.mass, point.mass * (point.x - start(segment)));
  }
  GatheredMass gathered{.ends = {at_points.front(), at_points.back()}};
  const double noise = 1e-12 * std::ranges::max(at_points);
  for (std::size_t i = 1; i < segments; ++i) {
    if (at_points[i] > noise) gathered.inner.points.push_back({start(i), at_points[i]});
  }
  return gathered;
}

MemberMass without_uplift(MemberMass mass, double length) {
  const auto lifts = [](const Field::Patch& patch) {
    return patch.shape(0) < 0 || patch.shape(patch.to - patch.from) < 0;
  };
  if (std::ranges::none_of(mass.spread.patches, lifts) &&
      std::ranges::none_of(mass.points, [](const MemberMass::Point& point) { return point.mass < 0; }))
    return mass;
  MemberMass down{.polar = mass.polar};
  for_each_patch(mass.spread, length, 1, [&](std::size_t, const Field::Patch& patch) {
    std::vector<double> ends = patch.shape.roots(patch.to - patch.from);
    tidy_breaks(ends, patch.to - patch.from);
    for (std::size_t i = 1; i < ends.size(); ++i) {
      if (patch.shape((ends[i - 1] + ends[i]) / 2) <= 0) continue;
      down.spread.patches.push_back({patch.from + ends[i - 1], i + 1 == ends.size() ? patch.to : patch.from + ends[i],
                                     patch.shape.shifted(ends[i - 1])});
    }
  });
  std::ranges::copy_if(mass.points, std::back_inserter(down.points),
                       [](const MemberMass::Point& point) { return point.mass > 0; });
  const double share = mass.moments(length)[0] / down.moments(length)[0];
  if (!(share > 1e-12)) return {};
  for (Field::Patch& patch : down.spread.patches) patch.shape = patch.shape.scaled(share);
  for (MemberMass::Point& point : down.points) point.mass *= share;
  return down;
}

InnerMass::InnerMass(const MemberMass& mass, double length, Segmentation segmentation)
    : segmentation_(std::move(segmentation)),
      step_(length / static_cast<double>(segmentation_.segments)),
      segments_(segmentation_.segments) {
  for_each_patch(mass.spread, length, segments_.size(),
                 [&](std::size_t segment, const Field::Patch& patch) { segments_[segment].spread.push_back(patch); });
  for_each_patch(segmentation_.twists ? mass.polar : Field{}, length, segments_.size(),
                 [&](std::size_t segment, const Field::Patch& patch) { segments_[segment].polar.push_back(patch); });
  for (MemberMass::Point point : mass.points) {
    point.x = point.x < 1e-9 * length ? 0 : point.x > (1 - 1e-9) * length ? length : point.x;
    segments_[segment_at(point.x, step_, segments_.size())].points.push_back(point);
  }
}

Polynomial InnerMass::from(double x, std::size_t segment, std::span<const double> cubic) const {
  Cubic scaled{};
  double power = 1;
  for (std::size_t i = 0; i < cubic_terms; ++i, power *= step_) scaled[i] = cubic[i] / power;
  return Polynomial(scaled).shifted(x - step_ * static_cast<double>(segment));
}

double InnerMass::product(const Shape& a, const Shape& b) const {
  const Segment& segment = segments_[a.segment];
  const auto both = [&](double x) { return from(x, a.segment, a.cubic) * from(x, b.segment, b.cubic); };
  double sum = 0;
  for (const Field::Patch& patch : is_twist(a.motion) ? segment.polar : segment.spread)
    sum += (patch.shape * both(patch.from)).integral(patch.to - patch.from);
  if (is_twist(a.motion)) return sum;
  for (const MemberMass::Point& point : segment.points)
    sum += point.mass * from(point.x, a.segment, a.cubic)[0] * from(point.x, b.segment, b.cubic)[0];
  return sum;
}

std::vector<InnerMass::Shape> InnerMass::shapes(std::size_t motion) const {
  // A power that adds less than this share of the segment's mass is one that a few point masses cannot tell from the
  // lower ones.
  constexpr double least_share = 1e-8;
  std::vector<Shape> found;
  for (std::size_t segment = 0; segment < segments_.size(); ++segment) {
    const Shape level{motion, segment, {1}};
    const double whole = product(level, level);
    const std::size_t first = found.size();
    for (std::size_t power = 0; power < cubic_terms; ++power) {
      Shape shape{motion, segment};
      shape.cubic[power] = 1;
      for (std::size_t pass = 0; pass < 2; ++pass) {
        for (std::size_t k = first; k < found.size(); ++k) {
          const double common = product(shape, found[k]);
          for (std::size_t i = 0; i < cubic_terms; ++i) shape.cubic[i] -= common * found[k].cubic[i];
        }
      }
      const double own = product(shape, shape);
      if (!(own > least_share * whole) || !(whole > 0)) break;
      for (double& coefficient : shape.cubic) coefficient /= std::sqrt(own);
      found.push_back(shape);
    }
  }
  return found;
}

void InnerMass::add_loads(std::size_t segment, std::size_t behaviour, std::span<const double> cubic,
                          LocalLoads& loads) const {
  if (without_zeros(cubic).empty()) return;
  ActionLoads& action = loads.actions[behaviour];
  for (const Field::Patch& patch : behaviour == twisting ? segments_[segment].polar : segments_[segment].spread)
    action.spread.patches.push_back({patch.from, patch.to, patch.shape * from(patch.from, segment, cubic)});
  if (behaviour == twisting) return;
  for (const MemberMass::Point& point : segments_[segment].points)
    action.points.push_back({point.x, 0, point.mass * from(point.x, segment, cubic)[0]});
}

LocalLoads InnerMass::loads(std::span<const double> coefficients) const {
  const std::vector<model::Vec3>& directions = segmentation_.directions;
  LocalLoads loads;
  for (std::size_t segment = 0; segment < segments_.size(); ++segment) {
    const auto cubic = [&](std::size_t motion) { return coefficients.subspan(place({motion, segment}), cubic_terms); };
    for (const std::size_t behaviour : {stretching, bending_y, bending_z}) {
      Cubic along{};
      for (std::size_t motion = 0; motion < directions.size(); ++motion) {
        for (std::size_t i = 0; i < cubic_terms; ++i) along[i] += directions[motion][behaviour] * cubic(motion)[i];
      }
      add_loads(segment, behaviour, along, loads);
    }
    if (segmentation_.twists) add_loads(segment, twisting, cubic(directions.size()), loads);
  }
  return loads;
}

LocalLoads InnerMass::loads(const Shape& shape) const {
  std::vector<double> coefficients(segmentation_.coefficients());
  std::ranges::copy(shape.cubic, coefficients.begin() + static_cast<std::ptrdiff_t>(place(shape)));
  return loads(coefficients);
}

std::vector<double> InnerMass::flexibility(const Beam& beam, std::span<const Shape> shapes) const {
  const std::size_t size = shapes.size();
  std::vector<LocalLoads> inertia;
  inertia.reserve(size);
  for (const Shape& shape : shapes) inertia.push_back(loads(shape));
  std::vector<double> matrix(size * size);
  for (std::size_t j = 0; j < size; ++j) {
    const Diagram deflected = beam.diagram({}, inertia[j]);
    for (std::size_t i = j; i < size; ++i) matrix[i * size + j] = matrix[j * size + i] = work(inertia[i], deflected);
  }
  return matrix;
}

}  // namespace portique::elements
