#include <portique/validation/muto.hpp>

#include <algorithm>

#include <portique/validation/working.hpp>

namespace portique::validation {
namespace {

namespace dim = model::dim;
using model::grid_tolerance;
using model::Source;
using model::Value;

/// How far a bar runs along the horizontal (0) or the vertical (1).
double run(const CrossFrame& frame, const CrossFrame::Bar& bar, std::size_t axis) {
  return frame.joints[bar.joints[1]].position[axis] - frame.joints[bar.joints[0]].position[axis];
}

bool is_column(const CrossFrame& frame, const CrossFrame::Bar& bar) {
  return std::abs(run(frame, bar, 0)) < grid_tolerance;
}

}  // namespace

Muto::Muto(const CrossFrame& frame) {
  const std::vector<double> beams = beam_stiffnesses(frame);
  std::vector<double> levels;
  for (const CrossFrame::Joint& joint : frame.joints) levels.push_back(joint.position[1]);
  std::ranges::sort(levels);
  levels.erase(std::unique(levels.begin(), levels.end(), [](double a, double b) { return b - a < grid_tolerance; }),
               levels.end());
  for (std::size_t k = 0; k + 1 < levels.size() && objection.key.empty(); ++k) {
    Storey& storey = storeys.emplace_back(Storey{levels[k + 1] - levels[k]});
    for (std::size_t b = 0; b < frame.bars.size(); ++b) {
      const CrossFrame::Bar& bar = frame.bars[b];
      const double foot = frame.joints[bar.joints[run(frame, bar, 1) > 0 ? 0 : 1]].position[1];
      if (is_column(frame, bar) && std::abs(foot - levels[k]) < grid_tolerance) add_column(frame, b, beams, k);
    }
    for (double& share : storey.shares) share /= storey.stiffness;
    if (objection.key.empty() && !(storey.stiffness > 0)) objection = {"hand.unstable"};
    if (!objection.key.empty()) return;
    const std::string number = std::to_string(k + 1);
    steps_.push_back({"muto.sum", {"sum_a" + number, storey.sum_a}, "sum(a)"});
    for (const model::Step& step : steps_) {
      if (step.result.symbol.starts_with("a" + number + "_")) steps_.back().inputs.push_back(step.result);
    }
    steps_.push_back(
        {"muto.stiffness",
         {"R" + number, storey.stiffness, dim::line_load},
         "sum_a r, r = 12 E I / h^3, averaged by a",
         {{"sum_a", storey.sum_a, dim::none, "sum_a" + number}, {"r", storey.stiffness / storey.sum_a, dim::line_load}},
         "Muto",
         Source::secondary});
  }
  if (storeys.empty() && objection.key.empty()) objection = {"hand.no_columns"};
}

std::vector<double> Muto::beam_stiffnesses(const CrossFrame& frame) {
  std::vector<std::size_t> arriving(frame.joints.size());
  std::vector<bool> on_column(frame.joints.size());
  for (const CrossFrame::Bar& bar : frame.bars) {
    for (const std::size_t joint : bar.joints) {
      ++arriving[joint];
      if (is_column(frame, bar)) on_column[joint] = true;
    }
  }
  std::vector<double> sums(frame.joints.size());
  for (const CrossFrame::Bar& bar : frame.bars) {
    const auto tip = [&](std::size_t joint) {
      return arriving[joint] == 1 && frame.joints[joint].held == std::array<bool, 3>{};
    };
    if (is_column(frame, bar) || std::ranges::any_of(bar.joints, tip)) continue;
    if (std::abs(run(frame, bar, 1)) > grid_tolerance || bar.hinged[0] || bar.hinged[1] || !on_column[bar.joints[0]] ||
        !on_column[bar.joints[1]])
      objection = {"hand.not_rectangular", {frame.joints[bar.joints[0]].name, frame.joints[bar.joints[1]].name}};
    for (const std::size_t joint : bar.joints) sums[joint] += bar.EI / std::abs(run(frame, bar, 0));
  }
  return sums;
}

void Muto::add_column(const CrossFrame& frame, std::size_t b, const std::vector<double>& beams, std::size_t k) {
  const CrossFrame::Bar& bar = frame.bars[b];
  Storey& storey = storeys[k];
  const std::size_t low = run(frame, bar, 1) > 0 ? 0 : 1, foot = bar.joints[low], head = bar.joints[1 - low];
  const bool base = frame.joints[foot].held[0], pinned = base && (bar.hinged[low] || !frame.joints[foot].held[2]);
  if (std::abs(std::abs(run(frame, bar, 1)) - storey.height) > grid_tolerance || bar.hinged[1 - low] ||
      base != (k == 0) || (bar.hinged[low] && !base) || frame.joints[head].held[0] ||
      (pinned && !bar.hinged[low] && beams[foot] > 0)) {
    objection = {"hand.not_rectangular", {frame.joints[foot].name, frame.joints[head].name}};
  }
  const double Kc = bar.EI / storey.height, Kb = base ? beams[head] : beams[head] + beams[foot],
               ratio = Kb / (base ? Kc : 2 * Kc);
  const double a = pinned ? 0.5 * ratio / (1 + 2 * ratio) : ((base ? 0.5 : 0) + ratio) / (2 + ratio);
  const std::string place = std::to_string(k + 1) + "_" + std::to_string(storey.bars.size() + 1);
  const Value k_bar{"k" + place, ratio};
  steps_.push_back({"muto.ratio",
                    k_bar,
                    base ? "Kb / Kc" : "Kb / (2 Kc)",
                    {{"Kb", Kb, dim::moment}, {"Kc", Kc, dim::moment}},
                    "Muto",
                    pinned ? Source::recalled : Source::secondary});
  steps_.push_back({"muto.a",
                    {"a" + place, a},
                    pinned ? "0.5 k / (1 + 2 k)"
                    : base ? "(0.5 + k) / (2 + k)"
                           : "k / (2 + k)",
                    {as("k", k_bar)},
                    "Muto",
                    Source::secondary});
  storey.bars.push_back(b);
  storey.shares.push_back(12 * a * Kc / (storey.height * storey.height));
  storey.sum_a += a;
  storey.stiffness += storey.shares.back();
}

std::vector<double> Muto::drifts(const std::vector<double>& shears, model::Steps& steps) const {
  steps.insert(steps.end(), steps_.begin(), steps_.end());
  std::vector<double> found;
  for (std::size_t k = 0; k < storeys.size(); ++k) {
    const std::string number = std::to_string(k + 1);
    found.push_back(shears[k] / storeys[k].stiffness);
    steps.push_back({"muto.drift",
                     {"Delta" + number, found.back(), dim::length},
                     "V / R",
                     {{"V", shears[k], dim::force}, {"R", storeys[k].stiffness, dim::line_load, "R" + number}},
                     "Muto",
                     Source::secondary});
  }
  return found;
}

}  // namespace portique::validation
