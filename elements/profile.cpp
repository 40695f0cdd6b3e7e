#include <portique/elements/profile.hpp>

#include <algorithm>
#include <cmath>

namespace portique::elements {
namespace {

/// Halves the interval until f varies little enough on each part for one polynomial to follow it.
void cover(Field& field, const std::function<double(double)>& f, double from, double to, int depth) {
  const double width = to - from;
  const Polynomial shape = fit([&](double t) { return f(from + t); }, width, 9);
  const double near_start = f(from + 1e-3 * width), near_end = f(to - 1e-3 * width);
  const double least = std::min(near_start, near_end), most = std::max(near_start, near_end);
  const double error = std::max(std::abs(shape(1e-3 * width) - near_start), std::abs(shape(0.999 * width) - near_end));
  if (depth == 16 || (most <= 2 * least && error <= 1e-9 * most)) {
    field.patches.push_back({from, to, shape});
    return;
  }
  cover(field, f, from, from + width / 2, depth + 1);
  cover(field, f, from + width / 2, to, depth + 1);
}

}  // namespace

Field along(const model::Model& model, const model::Member& member, double from, double to,
            const std::function<double(const model::Section&)>& property) {
  if (member.taper.empty()) return {property(model.sections[member.section])};
  Field field;
  for (std::size_t i = 1; i < member.taper.size(); ++i) {
    const model::TaperPoint &a = member.taper[i - 1], &b = member.taper[i];
    const double start = i == 1 ? from : std::max(a.x, from),
                 end = i + 1 == member.taper.size() ? to : std::min(b.x, to);
    if (start >= end) continue;
    // A sliver left by rounding is too short to fit a polynomial on.
    if (a.section == b.section || end - start < 1e-9 * (to - from)) {
      field.patches.push_back({start, end, {property(section_at(model, member, (start + end) / 2))}});
    } else {
      cover(
          field, [&](double x) { return property(section_at(model, member, x)); }, start, end, 0);
    }
  }
  return field;
}

Field weight_per_length(const model::Model& model, const model::Member& member, double length) {
  const double unit_weight = model.materials[member.material].unit_weight;
  if (unit_weight == 0) return {};
  return along(model, member, 0, length, [=](const model::Section& s) { return unit_weight * s.properties.A; });
}

}  // namespace portique::elements
