#include <portique/design/concrete/beam.hpp>

#include <portique/design/codes/bael/shear.hpp>
#include <portique/design/codes/rpa/detailing.hpp>
#include <portique/design/codes/values.hpp>
#include <portique/design/concrete/beam_checks.hpp>

#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

namespace portique::design::concrete {

using namespace bael;

void BeamChecks::add(Check check, std::size_t station, std::optional<std::size_t> result, std::optional<double> x) {
  check.member = beam.line.parts[stations[station].part].member;
  check.result = result;
  check.x = x.value_or(stations[station].x);
  checks.push_back(std::move(check));
}

/// The areas at the nominal depth, as a hand calculation finds them.
void BeamChecks::bending(Range part, LoadKind kind) {
  constexpr PerUltimate<std::array<std::string_view, 2>> rules{
      .durable = {"sagging", "hogging"}, .accidental = {"sagging_accidental", "hogging_accidental"}};
  const double span = line.span(span_of(part.first));
  const auto steel_at = [&](const Flexure& at, Face face, const Demand& demand, model::Steps* steps) {
    const double inset = at.h - nominal_depth(at);
    return steel_for(at, face, {inset, inset}, demand, span, steps);
  };
  std::array<const Flexure*, 2> where{};
  std::array<const Demand*, 2> worst{};
  std::array<Bending, 2> most{};
  std::array<double, 2> moments{};
  for (const Face face : {bottom, top}) {
    for (std::size_t i = part.first; i <= part.last; ++i) {
      for (const Demand& demand : stations[i].demands[face]) {
        if (demand.kind() != kind) continue;
        moments[face] = std::max(moments[face], demand.M + demand.tension * section.h);
        const Bending steel = steel_at(stations[i].section, face, demand, nullptr);
        most[face].ratio = std::max(most[face].ratio, steel.ratio);
        most[face].Asc = std::max(most[face].Asc, steel.Asc);
        if (worst[face] == nullptr || steel.As > most[face].As)
          std::tie(worst[face], most[face].As, where[face]) = std::tuple{&demand, steel.As, &stations[i].section};
      }
    }
  }
  for (const Face face : {bottom, top}) {
    // A face that is never stretched needs no entry, except to show that the beam was looked at.
    if (worst[face] == nullptr ||
        !(moments[face] > 1e-9 * moments[opposite(face)] || (face == bottom && moments[top] <= 0)))
      continue;
    const Demand& demand = *worst[face];
    Check check{.code = "bael", .rule = rules[kind][face]};
    const Bending steel = steel_at(*where[face], face, demand, recorded(part.first) ? &check.steps : nullptr);
    check.judge(most[face].ratio, "reason.section_too_small");
    check.values = {moment("Mu", std::max(demand.M, 0.0)),
                    {"mu", steel.mu},
                    area("As", steel.As),
                    area("Asc", most[face].Asc),
                    area("As_min", steel.As_min)};
    if (demand.tension + demand.compression > 0)
      check.values.push_back(force("Nu", demand.tension > 0 ? -demand.tension : demand.compression));
    add(std::move(check), part.first, demand.result, demand.x);
  }
}

Station::Shear BeamChecks::shear_over(Range some, LoadKind kind) const {
  Station::Shear most;
  for (std::size_t i = some.first; i <= some.last; ++i) {
    const Station::Shear& here = stations[i].shears[kind];
    const Flexure& at = stations[i].section;
    // Where the section varies, the stress tells which shear governs.
    if (here.V.result && (most.section == nullptr ||
                          here.V.at.value * (most.section->b * most.section->h) > most.V.at.value * (at.b * at.h)))
      std::tie(most.V, most.section) = std::pair{here.V, &at};
    most.sideways = std::max(most.sideways, here.sideways);
    most.torque = std::max(most.torque, here.torque);
    most.tension = std::max(most.tension, here.tension);
  }
  return most;
}

ShearInput BeamChecks::shear_input(const Station::Shear& most, LoadKind kind, double depth) const {
  const Flexure& at = most.section != nullptr ? *most.section : section;
  return {.b0 = at.b,
          .h = at.h,
          .d = depth,
          .Vu = std::hypot(most.V.at.value, most.sideways),
          .Tu = most.torque,
          .Nu = -most.tension,
          .materials = section.materials.under(kind),
          .cracking = section.exposure.cracking,
          .joint = given.joint};
}

void BeamChecks::shear(Range part, LoadKind kind) {
  const Station::Shear most = shear_over(part, kind);
  if (!most.V.result) return;
  Shear found;
  add(shear_check(kind == LoadKind::durable ? "stirrups" : "stirrups_accidental",
                  shear_input(most, kind, nominal_depth(*most.section)), found, recorded(part.first)),
      part.first, most.V.result, most.V.at.x);
}

Bars BeamChecks::bars_at(Face face, std::size_t i) const {
  const std::optional<std::size_t> extra = cages[face].at[i].extra;
  return extra ? cages[face].running + cages[face].extras[*extra].bars : cages[face].running;
}

void BeamChecks::bars(Range part, Face face) {
  const FaceCage& cage = cages[face];
  // The largest area is the one worth showing, unless some station fails.
  const std::size_t i = part.largest([&](std::size_t k) {
    return cage.at[k].needed > cage.at[k].provided ? 1 + cage.at[k].needed / std::max(cage.at[k].provided, 1e-9)
                                                   : cage.at[k].needed;
  });
  const FaceCage::At& at = cage.at[i];
  const Flexure& here = stations[i].section;
  const Insets insets{at.inset, std::max(cages[opposite(face)].inset, 0.02)};
  const double span = line.span(span_of(i));
  const Demand& demand = *std::ranges::max_element(
      stations[i].demands[face], {}, [&](const Demand& some) { return steel_for(here, face, insets, some, span).As; });
  Check check{.code = "bael", .rule = face == bottom ? "bottom_bars" : "top_bars", .choice = bars_at(face, i).text()};
  const double concrete = steel_for(here, face, insets, demand, span, recorded(i) ? &check.steps : nullptr).ratio;
  check.values = {moment("Mu", std::max(demand.M, 0.0)), length("d", here.h - at.inset), area("As", at.needed),
                  area("As_provided", at.provided)};
  const bool chosen = check.conformity = (face == bottom ? given.bottom : given.top).empty();
  if (cage.inset == 0 || cage.inset >= deepest_inset * section.h)
    check.judge(2, section.b > bael::widest_web ? "reason.too_large" : "reason.bars_do_not_fit");
  else
    check.judge(std::max(at.needed / at.provided, concrete), concrete > 1 ? "reason.section_too_small"
                                                             : chosen     ? "reason.bars_do_not_fit"
                                                                          : "reason.add_steel");
  if (bars_at(face, i).thickest() > beam.web.thickest && section.exposure.cracking != model::Cracking::not_harmful)
    check.leave_open({"reason.thick_bars"});
  add(std::move(check), i, demand.result, demand.x);
  for (std::size_t k = part.first; k <= part.last; ++k) {
    if (cage.at[k].compression > 0) needs_ties[span_of(k)] = true;
  }
}

/// With the bars chosen. Those of the other face count, and are then tied, only where the concrete needs them.
void BeamChecks::service(Range part, Face face) {
  const auto Mser = [&](std::size_t k) {
    return std::max(stations[k].service.M[face].at.value, 0.0) + stations[k].service.tension * section.h / 2;
  };
  // Three stations are checked: that of the largest moment, and those where the steel and the concrete seem the most
  // stressed.
  const std::size_t largest = part.largest(Mser), for_steel = part.largest([&](std::size_t k) {
    return Mser(k) / (cages[face].at[k].provided * stations[k].section.h);
  });
  const std::size_t other = part.largest([&](std::size_t k) { return stations[k].service.M[opposite(face)].at.value; });
  if (cages[face].inset == 0 ||
      Mser(largest) <= (face == bottom ? 0 : 1e-9 * stations[other].service.M[opposite(face)].at.value))
    return;
  Check worst;
  std::size_t where = largest;
  const std::size_t for_concrete = part.largest([&](std::size_t k) {
    return Mser(k) /
           (std::cbrt(cages[face].at[k].provided) * std::pow(stations[k].section.h - cages[face].at[k].inset, 2));
  });
  for (const std::size_t i : std::set{largest, for_steel, for_concrete}) {
    const Flexure& here = stations[i].section;
    const Station::Service& load = stations[i].service;
    const FaceCage::At& at = cages[face].at[i];
    const Insets insets{at.inset, cages[opposite(face)].at[i].inset};
    const double M = load.M[face].at.value, other_bars = cages[opposite(face)].running.area(),
                 most = concrete_limit(section.materials);
    Check check{.code = "bael",
                .rule = face == bottom ? "sagging_service" : "hogging_service",
                .result = load.M[face].result,
                .source = model::Source::secondary};
    const auto under = [&](double N, double Asc, model::Steps* steps = nullptr) {
      return here.stresses(face, insets, at.provided, Asc, M, N, steps);
    };
    Stresses pressed = under(load.compression, 0);
    const double Asc = pressed.concrete > most ? other_bars : 0;
    if (Asc > 0) pressed = under(load.compression, Asc);
    if (Asc > 0) needs_ties[span_of(i)] = true;
    model::Steps* steps = recorded(i) ? &check.steps : nullptr;
    const double limit = section.steel_stress_limit(steps);
    const double steel =
        load.tension + load.compression > 0 || steps != nullptr
            ? under(-load.tension, load.tension > 0 ? cages[opposite(face)].at[i].provided : Asc, steps).steel
            : pressed.steel;
    check.values = {moment("Mser", std::max(M, 0.0)), length("d", here.h - at.inset),       area("As", at.needed),
                    area("As_provided", at.provided), stress("sigma_bc", pressed.concrete), stress("sigma_s", steel)};
    check.judge(std::max(pressed.concrete / most, steel / limit),
                pressed.concrete > most ? "reason.concrete_stress" : "reason.steel_stress");
    if (!worst.result || check.ratio > worst.ratio) std::tie(worst, where) = std::pair{check, i};
  }
  const std::optional<std::size_t> result = worst.result;
  add(std::move(worst), where, result, stations[where].service.M[face].at.x);
}

std::vector<BeamChecks::Range> BeamChecks::ranges(Each each) const {
  const auto key = [&](std::size_t i) { return each == Each::span ? span_of(i) : stations[i].part; };
  std::vector<Range> found;
  for (std::size_t i = 0; i < stations.size(); ++i) {
    if (i == 0 || key(i) != key(i - 1)) found.push_back({i, i});
    found.back().last = i;
  }
  return found;
}

Flexed flexure_along(std::span<const Station> stations, bool reversed,
                     const std::function<std::array<double, 2>(Face, std::size_t)>& steel) {
  Flexed found;
  for (const Face face : {bottom, top}) {
    const auto most =
        std::ranges::max_element(stations, {}, [face](const Station& at) { return at.service.M[face].at.value; });
    const auto [area, inset] = steel(face, static_cast<std::size_t>(most - stations.begin()));
    const Peak& peak = most->service.M[face];
    if (area > 0)
      found.faces[face] = {.result = peak.result,
                           .x = peak.at.x,
                           .M = peak.at.value,
                           .permanent = most->service.permanent,
                           .section = most->section.cracked(face, {inset}, area),
                           .h = most->section.h};
  }
  found.end_moments[reversed ? 1 : 0] = stations.front().service.M[bottom].at.value;
  found.end_moments[reversed ? 0 : 1] = stations.back().service.M[bottom].at.value;
  return found;
}

namespace {

/// On each face of a beam: an area, unless the beam is small, and a share of b h.
constexpr double least_face_area = 3e-4, least_face_share = 0.001;
/// A beam whose concrete fails is tried as a column if its compression is over this share of b h fbu.
constexpr double nearly_a_column = 0.1;

/// What may be changed when the lightest bars break a rule that other bars would keep.
struct Detailing {
  double stirrup = 0, thickest = 0;
  std::array<double, 2> least{};
};

std::vector<Check> design_with(Beam& beam, const Context& context, const rpa::Seismicity& seismicity,
                               const std::vector<bool>& record, const BeamForces& forces, const Detailing& detailing) {
  const model::ConcreteData& given = context.model.members[beam.line.parts[0].member].design.concrete;
  beam = {.line = std::move(beam.line), .least = beam.least, .section = beam.section, .web = beam.web};
  beam.web.stirrup = detailing.stirrup;
  Web choices = beam.web;
  choices.thickest = detailing.thickest;
  BeamChecks checks{.context = context,
                    .beam = beam,
                    .seismicity = seismicity,
                    .record = record,
                    .given = given,
                    .stations = forces.stations,
                    .cages = choose_cages(beam.line, forces, beam.section, choices, given, detailing.least),
                    .needs_ties = std::vector<bool>(beam.line.joints.size())};
  for (const BeamChecks::Range part : checks.ranges(BeamChecks::Each::member)) {
    for (const LoadKind kind : ultimate_kinds) checks.bending(part, kind);
    for (const LoadKind kind : ultimate_kinds) checks.shear(part, kind);
    for (const Face face : {bottom, top}) checks.bars(part, face);
    beam.flexed.push_back(flexure_along(std::span(forces.stations).subspan(part.first, part.last + 1 - part.first),
                                        beam.line.parts[beam.flexed.size()].reversed, [&](Face face, std::size_t i) {
                                          const FaceCage::At& at = checks.cages[face].at[part.first + i];
                                          return std::array{checks.cages[face].inset > 0 ? at.provided : 0, at.inset};
                                        }));
    if (!forces.stations[part.first].service.M[bottom].result) {
      checks.add(not_checked({}, "bael", "service", "reason.no_service"), part.first, {});
      continue;
    }
    for (const Face face : {bottom, top}) checks.service(part, face);
  }
  for (const BeamChecks::Range span : checks.ranges(BeamChecks::Each::span)) checks.span(span);

  for (std::size_t i = 0; i < forces.stations.size(); ++i) {
    const Station& station = forces.stations[i];
    const FaceCage::At &below = checks.cages[bottom].at[i], &above = checks.cages[top].at[i];
    if (station.regular)
      beam.steel.push_back({.member = beam.line.parts[station.part].member,
                            .x = station.x,
                            .place = station.place,
                            .needed = {below.needed, above.needed},
                            .provided = {below.provided, above.provided}});
  }
  for (const Face face : {bottom, top}) {
    beam.running[face] = checks.cages[face].running;
    beam.extras[face] = checks.cages[face].extras;
  }
  return std::move(checks.checks);
}

/// The next thing to try for these failures, if there is one.
std::optional<Detailing> remedy(Detailing detailing, const std::vector<Check>& checks, const Beam& beam,
                                const model::ConcreteData& given) {
  const auto fails = [&](std::string_view rule, std::string_view reason = {}) {
    return std::ranges::any_of(checks, [&](const Check& check) {
      return check.status == Status::fail && check.rule == rule && (reason.empty() || check.reason.key == reason);
    });
  };
  const bool chosen = given.top.empty() && given.bottom.empty();
  constexpr double thickest_stirrup = 0.012;
  if (given.stirrups[0].empty() && detailing.stirrup < thickest_stirrup - 1e-9 &&
      fails("ties", "reason.more_stirrups")) {
    detailing.stirrup += 0.002;
    return detailing;
  }
  if (const double least = rpa::least_lintel_steel * beam.section.b * beam.section.h;
      chosen && std::ranges::min(detailing.least) < least && fails("lintel", "reason.add_steel")) {
    for (double& area : detailing.least) area = std::max(area, least);
    return detailing;
  }
  // Thinner bars need less room for their hooks.
  double thickest = std::max(beam.running[bottom].thickest(), beam.running[top].thickest());
  for (const FaceCage::Extra& extra : beam.extras[top]) thickest = std::max(thickest, extra.bars.thickest());
  if (chosen && thickest > beam.web.thinnest + 1e-9 && thickest <= detailing.thickest && fails("anchorage")) {
    for (const double diameter : bar_diameters) {
      if (diameter < thickest - 1e-9) detailing.thickest = diameter;
    }
    return detailing;
  }
  return std::nullopt;
}

}  // namespace

std::vector<Check> design_beam(Beam& beam, const Context& context, const rpa::Seismicity& seismicity,
                               const std::vector<bool>& record) {
  const std::size_t first = beam.line.parts[0].member;
  const model::ConcreteData& given = context.model.members[first].design.concrete;
  beam = {.line = std::move(beam.line), .least = beam.least, .section = flexure_at(context, first)};
  const double b = beam.section.b, h = beam.section.h;
  const BeamForces forces = sample(context, beam.line, beam.section);
  // Symmetric bars suit neither a T nor the bars of a beam that are given.
  const bool symmetric = beam.section.flange == 0 && !has_beam_bars(given);
  beam.like_a_column = forces.like_a_column && symmetric;
  if (beam.like_a_column) return {};

  beam.web = beam.section.web();
  const bool small = b < 0.2 - 1e-9 || h < 0.28;
  if (small) beam.web.thinnest = 0.010;
  double largest = 0;
  for (const Station& station : forces.stations) largest = std::max(largest, station.section.b * station.section.h);
  // Each face takes half of the RPA's least steel.
  const double least = std::max({small ? 0 : least_face_area, least_face_share * largest,
                                 seismicity.of_2003() ? rpa::least_beam_steel / 2 * largest : 0});
  const Detailing lightest{.stirrup = !given.stirrups[0].empty()
                                          ? std::max(given.stirrups[0].diameter, given.stirrups[1].diameter)
                                      : small    ? 0.006
                                      : h >= 0.7 ? 0.010
                                                 : 0.008,
                           .thickest = beam.web.thickest,
                           .least = {std::max(least, beam.least[bottom]), std::max(least, beam.least[top])}};
  const auto failures = [](const std::vector<Check>& some) {
    return std::ranges::count(some, Status::fail, &Check::status);
  };
  std::vector<Check> checks = design_with(beam, context, seismicity, record, forces, lightest);
  for (std::optional<Detailing> next = remedy(lightest, checks, beam, given); next;) {
    Beam trial = beam;
    std::vector<Check> tried = design_with(trial, context, seismicity, record, forces, *next);
    next = remedy(*next, tried, trial, given);
    if (failures(tried) < failures(checks)) std::tie(beam, checks) = std::pair{trial, std::move(tried)};
  }
  // Near the limit between the two, what fails as a beam is designed as a column.
  const bool crushed = std::ranges::any_of(checks, [](const Check& check) {
    return check.status == Status::fail && check.reason.key == "reason.section_too_small";
  });
  beam.like_a_column = crushed && symmetric && std::ranges::max(beam.least) == 0 &&
                       forces.compression > nearly_a_column * b * h * beam.section.materials.fbu();
  if (beam.like_a_column) return {};
  for (std::size_t p = 0; p < beam.line.parts.size() && forces.like_a_column; ++p) {
    Check& open = checks.emplace_back(not_checked(beam.line.parts[p].member, "bael", "other", "reason.not_a_beam"));
    open.values = {force("Nu", forces.compression), moment("Mz", forces.sideways)};
  }
  return checks;
}

}  // namespace portique::design::concrete
