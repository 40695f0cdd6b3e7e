#pragma once

#include <memory>
#include <optional>
#include <vector>

#include <portique/elements/inner_mass.hpp>
#include <portique/solver/assembly/equilibrium.hpp>
#include <portique/solver/assembly/structure.hpp>

namespace portique::solver {

struct Mode {
  double omega_squared = 0;
  NodalValues shape{};          ///< Of unit generalised mass.
  NodalValues reactions{};      ///< When the structure vibrates with that shape.
  model::Vec3 participation{};  ///< Along x, y and z. Its square is the effective mass.
  Equilibrium equilibrium{};    ///< Of the inertia forces.

  /// The acceleration between the nodes: the cubics of each member that Modes::segmentations cuts, in order.
  std::vector<double> inner{};
  NodalValues acceleration{};  ///< Of the nodes, in a residual shape. In a mode it is omega_squared times the shape.

  double period() const;
  model::Vec6 acceleration_at(std::size_t node) const;
};

/// The static deflection under some of the inertia that the modes leave out. It combines like a mode.
struct Residual {
  std::size_t direction = 0;
  /// `rigid`: all that is left out along the direction. `flexible`: the part of it that has about one period.
  model::MissingMass kind = model::MissingMass::rigid;
  Mode mode{};
};

/// Under this period, in seconds, a response follows the ground: it is the 33 Hz of the usual rules.
inline constexpr double rigid_period = 0.03;

struct Modes {
  std::vector<Mode> list{};  ///< Longest period first.
  double total_mass = 0;
  model::Vec3 free_mass{};
  model::Loading mass_loading{};                        ///< Set where inertia acts along the members.
  std::vector<elements::Segmentation> segmentations{};  ///< For each member; empty if all the mass follows the nodes.
  std::vector<std::size_t> first_cubic{};               ///< For each of those, where it starts in Mode::inner.
  std::shared_ptr<const Parts> loaded{};                ///< The parts under `modal.after`; null without it.
  std::vector<Residual> residuals{};
  /// Along these axes, spectra and time histories take the flexible residuals unless they ask otherwise.
  std::array<bool, 3> completed{};

  /// The modes and then the residuals, which is what a spectrum combines.
  std::size_t shape_count() const { return list.size() + residuals.size(); }
  const Mode& shape(std::size_t k) const { return k < list.size() ? list[k] : residuals[k - list.size()].mode; }
  model::MissingMass usual_missing_mass(std::size_t direction) const {
    return completed[direction] ? model::MissingMass::flexible : model::MissingMass::none;
  }
  /// Whether shape k takes part in a response along a direction.
  bool takes_part(std::size_t k, std::size_t direction, model::MissingMass missing) const;
  /// Sets `segmentations` and `first_cubic`.
  void set_segmentations(std::vector<elements::Segmentation> cuts);

  /// A mode's effective mass as a share of the mass free to move.
  double mass_ratio(std::size_t mode, std::size_t direction) const;
  double summed_ratio(std::size_t direction) const;
};

/// The share of the mass that a set of modes should carry.
inline constexpr double enough_mass = 0.9;

/// `count` modes, or with 0, enough to carry 90 % of the mass in each of `directions`, and at least three.
/// Modes of one period are turned so that the first takes all their participation along x, the next along y.
/// With `loaded`, the structure's latest factor must be that of those parts.
Modes solve_modes(const Structure& structure, std::size_t count, const std::vector<std::size_t>& directions,
                  model::Warnings& warnings, std::shared_ptr<const Parts> loaded = {});

/// For each mode, its share of the inertia of the mass in turning about the vertical through its centre. Mass at the
/// nodes counts where no support holds them along both x and y. All 0 in 2D.
std::vector<double> torsional_mass_ratios(const model::Model& model, const Modes& modes);

/// One member in the shapes of a modal analysis. It borrows its arguments.
class ModalMember {
 public:
  /// `element` is the member as the structure was built.
  ModalMember(const model::Model& model, const elements::Element& element, std::size_t member, const Modes& modes);

  /// The forces and deflections along it in shape k.
  elements::Diagram diagram(std::size_t k) const;
  /// What the joints put on it, in local axes. Mass that follows the nodes counts as theirs.
  elements::Vector12 end_forces(std::size_t k) const;

 private:
  elements::LocalLoads inner_loads(std::size_t k) const;

  const model::Model& model_;
  const elements::Element& element_;
  std::size_t member_;
  const Modes& modes_;
  std::optional<elements::InnerMass> inner_;
};

/// The forces and deflections along a member in one shape.
elements::Diagram modal_diagram(const model::Model& model, const elements::Element& element, std::size_t member,
                                const Modes& modes, std::size_t mode);

}  // namespace portique::solver
