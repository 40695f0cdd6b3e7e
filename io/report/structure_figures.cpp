#include <fmt/core.h>

#include <algorithm>

#include <portique/io/report/figures.hpp>

namespace portique::io::report {
namespace {

namespace dim = model::dim;
using model::Vec3;

Point middle(const View& view, std::size_t m) {
  return 0.5 * (view.node(view.model.members[m].nodes[0]) + view.node(view.model.members[m].nodes[1]));
}

/// Above a member, or to its right.
Point beside(const View& view, std::size_t m) {
  const Point along = unit(view.node(view.model.members[m].nodes[1]) - view.node(view.model.members[m].nodes[0])),
              normal{along.y, -along.x};
  return normal.y - 0.01 * normal.x > 0 ? -1 * normal : normal;
}

/// Between the lines of the grid or, where there are few, between the nodes.
void add_dimensions(View& view, const Wording& words) {
  const model::Model& model = view.model;
  for (const Vec3 way : {view.slice.right, view.slice.up}) {
    std::vector<double> places;
    for (const std::size_t n : view.nodes) {
      const Vec3 at = model.nodes[n].position;
      const auto on = [&](const model::Grid::Line& line) {
        return std::abs(line.position - dot(at, way)) <= model::grid_tolerance;
      };
      if (!model.grid || way.z != 0 || std::ranges::any_of(model.grid->lines[way.x != 0 ? 0 : 1], on))
        places.push_back(dot(at, way));
    }
    std::ranges::sort(places);
    places.erase(
        std::unique(places.begin(), places.end(), [](double a, double b) { return b - a <= model::grid_tolerance; }),
        places.end());
    if (places.size() > 14) places = {places.front(), places.back()};
    const double side = view.at(view.high.x * view.slice.right).x + 50;
    for (std::size_t i = 1; i < places.size() && view.slice.axis < 3; ++i) {
      const auto at = [&](double place) {
        return way == view.slice.right ? Point{view.at(place * way).x, 24} : Point{side, view.at(place * way).y};
      };
      view.drawing.dimension(at(places[i - 1]), at(places[i]),
                             words.number((places[i] - places[i - 1]) / model.units.length));
    }
  }
}

/// On a grid, names follow from the lines, so members show their sections.
std::string outline(const Study& study, const Slice& slice, const Wording& words) {
  const model::Model& model = study.model;
  View view(model, slice, full_width, 430, 58);
  view.draw_grid();
  view.draw_members("member");
  view.draw_supports();
  view.draw_hinges();
  for (const model::Member& member : model.members) {
    const Vec3 a = model.nodes[member.nodes[0]].position, b = model.nodes[member.nodes[1]].position,
               top = a.z > b.z ? a : b;
    if (slice.axis != 2 || member.role == model::Role::wall || !slice.holds(top) ||
        !collinear(unit(b - a), model::global_axes[2]))
      continue;
    const double half = std::min(4.0, view.typical() / 8);
    view.drawing.box("support", view.at(top) - Point{half, half}, view.at(top) + Point{half, half});
  }
  add_dimensions(view, words);
  if (view.typical() < 30) return view.drawing.svg();
  for (std::size_t i = 0; i < view.nodes.size() && !model.grid; ++i)
    view.drawing.label("name", view.node(view.nodes[i]) + Point{-2, -2}, {-1, -1}, model.nodes[view.nodes[i]].name);
  for (const std::size_t m : slice.members) {
    const model::Member& member = model.members[m];
    const std::string& section = model.sections[member.section].name;
    if (size(view.node(member.nodes[1]) - view.node(member.nodes[0])) < 6.0 * static_cast<double>(width(section)) &&
        member.role != model::Role::wall)
      continue;
    if (member.role == model::Role::wall)
      view.drawing.label("size", middle(view, m), {0, -1}, member.name);
    else
      view.drawing.label("size", middle(view, m), beside(view, m),
                         model.grid || view.typical() < 90 ? section : member.name + " · " + section);
  }
  return view.drawing.svg();
}

class LoadFigure {
 public:
  LoadFigure(const Study& study, const Slice& slice, const model::Loading& loading, const Wording& words, double width)
      : view_(study.model, slice, width, 340, 44, 1.5),
        study_(study),
        words_(words),
        reach_(std::clamp(view_.typical() / 3, 5.0, 26.0)) {
    view_.draw_members("member");
    view_.draw_supports();
    std::vector<Spread> spreads;
    double heaviest = 0;
    for (const std::size_t m : slice.members) {
      const Spread& spread = spreads.emplace_back(sum(m, loading.on_member(m)));
      for (const Vec3 value : spread) heaviest = std::max(heaviest, size(view_.toward(value)));
    }
    for (std::size_t i = 0; i < spreads.size() && heaviest > 1e-9; ++i) draw(slice.members[i], spreads[i], heaviest);
    std::map<std::size_t, model::Vec6> at_nodes;
    for (const model::NodalLoad& load : loading.nodes) {
      if (std::ranges::binary_search(view_.nodes, load.node)) model::add(at_nodes[load.node], load.values);
    }
    for (const auto& [node, values] : at_nodes) {
      point(view_.node(node), model::linear(values));
      couple(view_.node(node), model::angular(values));
    }
    for (const std::size_t m : slice.members) {
      const model::Placement& placement = study.results.parts->elements[m].placement();
      for (const model::MemberLoad& load : loading.on_member(m)) {
        const Point at = view_.at(placement.start + load.from * placement.axes[0]);
        if (load.kind == model::MemberLoad::Kind::point) point(at, load.value * load_direction(load, placement.axes));
        if (load.kind == model::MemberLoad::Kind::moment) couple(at, load.value * load_direction(load, placement.axes));
      }
    }
  }

