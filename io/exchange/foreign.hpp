#pragma once

#include <portique/io/document/document.hpp>
#include <portique/model/model.hpp>

// What the readers of other programs' files share. Each fills a Model with the file's own numbers, in Model::units and
// not in SI. describe() makes a document of it, and Portique's reader then checks that like any other.
namespace portique::io::exchange {

inline constexpr double standard_gravity = 9.80665;

/// A material with a type is left to that type's defaults, and a section with no sizes or area to the catalogue.
yaml::Value describe(const model::Model& model);

/// Starts the end of the name of a node that is added to carry a level mass.
inline constexpr std::string_view carrier_mark = " (mass";

/// The roll that turns a member's local z toward this vector.
double roll_towards(const model::Model& model, model::Member member, model::Vec3 z);

/// A point at which to cut a member.
struct Cut {
  double x = 0;
  std::size_t node = 0;
};
using Cuts = std::vector<std::vector<Cut>>;

/// For each member, the nodes that lie between its own two, in order.
Cuts nodes_along(const model::Model& model, double tolerance);

/// Replaces member "5" by "5-1", "5-2" and so on, and shares its loads among them. It must have no offsets.
void cut_members(model::Model& model, const Cuts& cuts);

/// Reads a whole text as one finite number, with a decimal point or comma.
std::optional<double> number_in(std::string_view text);

}  // namespace portique::io::exchange
