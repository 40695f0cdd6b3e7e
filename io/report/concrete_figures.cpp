#include <fmt/core.h>

#include <algorithm>

#include <portique/design/concrete/structure.hpp>
#include <portique/io/report/figures.hpp>
#include <portique/io/report/plots.hpp>

namespace portique::io::report {
namespace {

/// Along one member, however long it is.
constexpr double most_drawn_bars = 2000;

namespace bael = design::bael;
namespace concrete = design::concrete;
using bael::bottom;
using bael::top;

std::string centimetres(double length, const Wording& words) { return words.number(100 * length, 3); }

/// Draws in metres about the middle of a half figure, with z upward, and gives the sizes.
struct Cut {
  Cut(double b, double h, const Wording& words)
      : scale(std::min(170 / b, 170 / h)), drawing(half_width, scale * h + 62), centre{150, scale * h / 2 + 38} {
    drawing.dimension(at(-b / 2, h / 2) + Point{0, -14}, at(b / 2, h / 2) + Point{0, -14}, centimetres(b, words));
    drawing.dimension(at(-b / 2, h / 2) + Point{-14, 0}, at(-b / 2, -h / 2) + Point{-14, 0}, centimetres(h, words));
  }
  Point at(double y, double z) const { return centre + scale * Point{y, -z}; }
  void bar(double y, double z, double diameter) {
    drawing.circle("bar", at(y, z), std::max(scale * diameter / 2, 1.6));
  }