  std::string svg() const { return drawn_ ? view_.drawing.svg() : ""; }

 private:
  static constexpr std::size_t samples = 25;
  using Spread = std::array<Vec3, samples>;

  Spread sum(std::size_t m, std::span<const model::MemberLoad> loads) const {
    const model::Placement& placement = study_.results.parts->elements[m].placement();
    Spread spread{};
    for (const model::MemberLoad& load : loads) {
      for (std::size_t i = 0; i < samples && load.kind == model::MemberLoad::Kind::distributed; ++i) {
        const double x = std::clamp(elements::station(1, i, samples) + 1e-7, 1e-7, 1 - 1e-7) * placement.length;
        if (x > load.from && x < load.to)
          spread[i] += std::lerp(load.value, load.end_value, (x - load.from) / (load.to - load.from)) *
                       load_direction(load, placement.axes);
      }
    }
    return spread;
  }

  void draw(std::size_t m, const Spread& spread, double heaviest) {
    const model::Placement& placement = study_.results.parts->elements[m].placement();
    const auto foot = [&](std::size_t i) {
      return view_.at(placement.start + elements::station(placement.length, i, samples) * placement.axes[0]);
    };
    const auto tail = [&](std::size_t i) { return foot(i) - reach_ / heaviest * view_.toward(spread[i]); };
    std::vector<Point> shape{foot(0)};
    std::size_t peak = samples / 2;
    for (std::size_t i = 0; i < samples; ++i) {
      shape.push_back(tail(i));
      if (norm(spread[i]) > 1.001 * norm(spread[peak])) peak = i;
    }
    if (size(tail(peak) - foot(peak)) < 1e-6) return;
    shape.push_back(foot(samples - 1));
    view_.drawing.line("spread", shape, true);
    for (std::size_t i = 0; i < samples && reach_ > 8; i += size(foot(0) - foot(samples - 1)) > 90 ? 3U : 6U) {
      if (size(tail(i) - foot(i)) > 4) view_.drawing.arrow("load", tail(i), foot(i));
    }
    label(tail(peak), tail(peak) - foot(peak), size(view_.toward(spread[peak])) / scale_of(spread[peak]),
          dim::line_load);
  }

  /// In a plane, the part of a vector that lies in it is shown. In perspective, all of it.
  double scale_of(Vec3 v) const { return view_.slice.axis == 3 ? size(view_.toward(v)) / norm(v) : 1; }

  void point(Point at, Vec3 force) {
    const Point way = view_.toward(force);
    if (size(way) < 1e-6) return;
    view_.drawing.arrow("load strong", at - (reach_ + 6) * unit(way), at);
    const bool level = std::abs(way.x) > std::abs(way.y);
    label(at - (level ? 0.7 : 1) * (reach_ + 6) * unit(way), level ? Point{0, -1} : -1 * way,
          size(way) / scale_of(force), dim::force);
  }

  void couple(Point at, Vec3 moment) {
    const double about = dot(moment, cross(view_.slice.right, view_.slice.up));
    if (std::abs(about) < 1e-6) return;
    std::array<Point, 9> arc;
    for (std::size_t i = 0; i < arc.size(); ++i) {
      const double angle = std::copysign(0.55 * static_cast<double>(i), about);
      arc[i] = at + 9 * Point{std::cos(angle), -std::sin(angle)};
    }
    view_.drawing.line("load", arc);
    view_.drawing.arrow("load", arc[7], arc[8]);
    label(at + Point{6, -6}, {1, -1}, view_.slice.axis == 3 ? norm(moment) : std::abs(about), dim::moment);
  }

