#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include <portique/elements/field.hpp>
#include <portique/model/geometry.hpp>

namespace portique::elements {

/// What is known along a member, in its local axes.
/// Forces: N > 0 is tension; My > 0 stretches the -z side and Vz = dMy/dx; Mz > 0 stretches the -y side and
/// Vy = dMz/dx; T is right-handed on the +x face. Then displacements, rotations of the cross-section, and the force
/// per length that the bed puts on the member.
enum Quantity : std::size_t { N, Vy, Vz, T, My, Mz, Ux, Uy, Uz, Rx, Ry, Rz, Px, Py, Pz };

inline constexpr std::size_t force_count = 6, quantity_count = 15;
inline constexpr std::array<std::string_view, quantity_count> quantity_names{
    "N", "Vy", "Vz", "T", "My", "Mz", "ux", "uy", "uz", "rx", "ry", "rz", "px", "py", "pz"};

/// Which value is meant at a jump. At the member's ends, both mean the value inside it.
enum class Side { before, after };

struct Extreme {
  double value = 0, x = 0;
  Side side = Side::after;
};

struct Extremes {
  Extreme min{}, max{};
};

/// Every quantity along one member, as piecewise polynomials on common pieces.
class Diagram {
 public:
  Diagram() = default;
  /// All zero. `breaks` rises from 0 to the member's length.
  Diagram(std::vector<double> breaks, std::size_t terms);

  bool empty() const { return breaks_.empty(); }
  const std::vector<double>& breaks() const { return breaks_; }
  std::size_t pieces() const { return breaks_.size() - 1; }
  std::size_t terms() const { return terms_; }
  double length() const { return breaks_.back(); }

  /// Coefficients in x - breaks()[piece], lowest power first.
  std::span<double> coefficients(std::size_t piece, std::size_t quantity) {
    return {coefficients_.data() + (piece * quantity_count + quantity) * terms_, terms_};
  }
  std::span<const double> coefficients(std::size_t piece, std::size_t quantity) const {
    return {coefficients_.data() + (piece * quantity_count + quantity) * terms_, terms_};
  }

  /// A break within 1e-9 of the length from x counts as lying at x.
  std::size_t piece_at(double x, Side side) const;
  double value(std::size_t quantity, double x, Side side = Side::after) const;
  /// The six forces at once.
  model::Vec6 forces(double x, Side side) const;
  /// Fills `found` with a row for each station, of the quantities from `first`, each divided by its one of `units`.
  void sample(std::size_t first, std::span<const double> units, std::span<double> found) const;
  /// Exact. Of equal extremes, the first.
  Extremes extremes(std::size_t quantity) const;
  Field field(std::size_t quantity) const;

  /// Makes it zero, in one piece, keeping its storage.
  void clear(double length);
  /// Adds factor times another diagram of the same member.
  void add(const Diagram& other, double factor);
  /// The same diagram on finer pieces, with room for `terms` coefficients.
  Diagram refined(std::vector<double> breaks, std::size_t terms) const;

 private:
  std::vector<double> breaks_;
  std::size_t terms_ = 0;
  std::vector<double> coefficients_;
};

/// The x of station i, out of `count` equally spaced ones that include both ends.
inline double station(double length, std::size_t i, std::size_t count) {
  return i + 1 == count ? length : length * static_cast<double>(i) / static_cast<double>(count - 1);
}

}  // namespace portique::elements
