#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include <portique/design/codes/values.hpp>
#include <portique/design/concrete/structure.hpp>
#include <portique/design/foundations/bases.hpp>
#include <portique/design/foundations/substructure.hpp>

namespace portique::design::concrete {
namespace {

using namespace bael;
using namespace foundations;
using model::FoundationType;
using Footings = std::vector<Footing>;

/// Footings that come closer than this are merged.
constexpr double least_gap = 0.4;

double gap(const Footing& a, const Footing& b) {
  const auto along = [&](std::size_t k) { return std::abs(a.centre[k] - b.centre[k]) - (a.size[k] + b.size[k]) / 2; };
  return std::max(along(0), along(1));
}

double narrowest_gap(const Footings& footings) {
  double least = 99;
  for (std::size_t i = 0; i < footings.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) least = std::min(least, gap(footings[i], footings[j]));
  }
  return least;
}

double covered_area(const Footings& footings) {
  double sum = 0;
  for (const Footing& footing : footings) sum += footing.size[0] * footing.size[1];
  return sum;
}

bool sound(const Footings& footings) {
  return std::ranges::all_of(footings, &Footing::passes) && narrowest_gap(footings) >= least_gap - 1e-9;
}

class Foundations {
 public:
  Foundations(const Context& context, const model::Foundations& data, Schedule& schedule)
      : model_(context.model),
        data_(data),
        schedule_(schedule),
        ground_{.soil = data.soil,
                .materials = {model_.materials[data.material].fc28, model_.materials[data.material].fe},
                .exposure = data.exposure,
                .depth = data.depth,
                .fill = data.fill},
        // RPA 2024 takes the earthquake R / QF times under one column, and 1.4 times under several.
        single_(
            find_bases(context, of_2024() ? std::max(model_.seismic.value().R / model_.seismic.value().Q, 1.0) : 1)),
        common_(of_2024() ? find_bases(context, 1.4) : single_),
        bases_(single_.actions.bases) {
    for (std::size_t axis = 0; axis < 2; ++axis) {
      for (const Base& base : bases_) {
        if (!base.wall || base.size[axis] < base.size[1 - axis]) lines_[axis].push_back(base.at[axis]);
      }
      for (std::size_t i = 0; model_.grid && !model_.piers.empty() && i < model_.grid->lines[axis].size(); ++i)
        lines_[axis].push_back(model_.grid->lines[axis][i].position);
      std::ranges::sort(lines_[axis]);
      lines_[axis].erase(
          std::unique(lines_[axis].begin(), lines_[axis].end(), [](double a, double b) { return b - a < 0.02; }),
          lines_[axis].end());
    }
  }

  std::vector<Check> design(Details& details) {
    Footings& footings = details.footings;
    details.bases = bases_;
    for (const std::size_t node : single_.bare)
      add(not_checked({}, "bael", "foundations", "reason.no_column"), model_.nodes[node].name);
    const auto ultimate = [](const Actions::Combination& c) { return c.kind != LoadKind::service; };
    const bool common = data_.type == FoundationType::strips || data_.type == FoundationType::raft;
    const std::string_view objection =
        std::ranges::none_of(single_.actions.combinations, ultimate)                          ? "reason.no_combination"
        : !single_.amplified                                                                  ? "reason.not_amplified"
        : (common && !joinable()) || (data_.type == FoundationType::raft && footprint() == 0) ? "reason.not_joinable"
                                                                                              : "";
    if (!objection.empty()) add(not_checked({}, "bael", "foundations", objection), {});
    if (!objection.empty() || bases_.empty()) return checks_;

    footings = choose();
    describe(footings);
    for (Footing& footing : footings) {
      for (Check& check : std::exchange(footing.checks, {}))
        add(check, check.subject.empty() ? footing.name : check.subject);
      schedule_.add(Schedule::Kind::foundations, footing.name, 0, footing.volume, footing.pieces);
    }
    if (model_.seismic && footings[0].type != FoundationType::raft) tie_beams(footings);
    if (data_.basement) basement(*data_.basement);
    add(not_checked({}, "bael", "foundations", "reason.foundations_rest"), {});
    return checks_;
  }

 private:
  bool of_2024() const { return model_.seismic && model_.seismic->edition == model::Edition::rpa2024; }
  bool joinable() const { return single_.level && single_.bare.empty(); }
  /// 0 for a single row.
  double footprint() const {
    return lines_[0].empty() || lines_[1].empty()
               ? 0
               : (lines_[0].back() - lines_[0].front()) * (lines_[1].back() - lines_[1].front());
  }
  void add(Check check, std::string subject) {
    check.subject = std::move(subject);
    checks_.push_back(std::move(check));
  }

