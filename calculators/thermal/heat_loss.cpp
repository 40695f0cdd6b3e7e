#include <fmt/core.h>

#include <algorithm>

#include <portique/calculators/steel/inputs.hpp>
#include <portique/design/codes/thermal/heat_loss.hpp>

namespace portique::calculators {
namespace {

using namespace steel;
namespace thermal = design::thermal;

double conductivity(const Entry& entry) { return entry.between(0.005, 400); }
double coefficient(const Entry& entry) { return entry.between(0.02, 10); }

Calculation wall(const Fields& in, Log& log) {
  const std::vector<Entry> sizes = in.require("e").list(), lambdas = in.require("lambda").list();
  if (in["e"] && in["lambda"] && (sizes.empty() || sizes.size() != lambdas.size()))
    in["lambda"].fail("give one conductivity for each thickness");
  std::vector<thermal::Layer> layers(std::min(sizes.size(), lambdas.size()));
  for (std::size_t i = 0; i < layers.size(); ++i) layers[i] = {part_size(sizes[i], 0, 0.99), conductivity(lambdas[i])};
  const double gaps = in["gaps"].between(0, 1);
  const bool roof = in["roof"].flag();
  log.finish();
  Calculation out;
  thermal::wall_coefficient(layers, gaps, roof, &out.steps);
  give(out, {"R"}, Safer::smaller);
  give(out, {"K"});
  return out;
}

Calculation window(const Fields& in, Log& log) {
  thermal::Window data{coefficient(in.require("K_bare")), in["net_curtain"].flag(), in["curtain"].flag()};
  if (in["e"] || in["lambda"]) data.shutter = {thickness(in.require("e")), conductivity(in.require("lambda"))};
  log.finish();
  Calculation out;
  window_coefficient(data, &out.steps);
  give(out, {"K"});
  return out;
}

/// Several surfaces as one, with their mean K.
thermal::Surface surface(const Fields& in, std::string_view areas, std::string_view Ks) {
  if (!in[areas] && !in[Ks]) return {};
  const std::vector<double> sizes = numbers(in.require(areas), &Entry::positive, dim::area),
                            K = one_or_each(in.require(Ks), &Entry::positive, dim::none, sizes.size());
  for (const Entry& entry : in[Ks].list()) coefficient(entry);
  double area = 0, loss = 0;
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    area += sizes[i];
    loss += sizes[i] * K[i];
  }
  return {area, loss / area};
}

std::array<double, 5> reference(const Fields& in) {
  const Entry given = in.require("reference");
  const std::vector<Entry> items = given.list();
  std::array<double, 5> found = thermal::zone_A;
  if (!given || (items.size() == 1 && items[0].is("A"))) return found;
  if (items.size() != found.size())
    given.fail("give A, or the five coefficients of another zone: those of zone A alone are built in");
  for (std::size_t i = 0; i < found.size() && items.size() == found.size(); ++i) found[i] = coefficient(items[i]);
  return found;
}

Calculation heat_loss(const Fields& in, Log& log) {
  thermal::Volume v{surface(in, "roof", "K_roof"),
                    {in.require("wall").positive(dim::area)},
                    surface(in, "doors", "K_doors"),
                    surface(in, "windows", "K_windows")};
  std::vector<double> walls;
  for (const Entry& entry : in.require("K_wall").list()) walls.push_back(coefficient(entry));
  if (in["K_wall"] && walls.empty()) in["K_wall"].fail("give at least one value");
  if (in["floor"] || in["Dsol"])
    std::tie(v.floor_area, v.ground_loss) =
        std::pair{in.require("floor").positive(dim::area), in.require("Dsol").non_negative(dim::none)};
  v.unheated_wall = in["unheated_wall"].non_negative(dim::area);
  v.unheated = surface(in, "unheated", "K_unheated");
  v.tau = (in["unheated_wall"] || in["unheated"] ? in.require("tau") : in["tau"]).between(0, 1);
  v.reference = reference(in);
  v.Vh = in.require("Vh").positive(dim::modulus);
  for (const auto& [key, value] :
       {std::pair{"Qvmin", &v.Qvmin}, {"Qvmax", &v.Qvmax}, {"PoA", &v.permeability}, {"ev", &v.ev}})
    *value = in.require(key).non_negative(dim::none);
  v.ti = in.require("ti").number(dim::temperature);
  v.te = in.require("te").number(dim::temperature);
  v.cin = in.require("cin").between(0, 0.5);
  v.cr = in.require("cr").between(0, 0.5);
  if (log.errors.empty() && v.ti <= v.te) in["te"].fail("it must be colder outside than inside");
  log.finish();

  Calculation out;
  const std::vector<thermal::HeatLoss> found = heat_losses(v, walls, &out.steps);
  give(out, {"Dref"}, Safer::smaller);
  give(out, {"DR"});
  using Loss = thermal::HeatLoss;
  for (const auto& [name, field] : {std::pair{"Ds", &Loss::Ds},
                                    {"Dlnc", &Loss::Dlnc},
                                    {"DT", &Loss::DT},
                                    {"DB", &Loss::DB},
                                    {"Q", &Loss::Q},
                                    {"ratio", &Loss::ratio}}) {
    out.outputs.push_back({name, dim::none, {}, true, Safer::larger});
    for (const Loss& loss : found) out.outputs.back().values.push_back(loss.*field);
  }
  std::string failing;
  for (std::size_t i = 0; i < found.size(); ++i) {
    if (found[i].ratio > 1) failing += fmt::format("{}{}", failing.empty() ? "" : ", ", i + 1);
  }
  const std::string best = std::to_string(std::ranges::min_element(walls) - walls.begin() + 1);
  out.status = failing.empty() ? design::Status::pass : design::Status::fail;
  out.reason =
      failing.empty() ? model::Phrase{"thermal.complies", {best}} : model::Phrase{"thermal.exceeds", {failing, best}};
  return out;
}

}  // namespace

