#pragma once

#include <portique/model/model.hpp>

namespace portique::io::dxf {

struct Options {
  std::string unit{};  ///< Of the drawing's lengths, in place of the one it states.
  bool plan = false;   ///< A flat drawing is a plan, not an elevation.
};

/// The lines of an ASCII drawing as members, in metres, for exchange::describe(). A layer is a section. One whose name
/// tells nothing leaves its section and material empty, for the user to fill in.
model::Model read(std::string_view text, const std::string& file, const Options& options, model::Warnings& warnings);

}  // namespace portique::io::dxf
