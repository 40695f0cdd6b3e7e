#include <fmt/core.h>

#include <algorithm>

#include <portique/design/concrete/structure.hpp>
#include <portique/io/report/figures.hpp>

namespace portique::io::report {
namespace {

using design::foundations::Footing;
using model::FoundationType;

std::string plan(const Study& study, const Wording& words) {
  const model::Model& model = study.model;
  const std::vector<Footing>& footings = study.concrete->footings;
  // The view is fitted to the footings' diagonals.
  model::Model ground{.grid = model.grid};
  Slice slice{2, 0, "", {}, model::global_axes[0], model::global_axes[1]};
  for (const Footing& f : footings) {
    slice.members.push_back(ground.members.size());
    ground.members.push_back({.nodes = {ground.nodes.size(), ground.nodes.size() + 1}});
    for (const double half : {-0.5, 0.5})
      ground.nodes.push_back({"", {f.centre[0] + half * f.size[0], f.centre[1] + half * f.size[1]}});
  }
  View view(ground, slice, full_width, 460, 50);
  for (std::size_t i = 0; i < footings.size(); ++i) {
    const Footing& f = footings[i];
    view.drawing.box("concrete", view.node(2 * i), view.node(2 * i + 1));
    for (const auto& [a, b] : f.ribs) view.drawing.box("rib", view.at({a[0], a[1]}), view.at({b[0], b[1]}));
    for (const auto& pile : f.piles)
      view.drawing.circle("bubble", view.at({f.centre[0] + pile[0], f.centre[1] + pile[1]}),
                          view.scale * model.foundations.value().pile_diameter / 2);
  }
  if (!model.planar) view.draw_grid();
  for (const design::foundations::Base& base : study.concrete->bases)
    view.drawing.box("support", view.at({base.at[0] - base.size[0] / 2, base.at[1] - base.size[1] / 2}),
                     view.at({base.at[0] + base.size[0] / 2, base.at[1] + base.size[1] / 2}));
  for (const Footing& f : footings)
    view.drawing.label(
        "size", view.at({f.centre[0], f.centre[1] + f.size[1] / 2}), {0, -1},
        fmt::format("{}×{}×{}", words.number(f.size[0], 3), words.number(f.size[1], 3), words.number(f.h, 2)));
  return view.drawing.svg();
}

/// Across a strip, or along x. A raft shows one rib with the slab on each side.
std::string section(const Footing& f, const design::foundations::Base& base, const Wording& words) {
  const bool raft = f.type == FoundationType::raft;
  const std::size_t k = f.type == FoundationType::strips && f.size[1] < f.size[0] ? 1 : 0;
  const double web = raft ? f.ribs[0][1][1] - f.ribs[0][0][1] : f.size[k], B = raft ? 5 * web : web,
               low = raft ? f.slab : f.h, scale = std::min(330 / B, 130 / f.h), foot = 50 + scale * f.h,
               post = std::min(base.size[k], web);
  const auto at = [&](double x, double z) { return Point{260 + scale * x, foot - scale * z}; };
  Drawing drawing(full_width, foot + (f.piles.empty() ? 40 : 64));
  for (const auto& pile : f.piles)
    drawing.box("concrete", at(pile[0], 0) + Point{-12, 0}, at(pile[0], 0) + Point{12, 26});
  drawing.box("concrete", at(-post / 2, f.h), at(post / 2, f.h) + Point{0, -36});
  drawing.line("concrete",
               std::array{at(-B / 2, 0), at(B / 2, 0), at(B / 2, low), at(web / 2, low), at(web / 2, f.h),
                          at(-web / 2, f.h), at(-web / 2, low), at(-B / 2, low)},
               true);
  const auto mat = [&](double width, double z, double hook) {
    drawing.line("rebar", std::array{at(-width / 2 + 0.05, z + hook), at(-width / 2 + 0.05, z), at(width / 2 - 0.05, z),
                                     at(width / 2 - 0.05, z + hook)});
    const auto count = static_cast<std::size_t>(std::clamp(width / 0.17, 3.0, 1000.0));
    for (std::size_t i = 0; i < count; ++i)
      drawing.circle(
          "bar", at((width - 0.16) * (elements::station(1, i, count) - 0.5), z) + Point{0, hook < 0 ? 3.0 : -3.0}, 1.7);
  };
  mat(B, 0.05, raft ? 0 : 0.1);
  if (raft) mat(B, low - 0.05, -1e-9);
  if (raft || std::ranges::any_of(f.pieces, [](const auto& piece) { return piece.position.starts_with("top"); }))
    mat(web, f.h - 0.05, -0.1);
  if (raft || f.type == FoundationType::strips)
    drawing.box("stirrup", at(-web / 2 + 0.04, 0.04), at(web / 2 - 0.04, f.h - 0.04));
  const Point under{0, f.piles.empty() ? 26.0 : 50.0};
  drawing.dimension(at(-web / 2, 0) + under, at(web / 2, 0) + under, words.number(web, 3));
  drawing.dimension(at(-B / 2, f.h) + Point{-16, 0}, at(-B / 2, 0) + Point{-16, 0}, words.number(f.h, 3));
  if (raft) drawing.dimension(at(-B / 2, low) + Point{-52, 0}, at(-B / 2, 0) + Point{-52, 0}, words.number(low, 3));
  return drawing.svg();
}

}  // namespace

void add_footings(Page& page, const Study& study) {
  const std::vector<Footing>& footings = study.concrete->footings;
  if (footings.empty()) return;
  page.figure(plan(study, page.words), page.words("figure.footings"));
  std::map<FoundationType, const Footing*> largest;
  for (const Footing& footing : footings) {
    if (!largest.contains(footing.type) || footing.volume > largest[footing.type]->volume)
      largest[footing.type] = &footing;
  }
  for (const auto& entry : largest) {
    const Footing& footing = *entry.second;
    const auto& base = *std::ranges::min_element(study.concrete->bases, {}, [&](const design::foundations::Base& some) {
      return std::hypot(some.at[0] - footing.centre[0], some.at[1] - footing.centre[1]) +
             (some.wall && footing.type != FoundationType::pads ? 1e3 : 0);
    });
    if (footing.type != FoundationType::raft || !footing.ribs.empty())
      page.figure(section(footing, base, page.words), page.words("figure.footing", {footing.name}));
  }
}

}  // namespace portique::io::report
