#include <portique/solver/analyses/modal.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <numbers>

#include <portique/solver/algebra/eigenpairs.hpp>
#include <portique/solver/assembly/mass.hpp>

#include <portique/solver/analyses/missing_mass.hpp>
#include <portique/solver/analyses/own_periods.hpp>

namespace portique::solver {
namespace {

/// Modes on the unknowns, and then on the inner shapes.
struct Basis {
  std::vector<double> omega_squared;
  std::vector<std::vector<double>> shapes;

  std::size_t size() const { return shapes.size(); }
  bool repeats(std::size_t i) const {
    return i > 0 && i < size() && omega_squared[i] <= (1 + repeated_tolerance) * omega_squared[i - 1];
  }
};

using model::MissingMass;
using Shaking = std::array<std::vector<double>, 3>;

/// Solves (LT K^-1 L + F) y = y / omega^2, which is symmetric and as small as the number of masses. F is the
/// flexibility of the members between nodes that are held.
Basis find_basis(const Mass& mass, std::size_t count) {
  const Structure& structure = mass.structure();
  const SparseRows& factor = mass.factor();
  const std::size_t unknowns = structure.numbering().size(), masses = factor.size(), inner = mass.inner_size();
  const std::size_t threads = structure.busy_threads();
  std::vector<double> x;
  const auto shape = [&](std::size_t k) { return std::span(x).subspan(k * unknowns, unknowns); };
  const auto deflect = [&](std::span<const double> columns) {
    x.resize(columns.size() / masses * unknowns);
    model::parallel_tasks(columns.size() / masses, threads, [&](std::size_t k, std::size_t) {
      std::ranges::fill(shape(k), 0.0);
      for (std::size_t i = 0; i < masses; ++i) factor.add_to(i, columns[k * masses + i], shape(k));
    });
    structure.solve(x);
  };
  const auto inner_part = [&](std::span<double> columns, std::size_t k) {
    return columns.subspan(k * masses, masses).last(inner);
  };
  const Operator apply = [&](std::span<double> columns) {
    deflect(columns);
    model::parallel_tasks(columns.size() / masses, threads, [&](std::size_t k, std::size_t) {
      const std::span<double> own = inner_part(columns, k);
      const std::vector<double> accelerations(own.begin(), own.end());
      for (std::size_t i = 0; i < masses; ++i) columns[k * masses + i] = factor.dot(i, shape(k));
      mass.add_inner_deflection(accelerations, own);
    });
  };
  Eigenpairs pairs = largest_eigenpairs(apply, masses, std::min(count, masses), !structure.plain(), threads);
  deflect(pairs.vectors);
  Basis basis;
  for (std::size_t k = 0; k < pairs.values.size(); ++k) {
    basis.omega_squared.push_back(1 / pairs.values[k]);
    std::vector<double>& found = basis.shapes.emplace_back(shape(k).begin(), shape(k).end());
    for (double& value : found) value /= pairs.values[k];
    std::ranges::copy(inner_part(pairs.vectors, k), std::back_inserter(found));
  }
  return basis;
}

/// Any mix of modes of one period is a mode too. Plane rotations choose the mix that separates the directions.
void align_repeated(Basis& basis, const Shaking& shaking, double total_mass) {
  for (std::size_t first = 0, last = 1; first < basis.size(); first = last++) {
    while (basis.repeats(last)) ++last;
    std::size_t lead = first;
    for (std::size_t d = 0; d < 3 && lead + 1 < last; ++d) {
      std::vector<double>& a = basis.shapes[lead];
      for (std::size_t other = lead + 1; other < last; ++other) {
        std::vector<double>& b = basis.shapes[other];
        const double p = dot(a, shaking[d]), q = dot(b, shaking[d]), r = std::hypot(p, q);
        if (r * r <= 1e-16 * total_mass) continue;
        for (std::size_t i = 0; i < a.size(); ++i)
          std::tie(a[i], b[i]) = std::pair{(p * a[i] + q * b[i]) / r, (p * b[i] - q * a[i]) / r};
      }
      if (std::pow(dot(a, shaking[d]), 2) > 1e-16 * total_mass) ++lead;
    }
  }
}

/// The fewest modes that carry enough mass, without splitting a repeated period; nothing if these do not.
std::optional<std::size_t> sufficient(const Basis& basis, const Shaking& shaking, const Modes& modes,
                                      const std::vector<std::size_t>& directions) {
  model::Vec3 carried;
  for (std::size_t k = 0; k < basis.size(); ++k) {
    for (std::size_t d = 0; d < 3; ++d) carried[d] += std::pow(dot(basis.shapes[k], shaking[d]), 2);
    const bool enough =
        std::ranges::all_of(directions, [&](std::size_t d) { return carried[d] >= enough_mass * modes.free_mass[d]; });
    if (enough && k >= 2 && !basis.repeats(k + 1)) return k + 1;
  }
  return std::nullopt;
}

Movement movement_of(const Mass& mass, std::span<const double> shape) {
  const Structure& structure = mass.structure();
  const std::span<const double> inner = shape.last(mass.inner_size());
  Movement movement{NodalValues(structure.model().nodes.size()), {inner.begin(), inner.end()}};
  structure.numbering().expand(shape.first(structure.numbering().size()), movement.nodes);
  return movement;
}

/// The search for the modes, on a mass that it cuts as finely as they need.
class ModeSearch {
 public:
  ModeSearch(const Structure& structure, const Parts& parts, const std::vector<std::size_t>& directions,
             model::Warnings& warnings)
      : structure_(structure),
        model_(structure.model()),
        parts_(parts),
        directions_(directions),
        warnings_(warnings),
        loading_(mass_loading(model_)),
        cuts_(segment_members(model_, parts, loading_, segments_of(model_))) {}

