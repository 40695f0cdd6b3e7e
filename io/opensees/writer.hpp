#pragma once

#include <portique/io/exchange/export.hpp>

namespace portique::io::opensees {

inline constexpr exchange::Format format{"OpenSees", false};

/// A script for OpenSees 3.8, in Tcl or for OpenSeesPy, in the model's units. It solves the cases and modes,
/// and writes the displacements and periods to the file `results`. Throws Error for what it cannot hold.
std::string write(const exchange::Export& source, bool python, const std::string& results);

}  // namespace portique::io::opensees
