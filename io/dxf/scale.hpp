#pragma once

#include <portique/io/dxf/drawing.hpp>

namespace portique::io::dxf {

/// The size of the unit `given`, or else of the drawing's own. A warning says which unit is taken and how large the
/// lines then are in all, and another doubts an unlikely size. A drawing often keeps the unit of its template, so this
/// throws Error if the usual length of its lines belies that unit. The drawing must have lines.
double metres_per_unit(const Drawing& drawing, const std::string& file, const std::string& given,
                       model::Warnings& warnings);

}  // namespace portique::io::dxf
