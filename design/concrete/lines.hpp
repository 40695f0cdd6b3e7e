#pragma once

#include <portique/design/basis/context.hpp>
#include <portique/design/codes/bael/flexure.hpp>

// The design of a structure's concrete from its results, by the rules of design/bael.
namespace portique::design::concrete {

/// A section as it stands in the vertical plane.
struct Upright {
  std::array<double, 4> sizes{};  ///< The web, the depth, and any flange with its depth.
  std::size_t moment = 0, sideways_moment = 0, shear = 0, sideways_shear = 0;
  double sagging = 1;  ///< The sign of a moment that stretches the underside.
};
/// Nothing unless it is a rectangle, or a T with its flange on top. Where the section varies it is the one at x, or
/// else the shallowest.
std::optional<Upright> upright(const Context& context, std::size_t member, std::optional<double> x = {});

/// Whether it takes moments, and is nearer to upright than to level.
bool stands(const Context& context, std::size_t member);

inline bool has_beam_bars(const model::ConcreteData& data) { return !data.top.empty() || !data.bottom.empty(); }

/// Members in line, of one section and one design, that share their running bars. Places are from its first node.
struct Line {
  struct Part {
    std::size_t member = 0, span = 0;
    bool reversed = false;
    double from = 0, length = 0;  ///< Of its flexible part.

    double place(double x) const { return from + (reversed ? length - x : x); }
  };
  /// Where a span ends.
  struct Joint {
    std::size_t node = 0;
    double at = 0;
    bool held = false;
    bool goes_on = false;                    ///< Another beam continues the line.
    bool wall = false;                       ///< It is a wall in the line's plane.
    double face = 0, width = 0, across = 0;  ///< Of the support: from the node to its face, along the line, and across.
  };

  std::vector<Part> parts{};
  std::vector<Joint> joints{};  ///< One more than its spans.
  model::Vec3 direction{};

  double span(std::size_t i) const { return joints[i + 1].at - joints[i].at; }
  double clear(std::size_t i) const { return span(i) - joints[i].face - joints[i + 1].face; }
};

/// "first .. last", by its members.
std::string name_of(const model::Model& model, const Line& line);

/// For each node, the walls whose arms reach it.
struct Neighbours {
  explicit Neighbours(const model::Model& model);

  std::vector<std::vector<std::size_t>> walls;
};

/// The members marked in `beams`, as chains. Their places and joints are still to be found.
std::vector<Line> find_lines(const Context& context, const std::vector<bool>& beams);
/// Its joints are its ends, and the nodes that the framing finds to hold it up.
void find_spans(Line& line, const Context& context, const Neighbours& neighbours);

}  // namespace portique::design::concrete