  /// The bases that stand in line along an axis, in order.
  std::vector<std::vector<std::size_t>> rows(std::size_t axis) const {
    std::map<long long, std::vector<std::size_t>> by_line;
    for (std::size_t i = 0; i < bases_.size(); ++i) by_line[std::llround(bases_[i].at[1 - axis] / 0.02)].push_back(i);
    std::vector<std::vector<std::size_t>> found;
    for (auto& row : by_line) {
      std::ranges::sort(row.second, {}, [&](std::size_t i) { return bases_[i].at[axis]; });
      found.push_back(row.second);
    }
    return found;
  }

  Footings singles() const {
    Footings found;
    for (std::size_t i = 0; i < bases_.size(); ++i) {
      const std::vector<Thrust> thrusts = single_.actions.on({i}).thrusts(bases_[i].at);
      Footing& footing =
          found.emplace_back(data_.type == FoundationType::piles
                                 ? pile_group(bases_[i].size, data_.pile_diameter, thrusts, ground_, true)
                                 : pad_footing({.column = bases_[i].size, .thrusts = thrusts}, ground_, true));
      footing.name = (data_.type == FoundationType::piles ? "cap-" : "pad-") + bases_[i].name;
      footing.centre = bases_[i].at;
    }
    return found;
  }

  /// A row keeps its pads if they are sound and strips are not asked for.
  Footings strips(std::size_t axis, const Footings& pads, bool every_row) const {
    Footings found;
    for (const std::vector<std::size_t>& row : rows(axis)) {
      Footings own;
      for (const std::size_t i : row) own.push_back(pads[i]);
      if (row.size() == 1 || (!every_row && sound(own))) {
        found.insert(found.end(), own.begin(), own.end());
        continue;
      }
      Footing& strip = found.emplace_back(choose_strip(common_.actions.on(row, axis == 1), ground_, true));
      strip.name = fmt::format("strip-{}-{}", bases_[row.front()].name, bases_[row.back()].name);
      if (axis == 0) continue;
      std::swap(strip.centre[0], strip.centre[1]);
      std::swap(strip.size[0], strip.size[1]);
    }
    return found;
  }

  Footings choose() const {
    const auto raft = [&] {
      return Footings{raft_footing({.lines = lines_, .water = data_.water, .permanent = common_.permanent},
                                   common_.actions, ground_, true)};
    };
    const bool automatic = !data_.type, raft_possible = joinable() && footprint() > 0;
    if (data_.type == FoundationType::raft ||
        (automatic && raft_possible && needed_share(nullptr) > most_covered_share))
      return raft();
    const auto acceptable = [&](const Footings& some) {
      return sound(some) && (footprint() == 0 || covered_area(some) <= most_covered_share * footprint());
    };
    Footings pads = singles();
    if (automatic ? !joinable() || (acceptable(pads) && !data_.basement) : data_.type != FoundationType::strips)
      return pads;
    Footings best;
    for (std::size_t axis = 0; axis < (model_.planar ? 1U : 2U); ++axis) {
      if (data_.along.value_or(axis) != axis) continue;
      Footings found = strips(axis, pads, !automatic || data_.basement);
      if (best.empty() || std::pair{!sound(found), covered_area(found)} < std::pair{!sound(best), covered_area(best)})
        best = std::move(found);
    }
    return automatic && raft_possible && !acceptable(best) ? raft() : best;
  }

  double needed_share(model::Steps* steps) const {
    const std::vector<Thrust> thrusts = common_.actions.thrusts({});
    const auto needed = [&](const Thrust& thrust) {
      const double limit = ground_.limit(thrust.kind, thrusts);
      return limit > 0 ? thrust.N / limit : -1e9;
    };
    const Thrust& worst = *std::ranges::max_element(thrusts, {}, needed);
    return covered_share(worst.N, ground_.limit(worst.kind, thrusts), footprint(), steps);
  }

  void describe(const Footings& footings) {
    const auto type = std::ranges::max(footings, {}, &Footing::type).type;
    Check check{.code = "bael",
                .rule = "foundations",
                .source = model::Source::secondary,
                .choice = std::string(model::foundation_names[static_cast<std::size_t>(type)])};
    if (footprint() > 0 && type != FoundationType::piles)
      check.values = {{"share", needed_share(&check.steps)}, {"covered", covered_area(footings) / footprint()}};
    const double narrowest = narrowest_gap(footings);
    if (footings.size() > 1) check.values.push_back(length("gap", narrowest));
    check.conformity = true;
    check.judge(footings.size() > 1 ? over(least_gap, std::max(narrowest, 0.04)) : 0, "reason.footings_meet");
    add(check, {});
  }

