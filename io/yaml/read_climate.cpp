#include <fmt/core.h>

#include <array>
#include <string_view>
#include <utility>
#include <vector>

#include <portique/building/snow.hpp>
#include <portique/building/wind.hpp>
#include <portique/design/wind/building.hpp>
#include <portique/io/yaml/code_inputs.hpp>
#include <portique/io/yaml/floors.hpp>

namespace portique::io::yaml {
namespace {

namespace dim = model::dim;
namespace nv65 = design::nv65;

void require_nv65(const Fields& fields) { fields.require("code").choice(std::array<std::string_view, 1>{"nv65"}); }

nv65::Wind read_wind(const Entry& entry) {
  const Fields fields = entry.fields({"code", "region", "q10", "site", "ks", "km", "delta", "coastal", "beta", "theta",
                                      "xi", "tau", "gamma0", "roof_Ce", "permeability", "Ci"});
  require_nv65(fields);
  nv65::Wind wind;
  for (std::size_t d = 0; d < 2; ++d) {
    wind.exposure[d] = read_exposure(fields, d);
    wind.beta[d] = read_dynamic_factor(fields, d, nullptr);
    wind.gamma0[d] = read_gamma0(fields, d);
    wind.roof_Ce[d] = along_axis(fields.require("roof_Ce"), d).between(-2, 1);
  }
  constexpr std::array<std::string_view, 4> faces{"+x", "+y", "-x", "-y"};
  const Fields walls = fields["permeability"].fields(faces);
  for (std::size_t face = 0; face < 4; ++face) wind.permeability[face] = walls[faces[face]].between(0, 100) / 100;
  if (const std::vector<Entry> Ci = fields["Ci"].tuple(2, "[higher, lower]"); !Ci.empty())
    wind.Ci = {Ci[0].between(-2, 2), Ci[1].between(-2, 2)};
  if (!internal_pressure_is_known(wind))
    fields["permeability"].fail(
        "with open walls on two axes the rules here do not give the internal pressure; give Ci: [higher, lower]");
  return wind;
}

/// The block's cases need a 3D grid, and a structure without faults to put their loads on.
bool can_be_loaded(const Reading& reading, const Entry& entry) {
  const auto& grid = reading.model.grid;
  if (!grid || grid->lines[0].size() < 2 || grid->lines[1].size() < 2)
    entry.fail("this needs a grid with bays along x and y, to find the building's faces");
  return reading.log.errors.empty();
}

}  // namespace

Entry along_axis(const Entry& entry, std::size_t axis) {
  if (!entry.is_list()) return entry;
  const std::vector<Entry> both = entry.tuple(2, "one value, or [along x, along y]");
  return both.empty() ? entry.absent() : both[axis];
}

nv65::Exposure read_exposure(const Fields& fields, std::size_t axis) {
  if (fields["q10"] && fields["region"]) fields["q10"].fail("give q10 or region, not both");
  if (fields["site"] && fields["ks"]) fields["ks"].fail("give ks or site, not both");
  // Without a region, an exposed site gets the highest factor.
  const std::size_t region = (fields["q10"] ? fields["region"] : fields.require("region")).choice(nv65::region_names);
  const Entry q10 = fields["q10"];
  const nv65::Exposure exposure{
      q10.positive(dim::pressure, nv65::base_pressure(region)),
      fields["ks"].between(0.8, 2, nv65::site_factor(fields["site"].choice(nv65::site_names), region)),
      fields["km"].between(0.75, 1, 1), along_axis(fields["delta"], axis).between(0.5, 1, 1), fields["coastal"].flag()};
  if (exposure.q10 > 0 && (exposure.q10 < 100 || exposure.q10 > 3000))
    q10.fail(fmt::format("this is {:g} daN/m2, which is no wind pressure; write its unit", exposure.q10 / 10));
  return exposure;
}

double read_dynamic_factor(const Fields& fields, std::size_t axis, model::Steps* steps) {
  if (fields["beta"]) {
    if (fields["xi"] || fields["tau"] || fields["theta"]) fields["beta"].fail("give beta, or xi and tau, not both");
    return along_axis(fields["beta"], axis).between(1, 4, 1);
  }
  return nv65::dynamic_factor(fields["theta"].between(0.7, 1, 1), along_axis(fields.require("xi"), axis).between(0, 4),
                              fields.require("tau").between(0, 0.5), steps);
}

double read_gamma0(const Fields& fields, std::size_t axis) {
  return along_axis(fields.require("gamma0"), axis).between(0.7, 1.6, 1);
}

double read_snow(const Fields& fields, model::Steps* steps) {
  const Entry given = fields.require("pn0");
  const double base = given.positive(dim::pressure), altitude = fields["altitude"].non_negative(dim::length);
  if (base > 5000) given.fail(fmt::format("this is {:g} daN/m2, which is no snow load; write its unit", base / 10));
  if (altitude > 2000) fields["altitude"].fail("the rules stop at 2000 m; give the site's own load as pn0");
  return nv65::snow(base, altitude, fields["slope"].non_negative(dim::angle), steps);
}

void read_climate(Reading& reading, const Fields& top, building::Deck& deck) {
  if (const Entry entry = top["wind"].as("wind")) {
    const nv65::Wind wind = read_wind(entry);
    if (can_be_loaded(reading, entry)) {
      for (model::LoadCase& made :
           building::wind_load_cases(deck, {.cases = nv65::wind_cases(wind), .source = source_of(entry)}))
        add_case(reading, entry, std::move(made));
    }
  }
  if (const Entry entry = top["snow"].as("snow")) {
    const Fields fields = entry.fields({"code", "pn0", "altitude", "slope"});
    require_nv65(fields);
    const double weight = read_snow(fields, nullptr);
    model::LoadCase made{.name = "Sn", .nature = model::Nature::snow};
    if (can_be_loaded(reading, entry))
      made.loading = building::lay_snow(deck, {.weight = weight, .source = source_of(entry)});
    add_case(reading, entry, std::move(made));
  }
}

}  // namespace portique::io::yaml
