#include <algorithm>

#include <portique/calculators/concrete/sets.hpp>
#include <portique/design/codes/rpa/tables.hpp>
#include <portique/design/foundations/substructure.hpp>

namespace portique::calculators {
namespace {

namespace bael = design::bael;
namespace dim = model::dim;
namespace foundations = design::foundations;
using io::Calculation;

using io::yaml::Fields;
using io::yaml::Log;
using model::Safer;

Calculation pile_cap(const Fields& in, Log& log) {
  const foundations::CapInput input{
      .piles = 2 + in.require("piles").choice(std::array<std::string_view, 3>{"2", "3", "4"}),
      .spacing = read_size(in.require("spacing")),
      .diameter = read_size(in.require("diameter")),
      .b = read_size(in.require("b")),
      .d = read_size(in.require("d")),
      .Nu = in.require("Nu").positive(dim::force),
      .materials = concrete(in)};
  if (log.errors.empty() && input.spacing <= input.b) in["spacing"].fail("the piles must stand wider than the column");
  log.finish();
  Calculation out;
  const foundations::Cap found = foundations::pile_cap(input, &out.steps);
  out.outputs = {{"theta", dim::angle, {found.angle}},
                 {"tie", dim::area, {found.tie}},
                 {"sigma_column", dim::stress, {found.column_stress}, false, Safer::larger},
                 {"sigma_pile", dim::stress, {found.pile_stress}, false, Safer::larger}};
  out.require(found.outcome);
  return out;
}

Calculation tie_beam(const Fields& in, Log& log) {
  const std::size_t zone = in.require("zone").choice(design::rpa::zone_names(model::Edition::rpa2003)),
                    site = in.require("site").choice(model::site_names);
  const double b = read_size(in.require("b")), h = read_size(in.require("h")), N = in.require("N").positive(dim::force),
               alpha = foundations::tie_beam_alpha(zone, site);
  const bael::Materials materials{0, in.require("fe").strength(150, 700)};
  log.finish();
  if (alpha == 0) return {.outputs = {{"As", dim::area, {0}}}, .reason = {"reason.no_tie_beam"}};
  Calculation out{
      .steps = {{"footing.alpha", {"alpha", alpha}, "", {}, "RPA 99/2003 10.1.1", model::Source::secondary}}};
  out.outputs = {{"As", dim::area, {foundations::tie_beam(N, alpha, b * h, materials, &out.steps)}}};
  out.require(foundations::tie_beam_size(b, h, site) <= 1, "reason.tie_beam_size");
  return out;
}

Calculation basement_wall(const Fields& in, Log& log) {
  const foundations::BasementInput input{.width = in.require("width").positive(dim::length),
                                         .height = in.require("height").positive(dim::length),
                                         .h = read_size(in.require("h"), 0, 3),
                                         .d = read_size(in.require("d")),
                                         .earth = read_earth(in),
                                         .materials = concrete(in)};
  if (log.errors.empty() && input.d >= input.h) in["d"].fail("the depth to the steel must be less than h");
  log.finish();
  Calculation out;
  const foundations::Basement found = foundations::basement_wall(input, &out.steps);
  out.outputs = {{"short_way", dim::area_per_length, {found.short_way}, false, Safer::larger},
                 {"long_way", dim::area_per_length, {found.long_way}, false, Safer::larger},
                 {"supports", dim::area_per_length, {found.supports}, false, Safer::larger}};
  out.require(found.ratio <= 1, "reason.thicken_wall");
  return out;
}

}  // namespace

std::vector<Calculator> substructure_calculators() {
  using keys::accidental;
  return {
      {"pile-cap",
       "Ties and struts of a cap on 2, 3 or 4 piles under a centred square column",
       {{"piles", "", "", "2, 3 or 4"},
        {"spacing", "m", "", "between their centres"},
        {"diameter", "m", "", "of a pile"},
        {"b", "m", "", "side of the column"},
        {"d", "m", "", "depth to the ties"},
        {"Nu", "kN", "", "ultimate load; with a moment, the count times the largest pile load"},
        fc28_key,
        fe_key,
        accidental},
       pile_cap},
      {"tie-beam",
       "Steel of a tie beam between footings, RPA 99/2003",
       {{"b", "m", "", "width"},
        {"h", "m", "", "depth"},
        {"N", "kN", "", "the larger load of the two supports"},
        {"zone", "", "", "I, IIa, IIb or III"},
        {"site", "", "", "S1 to S4"},
        fe_key},
       tie_beam},
      {"basement-wall",
       "Steel of a wall panel held on four sides, under level dry backfill",
       {{"width", "m", "", "clear, between columns"},
        {"height", "m", "", "clear, between floors"},
        {"h", "m", "", "thickness"},
        {"d", "m", "", "depth to the steel"},
        {"earth", "m", "", "height of the backfill"},
        {"gamma", "kN/m3", "", "its unit weight"},
        {"phi", "deg", "", "its friction angle"},
        {"q", "kN/m2", "0", "surcharge"},
        {"thrust", "", "at_rest", "at_rest, or active if the wall can move"},
        fc28_key,
        fe_key},
       basement_wall},
  };
}

}  // namespace portique::calculators
