#pragma once

#include <span>
#include <string_view>

namespace portique::io {

/// A file that `portique new` writes.
struct Starter {
  std::string_view name, file, purpose;
  std::string_view command;  ///< The one that takes it; empty if there is none.
  std::string_view text;
};

std::span<const Starter> starters();

}  // namespace portique::io
