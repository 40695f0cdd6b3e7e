#include <portique/design/concrete/sections/wall.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>
#include <utility>

#include <portique/design/codes/bael/elastic.hpp>
#include <portique/design/codes/bael/service.hpp>
#include <portique/design/codes/bael/shear.hpp>
#include <portique/design/codes/rpa/detailing.hpp>
#include <portique/design/codes/values.hpp>

namespace portique::design::concrete {

using namespace bael;

namespace {

/// The rule on bearing holds for walls no thinner than this, and goes no further than this slenderness. The stability
/// method takes over from there.
constexpr double thinnest_bearing_wall = 0.10, most_slender_wall = 80;

/// The vertical bars of one face. `ends` covers a tenth of the length at each end.
struct Curtain {
  Mesh web{}, ends{};

  /// Per length of wall, on both faces.
  double mean() const { return 2 * (0.8 * web.area() + 0.2 * ends.area()); }
};

class WallDesigner {
 public:
  WallDesigner(const WallData& wall, bool record) : wall_(wall), record_(record), rpa_2003_(wall.seismicity.of_2003()) {
    for (const SectionLoad& load : wall.loads) {
      if (load.kind != LoadKind::service) ultimate_.push_back(&load);
      // Avj = 1.1 (1.4 V) / fe.
      if (load.seismic && rpa_2003_)
        joint_steel_ = std::max(joint_steel_, 1.1 * rpa::shear_magnifier * load.V[0] / wall.materials.fe);
    }
    most_compressed_ = *std::ranges::max_element(ultimate_, {}, [&](const SectionLoad* load) {
      return band_stress(*load) * wall.materials.under(load->kind).gamma_b();
    });
    worst_ = most_compressed_;
    // The least bars of a wall resist this.
    const double slight = 0.004 * wall.materials.fc28 * wall.L * wall.a * wall.a;
    for (const SectionLoad* load : ultimate_) {
      if (wall.L > wall.clear_height && load->forces.Mz > slight) across_.emplace_back(*load).forces.My = 0;
    }
    for (const SectionLoad& load : across_) bent_across_.push_back(&load);
  }

  WallDesign design() {
    const std::vector<Curtain> all = curtains();
    const bool hopeless = bending(all.back(), false).ratio > 1;
    const auto passing = hopeless ? all.end() : std::ranges::find_if(all, [&](const Curtain& curtain) {
      return limits(curtain, false).ratio <= 1 && bearing(curtain, false).status != Status::fail &&
             bending(curtain, false).ratio <= 1 && service(curtain).status != Status::fail;
    });
    const Curtain& curtain = passing == all.end() ? all.back() : *passing;
    WallDesign found{
        .vertical = curtain.web,
        .ends = curtain.ends,
        .checks = {bearing(curtain, record_), bending(curtain, true), service(curtain), limits(curtain, record_)}};
    add_shear(found, curtain);
    if (rpa_2003_) add_seismic_size(found);
    add_shear_across(found);
    add_column_rules(found);
    return found;
  }

 private:
  // The spacing and the size of the vertical bars, by RPA 99/2003 7.7 or else by DTU 23.1.
  double widest() const { return rpa_2003_ ? std::min(1.5 * wall_.a, 0.30) : std::min(2 * wall_.a, 0.33); }
  double widest_at_ends() const { return rpa_2003_ ? std::min(widest() / 2, 0.15) : widest(); }
  double thickest() const { return rpa_2003_ ? wall_.a / 10 : 0.025; }

  std::vector<Curtain> curtains() const {
    const model::ConcreteData& given = wall_.given;
    if (!given.vertical.empty()) return {{given.vertical, given.ends.empty() ? given.vertical : given.ends}};
    constexpr std::array sizes{0.008, 0.010, 0.012, 0.014, 0.016, 0.020, 0.025};
    std::vector<Curtain> all;
    for (const double usual : {0.30, 0.20, 0.15}) {
      const double spacing = std::floor(100 * std::min(usual, widest()) + 1e-9) / 100;
      for (std::size_t i = 0; i < sizes.size() && (i == 0 || sizes[i] <= thickest() + 1e-9); ++i) {
        if (!rpa_2003_) all.push_back({{sizes[i], spacing}, {sizes[i], spacing}});
        for (std::size_t j = i; j < std::min(i + 4, sizes.size()); ++j)
          all.push_back({{sizes[i], spacing}, {sizes[j], spacing / 2}});
      }
    }
    std::ranges::stable_sort(all, {}, &Curtain::mean);
    return all;
  }

