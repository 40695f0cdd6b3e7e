#pragma once

#include <portique/io/study.hpp>

namespace portique::io::report {

/// Where a member, or another part, stands after all its checks.
struct Rating {
  std::vector<const design::Check*> checks{};
  /// The highest ratio, leaving out rules of conformity that pass. Null if nothing gave one.
  const design::Check* governing = nullptr;
  bool open = false;  ///< Something is not checked.

  void add(const design::Check& check);
  double ratio() const { return governing != nullptr ? governing->ratio : -1; }
  design::Status status() const;
  /// 0 without a ratio; then 1 up to 0.5, 2 up to 0.8, 3 up to 1, and 4 for a failure.
  std::size_t band() const;
};

std::vector<Rating> rate_members(const Study& study);

/// The storey of a member's top, by the grid or the seismic levels; 0 where there are neither.
std::size_t storey_of(const Study& study, std::size_t member);

}  // namespace portique::io::report
