#include <portique/design/steel/taper.hpp>

#include <algorithm>

namespace portique::design::cm66 {

model::Section checked_section(const model::Model& model, const model::Member& member, double x) {
  if (member.taper.empty()) return model.sections[member.section];
  std::size_t i = 1;
  while (i + 1 < member.taper.size() && member.taper[i].x <= x) ++i;
  const model::Section &a = model.sections[member.taper[i - 1].section], &b = model.sections[member.taper[i].section];
  if (&a == &b) return a;
  const double t = std::clamp((x - member.taper[i - 1].x) / (member.taper[i].x - member.taper[i - 1].x), 0.0, 1.0);
  model::Section section = interpolate(a, b, t);
  // The distance to the extreme fibre, I / W, varies linearly.
  const auto modulus = [&](double model::Properties::*I, double model::Section::*W) {
    return a.*W > 0 && b.*W > 0
               ? section.properties.*I / std::lerp(a.properties.*I / (a.*W), b.properties.*I / (b.*W), t)
               : 0;
  };
  section.Wy = modulus(&model::Properties::Iy, &model::Section::Wy);
  section.Wz = modulus(&model::Properties::Iz, &model::Section::Wz);
  if (!b.family.empty()) section.family = a.family;
  return section;
}

const model::Section& lightest_section(const model::Model& model, const model::Member& member) {
  const auto area = [&](const model::TaperPoint& point) { return model.sections[point.section].properties.A; };
  return model.sections[member.taper.empty() ? member.section : std::ranges::min(member.taper, {}, area).section];
}

}  // namespace portique::design::cm66
