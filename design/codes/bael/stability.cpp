#include <portique/design/codes/bael/stability.hpp>

#include <algorithm>
#include <map>
#include <numbers>

#include <portique/design/codes/bael/bending.hpp>
#include <portique/design/codes/values.hpp>

namespace portique::design::bael {
namespace {

constexpr double peak_strain = 0.002, crushing_strain = 0.0035, breaking_strain = 0.010;
/// What an unstable column is given, so that its ratio is large and still a number.
constexpr double highest_amplification = 100;
/// A column leans by 1 / 200 over half of its buckling length. It is Portique's reading of the imperfection of A.4.4.
constexpr double lean_over_length = 1.0 / 400;

/// Of the outline, across the plane of bending, at this distance from the centroid.
double width_at(const Reinforced& section, std::size_t axis, double place) {
  double low = 0, high = 0;
  for (std::size_t i = 0; i < section.outline.size(); ++i) {
    const Reinforced::Point &p = section.outline[i], &q = section.outline[(i + 1) % section.outline.size()];
    const double from = axis == 0 ? p.z : p.y, to = axis == 0 ? q.z : q.y;
    if ((from - place) * (to - place) > 0 || from == to) continue;
    const double across = std::lerp(axis == 0 ? p.y : p.z, axis == 0 ? q.y : q.z, (place - from) / (to - from));
    low = std::min(low, across);
    high = std::max(high, across);
  }
  return high - low;
}

}  // namespace

MomentCurvature::MomentCurvature(const Reinforced& section, const Materials& materials, std::size_t axis)
    : fbu_(materials.fbu()), fsu_(materials.fsu()), creep_(materials.accidental ? 1 : 3) {
  for (const Reinforced::Point& point : section.outline)
    half_depth_ = std::max(half_depth_, axis == 0 ? point.z : point.y);
  constexpr int strips = 24;
  for (int i = 0; i < strips; ++i) {
    const double place = half_depth_ * ((2 * i + 1.0) / strips - 1);
    concrete_.push_back({place, width_at(section, axis, place) * 2 * half_depth_ / strips});
  }
  std::map<double, double> layers;
  for (const Reinforced::Bar& bar : section.bars) layers[axis == 0 ? bar.at.z : bar.at.y] += bar.area;
  for (const auto& [place, area] : layers) steel_.push_back({place, area});
  squash_ = resultant(peak_strain * creep_, 0)[0];
  const double most = (crushing_strain * creep_ + breaking_strain) / (2 * half_depth_);
  for (std::size_t j = 0; j < curvatures; ++j)
    curvatures_[j] = most * std::pow(static_cast<double>(j + 1) / curvatures, 2);
}

std::array<double, 2> MomentCurvature::resultant(double strain, double curvature) const {
  std::array<double, 2> sum{};
  const auto add = [&](const Fibre& fibre, double stress) {
    sum[0] += stress * fibre.area;
    sum[1] += stress * fibre.area * fibre.place;
  };
  for (const Fibre& fibre : concrete_) {
    const double used = std::clamp((strain + curvature * fibre.place) / (peak_strain * creep_), 0.0, 1.0);
    add(fibre, fbu_ * used * (2 - used));
  }
  for (const Fibre& fibre : steel_)
    add(fibre, std::clamp(steel_modulus * (strain + curvature * fibre.place), -fsu_, fsu_));
  return sum;
}

const MomentCurvature::Curve& MomentCurvature::curve(std::size_t level) {
  if (curves_[level]) return curves_[level].value();
  Curve& moments = curves_[level].emplace();
  const double N = squash_ * static_cast<double>(level) / levels;
  for (std::size_t j = 0; j < curvatures; ++j) {
    double low = -breaking_strain + curvatures_[j] * steel_.back().place,
           high = crushing_strain * creep_ - curvatures_[j] * half_depth_;
    // Past the failure of the section its moments stay 0.
    if (resultant(low, curvatures_[j])[0] > N || resultant(high, curvatures_[j])[0] < N) break;
    for (int step = 0; step < 18; ++step) {
      const double middle = (low + high) / 2;
      (resultant(middle, curvatures_[j])[0] < N ? low : high) = middle;
    }
    moments[j] = resultant((low + high) / 2, curvatures_[j])[1];
  }
  return moments;
}

double MomentCurvature::amplification(double N, double stiffness) {
  const double place = std::max(N, 0.0) / squash_ * levels;
  if (place >= levels) return highest_amplification;
  const auto level = static_cast<std::size_t>(place);
  const Curve &below = curve(level), &above = curve(level + 1);
  double strength = 0, first_order = 0;
  for (std::size_t j = 0; j < curvatures && below[j] > 0 && above[j] > 0; ++j) {
    const double moment = std::lerp(below[j], above[j], place - static_cast<double>(level));
    strength = std::max(strength, moment);
    first_order = std::max(first_order, moment - stiffness * curvatures_[j]);
  }
  return first_order * highest_amplification > strength ? strength / first_order : highest_amplification;
}

SlenderMoment slender_moment(double N, double M, const Plane& plane, const SwayLength& sway, model::Steps* steps) {
  Slender member{.Nu = N, .Mu = M, .h = plane.h, .length = plane.length, .lf = plane.held_length};
  const Eccentricity held = eccentricity(member);
  if (!held.covered) member.lf = std::max(15 * plane.h, 20 * held.e1);
  const Eccentricity covered = held.covered && steps == nullptr ? held : eccentricity(member, steps);
  SlenderMoment found{N * (covered.e1 + covered.e2), N * covered.e1};
  const bool sways = sway.length > plane.held_length;
  if (held.covered && !sways) return found;
  const auto squared = [](double length) { return std::pow(length / std::numbers::pi, 2); };
  found.stiffness = std::max(N * squared(plane.held_length), sway.N * squared(sway.length));
  found.first_order = std::max(found.first_order, M + N * lean_over_length * std::max(sway.length, plane.held_length));
  return found;
}

void record_slender_moment(double N, double M, double design, const Plane& plane, const SwayLength& sway, char axis,
                           model::Steps& steps) {
  const std::size_t first = steps.size();
  const SlenderMoment found = slender_moment(N, M, plane, sway, &steps);
  if (design > found.simplified) {
    const Recorder note = Recorder{&steps, "BAEL A.4.4"}.recalled();
    const Value lf = length("lf", std::max(sway.length, plane.held_length));
    const Value M1 =
        note.derived()("bael.first_order", moment("M1", found.first_order), "M + N max(ea, lf / 400)",
                       {moment("M", M), force("N", N), length("ea", std::max(0.02, plane.length / 250)), lf});
    const Value delta = note("bael.amplification", {"delta", design / found.first_order}, "", {force("N", N), lf});
    note("bael.second_order", moment("M2", design), "delta M1", {delta, M1});
  }
  for (std::size_t i = first; i < steps.size(); ++i) steps[i].result.symbol += {'_', axis};
}

double torsion_as_moment(double T, double depth, double width) {
  const double wall = std::min(depth, width) / 6, enclosed = (depth - wall) * (width - wall),
               stress = T / (2 * enclosed * wall);
  // The bars take none of it under 0.4 MPa, the stress of the least stirrups, and all of it from twice that.
  const double share = std::clamp(stress / (0.4 * model::MPa) - 1, 0.0, 1.0);
  return share * T * (depth + width - 2 * wall) / (2 * enclosed) * 0.8 * depth;
}

}  // namespace portique::design::bael
