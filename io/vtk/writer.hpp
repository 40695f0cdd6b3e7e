#pragma once

#include <portique/io/staged_file.hpp>
#include <portique/io/study.hpp>

namespace portique::io::vtk {

/// An unstructured grid for ParaView, in the model's units: XML (.vtu), or else legacy (.vtk). Each member is a chain
/// of lines through its stations, which carry the displacement and forces of each result, and the modes.
void write(const Study& study, bool xml, const Sink& sink);

}  // namespace portique::io::vtk
