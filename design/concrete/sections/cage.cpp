#include <algorithm>
#include <cmath>
#include <numbers>

#include <portique/design/codes/bael/tension.hpp>
#include <portique/design/codes/rpa/detailing.hpp>
#include <portique/design/codes/values.hpp>
#include <portique/design/concrete/sections/column.hpp>

namespace portique::design::concrete {

using namespace bael;

namespace {

using std::numbers::pi;

/// The thinnest of about a third of the bar, and no less than 8 mm.
double tie_for(double diameter) { return diameter <= 0.0245 ? 0.008 : diameter <= 0.03 ? 0.010 : 0.012; }

Cage bare(std::array<std::size_t, 2> faces, double corners, double others) {
  const Mesh tie{tie_for(std::max(corners, others))};
  return {.faces = faces, .corners = corners, .others = others, .ties = {tie, tie}};
}

/// Between the axes of neighbouring bars, on a face of width b and on one of depth h.
std::array<double, 2> pitches(const ColumnData& column, const Cage& cage) {
  const double inset = cage.inset(column.given.exposure.cover);
  if (column.round) {
    const double chord = (column.sizes[0] - 2 * inset) * std::sin(pi / static_cast<double>(cage.count()));
    return {chord, chord};
  }
  return {(column.sizes[1] - 2 * inset) / static_cast<double>(cage.faces[0] - 1),
          (column.sizes[0] - 2 * inset) / static_cast<double>(cage.faces[1] - 1)};
}

/// Each further pair of bars goes where they are farthest apart.
void add_bars(const ColumnData& column, Cage& cage, bool both_if_equal) {
  const auto [on_b, on_h] = pitches(column, cage);
  if (column.round) {
    cage.faces[0] += 2;
    return;
  }
  if (on_b >= on_h) ++cage.faces[0];
  if (on_h > on_b || (on_h == on_b && both_if_equal)) ++cage.faces[1];
}

/// Bars are at most 40 cm apart, and the smaller side plus 10 cm (A.8.1).
constexpr double widest_pitch = 0.40, pitch_over_side = 0.10;

/// Of the area of the bars and of their spacing: the stricter of BAEL's and the RPA's.
struct Limits {
  double least, most, widest, brittle = 0;

  explicit Limits(const ColumnData& column) {
    const rpa::ColumnLimits seismic =
        column.clear_height > 0 ? rpa::column_limits(column.seismicity) : rpa::ColumnLimits{};
    const double gross = column.gross_area(),
                 perimeter = column.round ? pi * column.sizes[0] : 2 * (column.sizes[0] + column.sizes[1]);
    // A pull within the kern stretches the whole section, which must then not be brittle (A.4.2).
    const auto all_in_tension = [&](const SectionLoad& load) {
      const Resultant& f = load.forces;
      return load.kind == LoadKind::durable && f.N < -1e-4 * gross * column.materials.fc28 &&
             6 * (f.My / column.sizes[0] + f.Mz / column.sizes[1]) <= -f.N;
    };
    if (std::ranges::any_of(column.loads, all_in_tension))
      brittle = tie_steel(0, 0, gross, column.materials, column.given.exposure);
    least =
        std::max({least_steel_per_perimeter * perimeter, least_column_steel * gross, seismic.least * gross, brittle});
    most = seismic.most * gross;
    widest = std::min({std::ranges::min(column.sizes) + pitch_over_side, widest_pitch, seismic.spacing});
  }
};

double closest(const Cage& cage) { return cage.corners + Web{}.gap(cage.corners); }

}  // namespace

Bars Cage::bars() const {
  return corners == others ? Bars{{{count(), corners}}} : Bars{{{4, corners}, {count() - 4, others}}};
}

std::vector<Cage> possible_cages(const ColumnData& column) {
  const std::array<std::size_t, 2> fewest{column.round ? 6U : 2U, column.round ? 0U : 2U};
  if (const Bars& given = column.given.bars; !given.empty()) {
    Cage cage = bare(column.given.faces[0] > 0 ? column.given.faces : fewest, given.groups.front().diameter,
                     given.groups.back().diameter);
    while (cage.count() < given.count()) add_bars(column, cage, false);
    return {cage};
  }
  // It ends the search in a section too large to be a column.
  constexpr std::size_t most_bars = 400;
  const Limits limits(column);
  std::vector<Cage> cages;
  for (const double diameter : {0.012, 0.014, 0.016, 0.020, 0.025, 0.032}) {
    for (Cage cage = bare(fewest, diameter, diameter); cage.area() <= limits.most && cage.count() <= most_bars;
         add_bars(column, cage, true)) {
      const auto [least, most] = std::ranges::minmax(pitches(column, cage));
      if (least < closest(cage)) break;
      if (most <= limits.widest + 1e-9 && cage.area() >= limits.least) cages.push_back(cage);
    }
  }
  // Of two cages of about one area, that with fewer bars has fewer ties.
  std::ranges::stable_sort(cages, {},
                           [](const Cage& cage) { return cage.area() + 0.1e-4 * static_cast<double>(cage.count()); });
  return cages;
}

Reinforced reinforced(const ColumnData& column, const Cage& cage) {
  const double inset = cage.inset(column.given.exposure.cover), h = column.sizes[0], b = column.sizes[1];
  if (column.round) return Reinforced::circle(h, cage.count(), cage.corners, inset);
  Reinforced section = Reinforced::rectangle(b, h, cage.faces[0], cage.faces[1], cage.others, inset);
  for (Reinforced::Bar& bar : section.bars) {
    if (std::abs(bar.at.y) + std::abs(bar.at.z) > (b + h) / 2 - 2 * inset - 1e-9) bar.area = bar_area(cage.corners);
  }
  return section;
}

Check steel_limits(const ColumnData& column, const Cage& cage, bool record) {
  const Limits limits(column);
  const auto [least, most] = std::ranges::minmax(pitches(column, cage));
  const Value As = area("As", cage.area()), low = area("As_min", limits.least), high = area("As_max", limits.most);
  Check check{.code = "bael", .rule = "steel_limits", .values = {As, low, high}};
  const bool seismic = column.seismicity && column.clear_height > 0;
  Conditions all(working(check, record, seismic ? "BAEL A.8.1, RPA" : "BAEL A.8.1").recalled());
  all.add(limits.brittle == limits.least ? "bael.brittle_tie" : "rpa.least_steel", low.value, As.value, "As_min / As",
          {low, As});
  all.add("rpa.most_steel", As.value, high.value, "As / As_max", {As, high});
  all.add("bael.widest", most, limits.widest + 1e-9, "s / s_max", {length("s", most), length("s_max", limits.widest)});
  all.add("bael.closest", closest(cage), std::max(least, 1e-3), "s_min / s",
          {length("s_min", closest(cage)), length("s", least)});
  if (column.detailed())
    all.add("rpa.least_size", rpa::thinnest_column_bar, cage.thinnest(), "0.012 / phi",
            {length("phi", cage.thinnest())});
  all.judge_conformity(check, "reason.steel_limits");
  return check;
}

}  // namespace portique::design::concrete