std::vector<Calculator> thermal_calculators() {
  return {
      {"thermal-wall",
       "Coefficient K of an outside wall or a roof, in W/m2.C, DTR C3-2",
       {{"e", "m", "", "thickness of each layer", true},
        {"lambda", "W/m.C", "", "conductivity of each", true},
        {"gaps", "m2.C/W", "0", "resistance of the air gaps; 0.11 for one of 5 cm"},
        {"roof", "", "false", "for its surface resistances"}},
       wall},
      {"thermal-window",
       "Coefficient K of a window with its curtains and shutter, in W/m2.C, DTR C3-2",
       {{"K_bare", "W/m2.C", "", "of the bare window; 5 for single glazing"},
        {"net_curtain", "", "false", "true if there is one"},
        {"curtain", "", "false", "likewise"},
        {"e", "m", "none", "thickness of a shutter"},
        {"lambda", "W/m.C", "none", "its conductivity"}},
       window},
      {"heat-loss",
       "Winter heat losses of one volume in W/C, their compliance and the heating power in W, DTR C3-2",
       {{"wall", "m2", "", "outside walls, without openings"},
        {"K_wall", "W/m2.C", "", "one value, or one for each variant to compare", true},
        {"roof", "m2", "none", "one area or several", true},
        {"K_roof", "W/m2.C", "none", "one for all, or one each", true},
        {"doors", "m2", "none", "outside doors", true},
        {"K_doors", "W/m2.C", "none", "of wood: 4.5 glazed, 4 with under 30 % of glass", true},
        {"windows", "m2", "none", "as openings", true},
        {"K_windows", "W/m2.C", "none", "one for all, or one each", true},
        {"floor", "m2", "none", "lowest floor, unless a heated storey is under it"},
        {"Dsol", "W/C", "none", "its loss, required with it"},
        {"unheated_wall", "m2", "0", "of the same wall, towards unheated rooms"},
        {"unheated", "m2", "none", "other surfaces towards them", true},
        {"K_unheated", "W/m2.C", "none", "2 for a solid wooden door", true},
        {"tau", "", "none", "their temperature reduction, required with them"},
        {"reference", "", "", "A for that zone, or the coefficients a to e of Dref", true},
        {"Vh", "m3", "", "habitable volume"},
        {"Qvmin", "m3/h", "", "least extracted flow"},
        {"Qvmax", "m3/h", "", "greatest extracted flow"},
        {"PoA", "m3/h", "", "sum of permeability at 1 Pa times area, over the openings"},
        {"ev", "", "", "exposure to the wind"},
        {"ti", "C", "", "inside temperature"},
        {"te", "C", "", "base outside temperature"},
        {"cin", "", "", "0.1 for continuous heating; intermittent: 0.15, or 0.2 with high inertia"},
        {"cr", "", "", "0 for individual heating; central: 0.05 lagged, 0.1 lagged where unheated, 0.2 unlagged"}},
       heat_loss},
  };
}

}  // namespace portique::calculators