  Modes run(std::size_t asked) && {
    const bool automatic = segments_of(model_) == 0;
    const bool rpa_vertical = model_.seismic && model_.seismic->vertical;
    modes_.completed[2] = rpa_vertical || (asked == 0 && !cuts_.empty() && is_shaken(model_, 2));
    // The flexible residuals reach the rigid period, whatever the modes do.
    const bool flexible =
        std::ranges::any_of(directions_, [&](std::size_t d) { return wanted(d, MissingMass::flexible); });
    const double least_reach = flexible ? std::pow(2 * std::numbers::pi / rigid_period, 2) : 0;
    while (automatic && refine(model_, parts_, loading_, least_reach, cuts_).changed) continue;
    Refinement refinement;
    do {
      const std::size_t before = mass_ ? mass_->factor().size() : 0;
      find(asked);
      if (!automatic) break;
      const bool short_of_modes = basis_.size() < count_ && mass().factor().size() > before;
      const double reach = basis_.omega_squared[std::min(count_, basis_.size()) - 1];
      refinement = refine(model_, parts_, loading_, short_of_modes ? std::nullopt : std::optional(reach), cuts_);
    } while (refinement.changed);
    recover();
    // The members' own modes must not crowd out those that an RPA model with a number of modes was written for.
    const bool completes = !cuts_.empty() && (asked == 0 || (model_.seismic && !model_.mass.segments));
    for (const std::size_t d : directions_) {
      if (completes && is_shaken(model_, d) && modes_.summed_ratio(d) < enough_mass) modes_.completed[d] = true;
    }
    add_residuals();
    warn(refinement);
    if (model_.mass.consistent || !cuts_.empty()) modes_.mass_loading = std::move(loading_);
    modes_.set_segmentations(std::move(cuts_));
    return std::move(modes_);
  }

 private:
  const Mass& mass() const { return mass_.value(); }

  model::Diagnostic remark(std::string cause) const {
    const int line = model_.modal ? model_.modal->line : model_.seismic ? model_.seismic->line : 0;
    return model_.about(model_.seismic && !model_.modal ? "seismic" : "modal analysis", "", line, std::move(cause));
  }

  /// Whether anything takes residuals of this kind along a direction.
  bool wanted(std::size_t direction, MissingMass kind) const {
    if (modes_.usual_missing_mass(direction) == kind) return is_shaken(model_, direction);
    return std::ranges::any_of(model_.cases, [&](const model::LoadCase& c) {
      return c.spectrum && c.spectrum->missing_mass == kind &&
             std::ranges::count(c.spectrum->components(), direction, &model::SpectrumAction::Component::direction) > 0;
    });
  }

  /// Where members vibrate by themselves, a large model has thousands of modes that carry little each. The search
  /// then stops early, and the residuals take the rest: sooner along z, where no code counts the modes' mass.
  std::size_t most_automatic() const {
    if (cuts_.empty()) return 768;
    std::vector<std::size_t> level = directions_;
    std::erase(level, 2);
    const bool level_carried = sufficient(basis_, shaking_, modes_, level).has_value();
    const std::size_t most = level_carried ? 96 : 384, modes_times_members = level_carried ? 4000 : 40'000;
    return std::clamp<std::size_t>(modes_times_members / model_.members.size(), 24, most);
  }

