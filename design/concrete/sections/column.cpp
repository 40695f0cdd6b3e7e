#include <portique/design/concrete/sections/column.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>

#include <portique/design/codes/bael/bending.hpp>
#include <portique/design/codes/bael/elastic.hpp>
#include <portique/design/codes/bael/service.hpp>
#include <portique/design/codes/rpa/detailing.hpp>
#include <portique/design/codes/values.hpp>

namespace portique::design::concrete {

using namespace bael;

namespace {

/// What is known of one section with its bars.
struct Strength {
  Strength(const Reinforced& section, const Materials& materials)
      : diagram(section, materials), curves{{{section, materials, 0}, {section, materials, 1}}} {
    diagram.refine();
  }

  Interaction diagram;
  std::array<MomentCurvature, 2> curves;
};

/// A building has few sections and many columns, so each thread keeps what it has computed.
std::shared_ptr<Strength> strength(const ColumnData& column, const Cage& cage, LoadKind kind) {
  thread_local std::map<std::array<double, 10>, std::shared_ptr<Strength>> known;
  if (known.size() > 2000) known.clear();
  const Materials m = column.materials.under(kind);
  auto& found =
      known[{column.sizes[0], column.sizes[1], static_cast<double>(cage.faces[0]), static_cast<double>(cage.faces[1]),
             cage.corners, cage.others, cage.inset(column.given.exposure.cover), m.fc28, m.fe, m.gamma_b()}];
  if (!found) found = std::make_shared<Strength>(reinforced(column, cage), m);
  return found;
}

/// Past this slenderness, only the bars that stiffen the plane of buckling count in centred compression.
constexpr double all_bars_count = 35;

/// Bars are not tried further once the quick bound of their ratio is over this. The last ratio is always exact.
constexpr double surely_over = 1.25;

class ColumnDesigner {
 public:
  ColumnDesigner(const ColumnData& column, bool record) : column_(column), record_(record) {
    for (const SectionLoad& load : column.loads) add(load);
    worst_ = demands_.data();
  }

  ColumnDesign design() {
    if (std::ranges::min(column_.sizes) > widest_web)
      return {.checks = {not_checked({}, "bael", "column", "reason.too_large")}};
    const Ties ties(column_, record_);
    std::vector<Cage> cages = possible_cages(column_);
    if (cages.empty() || 2 * cages[0].inset(column_.given.exposure.cover) >= std::ranges::min(column_.sizes))
      return {.checks = {not_checked({}, "bael", "column", "reason.no_room_for_bars")}};
    const auto too_light = [&](const Cage& cage) { return cage.lighter_than(column_.least); };
    if (!std::ranges::all_of(cages, too_light)) std::erase_if(cages, too_light);
    for (Cage& cage : cages) ties.fit(cage);
    const auto tied = [&](const Cage& cage) {
      return std::ranges::none_of(ties.checks(cage),
                                  [](const Check& check) { return check.conformity && check.status == Status::fail; });
    };
    auto chosen = std::ranges::find_if(cages, [&](const Cage& cage) { return passes(cage); });
    // Where its ties cannot be close enough, a cage with more legs or thicker bars may do.
    const auto better = std::find_if(
        chosen, cages.end(), [&](const Cage& cage) { return tied(cage) && (&cage == &*chosen || passes(cage)); });
    if (better != cages.end()) chosen = better;
    // A column is made stronger than its beams only if some cage can be.
    const auto strong = std::find_if(chosen, cages.end(), [&](const Cage& cage) {
      const std::array<double, 2> moments = resisted(cage, true);
      return moments[0] >= column_.wanted[0] && moments[1] >= column_.wanted[1] &&
             (&cage == &*chosen || (passes(cage) && (better == cages.end() || tied(cage))));
    });
    if (strong != cages.end()) chosen = strong;
    const Cage& cage = chosen == cages.end() ? cages.back() : *chosen;

    Check in_bending = bending(cage);
    ColumnDesign found{.cage = cage,
                       .checks = {std::move(in_bending)},
                       .governing = worst_->design,
                       .accidental = worst_->load->kind == LoadKind::accidental,
                       .resisted = resisted(cage, false)};
    const auto add_check = [&](Check check, const SectionLoad& load) {
      found.checks.push_back(governed_by(std::move(check), load));
    };
    if (const SectionLoad* load = heaviest(cage)) add_check(compression(cage, *load, record_), *load);
    if (const auto [load, stresses] = in_service(cage); load != nullptr)
      add_check(service(*load, stresses), *load);
    else
      found.checks.push_back(not_checked({}, "bael", "service", "reason.no_service"));
    add_check(steel_limits(column_, cage, record_), *worst_->load);
    for (Check& check : ties.checks(cage)) found.checks.push_back(std::move(check));
    if (column_.seismicity && column_.clear_height > 0 && seismic_.most != nullptr) {
      add_check(rpa::reduced_force(seismic_.most->forces.N, column_.gross_area(), column_.materials.fc28,
                                   column_.seismicity, record_),
                *seismic_.most);
      add_check(rpa::column_size(column_.sizes, column_.round, column_.clear_height, column_.seismicity, record_),
                *seismic_.most);
    }
    return found;
  }

