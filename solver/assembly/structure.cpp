#include <portique/solver/assembly/structure.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <future>

#include <portique/solver/algebra/choice.hpp>
#include <portique/solver/assembly/ordering.hpp>
#include <portique/solver/assembly/shares.hpp>

namespace portique::solver {
namespace {

using model::Error;
using model::Failure;

/// Rounding leaves a mechanism an energy ratio near 1e-16. A structure below this one would keep no digit either.
constexpr double mechanism_ratio = 1e-14;

void refuse_loose_members(const model::Model& model, const Parts& parts) {
  std::vector<model::Diagnostic> faults;
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    if (const auto freedom = parts.elements[m].beam().unstable_freedom()) {
      faults.push_back(model.about(
          model.members[m],
          fmt::format("mechanism: its releases let it move freely in local {}", model::freedom_names[*freedom])));
    }
  }
  if (!faults.empty()) throw Error(Failure::structure, std::move(faults));
}

/// Inverse iteration from a random start: the displacement of least strain energy, for a unit sum of scale * x^2.
std::vector<double> softest_shape(const Structure& structure, const std::vector<double>& scale, int iterations) {
  std::vector<double> x = random_vector(scale.size(), 1);
  for (std::size_t i = 0; i < x.size(); ++i) x[i] /= std::sqrt(scale[i]);
  for (int iteration = 0; iteration < iterations; ++iteration) {
    for (std::size_t i = 0; i < x.size(); ++i) x[i] *= scale[i];
    structure.solve(x);
    double size = 0;
    for (std::size_t i = 0; i < x.size(); ++i) size += scale[i] * x[i] * x[i];
    for (double& value : x) value /= std::sqrt(size);
  }
  return x;
}

}  // namespace

Structure::Structure(const model::Model& model, const Options& options, Condition condition)
    : model_(model),
      options_(options),
      numbering_(model),
      share_{0, options.team != nullptr ? options.team->size() : 1} {
  options.announce("ordering");
  const BlockGraph graph(model, numbering_);
  // Ordering has one thread, so another assembles meanwhile.
  std::future<Supernodes> supernodes =
      std::async(busy_threads() > 1 ? std::launch::async | std::launch::deferred : std::launch::deferred,
                 [&] { return graph.supernodes(); });
  parts_ = std::make_shared<Parts>(model, std::move(condition));
  refuse_loose_members(model, *parts_);
  if (numbering_.size() == 0) return;
  matrix_ = share_.ranks == 1 ? graph.pattern() : BlockGraph(model, numbering_, share_).pattern();
  std::vector<double> typical = assemble(matrix_, model, numbering_, *parts_, share_), diagonal = matrix_.diagonals();
  assemble_shares(options.team, model, diagonal, typical);
  factor_ = choose_factorisation(matrix_, supernodes.get(), options);
  options.announce("factorising");
  factorise_or_refuse(diagonal, typical);
}

void Structure::factorise_or_refuse(const std::vector<double>& diagonal, const std::vector<double>& typical) {
  // A diagonal that is itself only rounding, as across two bars in line, must not pass for a stiffness.
  std::vector<double> scale(typical.size());
  for (std::size_t i = 0; i < scale.size(); ++i) {
    scale[i] = std::abs(diagonal[i]) + 1e-8 * typical[i];
    if (scale[i] == 0) scale[i] = 1;
  }
  const auto at_nodes = [&](const std::vector<double>& shape) {
    NodalValues displacements(model_.nodes.size());
    numbering_.expand(shape, displacements);
    return displacements;
  };
  if (factor_->factorise(matrix_)) {
    std::vector<double> shape = softest_shape(*this, scale, 2);
    if (const double ratio = dot(shape, matrix_.times(shape)) + energy_of_shares(options_.team, shape);
        ratio > mechanism_ratio) {
      lost_digits_ = std::max(0.0, -std::log10(ratio));
      softest_motion_ = describe_motion(model_, at_nodes(shape)).text;
      return;
    }
  }
  // Weak springs everywhere make the matrix factorisable, and leave the mechanism as its softest shape.
  for (int exponent = -13; exponent <= 0; exponent += 2) {
    for (std::size_t i = 0; i < scale.size(); ++i) matrix_.diagonal(i) += std::pow(10.0, exponent) * scale[i];
    if (!factor_->factorise(matrix_)) continue;
    const NodalValues shape = at_nodes(softest_shape(*this, scale, 6));
    const Motion motion = describe_motion(model_, shape);
    throw Mechanism(
        model_.about(
            model_.nodes[motion.node],
            fmt::format(
                "the structure is a mechanism. These nodes move most: {}. Add a support or a member, or remove a "
                "release; if none is missing, stiffnesses differ too much to be solved",
                motion.text)),
        shape);
  }
  throw Error(
      Failure::structure,
      model::Diagnostic{.file = model_.file, .cause = "the stiffnesses are too large or too small to compute with"});
}

bool Structure::refactorise(const Parts& parts) {
  if (numbering_.size() == 0) return true;
  if (share_.ranks > 1) {
    // The other ranks know only the linear structure. From here on they factorise what this one assembles.
    factor_.reset();
    tell(options_.team, {Order::Kind::forget});
    share_ = {};
    const BlockGraph graph(model_, numbering_);
    matrix_ = graph.pattern();
    factor_ = choose_factorisation(matrix_, graph.supernodes(), options_);
  }
  assemble(matrix_, model_, numbering_, parts);
  return factor_->factorise(matrix_);
}

void Structure::solve(std::span<double> columns, Factorisation::Part part) const {
  if (factor_) factor_->solve(columns, part);
}

SymmetricMatrix Structure::flexibilities() const {
  SymmetricMatrix inverse = matrix_;
  [[maybe_unused]] const bool inverted = !factor_ || factor_->invert_on_pattern(inverse.values);
  assert(inverted);
  return inverse;
}

Motion describe_motion(const model::Model& model, const NodalValues& displacements) {
  const std::array largest{largest_linear(displacements), largest_angular(displacements)};
  // Rotations are named only when the nodes turn on the spot.
  const std::size_t first = largest[0] > 1e-5 * largest[1] * bounds(model).diagonal() ? 0 : 3;
  const auto movement = [&](std::size_t node) {
    return first == 0 ? model::linear(displacements[node]) : model::angular(displacements[node]);
  };
  const auto hundredths = [&](std::size_t node) { return std::round(100 * norm(movement(node)) / largest[first / 3]); };
  std::vector<std::size_t> moving;
  for (std::size_t node = 0; node < displacements.size(); ++node) {
    if (hundredths(node) >= 30) moving.push_back(node);
  }
  std::ranges::stable_sort(moving, [&](std::size_t a, std::size_t b) { return hundredths(a) > hundredths(b); });

  constexpr std::size_t named = 6;
  Motion motion{.node = moving.empty() ? 0 : moving[0]};
  for (std::size_t i = 0; i < std::min(named, moving.size()); ++i) {
    const model::Vec3 move = movement(moving[i]);
    std::string directions;
    for (std::size_t k = 0; k < 3; ++k) {
      if (std::abs(move[k]) > 0.3 * norm(move))
        directions += fmt::format("{}{}", directions.empty() ? "" : ", ", model::freedom_names[first + k]);
    }
    motion.text += fmt::format("{}{} ({})", i == 0 ? "" : ", ", model.nodes[moving[i]].name, directions);
  }
  if (moving.size() > named) motion.text += fmt::format(" and {} more", moving.size() - named);
  return motion;
}

}  // namespace portique::solver
