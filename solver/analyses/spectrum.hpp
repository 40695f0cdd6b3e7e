#pragma once

#include <functional>
#include <span>
#include <vector>

#include <portique/solver/analyses/modal.hpp>
#include <portique/solver/assembly/bracing.hpp>

namespace portique::solver {

struct Excitation {
  std::function<double(double)> acceleration{};  ///< Sa/g at a period.
  double damping = 0.05;
  std::size_t direction = 0;
  bool srss = false;
  double least_base_shear = 0;  ///< Every response is scaled up until the base shear reaches this,
  double amplification = 1;     ///< and then by this.
  /// Above 0, neighbouring modes whose periods are in a higher ratio form a group. Magnitudes add within a group, and
  /// the groups combine by SRSS.
  double group_ratio = 0;
  model::ModalRule rule = model::ModalRule::cqc;     ///< Unless `srss` is set.
  std::optional<model::MissingMass> missing_mass{};  ///< Without a value, that which the modes make usual.
};

/// The magnitudes of a response to a spectrum. Each is combined from its own modal values.
struct SpectralSolution {
  std::vector<double> weights{};       ///< shapes x shapes: both amplitudes, scaled, times their correlation.
  double base_shear = 0;               ///< Along the direction shaken, before scaling.
  double scale = 1;                    ///< Without the amplification.
  std::vector<bool> joins_previous{};  ///< For each mode, under a rule with groups; else empty.
  NodalValues displacements{}, reactions{};
  std::vector<double> added_axial{};  ///< For each member, what X braces add to |N|; empty without any.
  Equilibrium equilibrium{};          ///< The errors are the worst mode's; the resultants are magnitudes.

  std::vector<std::vector<double>> other_weights{};  ///< For each further direction that `weights` cannot hold.
  double accompanying = 0;     ///< The share of the other directions that goes with the leading one; 0 for SRSS.
  bool on_magnitudes = false;  ///< The weights multiply the modal values without their signs.

  std::size_t directions() const { return 1 + other_weights.size(); }
  const std::vector<double>& weights_of(std::size_t direction) const {
    return direction == 0 ? weights : other_weights[direction - 1];
  }
  /// The square of a shape's amplitude, summed over the directions.
  double excitation_of(std::size_t shape) const;
  /// Whether the square of each direction's magnitude is a sum of products, as `squares` needs.
  bool quadratic() const { return joins_previous.empty() && !on_magnitudes; }

  /// The magnitude of a quantity from its value in each of the shapes: see Modes::shape.
  double combine(std::span<const double> modal_values) const;
  /// The magnitude from that under each direction.
  double combine_directions(std::span<const double> magnitudes) const;
  /// The squares of one direction's magnitudes along a member, from its diagram in each shape.
  elements::Diagram squares(std::span<const elements::Diagram> modal_diagrams, std::size_t direction = 0) const;
};

/// The magnitude at x, from the diagram of its square.
double magnitude(const elements::Diagram& squares, std::size_t quantity, double x, elements::Side side);

/// Der Kiureghian's coefficient, for two modes of equal damping.
double cqc_correlation(double period_ratio, double damping);

/// Sa/g between the points of a table, and its end values beyond them.
double interpolate(const model::Spectrum& spectrum, double period);

/// Before any scaling.
double base_shear(const Modes& modes, const Excitation& excitation, double gravity);

SpectralSolution solve_spectrum(const Structure& structure, const Modes& modes, const Excitation& excitation,
                                const std::vector<CrossBrace>& braces);
/// Up to three directions at once, under one modal rule. Only the first is held to its least base shear.
SpectralSolution solve_spectrum(const Structure& structure, const Modes& modes, std::span<const Excitation> excitations,
                                double accompanying, const std::vector<CrossBrace>& braces);

}  // namespace portique::solver