  /// Between neighbours that do not share a footing.
  void tie_beams(const Footings& footings) {
    const model::Seismic& site = model_.seismic.value();
    if (of_2024()) return add(not_checked({}, "rpa", "tie_beam", "reason.detailing_2024"), {});
    const double alpha = tie_beam_alpha(site.zone, site.site), b = data_.tie_beam[0], h = data_.tie_beam[1];
    const auto under = [&](const Base& base) {
      return std::ranges::find_if(footings, [&](const Footing& f) { return gap(f, {.centre = base.at}) < 0; });
    };
    for (std::size_t axis = 0; axis < 2 && alpha > 0; ++axis) {
      for (const std::vector<std::size_t>& row : rows(axis)) {
        for (std::size_t i = 1; i < row.size(); ++i) {
          const Base &from = bases_[row[i - 1]], &to = bases_[row[i]];
          if (under(from) == under(to)) continue;
          Thrust heaviest;
          for (const std::size_t end : {row[i - 1], row[i]}) {
            for (const Thrust& thrust : single_.actions.on({end}).thrusts({}))
              heaviest = thrust.N > heaviest.N ? thrust : heaviest;
          }
          Check check{.code = "rpa", .rule = "tie_beam", .result = heaviest.result, .conformity = true};
          const double As = tie_beam(heaviest.N, alpha, b * h, ground_.materials, &check.steps),
                       span = to.at[axis] - from.at[axis];
          const Bars bars = even_bars(As, 4, 0.012);
          const Mesh links = space_stirrups(2, 0.008, 1e-9, std::min(0.20, 15 * bars.thinnest()));
          check.values = {force("N", heaviest.N), area("As", As)};
          check.choice = bars.text() + ", " + links.text();
          check.judge(tie_beam_size(b, h, site.site), "reason.tie_beam_size");
          const std::string name = fmt::format("tie-{}-{}", from.name, to.name);
          const double clear = std::max(span - (from.size[axis] + to.size[axis]) / 2, 0.0);
          std::vector<Piece> pieces;
          add_running(pieces, "main", bars.groups[0], clear + 0.6, 2, 50 * bars.thickest());
          add_stirrups(pieces, std::ceil(clear / links.spacing) + 1, {2, 2}, links.diameter, b, h, 0.03);
          schedule_.add(Schedule::Kind::foundations, name, 0, b * h * clear, pieces);
          add(check, name);
        }
      }
    }
  }

  /// One design, for the widest panel between two bases on the edge of the plan.
  void basement(const model::Foundations::Basement& wall) {
    double widest = 0, around = 0;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const std::vector<std::vector<std::size_t>> all = rows(axis);
      for (const std::vector<std::size_t>& row : {all.front(), all.back()}) {
        for (std::size_t i = 1; i < row.size(); ++i) {
          const Base &from = bases_[row[i - 1]], &to = bases_[row[i]];
          const double clear = to.at[axis] - from.at[axis] - (from.size[axis] + to.size[axis]) / 2;
          widest = std::max(widest, clear);
          around += std::max(clear, 0.0);
        }
      }
    }
    if (widest <= 0) return add(not_checked({}, "bael", "basement_wall", "reason.not_joinable"), {});
    Check check{.code = "bael", .rule = "basement_wall"};
    const Basement steel = basement_wall({.width = widest,
                                          .height = wall.height,
                                          .h = wall.thickness,
                                          .d = wall.thickness - data_.exposure.cover - 0.02,
                                          .earth = wall.earth,
                                          .materials = ground_.materials},
                                         &check.steps);
    const bool wide = widest > wall.height;
    const std::array areas{wide ? steel.long_way : steel.short_way, wide ? steel.short_way : steel.long_way,
                           steel.supports, steel.supports};
    std::vector<Piece> pieces;
    check.judge(steel.ratio, "reason.thicken_wall");
    for (std::size_t i = 0; i < areas.size(); ++i) {
      const Mesh mesh = choose_mesh(areas[i], 0.008, 0.016, 0.25);
      if (mesh.empty()) check.judge(std::max(steel.ratio, 2.0), "reason.thicken_wall");
      if (i < 3) check.choice += (i == 0 ? "" : ", ") + mesh.text();
      const double lap = 50 * mesh.diameter;
      if (!mesh.empty())
        add_running(
            pieces, i % 2 == 0 ? "horizontal" : "vertical",
            {static_cast<std::size_t>(std::ceil((i % 2 == 0 ? wall.height : around) / mesh.spacing)), mesh.diameter},
            (i % 2 == 0 ? around : wall.height) + lap, 0, lap);
    }
    check.values = {length("l", widest), per_length("A_horizontal", areas[0]), per_length("A_vertical", areas[1]),
                    per_length("A_supports", steel.supports)};
    schedule_.add(Schedule::Kind::foundations, "basement", 0, around * wall.height * wall.thickness, pieces);
    add(check, "basement");
  }

  const model::Model& model_;
  const model::Foundations& data_;
  Schedule& schedule_;
  Ground ground_;
  Bases single_, common_;
  const std::vector<Base>& bases_;
  std::array<std::vector<double>, 2> lines_;
  std::vector<Check> checks_;
};

}  // namespace

std::vector<Check> design_foundations(const Context& context, Details& details, Schedule& schedule) {
  if (!context.model.foundations) return {};
  return Foundations(context, *context.model.foundations, schedule).design(details);
}

}  // namespace portique::design::concrete
