#pragma once

#include <map>

#include <portique/model/model.hpp>

namespace portique::io::dxf {

/// What shows in a drawing's model space, in its own unit and in world axes.
struct Drawing {
  /// For a point, both ends are the same.
  struct Stroke {
    std::string_view layer{};
    model::Vec3 a{}, b{};
    int line = 0;
  };

  int unit_code = 0;  ///< $INSUNITS.
  std::vector<Stroke> lines{}, points{};
  /// The first line of each other kind of shape, by layer and kind. Text, dimensions and hatching are not listed.
  std::map<std::pair<std::string_view, std::string_view>, int> others{};
};

/// The drawing refers to the text. Throws Error if that is not a whole ASCII DXF file.
Drawing read_drawing(std::string_view text, const std::string& file);

}  // namespace portique::io::dxf
