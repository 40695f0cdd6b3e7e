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

  /// Shapes of one kind on one layer.
  struct Shapes {
    int line = 0;  ///< Of the first.
    std::size_t count = 0;
  };
  /// By layer and kind.
  using Inventory = std::map<std::pair<std::string_view, std::string>, Shapes>;

  int unit_code = 0;  ///< $INSUNITS.
  std::vector<Stroke> lines{}, points{};
  Inventory others{};  ///< Arcs, blocks and the like, which could be members.
  Inventory unused{};  ///< What cannot be: whatever is hidden, on paper, or without a length.
  std::map<std::string_view, std::size_t> notes{};  ///< How much text, hatching and so on there is, by kind.
  int line_after_end = 0;                           ///< That of anything after EOF.
};

inline void add_shape(Drawing::Inventory& inventory, std::string_view layer, std::string kind, int line) {
  ++inventory.try_emplace({layer, std::move(kind)}, Drawing::Shapes{line}).first->second.count;
}

/// The text with each escape such as \U+0639 as its character.
std::string without_escapes(std::string_view text);

/// The drawing refers to the text. Throws Error if that is not a whole ASCII DXF file.
Drawing read_drawing(std::string_view text, const std::string& file);

}  // namespace portique::io::dxf