 private:
  struct Demand {
    const SectionLoad* load;
    std::array<SlenderMoment, 2> moments;
    std::array<double, 2> shares{1, 1};  ///< Of each of those that acts.
    Resultant design{};                  ///< With the last cage that was tried.
  };
  using Strengths = PerUltimate<std::shared_ptr<Strength>>;

  Strengths strengths(const Cage& cage) const {
    return {strength(column_, cage, LoadKind::durable), strength(column_, cage, LoadKind::accidental)};
  }

  /// Sets the forces that a demand puts on these bars, and returns the diagram that they are held against.
  const Interaction& apply(Demand& demand, const Strengths& both) const {
    Strength& section = *both[demand.load->kind];
    const double N = demand.load->forces.N;
    const auto moment = [&](std::size_t axis) {
      return demand.shares[axis] == 0
                 ? 0
                 : demand.shares[axis] *
                       demand.moments[axis].design(N, [&]() -> MomentCurvature& { return section.curves[axis]; });
    };
    demand.design = {N, moment(0) + torsion_moment(*demand.load), moment(1)};
    return section.diagram;
  }

  double torsion_moment(const SectionLoad& load) const {
    return torsion_as_moment(load.T, column_.web_size(0), column_.web_size(1));
  }

  Plane plane(std::size_t axis) const { return {column_.sizes[axis], column_.length[axis], column_.lf[axis]}; }
  bool compressed(const SectionLoad& load) const {
    return load.forces.N > 1e-6 * column_.materials.fc28 * column_.gross_area();
  }

  /// lf / i, where i is D / 4 or h / sqrt(12).
  double slenderness(std::size_t axis) const {
    return column_.lf[axis] * (column_.round ? 4 : std::sqrt(12.0)) / column_.sizes[axis];
  }

  /// In compression, the imperfection acts about each axis in turn. About the other one it comes in by degrees, and is
  /// whole once the moment there is as large as its own.
  void add(const SectionLoad& load) {
    if (load.kind == LoadKind::service) return service_.push_back(&load);
    Demand demand{&load, {{{load.forces.My}, {load.forces.Mz}}}};
    const double N = load.forces.N;
    for (std::size_t axis = 0; axis < 2 && compressed(load); ++axis) {
      demand.moments[axis] = slender_moment(N, demand.moments[axis].simplified, plane(axis), load.sway[axis]);
      if (column_.lf[axis] == 0) open_ = {"reason.no_buckling_length", {axis == 0 ? "y" : "z"}};
    }
    const auto share = [&](std::size_t axis, double M) {
      return compressed(load) ? std::min(2 * M / demand.moments[axis].first_order, 1.0) : 1;
    };
    const std::array shares{share(0, load.forces.My), share(1, load.forces.Mz)};
    const bool in_turn = shares[0] < 1 && shares[1] < 1;
    for (std::size_t axis = 0; axis < (in_turn ? 2 : 1); ++axis) {
      demands_.push_back(demand);
      if (in_turn) demands_.back().shares[axis] = shares[axis];
    }
    const SectionLoad*& most = most_compressed_[load.kind];
    if (compressed(load) && (most == nullptr || N > most->forces.N)) most = &load;
    if (!load.seismic) return;
    if (seismic_.least == nullptr || N < seismic_.least->forces.N) seismic_.least = &load;
    if (seismic_.most == nullptr || N > seismic_.most->forces.N) seismic_.most = &load;
  }

  bool passes(const Cage& cage) {
    if (!carries(cage)) return false;
    const SectionLoad* load = heaviest(cage);
    if (load != nullptr && compression(cage, *load, false).ratio > 1) return false;
    return service_ratio(in_service(cage).second) <= 1;
  }

