#include <fmt/core.h>

#include <algorithm>

#include <portique/design/codes/rpa/tables.hpp>
#include <portique/io/yaml/code_inputs.hpp>
#include <portique/io/yaml/reading.hpp>

namespace portique::io::yaml {
namespace {

namespace dim = model::dim;
namespace rpa = design::rpa;
using model::Edition;
using model::Seismic;

bool is_word(const Entry& entry) {
  return entry && !entry.is_list() && !entry.is_map() && entry.text().find_first_of("0123456789.+-") != 0;
}

void only_in(Edition edition, const Seismic& data, const Fields& fields, std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) {
    if (fields[key] && data.edition != edition)
      fields[key].fail(fmt::format("this key goes with {}", model::edition_names[static_cast<std::size_t>(edition)]));
  }
}

void read_systems(const Fields& fields, Seismic& data) {
  std::vector<std::string_view> names;
  for (const rpa::System& system : rpa::systems(data.edition)) names.push_back(system.name);
  double table = 0;
  for (std::size_t d = 0; d < 2 && fields["system"]; ++d) {
    data.systems.push_back(along_axis(fields["system"], d).choice(names));
    const double R = rpa::systems(data.edition)[data.systems[d]].R;
    table = d == 0 ? R : std::min(table, R);
  }
  data.R = (fields["system"] ? fields["R"] : fields.require("R")).between(1, 8, table > 0 ? table : 1);
  if (table > 0 && data.R > table)
    fields["R"].warn(fmt::format("the table gives {:g} for this system, which is safer", table));
}

void read_quality(const Fields& fields, Seismic& data) {
  const Entry unmet = fields["quality_not_met"];
  if (!unmet) {
    data.Q = fields.require("Q").between(1, data.edition == Edition::rpa2003 ? 1.35 : 1.55, 1);
    const auto judged = [&](std::size_t system) { return rpa::systems(data.edition)[system].quality_class != 'c'; };
    if (data.Q == 1 && std::ranges::all_of(data.systems, judged)) data.regular = {true, true};
    return;
  }
  if (fields["Q"]) unmet.fail("give Q or quality_not_met, not both");
  if (data.edition == Edition::rpa2024 && data.systems.empty())
    return unmet.fail("under rpa2024 the criteria depend on the system; name it");
  data.regular = {true, true};
  for (const std::size_t system : data.systems.empty() ? std::vector<std::size_t>{0} : data.systems) {
    const std::vector<rpa::Criterion> criteria =
        rpa::quality_criteria(data.edition, rpa::systems(data.edition)[system]);
    std::vector<std::string_view> names(criteria.size());
    std::ranges::transform(criteria, names.begin(), &rpa::Criterion::name);
    std::set<std::size_t> listed;
    for (const Entry& criterion : unmet.list()) listed.insert(criterion.choice(names));
    double Q = 1;
    for (const std::size_t i : listed) {
      Q += criteria[i].penalty;
      if (i < 2) data.regular[i] = false;
    }
    data.Q = std::max(data.Q, Q);
  }
}

void read_options(const Reading& reading, const Fields& fields, Seismic& data) {
  const bool recent = data.edition == Edition::rpa2024;
  const auto second = [&](std::string_view key, std::string_view first, std::string_view other) {
    return fields[key].choice(std::array{first, other}) == 1;
  };
  only_in(Edition::rpa2003, data, fields, {"beta"});
  only_in(Edition::rpa2024, data, fields, {"psi", "displacement", "partitions", "vertical"});
  if (fields["use"]) data.live_share = rpa::live_share(data.edition, fields["use"].choice(rpa::use_names));
  if (const Entry share = fields[recent ? "psi" : "beta"]) data.live_share = share.between(0, 1);
  data.static_method = second("method", "modal", "static");
  data.code_combination = second("combine", "cqc", "rpa");
  data.displacement_over_Q = second("displacement", "R", "R/QF");
  data.ductile_partitions = second("partitions", "brittle", "ductile");
  data.torsion = fields["torsion"].flag(true) && !reading.model.planar;
  data.vertical = fields["vertical"].flag(recent && rpa::vertical_ground(data).Av * data.I > 0.25);
  data.period_cap = fields["period_cap"].between(1, 1.3, recent ? 1 : 0);
  data.amplification = fields["amplification"].between(1, 2, 1);
  if (fields["base"]) data.base = fields["base"].number(dim::length);
  if (fields["neighbour_displacement"]) data.neighbour = fields["neighbour_displacement"].non_negative(dim::length);
}

}  // namespace

