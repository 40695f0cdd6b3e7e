#pragma once

#include <portique/io/exchange/export.hpp>

namespace portique::io::s2k {

inline constexpr exchange::Format format{"SAP2000", true};

/// The text of a .s2k file. Throws Error for what it cannot hold.
std::string write(const exchange::Export& source);

}  // namespace portique::io::s2k