  /// The bars as a pair in each of twenty strips, less what a construction joint takes for its shear.
  Reinforced section(const Curtain& curtain, double less) const {
    Reinforced found = Reinforced::rectangle(wall_.a, wall_.L);
    constexpr int strips = 20;
    const double side =
        std::max(wall_.a / 2 - wall_.given.exposure.cover - 0.01 - curtain.ends.diameter / 2, wall_.a / 10);
    for (int i = 0; i < strips; ++i) {
      const Mesh& mesh = i < 2 || i >= strips - 2 ? curtain.ends : curtain.web;
      const double z = wall_.L * ((i + 0.5) / strips - 0.5),
                   each = std::max(mesh.area() * wall_.L - less / 2, 1e-9) / strips;
      found.bars.insert(found.bars.end(), {{{side, z}, each}, {{-side, z}, each}});
    }
    return found;
  }

  /// The mean over the more compressed half.
  double band_stress(const SectionLoad& load) const {
    return (load.forces.N + 3 * load.forces.My / wall_.L) / (wall_.a * wall_.L);
  }
  double slenderness() const { return std::min(wall_.lf * std::sqrt(12.0) / wall_.a, most_slender_wall); }

  Plane plane(std::size_t axis) const {
    return {axis == 0 ? wall_.L : wall_.a, wall_.clear_height, wall_.held[axis] > 0 ? wall_.held[axis] : wall_.lf};
  }
  bool compressed(const SectionLoad& load) const {
    return load.forces.N > 1e-6 * wall_.materials.fc28 * wall_.a * wall_.L;
  }

  /// With the eccentricities and the second order of a column, about both axes.
  Resultant design_forces(const SectionLoad& load, const Reinforced& bars,
                          std::array<std::optional<MomentCurvature>, 2>& curves) const {
    const auto moment = [&](std::size_t axis, double M) {
      if (!compressed(load)) return M;
      return slender_moment(load.forces.N, M, plane(axis), load.sway[axis])
          .design(load.forces.N, [&]() -> MomentCurvature& {
            return curves[axis] ? curves[axis].value()
                                : curves[axis].emplace(bars, wall_.materials.under(load.kind), axis);
          });
    };
    return {load.forces.N, moment(0, load.forces.My) + torsion_as_moment(load.T, wall_.L, wall_.a),
            moment(1, load.forces.Mz)};
  }
  double stress_limit(const Curtain& curtain, const Recorder& note) const {
    const Materials m = wall_.materials.under(most_compressed_->kind);
    const Value a = length("a", wall_.a), rho{"rho_v", 2 * curtain.web.area() / wall_.a};
    const Value lambda =
        note("step.slenderness", {"lambda", slenderness()}, "min(lf sqrt(12) / a, 80)", {length("lf", wall_.lf), a});
    const Value alpha = buckling_factor(lambda, note);
    return note("wall.limit",
                stress("sigma_max",
                       alpha.value * ((1 - 0.02 / wall_.a) * m.fc28 / (0.9 * m.gamma_b()) + rho.value * m.fsu())),
                "alpha ((1 - 0.02 / a) fc28 / (0.9 gamma_b) + rho_v fsu)",
                {alpha, a, stress("fc28", m.fc28), {"gamma_b", m.gamma_b()}, rho, stress("fsu", m.fsu())})
        .value;
  }

  Check bearing(const Curtain& curtain, bool record) const {
    Check check = governed_by({.code = "bael", .rule = "wall_bearing"}, *most_compressed_);
    const Recorder note = working(check, record, "DTU 23.1").recalled();
    const Value sigma =
        note.derived()("wall.stress", stress("sigma_u", band_stress(*most_compressed_)), "(Nu + 3 Mu / L) / (a L)",
                       {force("Nu", most_compressed_->forces.N), moment("Mu", most_compressed_->forces.My),
                        length("L", wall_.L), length("a", wall_.a)});
    const double limit = stress_limit(curtain, note);
    check.values = {
        force("Nu", most_compressed_->forces.N), {"lambda", slenderness()}, sigma, stress("sigma_max", limit)};
    check.judge(std::max(sigma.value, 0.0) / limit, "reason.thicken");
    if (wall_.a < thinnest_bearing_wall - 1e-9) check.leave_open({"reason.slender_wall"});
    return check;
  }

