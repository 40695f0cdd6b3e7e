#include <portique/validation/take_down.hpp>

#include <algorithm>

namespace portique::validation {

namespace dim = model::dim;
using model::Source;
using model::Value;

SlabLoads slab_loads(double lx, double ly, double p, bool two_way, const Working& working) {
  const Value P{"p", p, dim::pressure}, L{"lx", lx, dim::length};
  const Value alpha = working.note({"slab.alpha", {"alpha", lx / ly}, "lx / ly", {L, {"ly", ly, dim::length}}});
  const auto load = [&](std::string_view key, std::string symbol, double share, std::string_view formula) {
    return working.note({key, {std::move(symbol), share * p * lx, dim::line_load}, formula, {P, L, alpha}}).value;
  };
  if (!two_way) {
    const double half = load("slab.one_way", "p_long", 0.5, "p lx / 2");
    return {half, half};
  }
  return {load("slab.moment", "pM_long", (1 - alpha.value * alpha.value / 3) / 2, "p lx (1 - alpha^2 / 3) / 2"),
          load("slab.shear", "pV_long", (1 - alpha.value / 2) / 2, "p lx (1 - alpha / 2) / 2"),
          load("slab.moment", "pM_short", 1.0 / 3, "p lx / 3"), load("slab.shear", "pV_short", 0.25, "p lx / 4")};
}

std::vector<Value> degress(const std::vector<double>& live, const Degression& rule, const Working& working) {
  std::vector<Value> totals{working.note({"down.live", {"S0", live[0], dim::pressure}})};
  double kept = live[0], reducible = 0;
  for (std::size_t floor = 1; floor < live.size(); ++floor) {
    const auto n = static_cast<double>(floor);
    const double whole = std::min(live[floor], rule.kept);
    const Value above = as("S", totals.back()), N{"n", n};
    Value total{"S" + std::to_string(floor), 0, dim::pressure};
    const auto add = [&](double value, std::string_view formula, std::vector<Value> inputs) {
      total.value = value;
      totals.push_back(working.note({"down.live", total, formula, std::move(inputs), "", Source::secondary}));
    };
    const auto factor = [&](const std::string& stem, double value, std::string_view formula) {
      return as(stem, working.note(
                          {"down.factor", {stem + std::to_string(floor), value}, formula, {N}, "", Source::secondary}));
    };
    if (rule.form == Degression::Form::none || floor + rule.unreduced >= live.size()) {
      add(above.value + live[floor], "S + Q", {above, {"Q", live[floor], dim::pressure}});
    } else if (rule.form == Degression::Form::equal_loads) {
      const Value k = factor("k", std::max(0.5, 1.1 - 0.1 * n), "max(0.5, 1.1 - 0.1 n)");
      add(above.value + whole + k.value * (live[floor] - whole), "S + Qkept + k Q",
          {above, {"Qkept", whole, dim::pressure}, k, {"Q", live[floor] - whole, dim::pressure}});
    } else {
      kept += whole;
      reducible += live[floor] - whole;
      const Value c =
          floor < 5 ? factor("c", 1.05 - 0.05 * n, "1.05 - 0.05 n") : factor("c", (3 + n) / (2 * n), "(3 + n) / (2 n)");
      add(kept + c.value * reducible, "Qkept + c sumQ",
          {{"Qkept", kept, dim::pressure}, c, {"sumQ", reducible, dim::pressure}});
    }
  }
  return totals;
}

TakeDown take_down(const ColumnLoads& loads, const Working& working) {
  const std::vector<Value> live = degress(loads.q, loads.degression, working);
  const Value A = as("A", loads.area), k{"k", loads.continuity};
  TakeDown found;
  Value G{"", 0, dim::force};
  double Pq = 0;
  for (std::size_t i = 0; i < live.size(); ++i) {
    const auto note = [&](std::string_view key, const std::string& stem, double value, std::string_view formula,
                          std::vector<Value> inputs) {
      return working.note(
          {key, {stem + std::to_string(i), value, dim::force}, formula, std::move(inputs), "", Source::secondary});
    };
    const Value level = note("down.level", "Glevel", loads.g[i] * A.value + loads.Pg[i], "g A + Pg",
                             {{"g", loads.g[i], dim::pressure}, A, {"Pg", loads.Pg[i], dim::force}});
    G = note("down.G", "G", G.value + level.value, "Gabove + Glevel", {as("Gabove", G), as("Glevel", level)});
    Pq += loads.Pq[i];
    const Value Q = note("down.Q", "Q", live[i].value * A.value + Pq, "S A + sumPq",
                         {as("S", live[i]), A, {"sumPq", Pq, dim::force}});
    const std::vector both{k, as("G", G), as("Q", Q)};
    found.G.push_back(G.value);
    found.Q.push_back(Q.value);
    found.Nu.push_back(
        note("down.Nu", "Nu", k.value * (1.35 * G.value + 1.5 * Q.value), "k (1.35 G + 1.5 Q)", both).value);
    found.Nser.push_back(note("down.Nser", "Nser", k.value * (G.value + Q.value), "k (G + Q)", both).value);
  }
  return found;
}

}  // namespace portique::validation