double read_period_coefficient(const Entry& CT) {
  return is_word(CT) ? rpa::period_coefficients[CT.choice(rpa::period_class_names)] : CT.between(0.01, 0.2);
}

Seismic read_site(const Fields& fields) {
  const Entry code = fields.require("code");
  const Watch watch(code.log());
  Seismic data{.edition = static_cast<Edition>(code.choice(model::edition_names))};
  // The other keys mean different things in the two editions.
  if (!code || !watch.clean()) return data;
  data.zone = fields.require("zone").choice(rpa::zone_names(data.edition));
  data.group = fields.require("group").choice(model::group_names);
  data.site = fields.require("site").choice(model::site_names);
  rpa::set_ground(data);
  only_in(Edition::rpa2024, data, fields, {"I", "S", "T3"});
  data.A = fields["A"].between(0.01, 1, data.A);
  data.I = fields["I"].between(0.5, 2, data.I);
  data.S = fields["S"].between(1, 3, data.S);
  data.T1 = fields["T1"].positive(dim::time, data.T1);
  data.T2 = fields["T2"].positive(dim::time, data.T2);
  data.T3 = fields["T3"].positive(dim::time, data.T3);
  if (watch.clean() && !(data.T1 <= data.T2 && data.T2 <= data.T3))
    fields["T2"].fail(fmt::format("the corner periods must increase, not {:g}, {:g}, {:g}", data.T1, data.T2, data.T3));
  // The design spectrum of RPA 2024 does not depend on damping.
  const Entry damping = data.edition == Edition::rpa2003 ? fields.require("damping") : fields["damping"];
  data.damping = is_word(damping) ? rpa::damping_values[damping.choice(rpa::damping_names)] : damping.damping(0.05);
  read_systems(fields, data);
  read_quality(fields, data);
  return data;
}

void read_seismic(Reading& reading, const Entry& entry) {
  const Fields fields = entry.fields({"code",
                                      "zone",
                                      "group",
                                      "site",
                                      "damping",
                                      "R",
                                      "Q",
                                      "CT",
                                      "method",
                                      "system",
                                      "quality_not_met",
                                      "use",
                                      "beta",
                                      "psi",
                                      "A",
                                      "I",
                                      "S",
                                      "T1",
                                      "T2",
                                      "T3",
                                      "combine",
                                      "torsion",
                                      "vertical",
                                      "period_cap",
                                      "displacement",
                                      "partitions",
                                      "amplification",
                                      "neighbour_displacement",
                                      "missing_mass",
                                      "base"});
  Seismic data = read_site(fields);
  data.line = entry.line();
  for (std::size_t d = 0; d < 2; ++d) data.CT[d] = read_period_coefficient(along_axis(fields.require("CT"), d));
  read_options(reading, fields, data);
  reading.model.seismic = data;
  const std::optional<model::MissingMass> missing_mass = read_missing_mass(fields["missing_mass"]);
  if (missing_mass && data.static_method) fields["missing_mass"].fail("this key goes with method: modal");

  for (const bool torsion : {false, true}) {
    for (std::size_t d = 0; d < 3; ++d) {
      if (!reading.model.active(d) || (d == 2 && (torsion || !data.vertical)) || (torsion && !data.torsion)) continue;
      model::LoadCase made{.name = fmt::format("E{}{}", model::axis_names[d], torsion ? ".torsion" : ""),
                           .nature = model::Nature::seismic,
                           .seismic_direction = d,
                           .torsion = torsion};
      if (!torsion && (d == 2 || !data.static_method))
        made.spectrum = {.direction = d, .missing_mass = d == 2 ? std::nullopt : missing_mass};
      add_case(reading, entry, std::move(made));
    }
  }
}

}  // namespace portique::io::yaml