  /// The bars at the ends of a long wall do nothing for its middle, which must resist a moment across it alone.
  /// Unless `to_the_end`, only whether it passes is right.
  Check bending(const Curtain& curtain, bool to_the_end) {
    Check whole = bending(curtain, ultimate_, to_the_end);
    if (bent_across_.empty() || curtain.ends == curtain.web || (whole.ratio > 1 && !to_the_end)) return whole;
    const SectionLoad* worst = std::exchange(worst_, bent_across_[0]);
    Check middle = bending({curtain.web, curtain.web}, bent_across_, to_the_end);
    worst_ = worst;
    middle.choice = whole.choice;
    return middle.ratio > whole.ratio ? middle : whole;
  }

  Check bending(const Curtain& curtain, const std::vector<const SectionLoad*>& loads, bool to_the_end) {
    const PerUltimate<Reinforced> bars{.durable = section(curtain, 0), .accidental = section(curtain, joint_steel_)};
    const PerUltimate<Interaction> sections{Interaction(bars.durable, wall_.materials.under(LoadKind::durable)),
                                            Interaction(bars.accidental, wall_.materials.under(LoadKind::accidental))};
    PerUltimate<std::array<std::optional<MomentCurvature>, 2>> curves;
    const auto of = [&](const SectionLoad* load) -> const Interaction& { return sections[load->kind]; };
    const auto forces = [&](const SectionLoad* load) {
      return design_forces(*load, bars[load->kind], curves[load->kind]);
    };
    double highest = of(worst_).ratio(forces(worst_));
    for (const SectionLoad* load : loads) {
      if (highest > 1 && !to_the_end) break;
      const Resultant demand = forces(load);
      if (of(load).ratio_at_most(demand) <= (to_the_end ? highest : 1)) continue;
      if (const double ratio = of(load).ratio(demand); ratio > highest)
        std::tie(highest, worst_) = std::pair{ratio, load};
    }
    const Resultant f = forces(worst_);
    Check check = governed_by(
        {.code = "bael", .rule = "wall_bending", .choice = curtain.web.text() + ", " + curtain.ends.text()}, *worst_);
    check.values = {force("Nu", f.N), moment("My", f.My), moment("Mz", f.Mz), area("As", curtain.mean() * wall_.L),
                    area("A_joint", joint_steel_)};
    if (to_the_end && record_ && compressed(*worst_)) {
      record_slender_moment(f.N, worst_->forces.My, f.My - torsion_as_moment(worst_->T, wall_.L, wall_.a), plane(0),
                            worst_->sway[0], 'y', check.steps);
      record_slender_moment(f.N, worst_->forces.Mz, f.Mz, plane(1), worst_->sway[1], 'z', check.steps);
    }
    if (to_the_end && record_)
      Recorder{&check.steps, "BAEL A.4.3"}.recalled()(
          "bael.resisted", moment("Mr", of(worst_).resisted(f)), "",
          {check.values[0], check.values[1], check.values[2], check.values[3], check.values[4]});
    check.values.push_back(length("lf", std::max(plane(1).held_length, worst_->sway[1].length)));
    check.judge(highest, "reason.outside_diagram");
    return check;
  }

  Check service(const Curtain& curtain) const {
    Check check = not_checked({}, "bael", "service", "reason.no_service");
    const Reinforced bars = section(curtain, 0);
    const double limit = steel_limit(wall_.materials, wall_.given.exposure.cracking, wall_.given.exposure.revised_99);
    for (const SectionLoad& load : wall_.loads) {
      if (load.kind != LoadKind::service) continue;
      const ElasticStresses found = elastic_stresses(bars, load.forces);
      const double ratio = std::max(found.concrete / concrete_limit(wall_.materials), found.steel / limit);
      if (check.result && ratio <= check.ratio) continue;
      check = governed_by(check, load);
      check.values = {stress("sigma_bc", found.concrete), stress("sigma_s", found.steel)};
      check.judge(ratio, found.steel > limit ? "reason.steel_stress" : "reason.thicken");
    }
    return check;
  }

