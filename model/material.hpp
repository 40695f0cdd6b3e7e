#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace portique::model {

enum class MaterialType { general, steel, concrete };

inline constexpr std::array<std::string_view, 6> steel_grade_names{"E24", "E28", "E36", "S235", "S275", "S355"};

/// SI. 0 means not given.
struct Material {
  std::string name{};
  MaterialType type = MaterialType::general;
  double E = 0, G = 0, unit_weight = 0, alpha = 0;
  std::optional<std::size_t> grade{};  ///< Index into steel_grade_names.
  double sigma_e = 0;                  ///< Yield stress of structural steel; overrides the grade's.
  double fc28 = 0, fe = 0;             ///< Concrete strength, and the yield stress of its bars.
};

/// The guaranteed yield stress for a part of this thickness: sigma_e if given, else the grade's; 0 if unknown.
double yield_stress(const Material& material, double thickness);

/// BAEL's short-term modulus, 11000 fc28^(1/3) in MPa.
double concrete_modulus(double fc28);

}  // namespace portique::model
