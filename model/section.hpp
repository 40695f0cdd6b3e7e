#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace portique::model {

enum class Shape { general, rectangle, tee, circle, tube, box, i, channel, angle };

/// Outer sizes and wall thicknesses, in m; 0 where the shape has none. h lies along local z, b along local y.
struct Outline {
  Shape shape = Shape::general;
  double b = 0, h = 0, tw = 0, tf = 0;
  double r = 0;  ///< The root radius of a rolled section.
};

/// SI, about the centroid. Iy and Avz resist loads along local z. 0 means not given.
struct Properties {
  double A = 0, Iy = 0, Iz = 0, J = 0, Avy = 0, Avz = 0;

  bool operator==(const Properties&) const = default;
};

struct Section {
  std::string name{};
  Outline outline{};
  Properties properties{};
  double Wy = 0, Wz = 0;      ///< The smaller elastic modulus about each axis; 0 when unknown.
  double Iv = 0;              ///< The least principal inertia of an angle; 0 for other shapes.
  std::string_view family{};  ///< Of a rolled section, such as "IPE"; empty for any other.
};

/// A section computed from its outline, without fillets. For a tube or a box, tw = tf is the wall.
/// General sections, channels and angles have no formula and come back with the outline only.
Section make_section(const Outline& outline);

/// The section a fraction t of the way from a to b, which have the same shape. Sizes vary linearly; between general
/// sections, areas and the cube roots of inertias do.
Section interpolate(const Section& a, const Section& b, double t);

/// A hot-rolled section. Spaces and letter case do not count; "HE 260 B" is "HEB260" and "L70x7" is "L70x70x7".
std::optional<Section> find_in_catalogue(std::string_view name);
std::vector<std::string_view> catalogue_names();

inline constexpr std::array<std::string_view, 8> family_names{"IPE", "IPN", "HEA", "HEB", "HEM", "UPN", "UAP", "L"};
/// The catalogue's sections of these families, the lightest first.
std::vector<Section> sections_of(std::span<const std::string_view> families);

/// The thickness that sets the yield stress.
double thickest_part(const Outline& outline);

}  // namespace portique::model