  /// Every wall is taken as on the edge of its building, and under an earthquake as stretched somewhere.
  double least_vertical(const Curtain& curtain) const {
    const double used = band_stress(*most_compressed_) / stress_limit(curtain, {});
    // DTU 23.1: max(0.001, 0.0015 (400 theta / fe) (3 sigma_u / sigma_max - 1)), with theta = 1.4. The RPA: 0.20 %.
    return std::max(
        {0.001, 0.0015 * 1.4 * 400 * model::MPa / wall_.materials.fe * (3 * used - 1), rpa_2003_ ? 0.002 : 0});
  }

  Check limits(const Curtain& curtain, bool record) const {
    const Value rho{"rho_v", 2 * curtain.web.area() / wall_.a}, least{"rho_min", least_vertical(curtain)},
        a = length("a", wall_.a);
    Check check = governed_by({.code = "bael", .rule = "wall_limits", .values = {rho, least}}, *most_compressed_);
    Conditions all(working(check, record, rpa_2003_ ? "DTU 23.1, RPA 99/2003 7.7" : "DTU 23.1").recalled());
    all.add("rpa.least_steel", least.value, rho.value, "rho_min / rho_v", {least, rho});
    all.add("bael.widest", curtain.web.spacing, widest(), "s / s_max",
            {length("s", curtain.web.spacing), length("s_max", widest())});
    all.add("bael.widest", curtain.ends.spacing, widest_at_ends(), "s / s_max",
            {length("s", curtain.ends.spacing), length("s_max", widest_at_ends())});
    if (rpa_2003_) {
      all.add("wall.bar_size", curtain.web.diameter, wall_.a / 10, "10 phi / a",
              {length("phi", curtain.web.diameter), a});
      all.add("wall.joint", joint_steel_, rho.value * wall_.a * wall_.L, "A_joint / (rho_v a L)",
              {area("A_joint", joint_steel_), rho, a, length("L", wall_.L)});
    }
    all.judge_conformity(check, "reason.steel_limits");
    return check;
  }

  void add_shear(WallDesign& found, const Curtain& curtain) const {
    const auto shear_of = [&](const SectionLoad* load) {
      return (load->seismic && rpa_2003_ ? rpa::shear_magnifier : 1) * load->V[0];
    };
    const auto web = [&](const SectionLoad* some, Shear& steel, bool record) {
      return shear_check("wall_shear",
                         {.b0 = wall_.a,
                          .h = wall_.L,
                          .d = 0.9 * wall_.L,
                          .Vu = shear_of(some),
                          .Tu = some->T,
                          .Nu = std::min(some->forces.N, 0.0),
                          .materials = wall_.materials.under(some->kind),
                          .cracking = wall_.given.exposure.cracking,
                          .joint = wall_.given.joint},
                         steel, record);
    };
    Shear steel;
    // The least horizontal steel is two thirds of the vertical and 0.10 %, or under the RPA 0.15 %.
    double needed = wall_.a * std::max({2 * least_vertical(curtain) / 3, 0.001, rpa_2003_ ? 0.0015 : 0});
    const SectionLoad* load = ultimate_[0];
    double highest = 0;
    for (const SectionLoad* some : ultimate_) {
      if (const double ratio = web(some, steel, false).ratio; ratio > highest)
        std::tie(highest, load) = std::pair{ratio, some};
      needed = std::max(needed, steel.stirrups + 2 * steel.torsion_leg);
    }
    found.checks.push_back(governed_by(web(load, steel, record_), *load));

    const double most = rpa_2003_ ? widest() : 0.33;
    found.horizontal = wall_.given.horizontal;
    if (found.horizontal.empty()) found.horizontal = choose_mesh(needed / 2, 0.008, thickest(), most);
    if (found.horizontal.empty()) found.horizontal = {0.016, 0.10};
    Check bars = governed_by({.code = "bael",
                              .rule = "horizontal_bars",
                              .values = {per_length("At", needed)},
                              .choice = found.horizontal.text()},
                             *load);
    Conditions all(working(bars, record_, "BAEL A.5.1").recalled());
    check_stirrups(all, {found.horizontal, found.horizontal}, {needed / 2, needed / 2}, {most, most});
    all.judge_conformity(bars, "reason.add_steel");
    found.checks.push_back(bars);
  }

