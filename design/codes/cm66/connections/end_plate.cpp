#include <algorithm>
#include <numbers>

#include <portique/design/codes/cm66/connections/joints.hpp>

namespace portique::design::connections {
namespace {

namespace dim = model::dim;

constexpr std::string_view code = "NF P 22-460";

Term size(const char* symbol, double value) { return {symbol, value, dim::length}; }

/// The rows of bolts, seen from the flange that the moment stretches.
struct Rows {
  Rows(const model::EndPlate& plate, const model::Outline& beam, bool hogging) {
    const double clear = beam.h - 2 * beam.tf, spread = static_cast<double>(plate.rows - 1) * plate.pitch;
    te = plate.te[hogging ? 0 : 1];
    ts = hogging ? plate.ts : clear - plate.ts - spread;
    // From the middle of the compressed flange.
    if (te > 0) levers.push_back(beam.h - beam.tf / 2 + te);
    for (std::size_t i = 0; i < plate.rows; ++i)
      levers.push_back(clear + beam.tf / 2 - ts - static_cast<double>(i) * plate.pitch);
    if (!plate.levers.empty()) levers = plate.levers;
  }

  double te = 0, ts = 0;
  std::vector<double> levers;
};

/// From a bolt's axis to the face of the web, and to that of the flange from inside and outside; then to the toes.
struct Distances {
  Term ta, ca, ts, cs, te, ce;
};

/// The force on one bolt that a plate or a flange allows: in the outer row, at the corner, along the web.
using Allowed = std::array<Term, 3>;

// The constant is 375 daN/mm.
Allowed allowed(const Working& step, std::string_view key, const std::array<const char*, 3>& symbols, Term t,
                const Distances& at, const model::EndPlate& plate, bool at_flange) {
  const auto& [ta, ca, ts, cs, te, ce] = at;
  const Term gauge = size("gauge", plate.gauge), pitch = size("pitch", plate.pitch);
  Allowed found{Term{symbols[0], INFINITY}, Term{symbols[1], INFINITY}};
  if (at_flange && te > 0) {
    found[0] = step(key, {symbols[0], 3.75e6 * t * te / ce * gauge / (gauge + te), dim::force},
                    "3.75e6 t (te / ce) gauge / (gauge + te)", {t, te, ce, gauge});
  }
  if (at_flange && ts <= pitch)
    found[1] = step(key, {symbols[1], 3.75e6 * t * (ta / ca + ts / cs), dim::force}, "3.75e6 t (ta / ca + ts / cs)",
                    {t, ta, ca, ts, cs});
  found[2] = step(key, {symbols[2], 3.75e6 * t * ta / ca * pitch / (pitch + ta), dim::force},
                  "3.75e6 t (ta / ca) pitch / (pitch + ta)", {t, ta, ca, pitch});
  return found;
}

/// The least of what the plate, the column and the bolt allow. The column's may be missing.
Term least(const Working& step, const char* symbol, Term plate, Term column, Term bolt) {
  plate.symbol = "plate";
  column = {"column", std::isfinite(column.value) ? column.value : plate.value, dim::force};
  bolt.symbol = "bolt";
  return step("joint.row_force", {symbol, std::min({plate.value, column.value, bolt.value}), dim::force},
              "min(plate, column, bolt)", {plate, column, bolt});
}

}  // namespace

Assessment assess_end_plate(const model::EndPlate& plate, const Part& beam, const Part* column,
                            const model::Material& steel, const BeamEnd& forces, model::Steps* steps) {
  const Working step{steps, code};
  const model::Outline& o = beam.section.outline;
  const Rows rows(plate, o, forces.M >= 0);
  const double leg = std::numbers::sqrt2 * plate.throat, ta = (plate.gauge - o.tw) / 2;
  const auto toe = [&](std::size_t i, double face) { return plate.toes[i] > 0 ? plate.toes[i] : face - leg; };
  const Distances own{size("ta", ta),      size("ca", toe(0, ta)),     size("ts", rows.ts), size("cs", toe(1, rows.ts)),
                      size("te", rows.te), size("ce", toe(2, rows.te))};
  Distances flange = own;
  const model::Outline& other = column != nullptr ? column->section.outline : o;
  if (column != nullptr) {
    flange.ta.value = (plate.gauge - other.tw) / 2;
    flange.ca.value = flange.ta - other.r;
  }
  const Term d = size("d", plate.bolts.d), pitch = size("pitch", plate.pitch), t = size("t", plate.t),
             tf = size("tf", o.tf), tw = size("tw", o.tw), b = size("b", o.b), M{"M", std::abs(forces.M), dim::moment},
             sigma_e{"sigma_e", beam.sigma_e(), dim::stress};

  // The formulas grow without bound as a bolt nears a toe, so its shank must clear every one.
  const double last = o.h - 2 * o.tf - rows.ts - static_cast<double>(plate.rows - 1) * plate.pitch;
  const Term clear = size("c", std::min({own.ca.value, own.cs.value, flange.ca.value, toe(1, last),
                                         rows.te > 0 ? own.ce.value : INFINITY}));
  Assessment found;
  found.detail(step.derived(), "joint.clearance", {"r_clear", 1 + (d / 2 - clear) / d}, "1 + (d / 2 - c) / d",
               {d, clear});
  if (clear <= 0) return found;
  found.detail(step, "joint.plate_pitch", {"r_pitch", std::max(3 * d / pitch, pitch / (7 * d))},
               "max(3 d / pitch, pitch / (7 d))", {d, pitch});
  if (column != nullptr) {
    found.detail(step, "joint.flange_edge", {"r_edge", (plate.gauge + 3 * plate.bolts.hole) / other.b},
                 "(gauge + 3 d0) / bc",
                 {size("gauge", plate.gauge), size("d0", plate.bolts.hole), size("bc", other.b)});
  }

  const Term n{"n", 2.0 * static_cast<double>(plate.rows + (plate.te[0] > 0 ? 1 : 0) + (plate.te[1] > 0 ? 1 : 0))};
  const Term V1 = step("joint.bolt_force", {"V1", std::abs(forces.V) / n, dim::force}, "V / n",
                       {{"V", std::abs(forces.V), dim::force}, n});
  const Term N1 = step("joint.bolt_force", {"N1", std::max(forces.N, 0.0) / n, dim::force}, "max(N, 0) / n",
                       {{"N", forces.N, dim::force}, n});
  check_bolt(found, plate.bolts, N1, V1, 1, steps);
  const Ply ply_of_plate = ply(plate.t, steel);
  check_bearing(found, plate.bolts, V1,
                column != nullptr ? weaker(ply_of_plate, ply(other.tf, column->steel)) : ply_of_plate, steps);

  const Term Pv = preload(plate.bolts, nullptr);
  const Allowed by_plate =
      allowed(step, "joint.plate_allows", {"plate_outer", "plate_corner", "plate_central"}, t, own, plate, true);
  const Allowed by_column =
      column == nullptr ? by_plate
                        : allowed(step, "joint.column_allows", {"column_outer", "column_corner", "column_central"},
                                  size("t", other.tf), flange, plate, plate.stiffened);
  const Term web = step("joint.web_allows", {"web", 0.5 * sigma_e * tw * pitch, dim::force}, "0.5 sigma_e tw pitch",
                        {sigma_e, tw, pitch});
  const Term x = step("joint.compressed_depth", size("x", tf * std::sqrt(b / tw)), "tf sqrt(b / tw)", {tf, b, tw});

  // For each kind of row: how many are out of the compressed depth, and the sum of their levers.
  std::array<double, 3> count{}, levers{};
  for (std::size_t i = 0; i < rows.levers.size(); ++i) {
    const std::size_t place = i + (rows.te > 0 ? 0 : 1), kind = place == 0 ? 0 : place == 1 && rows.ts <= pitch ? 1 : 2;
    if (rows.levers[i] <= x) continue;
    count[kind] += 1;
    levers[kind] += rows.levers[i];
  }
  const Term Ne = count[0] > 0 ? least(step, "Ne", by_plate[0], by_column[0], Pv) : Term{"Ne", 0, dim::force};
  const Term Na = count[1] > 0 ? least(step, "Na", by_plate[1], by_column[1], Pv) : Term{"Na", 0, dim::force};
  const Term Nc = least(step, "Nc", by_plate[2], by_column[2], Pv < web ? Pv : web);
  const Term pull = step("joint.pull", {"F", 2 * (Ne + Na + count[2] * Nc), dim::force}, "2 (Ne + Na + nc Nc)",
                         {Ne, Na, {"nc", count[2]}, Nc});
  const Term push = step.recalled()("joint.push", {"F_max", sigma_e * (tf * (b - tw) + tw * x), dim::force},
                                    "sigma_e (tf (b - tw) + tw x)", {sigma_e, tf, b, tw, x});
  const Term MR = step.recalled()(
      "joint.resisting_moment",
      {"MR", 2 * (Ne * levers[0] + Na * levers[1] + Nc * levers[2]) * std::min(1.0, push / pull), dim::moment},
      "2 (Ne ze + Na za + Nc zc) min(1, F_max / F)",
      {Ne, size("ze", levers[0]), Na, size("za", levers[1]), Nc, size("zc", levers[2]), push, pull});
  found.limit(step, "joint.moment", {"r_moment", M > 0 ? std::min(M / MR, 999.0) : 0}, "M / MR", {M, MR});

  // The share of the moment that goes to the corner bolts is known for this layout only.
  if (plate.rows == 6 && count[0] > 0 && count[1] > 0) {
    const Term corner = step("joint.corner_force", {"F_corner", 0.479 * M / (1.8 * (o.h - 2 * tf)), dim::force},
                             "0.479 M / (1.8 (h - 2 tf))", {M, size("h", o.h), tf});
    step("joint.first_thickness", size("t_first", t * corner / by_plate[1]), "t F_corner / plate_corner",
         {t, corner, by_plate[1]});
  }
  const Term small = step("joint.small_axial", {"N_max", 0.05 * beam.section.properties.A * sigma_e, dim::force},
                          "0.05 A sigma_e", {{"A", beam.section.properties.A, dim::area}, sigma_e});
  if (column != nullptr && !plate.stiffened) found.open = "reason.unstiffened";
  if (std::abs(forces.N) > small) found.open = "reason.plate_axial";
  return found;
}

}  // namespace portique::design::connections