  /// The demand that defeats one cage is tried first on the next.
  bool carries(const Cage& cage) {
    const Strengths both = strengths(cage);
    const auto fails = [&](Demand& demand) {
      const Interaction& diagram = apply(demand, both);
      const double bound = diagram.ratio_at_most(demand.design);
      return bound > 1 && (bound > surely_over || !diagram.carries(demand.design));
    };
    if (fails(*worst_)) return false;
    const auto failing = std::ranges::find_if(demands_, fails);
    if (failing != demands_.end()) worst_ = &*failing;
    return failing == demands_.end();
  }

  Check bending(const Cage& cage) {
    const Strengths both = strengths(cage);
    const auto section = [&](const Demand& demand) -> const Interaction& { return both[demand.load->kind]->diagram; };
    // The exact ratio is computed from the highest bound down, until no bound is above the highest found.
    std::vector<std::pair<double, Demand*>> bounds;
    bounds.reserve(demands_.size());
    for (Demand& demand : demands_) bounds.emplace_back(-apply(demand, both).ratio_at_most(demand.design), &demand);
    std::ranges::sort(bounds);
    double highest = -1;
    for (const auto& [bound, demand] : bounds) {
      if (-bound <= highest) break;
      if (const double ratio = section(*demand).ratio(demand->design);
          ratio > highest * (1 + 1e-6) || (ratio > 1 && highest <= 1)) {
        highest = ratio;
        worst_ = demand;
      }
    }
    const Resultant& design = worst_->design;
    Check check{.code = "bael",
                .rule = "column",
                .result = worst_->load->result,
                .x = worst_->load->x,
                .choice = cage.bars().text()};
    check.judge(highest, column_.given.bars.empty() ? "reason.column_too_small" : "reason.outside_diagram");
    // A failure without the second-order moment stands, but a pass does not.
    if (!open_.key.empty()) check.leave_open(open_);
    check.values = {force("Nu", design.N), moment("My", design.My), moment("Mz", design.Mz), area("As", cage.area())};
    if (!column_.round)
      check.values.insert(check.values.end(), {{"bars_b", static_cast<double>(cage.faces[0])},
                                               {"bars_h", static_cast<double>(cage.faces[1])}});
    for (std::size_t axis = 0; axis < 2; ++axis) {
      if (column_.lf[axis] > 0)
        check.values.push_back(
            length(axis == 0 ? "lfy" : "lfz", std::max(column_.lf[axis], worst_->load->sway[axis].length)));
    }
    if (!record_) return check;
    if (const SectionLoad& at = *worst_->load; compressed(at)) {
      record_moment(0, at.forces.My, design.My - torsion_moment(at), check.steps);
      record_moment(1, at.forces.Mz, design.Mz, check.steps);
    }
    Recorder{&check.steps, "BAEL A.4.3"}.recalled()(
        "bael.resisted", moment("Mr", section(*worst_).resisted(design)), "",
        {check.values[0], check.values[1], check.values[2], check.values[3]});
    return check;
  }

  void record_moment(std::size_t axis, double M, double design, model::Steps& steps) const {
    const double share = worst_->shares[axis];
    if (share == 1)
      return record_slender_moment(worst_->design.N, M, design, plane(axis), worst_->load->sway[axis],
                                   axis == 0 ? 'y' : 'z', steps);
    if (M > 0)
      Recorder{&steps, "BAEL A.4.3"}.derived()("bael.magnified", moment(axis == 0 ? "M2_y" : "M2_z", design), "delta M",
                                               {{"delta", design / M}, moment("M", M)});
  }

