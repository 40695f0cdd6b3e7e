#include <algorithm>
#include <cmath>

#include <portique/design/codes/bael/supports.hpp>
#include <portique/design/codes/rpa/detailing.hpp>
#include <portique/design/codes/values.hpp>
#include <portique/design/concrete/beam_checks.hpp>

namespace portique::design::concrete {

using namespace bael;

namespace {

/// A span shorter than this many depths is a deep beam (poutre-cloison), which the rules of beams do not cover.
constexpr double deep_beam_span = 2;

/// On both sides of a beam over 60 cm deep: 3 cm2 a metre of face under harmful cracking, and 5 under very harmful.
double skin_steel(const Flexure& section) {
  constexpr std::array by_cracking{0.0, 3e-4, 5e-4};
  return section.h <= 0.6 ? 0 : 2 * section.h * by_cracking[static_cast<std::size_t>(section.exposure.cracking)];
}

}  // namespace

void BeamChecks::stirrups(Range span, std::size_t index, double least) {
  const Line::Joint &west = line.joints[index], &east = line.joints[index + 1];
  Beam::Span& found = beam.spans.back();
  found.zone =
      std::min(seismicity.of_2003() ? rpa::beam_joint_zone(section.h) : line.clear(index) / 4, line.clear(index) / 2);
  // The middle takes the shear of the last station inside each end zone.
  Range middle = span;
  while (middle.first < middle.last && stations[middle.first + 1].place <= west.at + west.face + found.zone)
    ++middle.first;
  while (middle.last > middle.first && stations[middle.last - 1].place >= east.at - east.face - found.zone)
    --middle.last;
  double inset = 0, thinnest = 1;
  std::size_t legs = 2;
  for (const Face face : {bottom, top}) {
    for (std::size_t i = span.first; i <= span.last; ++i) inset = std::max(inset, cages[face].at[i].inset);
    if (cages[face].inset == 0) continue;
    thinnest = std::min(thinnest, cages[face].running.thinnest());
    legs = std::max(legs, lay(beam.web, cages[face].running)[0].bars.count);
  }

  std::array<double, 2> leg{}, widest{};
  double stress_ratio = 0;
  for (std::size_t zone = 0; zone < 2; ++zone) {
    const auto count = static_cast<double>(given.stirrups[zone].empty() ? legs : given.stirrups[zone].legs);
    leg[zone] = least / count;
    for (const LoadKind kind : ultimate_kinds) {
      const Station::Shear most = shear_over(zone == 0 ? span : middle, kind);
      if (!most.V.result) continue;
      const ShearInput input = shear_input(most, kind, most.section->h - inset);
      const Shear steel = bael::shear(input);
      // Two legs take the sideways shear, over a lever arm of 0.9 d with d = 0.8 b.
      const double sideways = most.sideways / (2 * 0.9 * 0.8 * section.b * input.materials.fsu());
      leg[zone] = std::max(leg[zone], std::max(steel.stirrups / count, sideways) + steel.torsion_leg);
      // Stirrups are at most 0.9 d apart, and 15 diameters of any compression steel that they hold.
      widest[zone] = std::min({steel.spacing, 0.9 * (section.h - inset), needs_ties[index] ? 15 * thinnest : 1});
      stress_ratio = std::max(stress_ratio, steel.tau / steel.limit);
    }
    if (seismicity.of_2003()) {
      // Compression steel is held as closely as the bars of a joint zone.
      const rpa::Spacing most = rpa::stirrup_spacing(section.h, thinnest);
      widest[zone] = std::min(widest[zone], needs_ties[index] || zone == 0 ? most.joint_zone : most.elsewhere);
    }
    found.stirrups[zone] = given.stirrups[zone].empty()
                               ? space_stirrups(legs, beam.web.stirrup, leg[zone], widest[zone])
                               : given.stirrups[zone];
  }
  const std::size_t i = span.largest([&](std::size_t k) {
    return std::max(stations[k].shears.durable.V.at.value, stations[k].shears.accidental.V.at.value / durable_gamma_s);
  });
  Check check{
      .code = "bael",
      .rule = "ties",
      .values = {per_length("At_leg", leg[0]), length("d", section.h - inset), length("joint_zone", found.zone)},
      .conformity = true};
  check.choice =
      found.stirrups[0].text() + (found.stirrups[0] == found.stirrups[1] ? "" : ", " + found.stirrups[1].text());
  Conditions all(
      working(check, recorded(i), seismicity.of_2003() ? "BAEL A.5.1, RPA 99/2003 7.5.2.2" : "BAEL A.5.1").recalled());
  check_stirrups(all, found.stirrups, leg, widest);
  check.judge(std::max(all.worst(), stress_ratio), stress_ratio > 1 ? "reason.enlarge" : "reason.more_stirrups");
  add(std::move(check), i, stations[i].shears[stations[i].governing_shear()].V.result);
}

void BeamChecks::end(std::size_t i, const Line::Joint& joint) {
  if (!joint.held || cages[bottom].inset == 0 || cages[top].inset == 0) return;
  if (joint.width == 0 && !joint.goes_on) return add(not_checked({}, "bael", "anchorage", "reason.no_bearing"), i, {});
  const LoadKind kind = stations[i].governing_shear();
  const Peak& V = stations[i].shears[kind].V;
  const FaceCage::At& above = cages[top].at[i];
  const bool hogs = std::ranges::any_of(stations[i].demands[top], [](const Demand& demand) { return demand.M > 1; });
  // Where another beam goes on, the bars run into it.
  add(end_support({.Vu = V.at.value,
                   .b = stations[i].section.b,
                   .d = stations[i].section.h - cages[bottom].inset,
                   .width = joint.goes_on ? 2 : joint.width,
                   .cover = section.exposure.cover,
                   .As = cages[bottom].running.area(),
                   .diameter = cages[bottom].running.thickest(),
                   .top_diameter = bars_at(top, i).thickest(),
                   .top_used = hogs ? std::min(above.needed / above.provided, 1.0) : 0,
                   .materials = section.materials.under(kind)},
                  recorded(i)),
      i, V.result);
}

void BeamChecks::seismic(Range span, std::size_t index) {
  const auto both = [&](std::size_t k) { return cages[bottom].at[k].provided + cages[top].at[k].provided; };
  const std::size_t most = span.largest(both), least = span.largest([&](std::size_t k) { return -both(k); });
  add(rpa::beam_detailing({.b = section.b,
                           .h = section.h,
                           .column = std::min(line.joints[index].across, line.joints[index + 1].across),
                           .least_steel = std::max(both(least), 1e-9),
                           .most_steel = both(most)},
                          seismicity, recorded(most)),
      most, {});
}

void BeamChecks::span(Range span) {
  const std::size_t index = beam.spans.size();
  const Line::Joint &west = line.joints[index], &east = line.joints[index + 1];
  Beam::Span& found = beam.spans.emplace_back();
  const bool is_lintel = given.lintel.value_or(west.wall && east.wall);
  double least_stirrups = seismicity.of_2003() ? rpa::least_beam_stirrups * section.b : 0;
  double sides = skin_steel(section);
  if (is_lintel && seismicity.of_2003()) {
    const std::size_t i = span.largest([&](std::size_t k) { return stations[k].seismic_shear; });
    const rpa::Lintel rule = rpa::lintel({.b = section.b,
                                          .h = section.h,
                                          .span = line.clear(index),
                                          .cover = section.exposure.cover,
                                          .V = stations[i].seismic_shear,
                                          .fc28 = section.materials.fc28,
                                          .fe = section.materials.fe},
                                         recorded(i));
    least_stirrups = std::max(
        rule.stirrups, rpa::shear_magnifier * stations[i].seismic_shear / (0.81 * section.h * section.materials.fe));
    sides = std::max(sides, rule.web);
    if (rule.diagonal > 0) found.diagonal = even_bars(rule.diagonal, 4, 0.012);
    Check check = rule.check;
    check.choice = found.diagonal.text();
    const double weakest = std::max(std::min(cages[bottom].running.area(), cages[top].running.area()), 1e-6);
    if (weakest < rule.face) check.judge(std::max(check.ratio, rule.face / weakest), "reason.add_steel");
    add(std::move(check), i, stations[i].shears.accidental.V.result);
  } else if (seismicity.of_2003()) {
    seismic(span, index);
  } else if (seismicity) {
    add(not_checked({}, "rpa", "detailing", "reason.detailing_2024"), span.first, {});
  }
  if (sides > 0) found.side = even_bars(sides, 2 * std::ceil(section.h / 0.3 - 1), 0.010);
  stirrups(span, index, least_stirrups);

  if (index == 0) end(span.first, west);
  if (index + 2 == line.joints.size()) end(span.last, east);
  if (west.held && east.held && line.span(index) < deep_beam_span * section.h && !(is_lintel && seismicity.of_2003()))
    add(not_checked({}, "bael", "other", "reason.deep_beam"), span.first, {});

  // What the bars resist at each end that is not hinged, for the rule of strong columns.
  for (const std::size_t i : {span.first, span.last}) {
    const Line::Part& part = line.parts[stations[i].part];
    const std::size_t node = (i == span.first ? west : east).node;
    const model::Member& member = context.model.members[part.member];
    if (member.joint(member.nodes[0] == node ? 0 : 1, upright(context, part.member).value().moment) == 0) continue;
    Beam::Strength strength{node, (i == span.first ? 1 : -1) * line.direction};
    for (const Face face : {bottom, top})
      strength.moments[face] = stations[i].section.resisting_moment(
          face, {cages[face].at[i].inset, cages[opposite(face)].at[i].inset}, cages[face].at[i].provided);
    beam.strengths.push_back(strength);
  }
}

}  // namespace portique::design::concrete