  /// The thickness and the shear stress that RPA 99/2003 allows.
  void add_seismic_size(WallDesign& found) const {
    const SectionLoad* most_sheared = *std::ranges::max_element(
        ultimate_, {}, [](const SectionLoad* some) { return some->seismic ? some->V[0] : -1; });
    const Value a = length("a", wall_.a), V = force("V", most_sheared->V[0]);
    Check size =
        governed_by({.code = "rpa",
                     .rule = "wall_size",
                     .values = {a, stress("tau_b", rpa::shear_magnifier * V.value / (0.9 * wall_.a * wall_.L))}},
                    *most_sheared);
    Conditions sizes(working(size, record_, "RPA 99/2003 7.7").recalled());
    sizes.add("rpa.least_size", 0.15, wall_.a, "0.15 / a", {a});
    sizes.add("rpa.height_over_size", wall_.clear_height, 20 * wall_.a, "he / (20 a)",
              {length("he", wall_.clear_height), a});
    sizes.add("rpa.tau_b", size.values[1].value, 0.2 * wall_.materials.fc28, "1.4 V / (0.9 a L 0.2 fc28)",
              {V, a, length("L", wall_.L), stress("fc28", wall_.materials.fc28)});
    size.judge(sizes.worst(), "reason.thicken");
    found.checks.push_back(size);
  }

  /// Across its thickness a wall is a slab: it needs links only past 0.07 fc28 / gamma_b (A.5.2,2).
  void add_shear_across(WallDesign& found) const {
    const double d = std::max(std::min(0.9 * wall_.a, wall_.a - wall_.given.exposure.cover - 0.015), wall_.a / 2);
    const auto across = [&](const SectionLoad& load, Shear& steel, bool record) {
      return shear_check("wall_shear_across",
                         {.b0 = wall_.L,
                          .h = wall_.a,
                          .d = d,
                          .Vu = load.V[1],
                          .Tu = load.T,
                          .Nu = std::min(load.forces.N, 0.0),
                          .materials = wall_.materials.under(load.kind),
                          .cracking = wall_.given.exposure.cracking,
                          .joint = wall_.given.joint},
                         steel, record);
    };
    const SectionLoad* worst = nullptr;
    double highest = 0;
    Shear steel;
    for (const SectionLoad* load : ultimate_) {
      // Under 1 N, a force is rounding.
      if (load->V[1] < 1) continue;
      if (const double ratio = across(*load, steel, false).ratio; ratio > highest)
        std::tie(highest, worst) = std::pair{ratio, load};
      const Materials m = wall_.materials.under(load->kind);
      if (load->V[1] > slab_shear_limit(m) * wall_.L * d) found.links = std::max(found.links, steel.stirrups / wall_.L);
    }
    if (worst == nullptr) return;
    Check check = governed_by(across(*worst, steel, record_), *worst);
    std::ranges::find(check.values, "At", &Value::symbol)->value = found.links * wall_.L;
    if (found.links > 0 && check.status == Status::pass) check.reason = {"reason.links"};
    found.checks.push_back(std::move(check));
  }

  /// A wall that is within a tenth of being a column keeps to the RPA's limit on the compression of columns too.
  void add_column_rules(WallDesign& found) const {
    if (!wall_.seismicity || wall_.L > 1.1 * 4 * wall_.a) return;
    const SectionLoad* heaviest = *std::ranges::max_element(ultimate_, {}, [](const SectionLoad* load) {
      return std::pair{load->seismic, load->forces.N};
    });
    if (heaviest->seismic) {
      found.checks.push_back(governed_by(
          rpa::reduced_force(heaviest->forces.N, wall_.a * wall_.L, wall_.materials.fc28, wall_.seismicity, record_),
          *heaviest));
    }
  }

  const WallData& wall_;
  bool record_, rpa_2003_;
  std::vector<SectionLoad> across_;  // Without their moment in the plane of the wall.
  std::vector<const SectionLoad*> ultimate_, bent_across_;
  const SectionLoad *most_compressed_ = nullptr, *worst_ = nullptr;
  double joint_steel_ = 0;  // The steel that the shear across a construction joint takes.
};

}  // namespace

WallDesign design_wall(const WallData& wall, bool record) { return WallDesigner(wall, record).design(); }

}  // namespace portique::design::concrete
