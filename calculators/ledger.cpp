#include <portique/calculators/ledger.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include <portique/model/text.hpp>
#include <portique/validation/expression.hpp>

namespace portique::calculators {
namespace {

using validation::Tracked;
using validation::Verdict;

bool same(double a, double b) { return std::abs(a - b) <= 1e-9 * std::max(std::abs(a), std::abs(b)); }

/// NaN if the formula is not plain arithmetic on these inputs.
double compute(std::string_view formula, const std::vector<model::Value>& inputs) {
  try {
    return validation::evaluate_formula(formula, [&](std::string_view name) -> double {
      const auto input = std::ranges::find(inputs, name, &model::Value::symbol);
      return input == inputs.end() ? NAN : input->value;
    });
  } catch (const model::Error&) {
    return NAN;
  }
}

}  // namespace

Ledger::Ledger(const io::Calculation& calculation) {
  for (const model::Step& step : calculation.steps)
    add({.name = step.result.symbol, .dimension = step.result.dimension, .value = {step.result.value}, .step = step});
  for (const model::Tableau& table : calculation.tables) {
    for (const model::Tableau::Row& row : table.rows) {
      const std::size_t before = figures_.size();
      for (std::size_t i = 0; i < row.values.size() && !row.symbol.empty(); ++i) {
        std::string name = row.symbol + "_" + table.columns[i];
        std::ranges::replace(name, '-', '_');
        if (!names_.contains(name))
          add({.name = name,
               .dimension = row.dimension,
               .value = {std::isnan(row.values[i]) ? 0 : row.values[i]},
               .after = before});
      }
    }
  }
  for (const io::Calculation::Output& output : calculation.outputs) add_output(output);
}

Ledger::Ledger(const io::Calculation& correct, const std::optional<io::Calculation>& followed, const std::string& cause)
    : Ledger(correct) {
  const Ledger author(followed.value_or(io::Calculation{}));
  for (Figure& figure : figures_) {
    figure.value.followed = NAN;
    if (const auto known = author.names_.find(figure.name); known != author.names_.end()) {
      const Figure& other = author.figures_[known->second[0]];
      figure.value.followed = other.value.correct;
      if (figure.step && other.step) figure.step = other.step;
    }
    if (!same(figure.value.followed, figure.value.correct)) figure.value.cause = cause;
  }
}

void Ledger::add(Figure figure) {
  names_[figure.name] = {figures_.size()};
  figures_.push_back(std::move(figure));
}

void Ledger::add_output(const io::Calculation::Output& output) {
  const std::size_t before = figures_.size();
  std::vector<std::size_t> list;
  for (const double value : output.values) {
    const std::string name = output.list ? fmt::format("{}.{}", output.name, list.size() + 1) : output.name;
    // It is the step of that name, or else the first with that very value that the list has not taken.
    std::size_t found =
        names_.contains(name) && figures_[names_[name][0]].value.correct == value ? names_[name][0] : before;
    for (std::size_t i = 0; i < before && found == before && value != 0; ++i) {
      if (figures_[i].value.correct == value && figures_[i].dimension == output.dimension &&
          std::ranges::count(list, i) == 0)
        found = i;
    }
    if (found == before) {
      found = figures_.size();
      figures_.push_back({.name = name, .dimension = output.dimension, .value = {value}, .after = before});
    }
    if (!figures_[found].safer) figures_[found].safer = output.safer;
    names_[name] = {found};
    list.push_back(found);
  }
  names_[output.name] = list;
}

std::vector<std::size_t> Ledger::find(std::string_view name) const {
  if (const auto found = names_.find(name); found != names_.end()) return found->second;
  std::vector<std::string_view> known, plain;
  for (const auto& entry : names_) {
    known.push_back(entry.first);
    if (entry.first.find('.') == std::string::npos && plain.size() < 40) plain.push_back(entry.first);
  }
  const std::string near = model::suggestion(name, known);
  throw model::Error(model::Failure::input,
                     fmt::format("the calculation has no '{}'{}", name,
                                 near.empty() && !plain.empty() ? model::suggestion_or_list(name, plain) : near));
}

Tracked Ledger::replay(std::size_t index, const std::vector<Tracked>& before) const {
  const Figure& figure = figures_[index];
  Tracked value = figure.value;
  const auto moved = [&](std::size_t i) { return !same(before[i].followed, figures_[i].value.followed); };
  std::string cause;
  if (!figure.step) {
    for (std::size_t i = 0; i < figure.after && cause.empty(); ++i) cause = moved(i) ? before[i].cause : "";
    return cause.empty() ? value : Tracked{value.correct, NAN, cause};
  }
  std::vector<model::Value> inputs = figure.step->inputs;
  bool changed = false, exact = same(compute(figure.step->formula, inputs), value.followed);
  for (model::Value& input : inputs) {
    for (std::size_t i = index; i-- > 0;) {
      const bool itself = same(input.value, figures_[i].value.followed);
      if (input.from.empty() ? figures_[i].name != input.symbol || !itself : figures_[i].name != input.from) continue;
      if (!moved(i)) break;
      changed = true;
      exact = exact && itself;
      input.value = before[i].followed;
      if (cause.empty()) cause = before[i].cause;
      break;
    }
  }
  // Rounding that cannot be replayed is left to the tolerance.
  if (changed && (exact || !cause.empty())) value.followed = exact ? compute(figure.step->formula, inputs) : NAN;
  if (!cause.empty()) value.cause = cause;
  return value;
}

Verdict::Side Ledger::effect(std::size_t index, double claimed) const {
  std::vector<Tracked> values;
  Verdict::Side found = Verdict::Side::unknown;
  bool blind = false;
  for (std::size_t i = 0; i < figures_.size(); ++i) {
    const Figure& figure = figures_[i];
    values.push_back(i == index ? Tracked{figure.value.correct, claimed, figure.name} : replay(i, values));
    if (!figure.safer || same(values[i].followed, figure.value.followed)) continue;
    const Verdict::Side side =
        validation::side_of(values[i].followed, figure.value.followed, *figure.safer, figure.dimension);
    if (std::isnan(values[i].followed))
      blind = blind || (figure.step && side != Verdict::Side::unknown);
    else
      found = std::max(found, side);
  }
  return found == Verdict::Side::safe && blind ? Verdict::Side::unknown : found;
}

std::vector<Verdict> Ledger::settle() {
  std::vector<Verdict> verdicts;
  std::vector<Tracked> values;
  for (std::size_t i = 0; i < figures_.size(); ++i) {
    const Figure& figure = figures_[i];
    const Tracked due = replay(i, values);
    Tracked& value = values.emplace_back(due);
    for (model::Claim claim : figure.claims) {
      double size = 0;
      for (const Figure& other : figures_)
        size = other.dimension == figure.dimension ? std::fmax(size, std::abs(other.value.correct)) : size;
      const bool by_effect = claim.safer == model::Safer::by_dimension && !figure.safer;
      if (claim.safer == model::Safer::by_dimension) claim.safer = figure.safer.value_or(model::Safer::neither);
      Verdict& verdict = verdicts.emplace_back(judge(claim, due, size));
      if (verdict.mark == Verdict::Mark::wrong && by_effect)
        verdict.side = effect(i, figure.value.followed + verdict.claimed - verdict.correct);
      value.followed = verdict.claimed;
      value.cause = verdict.origin == Verdict::Origin::own ? claim.name : verdict.cause;
    }
  }
  for (std::size_t i = 0; i < figures_.size(); ++i) figures_[i].value = values[i];
  return verdicts;
}

}  // namespace portique::calculators