  double scale;
  Drawing drawing;
  Point centre;
};

std::string beam_section(const concrete::Beam& beam, double place, const model::Mesh& stirrups, const Wording& words) {
  const bael::Flexure& s = beam.section;
  const double wide = std::max(s.b, s.flange), edge = s.b / 2 - beam.web.cover, high = s.h / 2 - beam.web.cover;
  Cut cut(wide, s.h, words);
  cut.drawing.line("concrete",
                   std::array{cut.at(-wide / 2, s.h / 2), cut.at(wide / 2, s.h / 2), cut.at(wide / 2, s.h / 2 - s.h0),
                              cut.at(s.b / 2, s.h / 2 - s.h0), cut.at(s.b / 2, -s.h / 2), cut.at(-s.b / 2, -s.h / 2),
                              cut.at(-s.b / 2, s.h / 2 - s.h0), cut.at(-wide / 2, s.h / 2 - s.h0)},
                   true);
  cut.drawing.box("stirrup", cut.at(-edge, high), cut.at(edge, -high));
  for (std::size_t leg = 1; leg + 1 < stirrups.legs; ++leg) {
    const double y = (edge - 0.015) * (2 * elements::station(1, leg, stirrups.legs) - 1) + 0.012;
    cut.drawing.line("stirrup", cut.at(y, high), cut.at(y, -high));
  }
  for (const bael::Face face : {bottom, top}) {
    model::Bars bars = beam.running[face];
    for (const auto& extra : beam.extras[face])
      bars = place >= extra.from && place <= extra.to ? bars + extra.bars : bars;
    const std::vector<bael::Layer> layers = lay(beam.web, bars);
    const double sense = face == top ? 1 : -1;
    for (std::size_t first = 0, last = 0; first < layers.size(); first = last) {
      // The first group of a layer takes the corners, and the others lie evenly between.
      std::vector<double> sizes;
      for (; last < layers.size() && layers[last].depth < layers[first].depth + 0.015; ++last) {
        for (std::size_t i = 0; i < layers[last].bars.count; ++i)
          sizes.insert(sizes.begin() +
                           static_cast<std::ptrdiff_t>(i % 2 == 0 ? (sizes.size() + 1) / 3
                                                                  : 2 * sizes.size() / 3 + (sizes.size() > 2 ? 1 : 0)),
                       layers[last].bars.diameter);
      }
      for (std::size_t i = 0; i < sizes.size(); ++i)
        cut.bar(sizes.size() == 1 ? 0 : (beam.web.clear() - sizes[0]) * (elements::station(1, i, sizes.size()) - 0.5),
                sense * (s.h / 2 - layers[first].depth), sizes[i]);
    }
    cut.drawing.label("steel", cut.at(wide / 2, sense * (high - 0.015)) + Point{4, 0}, {1, 0}, bars.text());
  }
  cut.drawing.label("steel", cut.at(wide / 2, 0) + Point{4, 0}, {1, 0}, stirrups.text());
  return cut.drawing.svg();
}

/// Up to four spans from `first`. The depth is not to scale.
std::string beam_elevation(const concrete::Beam& beam, std::size_t first, const model::Model& model,
                           const Wording& words) {
  const concrete::Line& line = beam.line;
  const std::size_t last = std::min(first + 4, beam.spans.size());
  const double from = line.joints[first].at - line.joints[first].face,
               to = line.joints[last].at + line.joints[last].face;
  const auto x = [&](double place) {
    return std::lerp(30, full_width - 30, (std::clamp(place, from, to) - from) / (to - from));
  };
  constexpr double above = 52, below = 108;
  Drawing drawing(full_width, 196);
  for (std::size_t j = first; j <= last; ++j) {
    const concrete::Line::Joint& joint = line.joints[j];
    const double half = std::max(x(from + joint.face) - x(from), 2.0);
    if (joint.held) drawing.box("concrete", {x(joint.at) - half, below}, {x(joint.at) + half, below + 22});
    drawing.label("name", {x(joint.at), 178}, {0, 1}, model.nodes[joint.node].name);
  }
  drawing.box("concrete", {x(from), above}, {x(to), below});
  for (std::size_t i = first; i < last; ++i) {
    const concrete::Beam::Span& span = beam.spans[i];
    const double start = line.joints[i].at + line.joints[i].face, end = start + line.clear(i);
    for (double at = start + 0.05; at < end;) {
      drawing.line("stirrup fine", {x(at), above + 4}, {x(at), below - 4});
      at += std::max(span.stirrups[at < start + span.zone || at > end - span.zone ? 0 : 1].spacing,
                     (end - start) / most_drawn_bars);
    }
    drawing.label("steel", {x((start + end) / 2), below + 30}, {0, 1},
                  span.stirrups[0] == span.stirrups[1] ? span.stirrups[0].text()
                                                       : span.stirrups[0].text() + ", " + span.stirrups[1].text());
    drawing.dimension({x(line.joints[i].at), 172}, {x(line.joints[i + 1].at), 172}, words.number(line.span(i), 3));
  }
  for (const bael::Face face : {bottom, top}) {
    const double edge = face == top ? above : below, in = face == top ? 1 : -1;
    const auto bar = [&](double start, double end, double depth) {
      const double y = edge + in * depth, left = x(start) + depth / 2, right = x(end) - depth / 2;
      drawing.line(
          "rebar",
          std::array{Point{left, y + (start <= 0 && first == 0 ? in * 12 : 0)}, Point{left, y}, Point{right, y},
                     Point{right, y + (end >= line.joints.back().at && last == beam.spans.size() ? in * 12 : 0)}});
    };
    bar(-1e9, 1e9, 6);
    for (const auto& extra : beam.extras[face]) {
      if (extra.to < from || extra.from > to) continue;
      bar(extra.from <= 0 ? -1e9 : extra.from, extra.to >= line.joints.back().at ? 1e9 : extra.to, 12);
      const double start = std::max(extra.from, -line.joints[0].face),
                   end = std::min(extra.to, line.joints.back().at + line.joints.back().face);
      drawing.label("steel", {(x(start) + x(end)) / 2, edge - in}, {0, -in},
                    fmt::format("+ {} ({})", extra.bars.text(), words.fixed(end - start, 2)));
    }
    drawing.label("steel", {x(line.joints[first].at + line.span(first) / 2), edge - 14 * in}, {0, -in},
                  beam.running[face].text());
  }
  return drawing.svg();
}

void add_beam(Page& page, const Study& study, const concrete::Beam& beam) {
  const auto heaviest = [&](bael::Face face) {
    return *std::ranges::max_element(beam.steel, {}, [face](const auto& at) { return at.needed[face]; });
  };
  const auto span_of = [&](std::size_t member) {
    return std::ranges::find(beam.line.parts, member, &concrete::Line::Part::member)->span;
  };
  const std::size_t worst = span_of(heaviest(top).member), spans = beam.spans.size();
  page.figure(beam_elevation(beam, spans <= 4 ? 0 : std::min(std::max<std::size_t>(worst, 1) - 1, spans - 4),
                             study.model, page.words),
              page.words("figure.beam", {name_of(study.model, beam.line)}));
  for (const bael::Face face : {bottom, top}) {
    const concrete::Beam::Steel at = heaviest(face);
    if (face == top && beam.extras[top].empty() && beam.extras[bottom].empty()) continue;
    page.figure(beam_section(beam, at.place, beam.spans[span_of(at.member)].stirrups[face == top ? 0 : 1], page.words),
                page.words("figure.cut", {study.model.members[at.member].name,
                                          page.words.number(at.x / study.model.units.length, 3)}),
                true);
  }
}

void add_column(Page& page, const Study& study, const concrete::Column& column) {
  const concrete::ColumnData& data = column.data;
  const concrete::Cage& cage = column.design.cage;
  const bael::Reinforced section = reinforced(data, cage);
  const double h = data.sizes[0], b = data.sizes[1], cover = data.given.exposure.cover;
  Cut cut(b, h, page.words);
  if (data.round) {
    cut.drawing.circle("concrete", cut.centre, cut.scale * h / 2);
    cut.drawing.circle("stirrup", cut.centre, cut.scale * (h / 2 - cover));
  } else {
    cut.drawing.box("concrete", cut.at(-b / 2, h / 2), cut.at(b / 2, -h / 2));
    cut.drawing.box("stirrup", cut.at(cover - b / 2, h / 2 - cover), cut.at(b / 2 - cover, cover - h / 2));
    for (std::size_t axis = 0; axis < 2; ++axis) {
      for (std::size_t leg = 1; leg + 1 < cage.legs(axis); ++leg) {
        const double place = (data.sizes[1 - axis] - 2 * cage.inset(cover)) *
                                 (elements::station(1, leg, cage.legs(axis)) - 0.5) +
                             0.012,
                     end = data.sizes[axis] / 2 - cover;
        cut.drawing.line("stirrup", axis == 0 ? cut.at(place, end) : cut.at(end, place),
                         axis == 0 ? cut.at(place, -end) : cut.at(-end, place));
      }
    }
  }
  for (const bael::Reinforced::Bar& bar : section.bars)
    cut.bar(bar.at.y, bar.at.z, std::sqrt(4 * bar.area / std::numbers::pi));
  cut.drawing.label("steel", cut.at(b / 2, h / 4) + Point{4, 0}, {1, 0}, cage.bars().text());
  cut.drawing.label("steel", cut.at(b / 2, 0) + Point{4, 0}, {1, 0},
                    cage.ties[0].text() + (cage.ties[0] == cage.ties[1] ? "" : ", " + cage.ties[1].text()));
  const std::string& name = study.model.members[column.member].name;
  page.figure(cut.drawing.svg(), page.words("figure.column", {name}), true);

  const model::Units& units = study.model.units;
  const bael::Interaction diagram(
      section, data.materials.under(column.design.accidental ? bael::LoadKind::accidental : bael::LoadKind::durable));
  const bael::Resultant& demand = column.design.governing;
  const double moment = std::hypot(demand.My, demand.Mz), unit = units.scale(model::dim::moment);
  Plot plot{fmt::format("M ({})", printed_unit(units.name(model::dim::moment))),
            fmt::format("N ({})", units.force_name),
            {{"curve"}},
            {{{moment / unit, demand.N / units.force},
              page.words.number(moment / unit) + "; " + page.words.number(demand.N / units.force)}}};
  for (int i = 0; i <= 40; ++i) {
    const double N = std::lerp(diagram.greatest_tension(), diagram.greatest_compression(), i / 40.0);
    plot.series[0].points.push_back(
        {diagram.resisted({N, moment > 0 ? demand.My : 1, demand.Mz}) / unit, N / units.force});
  }
  page.figure(plot.svg(page.words), page.words("figure.interaction", {name}), true);
}

std::string wall_section(const concrete::Wall& wall, const Wording& words) {
  const double scale = (full_width - 110) / wall.L, thick = std::max(scale * wall.a, 22.0);
  Drawing drawing(full_width, thick + 62);
  drawing.dimension({60, 22}, {60 + scale * wall.L, 22}, centimetres(wall.L, words));
  drawing.dimension({46, 36}, {46, 36 + thick}, centimetres(wall.a, words));
  drawing.box("concrete", {60, 36}, {60 + scale * wall.L, 36 + thick});
  drawing.box("stirrup", {63, 39}, {57 + scale * wall.L, 33 + thick});
  for (double at = 0.04; at <= wall.L / 2;) {
    const model::Mesh& mesh = at < wall.L / 10 ? wall.design.ends : wall.design.vertical;
    for (const double x : {at, wall.L - at}) {
      for (const double y : {42.0, 30 + thick})
        drawing.circle("bar", {60 + scale * x, y}, std::max(scale * mesh.diameter / 2, 1.4));
    }
    at += std::max(mesh.spacing, wall.L / most_drawn_bars);
  }
  drawing.label("steel", {60 + scale * wall.L / 20, 38 + thick}, {0, 1}, wall.design.ends.text());
  drawing.label("steel", {60 + scale * wall.L / 2, 38 + thick}, {0, 1},
                words("figure.wall_bars", {wall.design.vertical.text(), wall.design.horizontal.text()}));
  return drawing.svg();
}

/// The heaviest item of each kind, for a few kinds, heaviest first.
template <class Item, class Kind, class Weight>
std::vector<const Item*> heaviest(const std::vector<Item>& items, std::size_t most, const Kind& kind,
                                  const Weight& weight) {
  std::map<decltype(kind(items[0])), const Item*> by_kind;
  for (const Item& item : items) {
    const Item*& best = by_kind[kind(item)];
    if (best == nullptr || weight(item) > weight(*best)) best = &item;
  }
  std::vector<const Item*> found;
  for (const auto& entry : by_kind) {
    if (weight(*entry.second) > 0) found.push_back(entry.second);
  }
  std::ranges::stable_sort(found, std::greater(), [&](const Item* item) { return weight(*item); });
  found.resize(std::min(found.size(), most));
  return found;
}

}  // namespace

void add_reinforcement(Page& page, const Study& study, const std::vector<Rating>& ratings) {
  const concrete::Details& details = *study.concrete;
  const auto most_steel = [](const concrete::Beam& beam) {
    double most = 0;
    for (const concrete::Beam::Steel& at : beam.steel) most = std::max({most, at.needed[0], at.needed[1]});
    return beam.running[0].empty() ? 0 : most;
  };
  for (const concrete::Beam* beam : heaviest(
           details.beams, 3,
           [](const concrete::Beam& some) {
             return std::pair{some.section.b, some.section.h};
           },
           most_steel))
    add_beam(page, study, *beam);
  const auto rated = [&](const concrete::Column& some) {
    return some.design.cage.corners > 0 ? some.design.cage.area() * (3 + ratings[some.member].ratio()) : 0;
  };
  for (const concrete::Column* column : heaviest(
           details.columns, 4, [](const concrete::Column& some) { return some.data.sizes; }, rated))
    add_column(page, study, *column);
  for (const concrete::Wall* wall : heaviest(
           details.walls, 2,
           [](const concrete::Wall& some) {
             return std::pair{some.a, some.L};
           },
           [](const concrete::Wall& some) { return some.design.ends.area(); }))
    page.figure(wall_section(*wall, page.words), page.words("figure.wall", {study.model.members[wall->member].name}));
}

}  // namespace portique::io::report