  /// Centred compression (B.8.4), in the more slender plane. Past its slenderness, the stability method takes over.
  Check compression(const Cage& cage, const SectionLoad& load, bool record) const {
    const std::size_t axis = slenderness(1) > slenderness(0) ? 1 : 0;
    const double As = slenderness(axis) > all_bars_count ? (column_.round ? 1 : 2) * cage.face_area(axis) : cage.area();
    const Materials m = column_.materials.under(load.kind);
    Check check{.code = "bael", .rule = "compression"};
    const Recorder note = working(check, record, "BAEL B.8.4");
    const Value lambda = note("step.slenderness", {"lambda", std::min(slenderness(axis), most_slender_column)},
                              slenderness(axis) > most_slender_column ? "70"
                              : column_.round                         ? "4 lf / h"
                                                                      : "lf sqrt(12) / h",
                              {length("lf", column_.lf[axis]), length("h", column_.sizes[axis])});
    const Value alpha = buckling_factor(lambda, note),
                Br = reduced_area(column_.sizes[0], column_.sizes[1], column_.round, note);
    const Value most =
        note("bael.N_max", force("N_max", alpha.value * (Br.value * m.fc28 / (0.9 * m.gamma_b()) + As * m.fsu())),
             "alpha (Br fc28 / (0.9 gamma_b) + As fsu)",
             {alpha, Br, stress("fc28", m.fc28), {"gamma_b", m.gamma_b()}, area("As", As), stress("fsu", m.fsu())});
    check.values = {force("Nu", load.forces.N), lambda, most};
    check.judge(load.forces.N / most.value, "reason.outside_diagram");
    return check;
  }

  /// For centred compression; none where that rule does not apply.
  const SectionLoad* heaviest(const Cage& cage) const {
    if (std::ranges::min(column_.lf) == 0) return nullptr;
    const SectionLoad *durable = most_compressed_.durable, *accidental = most_compressed_.accidental;
    if (durable == nullptr) return accidental;
    if (accidental == nullptr) return durable;
    return compression(cage, *accidental, false).ratio > compression(cage, *durable, false).ratio ? accidental
                                                                                                  : durable;
  }

  double stress_limit(model::Steps* steps = nullptr) const {
    return steel_limit(column_.materials, column_.given.exposure.cracking, column_.given.exposure.revised_99, steps);
  }
  double service_ratio(const ElasticStresses& found) const {
    return std::max(found.concrete / concrete_limit(column_.materials), found.steel / stress_limit());
  }

  std::pair<const SectionLoad*, ElasticStresses> in_service(const Cage& cage) const {
    std::pair<const SectionLoad*, ElasticStresses> worst{};
    const Reinforced section = reinforced(column_, cage);
    for (const SectionLoad* load : service_) {
      const ElasticStresses found = elastic_stresses(section, load->forces);
      if (worst.first == nullptr || service_ratio(found) > service_ratio(worst.second)) worst = {load, found};
    }
    return worst;
  }

  Check service(const SectionLoad& load, const ElasticStresses& found) const {
    Check check{.code = "bael",
                .rule = "service",
                .values = {stress("sigma_bc", found.concrete), stress("sigma_s", found.steel)}};
    const Recorder note = working(check, record_, "BAEL A.4.5").recalled();
    note("bael.sigma_bc", check.values[0], "",
         {force("Nser", load.forces.N), moment("My", load.forces.My), moment("Mz", load.forces.Mz)});
    note("bael.sigma_s", check.values[1], "", {});
    stress_limit(note.steps);
    check.judge(service_ratio(found), found.steel > stress_limit() ? "reason.steel_stress" : "reason.enlarge");
    return check;
  }

  /// The diagram is convex, so the least moment is at one end of the range of forces. `quickly` gives a little less.
  std::array<double, 2> resisted(const Cage& cage, bool quickly) const {
    if (seismic_.least == nullptr || seismic_.most == nullptr) return {};
    const std::shared_ptr<Strength> known = strength(column_, cage, LoadKind::accidental);
    const Interaction* section = &known->diagram;
    const auto about = [&](std::size_t axis, double N) {
      return quickly ? section->resisted_at_least(axis, N)
                     : section->resisted({N, axis == 0 ? 1.0 : 0, axis == 0 ? 0 : 1.0});
    };
    return {std::min(about(0, seismic_.least->forces.N), about(0, seismic_.most->forces.N)),
            std::min(about(1, seismic_.least->forces.N), about(1, seismic_.most->forces.N))};
  }

  const ColumnData& column_;
  bool record_;
  std::vector<Demand> demands_;
  Demand* worst_ = nullptr;
  std::vector<const SectionLoad*> service_;
  PerUltimate<const SectionLoad*> most_compressed_{};
  struct {
    const SectionLoad *least = nullptr, *most = nullptr;
  } seismic_;           // The loads of the earthquake with the least compression, and with the most.
  model::Phrase open_;  // Why a pass would not be complete.
};

}  // namespace

ColumnDesign design_column(const ColumnData& column, bool record) { return ColumnDesigner(column, record).design(); }

}  // namespace portique::design::concrete