  void label(Point at, Point side, double value, model::Dimension dimension) {
    drawn_ = true;
    if (reach_ > 8)
      view_.drawing.label("weight", at, side, words_.number(value / study_.model.units.scale(dimension), 3));
  }

  View view_;
  const Study& study_;
  const Wording& words_;
  double reach_;
  bool drawn_ = false;
};

}  // namespace

std::vector<Slice> chosen_frames(const Study& study, const std::vector<Rating>& ratings) {
  std::vector<Slice> chosen;
  for (std::size_t axis = 2; axis-- > 0 && !study.model.planar;) {
    std::vector<Slice> all = slices(study.model, axis);
    const auto worst = std::ranges::max_element(all, {}, [&](const Slice& slice) {
      double ratio = -1;
      for (const std::size_t m : slice.members) ratio = std::max(ratio, ratings[m].ratio());
      return std::pair{ratio, slice.members.size()};
    });
    if (worst != all.end()) chosen.push_back(std::move(*worst));
  }
  if (chosen.empty()) chosen.push_back(whole(study.model));
  return chosen;
}

std::string title_of(const Slice& slice, const Wording& words) {
  return slice.name.empty() ? words("figure.whole")
                            : words(slice.axis == 2 ? "figure.plan" : "figure.frame", {slice.name});
}

std::string rated_structure(const Study& study, const std::vector<Rating>& ratings, const Wording& words) {
  const Slice slice = whole(study.model);
  View view(study.model, slice, 440, 330, 18);
  view.draw_members("");
  const bool crowded = view.typical() < 12;
  for (std::size_t group = 0; group < 10; ++group) {
    const std::string style =
        fmt::format("band{}{}{}", group / 2, group % 2 == 1 ? " partly" : "", crowded ? " fine" : "");
    for (const std::size_t m : slice.members) {
      if (2 * ratings[m].band() + (ratings[m].open && ratings[m].band() > 0 ? 1 : 0) == group)
        view.drawing.line(style, view.node(study.model.members[m].nodes[0]),
                          view.node(study.model.members[m].nodes[1]));
    }
  }
  view.draw_supports();
  std::string legend;
  for (std::size_t band = 1; band < 7; ++band) {
    legend +=
        fmt::format(R"(<span><svg width="22" height="8"><path class="band{}" d="M0 4H22"/></svg> {}</span> )",
                    band == 6 ? "0 partly" : std::to_string(band % 5), escaped(words(fmt::format("band.{}", band))));
  }
  return fmt::format("<figure class=\"rated\">{}<figcaption>{}</figcaption></figure>\n", view.drawing.svg(), legend);
}

void add_structure(Page& page, const Study& study, const std::vector<Slice>& frames) {
  const model::Model& model = study.model;
  std::set<std::vector<std::array<double, 3>>> seen;
  for (const Slice& plan : model.planar ? std::vector<Slice>() : slices(model, 2)) {
    std::vector<std::array<double, 3>> layout;
    for (const std::size_t m : plan.members) {
      const Vec3 centre =
          model.nodes[model.members[m].nodes[0]].position + model.nodes[model.members[m].nodes[1]].position;
      layout.push_back({centre.x, centre.y, static_cast<double>(model.members[m].section)});
    }
    if (layout.size() > 2 && seen.size() < 3 && seen.insert(layout).second)
      page.figure(outline(study, plan, page.words), title_of(plan, page.words));
  }
  for (const Slice& frame : frames) page.figure(outline(study, frame, page.words), title_of(frame, page.words));
  page.remark(page.words("page.symbols", {model.units.length_name}));
}

void add_loads(Page& page, const Study& study, const std::vector<Slice>& frames) {
  const model::Units& units = study.model.units;
  std::size_t count = 0;
  for (const model::LoadCase& load_case : study.model.cases) {
    for (std::size_t i = 0; i < frames.size() && count < 10 && !load_case.pattern && !load_case.torsion; ++i) {
      const bool half = frames.size() > 1 && View(study.model, frames[i], half_width, 340, 44).typical() > 36;
      const std::string svg =
          LoadFigure(study, frames[i], load_case.loading, page.words, half ? half_width : full_width).svg();
      count += svg.empty() ? 0U : 1U;
      page.figure(
          svg,
          page.words("figure.loads", {title_of(frames[i], page.words), load_case.name,
                                      printed_unit(fmt::format("{}, {}, {}", units.force_name,
                                                               units.name(dim::line_load), units.name(dim::moment)))}),
          half);
    }
  }
  if (count > 0) page.remark(page.words("page.loads_drawn"));
}

}  // namespace portique::io::report
