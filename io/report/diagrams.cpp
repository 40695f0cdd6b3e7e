#include <algorithm>

#include <portique/design/basis/context.hpp>
#include <portique/io/report/figures.hpp>

namespace portique::io::report {
namespace {

using elements::Side;

/// The bending of a member in the plane of a view. `side` is where a positive shear is drawn, and a moment is not.
struct InPlane {
  std::size_t moment, shear;
  model::Vec3 side;
};

InPlane in_plane(const Slice& slice, const model::Axes& axes) {
  if (slice.axis < 3 && std::abs(axes[2][slice.axis]) > std::abs(axes[1][slice.axis]))
    return {elements::Mz, elements::Vy, axes[1]};
  return {elements::My, elements::Vz, axes[2]};
}

enum Kind : std::size_t { axial, shear, bending };

struct Curve {
  std::size_t member = 0;
  std::vector<std::array<double, 2>> points{};  ///< x and the value.
  std::vector<std::array<double, 2>> peaks{};
};

/// The largest of sign times the quantity over the results, with its own sign. For one result, that is its diagram.
Curve trace(const Study& study, const Slice& slice, std::size_t m, Kind kind, const std::vector<std::size_t>& results,
            double sign) {
  const model::Placement& placement = study.results.parts->elements[m].placement();
  const InPlane plane = in_plane(slice, placement.axes);
  const std::size_t quantity = kind == axial   ? elements::N
                               : kind == shear ? plane.shear
                                               : plane.moment,
                    count = slice.members.size() > 300 ? 5 : 21;
  solver::MemberResults member(study.model, study.results, m);
  std::vector<std::pair<double, Side>> places;
  for (std::size_t i = 0; i < count; ++i)
    places.emplace_back(elements::station(placement.length, i, count), Side::after);
  for (const double x : member.response(results[0]).steady().breaks())
    places.insert(places.end(), {{x, Side::before}, {x, Side::after}});
  std::ranges::sort(places);
  Curve curve{m, std::vector<std::array<double, 2>>(places.size(), {0, -1e300 * sign})};
  std::array<elements::Extreme, 2> most{{{-1e300}, {-1e300}}};
  for (const std::size_t result : results) {
    const solver::Response& response = member.response(result);
    for (std::size_t i = 0; i < places.size(); ++i) {
      const double value = response.steady().value(quantity, places[i].first, places[i].second) +
                           sign * response.swing(quantity, places[i].first, places[i].second);
      curve.points[i] = {places[i].first, sign * std::max(sign * curve.points[i][1], sign * value)};
    }
    for (std::size_t k = 0; k < (results.size() == 1 ? 2U : 1U); ++k)
      most[k] = std::ranges::max(most[k], design::worst(response, quantity, k == 0 ? sign : -sign), {},
                                 &elements::Extreme::value);
  }
  const double first = curve.points.front()[1], last = curve.points.back()[1];
  if (std::abs(first - last) < 1e-9 * std::abs(first) &&
      std::abs(most[0].value - sign * first) < 1e-9 * std::abs(first) &&
      (kind != bending || most[1].value == -most[0].value)) {
    curve.peaks = {{placement.length / 2, first}};
    return curve;
  }
  curve.peaks = {curve.points.front(), curve.points.back()};
  // Own weight makes every column's force vary a little, and one value is then enough.
  if (kind == axial && std::abs(first - last) < 0.1 * std::abs(first))
    curve.peaks = {{placement.length / 2, std::abs(first) > std::abs(last) ? first : last}};
  for (std::size_t k = 0; k < 2; ++k) {
    if (most[k].value > 0 && most[k].x > 0 && most[k].x < placement.length)
      curve.peaks.push_back({most[k].x, (k == 0 ? sign : -sign) * most[k].value});
  }
  if (results.size() > 1)
    std::erase_if(curve.peaks, [&](const std::array<double, 2>& peak) { return sign * peak[1] <= 0; });
  return curve;
}

std::string diagram(const Study& study, const Slice& slice, Kind kind, const std::vector<std::size_t>& results,
                    const Wording& words) {
  std::vector<Curve> curves;
  // A wall's moment would dwarf those of the frame around it.
  const auto is_wall = [&](std::size_t m) { return study.model.members[m].role == model::Role::wall; };
  const bool only_walls = std::ranges::all_of(slice.members, is_wall);
  double largest = 0;
  for (const std::size_t m : slice.members) {
    for (const double sign : {1, -1}) {
      if ((sign < 0 && results.size() == 1) || (is_wall(m) && !only_walls)) continue;
      for (const auto& point : curves.emplace_back(trace(study, slice, m, kind, results, sign)).points)
        largest = std::max(largest, std::abs(point[1]));
    }
  }
  if (largest < 1e-3) return {};
  View view(study.model, slice, full_width, slice.members.size() > 24 ? 450 : 310, 56, 2.5);
  view.draw_grid();
  const double reach = std::clamp(0.3 * view.typical(), 3.0, 38.0) / largest * (kind == bending ? -1 : 1);
  struct Label {
    Point at, side;
    double value;
  };
  std::vector<Label> labels;
  for (const Curve& curve : curves) {
    const model::Placement& placement = study.results.parts->elements[curve.member].placement();
    const Point side = unit(view.toward(in_plane(slice, placement.axes).side)),
                along = unit(view.toward(placement.axes[0]));
    const auto foot = [&](double x) { return view.at(placement.start + x * placement.axes[0]); };
    std::vector<Point> shape{foot(0)};
    for (const auto& [x, value] : curve.points) shape.push_back(foot(x) + reach * value * side);
    shape.push_back(foot(placement.length));
    view.drawing.line(kind == bending          ? "moment"
                      : kind == shear          ? "shear"
                      : curve.points[0][1] > 0 ? "tension"
                                               : "compression",
                      shape, true);
    for (const auto& [x, value] : curve.peaks) {
      const Point inward = (x == 0 ? 1.0 : x == placement.length ? -1.0 : 0.0) * along;
      const Point at = foot(x) + reach * value * side;
      // Two members that meet with one value share its label.
      const auto twin = std::ranges::find_if(labels, [&](const Label& other) { return size(other.at - at) < 1e-3; });
      if (twin != labels.end()) {
        twin->side = twin->side + std::copysign(1, reach * value) * side + inward;
        continue;
      }
      if (std::abs(value) > 0.02 * largest)
        labels.push_back({at, std::copysign(1, reach * value) * side + inward, value});
    }
  }
  view.draw_members("member");
  view.draw_supports();
  std::ranges::stable_sort(labels, std::greater(), [](const Label& label) { return std::abs(label.value); });
  labels.resize(std::min<std::size_t>(labels.size(), view.typical() < 30 ? 12 : 300));
  const double unit = study.model.units.scale(kind == bending ? model::dim::moment : model::dim::force);
  for (const Label& label : labels)
    view.drawing.label(
        "value", label.at, label.side,
        words.number((kind == bending ? std::abs(label.value) : label.value) / unit, largest / unit < 100 ? 3 : 4));
  return view.drawing.svg();
}

}  // namespace

void add_diagrams(Page& page, const Study& study, const std::vector<Slice>& frames) {
  const model::Model& model = study.model;
  std::vector<std::size_t> over = study.results.enveloped();
  const auto left_out = [&](std::size_t r) {
    if (r < model.cases.size()) return false;
    const model::Combination& c = model.combinations[r - model.cases.size()];
    return c.limit_state == model::LimitState::sls || c.scope == model::Scope::columns ||
           c.scope == model::Scope::braces;
  };
  if (!std::ranges::all_of(over, left_out)) std::erase_if(over, left_out);
  for (const Slice& frame : frames) {
    // The sum over the members, so that it is the frame as a whole that is bent most.
    std::vector<double> bent(over.size());
    for (const std::size_t m : frame.members) {
      solver::MemberResults member(model, study.results, m);
      for (std::size_t i = 0; i < over.size() && model.members[m].role != model::Role::wall; ++i) {
        if (!study.results.list[over[i]].spectra.empty()) continue;
        const solver::Response& response = member.response(over[i]);
        bent[i] +=
            design::worst(response, in_plane(frame, study.results.parts->elements[m].placement().axes).moment).value +
            1e-3 * design::worst(response, elements::N).value;
      }
    }
    const auto most = std::ranges::max_element(bent);
    const std::string title = title_of(frame, page.words), force = model.units.force_name,
                      moment = printed_unit(model.units.name(model::dim::moment));
    if (most != bent.end() && *most > 0) {
      const std::size_t result = over[static_cast<std::size_t>(most - bent.begin())];
      for (const Kind kind : {bending, shear, axial}) {
        page.figure(diagram(study, frame, kind, {result}, page.words),
                    page.words(std::array{"figure.axial", "figure.shear", "figure.moment"}[kind],
                               {title, study.results.list[result].name, kind == bending ? moment : force}));
      }
    }
    if (over.size() > 1)
      page.figure(diagram(study, frame, bending, over, page.words),
                  page.words("figure.envelope", {title, std::to_string(over.size()), moment}));
  }
}

}  // namespace portique::io::report