  void find(std::size_t asked) {
    const Mass& mass = mass_.emplace(structure_, parts_, cuts_);
    modes_.total_mass = mass.total();
    for (std::size_t d = 0; d < 3; ++d) {
      modes_.free_mass[d] = mass.free_to_move(d);
      shaking_[d] = mass.shaking(d);
    }
    for (searched_ = asked > 0 ? asked : searched_;; searched_ *= 2) {
      if (mass.factor().size() > 0) basis_ = find_basis(mass, searched_);
      if (basis_.size() == 0) {
        throw model::Error(
            model::Failure::input,
            remark("no mass is free to move: give the materials a unit_weight, or list cases or nodes under mass"));
      }
      align_repeated(basis_, shaking_, modes_.total_mass);
      const auto enough = asked > 0 ? asked : sufficient(basis_, shaking_, modes_, directions_);
      count_ = enough.value_or(basis_.size());
      if (enough || basis_.size() < searched_ || searched_ >= most_automatic()) return;
    }
  }

  void recover() {
    movements_.resize(std::min(count_, basis_.size()));
    modes_.list.resize(movements_.size());
    model::parallel_tasks(movements_.size(), structure_.busy_threads(), [&](std::size_t k, std::size_t) {
      std::vector<double> shape = std::move(basis_.shapes[k]);
      const double largest = largest_magnitude(shape);
      if (*std::ranges::find_if(shape, [=](double value) { return std::abs(value) >= 0.999 * largest; }) < 0) {
        for (double& value : shape) value = -value;
      }
      movements_[k] = movement_of(mass(), shape);
      modes_.list[k] = vibrate(mass(), basis_.omega_squared[k], movements_[k], movements_[k].nodes);
      modes_.list[k].participation = {dot(shape, shaking_[0]), dot(shape, shaking_[1]), dot(shape, shaking_[2])};
    });
  }

  void add_residuals() {
    for (std::size_t d = 0; d < 3; ++d) {
      for (const MissingMass kind : {MissingMass::rigid, MissingMass::flexible}) {
        if (!wanted(d, kind)) continue;
        for (Mode& shape : residual_shapes(mass(), movements_, modes_.list.back().period(), d, kind))
          modes_.residuals.push_back({d, kind, std::move(shape)});
      }
    }
  }

  void warn(const Refinement& refinement) {
    if (basis_.size() < count_) {
      warnings_.push_back(remark(fmt::format(
          "{} modes were asked for, but the masses allow only {}; all of those are given", count_, basis_.size())));
    }
    const bool all_completed = std::ranges::all_of(directions_, [&](std::size_t d) { return modes_.completed[d]; });
    if (basis_.repeats(count_) && !all_completed) {
      warnings_.push_back(remark(
          fmt::format("mode {} has the same period as mode {}, which is left out; ask for more modes to have them all",
                      count_, count_ + 1)));
    }
    const double shortest = modes_.list.back().period();
    if (refinement.too_coarse) {
      warnings_.push_back(model_.about(
          model_.members[*refinement.too_coarse],
          fmt::format("it holds too many waves at {:.3g} s, so the last periods may be over 0.5 % short", shortest)));
    }
    if (const auto slow = slow_members(model_, parts_, loading_, cuts_, shortest)) {
      warnings_.push_back(model_.about(
          model_.members[slow->slowest],
          fmt::format("{} own period, about {:.2g} s, is longer than that of mode {} ({:.3g} s){}, so modes of members "
                      "between their nodes are missing; give mass: {{segments: auto}}",
                      cuts_.empty() ? "its" : "each segment's", slow->period, modes_.list.size(), shortest,
                      slow->count > 1 ? fmt::format(", like those of at least {} more", slow->count - 1) : "")));
    }
  }

  const Structure& structure_;
  const model::Model& model_;
  const Parts& parts_;
  const std::vector<std::size_t>& directions_;
  model::Warnings& warnings_;
  model::Loading loading_;
  Segmentations cuts_;
  std::optional<Mass> mass_;
  Shaking shaking_;
  Basis basis_;
  std::vector<Movement> movements_;  // Of the modes that are kept.
  std::size_t searched_ = 12, count_ = 0;
  Modes modes_;
};

}  // namespace

Modes solve_modes(const Structure& structure, std::size_t count, const std::vector<std::size_t>& directions,
                  model::Warnings& warnings, std::shared_ptr<const Parts> loaded) {
  Modes modes = ModeSearch(structure, loaded ? *loaded : *structure.parts(), directions, warnings).run(count);
  modes.loaded = std::move(loaded);
  return modes;
}

}  // namespace portique::solver
