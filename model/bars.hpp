#pragma once

#include <numbers>
#include <string>
#include <string_view>
#include <vector>

// Reinforcement as drawings name it.
namespace portique::model {

inline double bar_area(double diameter) { return std::numbers::pi * diameter * diameter / 4; }

/// "3T14 + 2T12".
struct Bars {
  struct Group {
    std::size_t count = 0;
    double diameter = 0;

    double area() const { return static_cast<double>(count) * bar_area(diameter); }
    bool operator==(const Group&) const = default;
  };

  std::vector<Group> groups{};

  bool empty() const { return groups.empty(); }
  std::size_t count() const;
  double area() const;
  double thickest() const;
  double thinnest() const;
  std::string text() const;
  bool operator==(const Bars&) const = default;
};

Bars operator+(Bars a, const Bars& b);

/// Bars or stirrups at a regular spacing: "T10/20", or with their legs "4T8/15". The spacing is written in cm.
struct Mesh {
  double diameter = 0, spacing = 0;
  std::size_t legs = 1;

  bool empty() const { return diameter == 0; }
  /// Per length, of all the legs.
  double area() const { return empty() ? 0 : static_cast<double>(legs) * bar_area(diameter) / spacing; }
  std::string text() const;
  bool operator==(const Mesh&) const = default;
};

/// T, HA and their lower case are one. Both throw Error, with a cause but no place.
Bars parse_bars(std::string_view text);
Mesh parse_mesh(std::string_view text);

}  // namespace portique::model
