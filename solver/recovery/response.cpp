#include <portique/solver/recovery/response.hpp>

#include <algorithm>

namespace portique::solver {

using elements::Diagram;
using elements::Extreme;
using elements::Side;

namespace {

void add_axial_force(Diagram& diagram, const std::vector<std::array<double, 2>>& forces, std::size_t index) {
  if (forces.empty()) return;
  Diagram line({0, diagram.length()}, 2);
  line.coefficients(0, elements::N)[0] = forces[index][0];
  line.coefficients(0, elements::N)[1] = (forces[index][1] - forces[index][0]) / diagram.length();
  diagram.add(line, 1);
}

}  // namespace

double Allowance::at(std::size_t quantity, double t) const {
  switch (quantity) {
    case elements::N:
      return N;
    case elements::Vy:
      return Vy;
    case elements::Vz:
      return Vz;
    case elements::My:
      return std::abs(My[0] + t * (My[1] - My[0]));
    case elements::Mz:
      return std::abs(Mz[0] + t * (Mz[1] - Mz[0]));
    default:
      return 0;
  }
}

double Response::Spectral::magnitude(std::size_t quantity, double x, Side side) const {
  const double added = quantity == elements::N ? added_axial : 0;
  if (squares.size() == 1) return solver::magnitude(squares[0], quantity, x, side) + added;
  if (!squares.empty()) {
    std::array<double, 3> by_direction{};
    for (std::size_t d = 0; d < squares.size(); ++d)
      by_direction.at(d) = solver::magnitude(squares[d], quantity, x, side);
    return solution->combine_directions(by_direction) + added;
  }
  std::vector<double> values;
  values.reserve(modal->size());
  for (const Diagram& diagram : *modal) values.push_back(diagram.value(quantity, x, side));
  return solution->combine(values) + added;
}

double Response::swing(std::size_t quantity, double x, Side side) const {
  double sum = allowance(quantity, x);
  for (const Spectral& part : spectra_) sum += std::abs(part.factor) * part.magnitude(quantity, x, side);
  return sum;
}

double Response::value(std::size_t quantity, double x, Side side) const {
  double sum = steady_->value(quantity, x, side);
  for (const Spectral& part : spectra_) sum += part.factor * part.magnitude(quantity, x, side);
  return quantity == elements::N && clips_value_ && axial_sense_ * sum < 0 ? 0 : sum;
}

double Response::bound(std::size_t quantity, double x, Side side, double sense) const {
  const double sum = steady_->value(quantity, x, side) + sense * swing(quantity, x, side);
  return quantity == elements::N && axial_sense_ * sum < 0 ? 0 : sum;
}

model::Vec6 Response::forces(double x, Side side) const {
  if (spectra_.empty()) return steady_->forces(x, side);
  model::Vec6 found{};
  for (std::size_t q = 0; q < found.size(); ++q) found[q] = value(q, x, side);
  return found;
}

void Response::sample(std::size_t first, std::span<const double> units, std::span<double> found) const {
  if (spectra_.empty()) return steady_->sample(first, units, found);
  const std::size_t width = units.size();
  for (std::size_t i = 0; i < found.size(); ++i)
    found[i] =
        value(first + i % width, elements::station(length(), i / width, found.size() / width)) / units[i % width];
}

elements::Extremes Response::extremes(std::size_t quantity) const {
  if (spectra_.empty()) return steady_->extremes(quantity);
  Extreme least = maximise([&](double x, Side side) { return -value(quantity, x, side); });
  least.value = -least.value;
  return {least, maximise([&](double x, Side side) { return value(quantity, x, side); })};
}

Extreme Response::maximise(const std::function<double(double, Side)>& f) const {
  constexpr std::size_t samples = 13;
  std::vector<double> breaks = steady_->breaks();
  for (const Spectral& part : spectra_)
    breaks.insert(breaks.end(), part.modal->front().breaks().begin(), part.modal->front().breaks().end());
  elements::tidy_breaks(breaks, length());

  Extreme best{f(0, Side::after), 0, Side::after};
  for (std::size_t piece = 1; piece < breaks.size(); ++piece) {
    const double from = breaks[piece - 1], width = breaks[piece] - from;
    const auto at = [&](double t) {
      const Side side = t > width / 2 ? Side::before : Side::after;
      const double value = f(from + t, side);
      if (value > best.value + 1e-13 * std::abs(best.value)) best = {value, from + t, side};
      return value;
    };
    const auto position = [&](std::size_t i) { return elements::station(width, std::min(i, samples - 1), samples); };
    std::array<double, samples> values{};
    for (std::size_t i = 0; i < samples; ++i) values[i] = at(position(i));
    for (std::size_t i = 0; i < samples; ++i) {
      const double before = values[i == 0 ? 0 : i - 1], after = values[std::min(i + 1, samples - 1)];
      if (values[i] < before || values[i] < after || (values[i] == before && values[i] == after)) continue;
      // At an end, the peak is the end itself unless the function rises on leaving it.
      if ((i == 0 && at(1e-6 * width) <= values[i]) || (i + 1 == samples && at((1 - 1e-6) * width) <= values[i]))
        continue;
      constexpr double golden = 0.6180339887498949;
      double a = position(i == 0 ? 0 : i - 1), b = position(i + 1), inner = a + golden * (b - a),
             inner_value = at(inner);
      for (int step = 0; step < 32; ++step) {
        const double other = a + b - inner, other_value = at(other);
        const bool better = other_value > inner_value;
        ((other < inner) == better ? b : a) = better ? inner : other;
        if (better) std::tie(inner, inner_value) = std::pair{other, other_value};
      }
    }
  }
  return best;
}

MemberResults::MemberResults(const model::Model& model, const Results& results, std::size_t member,
                             HiddenAxialForce hidden)
    : model_(model),
      results_(results),
      member_(member),
      hidden_(std::move(hidden)),
      solved_(results.solutions.size()),
      squares_(results.spectra.size()) {}

const Diagram& MemberResults::solved(std::size_t solution) {
  if (solved_[solution].empty()) {
    solved_[solution] = static_diagram(model_, *results_.parts, results_.solutions[solution], member_);
    add_axial_force(solved_[solution], hidden_.solutions, solution);
  }
  return solved_[solution];
}

void MemberResults::recover_modes() {
  if (modal_.empty() && results_.modes) {
    std::vector<double> breaks;
    std::size_t terms = 0;
    const ModalMember member(model_, results_.parts->elements[member_], member_, *results_.modes);
    for (std::size_t k = 0; k < results_.modes->shape_count(); ++k) {
      Diagram& diagram = modal_.emplace_back(member.diagram(k));
      add_axial_force(diagram, hidden_.modes, k);
      breaks.insert(breaks.end(), diagram.breaks().begin(), diagram.breaks().end());
      terms = std::max(terms, diagram.terms());
    }
    elements::tidy_breaks(breaks, modal_[0].length());
    for (Diagram& diagram : modal_) {
      if (diagram.breaks() != breaks || diagram.terms() != terms) diagram = diagram.refined(breaks, terms);
    }
  }
}

std::span<const Diagram> MemberResults::squares(std::size_t spectrum) {
  recover_modes();
  const SpectralSolution& solution = results_.spectra[spectrum];
  for (std::size_t d = squares_[spectrum].size(); d < solution.directions() && solution.quadratic(); ++d)
    squares_[spectrum].push_back(solution.squares(modal_, d));
  return squares_[spectrum];
}

const Response& MemberResults::response_with(std::size_t result, const Allowance& allowance) {
  response_.allowance_ = allowance;
  response_.allowed_ = allowance != Allowance{};
  const Result& recipe = results_.list[result];
  if (recipe.statics.size() == 1 && recipe.statics[0].factor == 1) {
    response_.steady_ = &solved(recipe.statics[0].index);
  } else {
    sum_.clear(results_.parts->elements[member_].placement().length);
    for (const model::Factored& part : recipe.statics) sum_.add(solved(part.index), part.factor);
    response_.steady_ = &sum_;
  }
  response_.spectra_.clear();
  for (const model::Factored& part : recipe.spectra) {
    const std::vector<double>& added = results_.spectra[part.index].added_axial;
    response_.spectra_.push_back(
        {part.factor, &results_.spectra[part.index], squares(part.index), &modal_, added.empty() ? 0 : added[member_]});
  }
  const model::Member& member = model_.members[member_];
  const bool clipped = !recipe.spectra.empty() && member.one_way();
  response_.clips_value_ = recipe.combination;
  response_.axial_sense_ = !clipped ? 0 : member.type == model::MemberType::tension ? 1 : -1;
  return response_;
}

}  // namespace portique::solver
