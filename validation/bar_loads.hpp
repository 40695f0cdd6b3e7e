#pragma once

#include <optional>
#include <vector>

#include <portique/model/model.hpp>

namespace portique::validation {

/// The loads across one straight bar, as the hand methods see them.
struct BarLoads {
  struct Point {
    double x = 0, value = 0;
  };
  struct Spread {
    double from = 0, to = 0, start = 0, end = 0;
  };

  std::vector<Point> forces{}, couples{};
  std::vector<Spread> spread{};

  /// Point forces that stand exactly for the loads on [from, to] under any influence line of degree four or less.
  std::vector<Point> sampled(double from = -model::rigid, double to = model::rigid) const;
  /// Adds another bar's loads, whose x = 0 lies at `origin` here and whose x runs in the sense of `direction`, +1 or
  /// -1.
  void add(const BarLoads& other, double origin, double direction);
};

/// The components along `direction` of the forces on a member, and those about `normal` of its couples.
BarLoads bar_loads(const model::Model& model, std::size_t member, const model::Loading& loading, model::Vec3 direction,
                   model::Vec3 normal);

/// E I for bending along `direction`, with the moment that goes with it; nothing if that is not a principal plane.
struct BendingPlane {
  double EI = 0;
  std::size_t moment = 0;  ///< The index of My or Mz among a member's forces.
  double sign = 1;         ///< Turns that moment into one that stretches the side away from `direction`.
};
std::optional<BendingPlane> bending_plane(const model::Model& model, const model::Member& member,
                                          model::Vec3 direction);

bool upright(const model::Model& model, std::size_t member);

/// Whether any force has a horizontal part.
bool pushes_sideways(const model::Model& model, const model::Loading& loading);
/// Whether any member has a temperature or an imposed strain.
bool imposes_strain(const model::Loading& loading);

/// Prismatic, joined at its nodes rigidly or by plain hinges, and on no bed.
bool plain(const model::Member& member);

}  // namespace portique::validation
