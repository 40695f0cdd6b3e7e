#include <numbers>

#include <portique/io/yaml/concrete.hpp>

namespace portique::io::yaml {
namespace {

namespace dim = model::dim;

/// The most that is usual, in SI: as a soil's limit, as its modulus, as a load on the ground, and as a depth.
constexpr double firmest_soil = 1.5e6, stiffest_soil = 2e9, heaviest_surcharge = 100e3, deepest_basement = 30;

bool for_ultimate_loads(const Fields& fields) {
  return fields.require("soil_state").choice(std::array<std::string_view, 2>{"uls", "sls"}) == 0;
}

double soil_pressure(const Entry& entry, double fallback) {
  const double limit = entry.positive(dim::pressure, fallback);
  if (entry && limit > 0 && (limit < 10e3 || limit > 20e6))
    entry.fail("this is no soil pressure; write its unit, as in 2bar");
  else
    entry.doubt_outside(limit, 0, firmest_soil, dim::pressure);
  return limit;
}

double soil_weight(const Entry& entry, double fallback) {
  const double gamma = entry.positive(dim::unit_weight, fallback);
  if (entry && gamma > 0 && (gamma < 5e3 || gamma > 30e3))
    entry.fail("this is no weight of soil; write its unit, as in 18kN/m3");
  return gamma;
}

}  // namespace

model::Soil read_soil(const Fields& fields) {
  model::Soil soil{soil_pressure(fields.require("soil"), 0), for_ultimate_loads(fields)};
  // Half the ultimate bearing pressure, of which the service limit is a third.
  soil.seismic = soil_pressure(fields["soil_seismic"], (soil.ultimate ? 1 : 1.5) * soil.limit);
  soil.K = fields["K"].positive(dim::unit_weight, soil.K);
  if (soil.K > 0 && soil.K < 1e6) fields["K"].fail("this is no subgrade modulus; write its unit, as in 40MN/m3");
  fields["K"].doubt_outside(soil.K, 0, stiffest_soil, dim::unit_weight);
  return soil;
}

model::Soil read_capacity(const Fields& fields) {
  const double capacity = fields.require("capacity").positive(dim::force);
  constexpr double strongest_pile = 30e6;
  fields["capacity"].doubt_outside(capacity, 0, strongest_pile, dim::force);
  return {capacity, for_ultimate_loads(fields), fields["seismic_capacity"].positive(dim::force, capacity)};
}

model::Earth read_earth(const Fields& fields) {
  const model::Earth earth{fields.require("earth").positive(dim::length), soil_weight(fields.require("gamma"), 0),
                           fields.require("phi").non_negative(dim::angle), fields["q"].non_negative(dim::pressure),
                           fields["thrust"].choice(std::array<std::string_view, 2>{"at_rest", "active"}) == 0};
  if (earth.friction > std::numbers::pi / 3) fields["phi"].fail("no soil has a friction angle over 60 degrees");
  fields["earth"].doubt_outside(earth.height, 0, deepest_basement, dim::length);
  fields["q"].doubt_outside(earth.surcharge, 0, heaviest_surcharge, dim::pressure);
  return earth;
}

void read_foundations(Reading& reading, const Entry& entry) {
  if (!entry) return;
  const Fields fields =
      entry.fields({"type", "material", "soil", "soil_state", "soil_seismic", "K", "depth", "fill", "cover", "cracking",
                    "code", "along", "water", "pile_diameter", "capacity", "seismic_capacity", "tie_beam", "basement"});
  model::Foundations& data = reading.model.foundations.emplace();
  const std::size_t type =
      fields["type"].choice(std::array<std::string_view, 5>{"auto", "pads", "strips", "raft", "piles"});
  if (type > 0) data.type = static_cast<model::FoundationType>(type - 1);
  const bool piles = data.type == model::FoundationType::piles;
  for (const char* key : {"pile_diameter", "capacity", "seismic_capacity"}) {
    if (!piles && fields[key]) fields[key].fail("this needs type: piles");
  }
  for (const char* key : {"soil", "soil_seismic", "K"}) {
    if (piles && fields[key]) fields[key].fail("piles are checked against their capacity, not the soil's");
  }
  if (reading.model.planar && data.type == model::FoundationType::raft) fields["type"].fail("a raft needs a 3d model");
  data.material = concrete_material(reading, fields.require("material"));
  data.soil = piles ? read_capacity(fields) : read_soil(fields);
  if (piles) data.pile_diameter = read_size(fields.require("pile_diameter"), 0, 3);
  data.depth = read_size(fields.require("depth"), 0, 20);
  data.fill = soil_weight(fields["fill"], data.fill);
  data.exposure = read_exposure(fields, {data.exposure.cover, data.exposure.cracking, reading.revised_99});
  if (fields["along"])
    data.along = fields["along"].choice(std::span(model::axis_names).first(reading.model.planar ? 1 : 2));
  data.water = fields["water"].non_negative(dim::length);
  fields["water"].doubt_outside(data.water, 0, deepest_basement, dim::length);
  if (data.water > 0 && data.type != model::FoundationType::raft) fields["water"].fail("this needs type: raft");
  const Fields tie = fields["tie_beam"].fields({"b", "h"});
  data.tie_beam = {read_size(tie["b"], 0.3), read_size(tie["h"], 0.3)};
  if (!fields["basement"]) return;
  const Fields wall = fields["basement"].fields({"thickness", "height", "earth", "gamma", "phi", "q", "thrust"});
  data.basement = {read_size(wall.require("thickness"), 1, 3), wall.require("height").positive(dim::length),
                   read_earth(wall)};
  wall["height"].doubt_outside(data.basement->height, 0, deepest_basement, dim::length);
  if (data.basement->thickness < 2 * data.exposure.cover + 0.04)
    wall["thickness"].fail("it is too thin to hold its bars within their cover");
}

}  // namespace portique::io::yaml
