#include <algorithm>
#include <cmath>

#include <portique/design/codes/bael/shear.hpp>
#include <portique/design/codes/rpa/detailing.hpp>
#include <portique/design/codes/values.hpp>
#include <portique/design/concrete/sections/column.hpp>

namespace portique::design::concrete {

using namespace bael;

Ties::Ties(const ColumnData& column, bool record) : column_(column), record_(record) {
  const double edge = column.round ? 0 : column.given.exposure.cover + 0.018;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const double h = column.web_size(axis), b = column.web_size(1 - axis),
                 d = std::max(std::min(0.9 * h, h - edge), h / 2);
    for (const LoadKind kind : ultimate_kinds) {
      // The largest shear goes with any tension and torsion at their largest.
      const SectionLoad *worst = nullptr, *in_earthquake = nullptr;
      double torque = 0, N = 0;
      for (const SectionLoad& load : column.loads) {
        if (load.kind != kind) continue;
        if (worst == nullptr || load.V[axis] > worst->V[axis]) worst = &load;
        if (load.seismic && (in_earthquake == nullptr || load.V[axis] > in_earthquake->V[axis])) in_earthquake = &load;
        torque = std::max(torque, load.T);
        N = std::min(N, load.forces.N);
      }
      if (worst == nullptr) continue;
      Shear found;
      Check check = shear_check("stirrups",
                                {.b0 = b,
                                 .h = h,
                                 .d = d,
                                 .Vu = worst->V[axis],
                                 .Tu = torque,
                                 .Nu = N,
                                 .materials = column.materials.under(kind),
                                 .cracking = column.given.exposure.cracking,
                                 .joint = column.given.joint},
                                found, record);
      if (!shear_.result || check.ratio > shear_.ratio) shear_ = governed_by(std::move(check), *worst);
      steel_[axis] = std::max(steel_[axis], found.stirrups);
      torsion_ = std::max(torsion_, found.torsion_leg);
      if (in_earthquake == nullptr || !column.detailed()) continue;

      Check seismic{.code = "rpa", .rule = "column_shear", .result = in_earthquake->result, .x = in_earthquake->x};
      // A shorter column needs more, so one whose buckling length is not known takes half its own.
      const double lf = column.lf[axis] > 0 ? column.lf[axis] : column.length[axis] / 2;
      const rpa::ColumnShear asked = rpa::column_shear({.Vu = in_earthquake->V[axis],
                                                        .b = b,
                                                        .h = h,
                                                        .d = d,
                                                        .lf = std::min(lf, column.length[axis]),
                                                        .fc28 = column.materials.fc28,
                                                        .fe = column.materials.fe},
                                                       record ? &seismic.steps : nullptr);
      seismic.values = {force("Vu", in_earthquake->V[axis]), per_length("At", asked.steel)};
      seismic.judge(asked.ratio, "reason.enlarge");
      if (!seismic_.result || seismic.ratio > seismic_.ratio) seismic_ = std::move(seismic);
      steel_[axis] = std::max(steel_[axis], asked.steel);
    }
  }
}

double Ties::leg(const Cage& cage) const {
  return std::max(steel_[0] / static_cast<double>(cage.legs(0)), steel_[1] / static_cast<double>(cage.legs(1))) +
         torsion_;
}

std::array<double, 2> Ties::widest(const Cage& cage) const {
  // Ties are at most 15 diameters of the bars apart, and 40 cm (A.8.1).
  const double side = std::ranges::min(column_.sizes), bar = cage.thinnest(),
               bael = std::min({15 * bar, 0.40, 0.8 * side});
  if (!column_.detailed()) return {bael, bael};
  const rpa::Spacing seismic = rpa::tie_spacing(side, bar, column_.seismicity);
  return {std::min({bael, seismic.joint_zone, seismic.elsewhere}), std::min(bael, seismic.elsewhere)};
}

void Ties::fit(Cage& cage) const {
  if (!column_.given.stirrups[0].empty()) {
    cage.ties = column_.given.stirrups;
    return;
  }
  const double needed = leg(cage);
  double diameter = cage.ties[0].diameter;
  // The next size, up to 12 mm, while they would stand under 7 cm apart.
  while (diameter < 0.0119 && bar_area(diameter) < 0.07 * needed) diameter = std::round(1000 * diameter + 2) / 1000;
  const std::array<double, 2> most = widest(cage);
  for (std::size_t zone = 0; zone < 2; ++zone) cage.ties[zone] = space_stirrups(1, diameter, needed, most[zone]);
}

std::vector<Check> Ties::checks(const Cage& cage) const {
  Check ties{.code = "bael", .rule = "ties", .result = shear_.result, .x = shear_.x};
  ties.choice = cage.ties[0].text() + (cage.ties[0] == cage.ties[1] ? "" : ", " + cage.ties[1].text());
  const Value needed = per_length("At_leg", leg(cage));
  ties.values = {needed, {"legs_b", static_cast<double>(cage.legs(0))}, {"legs_h", static_cast<double>(cage.legs(1))}};
  if (column_.detailed())
    ties.values.push_back(
        length("joint_zone", rpa::column_joint_zone(std::ranges::max(column_.sizes), column_.clear_height)));
  Conditions all(
      working(ties, record_, column_.detailed() ? "BAEL A.8.1, RPA 99/2003 7.4.2.2" : "BAEL A.8.1").recalled());
  check_stirrups(all, cage.ties, {needed.value, needed.value}, widest(cage));
  const double thinner = std::min(cage.ties[0].diameter, cage.ties[1].diameter);
  // The size next to a third of the bar is accepted.
  all.add("bael.tie_size", 0.3 * cage.corners, thinner, "0.3 phi_l / phi_t",
          {length("phi_l", cage.corners), length("phi_t", thinner)});
  all.judge_conformity(ties, "reason.more_stirrups");
  std::vector<Check> found{shear_, ties};
  if (seismic_.result) found.push_back(seismic_);
  return found;
}

}  // namespace portique::design::concrete
