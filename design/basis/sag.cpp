#include <portique/design/basis/sag.hpp>

namespace portique::design {

model::Vec3 displacement(const solver::Response& response, const model::Axes& axes, double x, elements::Side side) {
  return to_global(axes, {response.value(elements::Ux, x, side), response.value(elements::Uy, x, side),
                          response.value(elements::Uz, x, side)});
}

elements::Extreme largest_sag(const Context& context, const framing::Run& span, std::size_t member, std::size_t result,
                              const solver::Response& response) {
  using model::Vec3;
  const std::array ends{span.nodes.front(), span.nodes.back()};
  const auto base = [&](std::size_t end) {
    return model::linear(context.results.displacement(result, ends[span.held[end] ? end : 1 - end]));
  };
  const Vec3 origin = context.model.nodes[ends[0]].position, line = context.model.nodes[ends[1]].position - origin;
  const Vec3 first = base(0), chord = base(1) - first;
  const model::Placement& place = context.placement(member);
  // A ring that ends where it starts has no line, and all of its movement counts.
  const double length = norm(line);
  return response.maximise([&](double x, elements::Side side) {
    const Vec3 moved = displacement(response, place.axes, x, side) - first;
    if (length == 0) return norm(moved);
    const double t = dot(place.start + x * place.axes[0] - origin, line) / (length * length);
    return norm(cross(moved - t * chord, line)) / length;
  });
}

}  // namespace portique::design
