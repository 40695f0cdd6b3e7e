#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include <portique/design/codes/bael/slab.hpp>
#include <portique/design/codes/values.hpp>
#include <portique/design/foundations/footings.hpp>
#include <portique/design/foundations/ribs.hpp>
#include <portique/model/material.hpp>
#include <portique/model/section.hpp>

namespace portique::design::foundations {

using namespace bael;

namespace {

double longest_gap(const std::vector<double>& lines) {
  double gap = 0;
  for (std::size_t i = 1; i < lines.size(); ++i) gap = std::max(gap, lines[i] - lines[i - 1]);
  return gap;
}

class Raft {
 public:
  Raft(const RaftInput& in, const Actions& actions, const Ground& ground, bool record)
      : in(in),
        actions_(actions),
        ground_(ground),
        record_(record),
        gaps_{longest_gap(in.lines[0]), longest_gap(in.lines[1])},
        inner_{in.lines[0].back() - in.lines[0].front(), in.lines[1].back() - in.lines[1].front()},
        centre_{in.lines[0].front() + inner_[0] / 2, in.lines[1].front() + inner_[1] / 2},
        thrusts_(actions.thrusts(centre_)) {}

  double bay() const { return std::ranges::max(gaps_); }
  std::vector<Check> bearing(bool record) const {
    return bearing_checks(thrusts_, size(), in.rib_h, weight(), ground_, record);
  }

  Check rigidity() const {
    Check check{.code = "bael", .rule = "raft_rigidity"};
    const Recorder note = working(check, record_, "");
    const Value l = length("l", bay()), E = stress("E", model::concrete_modulus(ground_.materials.fc28)),
                I{"I", inertia(), model::dim::inertia};
    const Value le =
        note("footing.elastic_length", length("le", std::pow(4 * E.value * I.value / (ground_.soil.K * bay()), 0.25)),
             "(4 E I / (K l))^(1/4)", {E, I, {"K", ground_.soil.K, model::dim::unit_weight}, l});
    Conditions all(note.recalled());
    all.add("footing.rigid_bay", bay(), std::numbers::pi / 2 * le.value, "2 l / (pi le)", {l, le});
    all.add("footing.thickness", std::max(bay() / 20, 0.25), in.slab, "max(l / 20, 0.25) / h_slab",
            {l, length("h_slab", in.slab)});
    all.add("footing.thickness", bay() / 10, in.rib_h, "l / (10 h)", {l, length("h", in.rib_h)});
    check.values = {length("side_a", size()[0]),
                    length("side_b", size()[1]),
                    length("overhang", in.overhang),
                    length("h_slab", in.slab),
                    length("b", in.rib_b),
                    length("h", in.rib_h),
                    le};
    all.judge_conformity(check, "reason.deepen");
    return check;
  }

  /// Through the depth of the ribs, on which every base stands.
  Check punching() const {
    Check worst;
    for (std::size_t i = 0; i < actions_.bases.size(); ++i) {
      const Base& base = actions_.bases[i];
      for (const Thrust& thrust : actions_.on({i}).thrusts(base.at)) {
        const Materials m = ground_.materials.under(thrust.kind);
        if (thrust.kind == LoadKind::service ||
            (worst.result && thrust.N <= worst.ratio * punching_limit(base.size[0], base.size[1], in.rib_h, m)))
          continue;
        worst = {.code = "bael",
                 .rule = "punching",
                 .result = thrust.result,
                 .source = model::Source::secondary,
                 .choice = base.name};
        const double limit = punching_limit(base.size[0], base.size[1], in.rib_h, m, record_ ? &worst.steps : nullptr);
        worst.values = {force("Qu", thrust.N), force("Qu_max", limit)};
        worst.judge(std::max(thrust.N, 0.0) / limit, "reason.deepen");
      }
    }
    return worst;
  }

  Footing design() {
    Footing footing{.type = model::FoundationType::raft,
                    .name = "raft",
                    .centre = centre_,
                    .size = size(),
                    .h = in.rib_h,
                    .volume = volume(),

                    .checks = bearing(record_)};
    footing.checks.insert(footing.checks.end(), {rigidity(), punching()});
    footing.slab = in.slab;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      for (const double line : in.lines[1 - axis]) {
        std::array<Plan, 2>& rib = footing.ribs.emplace_back();
        for (std::size_t end = 0; end < 2; ++end) {
          const double half = (end == 0 ? -0.5 : 0.5) * in.rib_b;
          rib[end][axis] = (end == 0 ? in.lines[axis].front() : in.lines[axis].back()) + half;
          rib[end][1 - axis] = line + half;
        }
      }
    }
    if (in.water > 0) footing.checks.push_back(flotation());
    constexpr double longest_bay = 100;
    if (bay() > longest_bay) footing.checks.push_back(not_checked({}, "bael", "raft_slab", "reason.too_large"));
    if (footing.checks[0].status == Status::fail || bay() > longest_bay) return footing;
    for (const Thrust& thrust : thrusts_) {
      const Plan M = thrust.at_depth(in.rib_h);
      double& most = linear_[thrust.kind];
      most = std::max(most, (thrust.N + 3 * M[0] / size()[0] + 3 * M[1] / size()[1]) / (size()[0] * size()[1]));
    }
    add_slab(footing, add_ribs(footing));
    return footing;
  }

  RaftInput in;

 private:
  Plan size() const { return {inner_[0] + 2 * in.overhang, inner_[1] + 2 * in.overhang}; }
  double volume() const {
    const auto count = [&](std::size_t k) { return static_cast<double>(in.lines[k].size()); };
    return size()[0] * size()[1] * in.slab +
           (count(0) * inner_[1] + count(1) * inner_[0]) * in.rib_b * (in.rib_h - in.slab);
  }
  /// The backfill lies on the slab, between the ribs too.
  double weight() const { return concrete_weight * volume() + ground_.on_top(in.slab) * size()[0] * size()[1]; }
  /// Of a rib with the slab of a tenth of its span on each side.
  double inertia() const {
    return model::make_section({model::Shape::tee, in.rib_b + bay() / 5, in.rib_h, in.rib_b, in.slab}).properties.Iy;
  }

  Check flotation() const {
    Check check{.code = "bael", .rule = "flotation"};
    const Value lift =
        working(check, record_, "")
            .recalled()(
                "footing.lift", force("U", 1.5 * 10e3 * in.water * size()[0] * size()[1]), "1.5 gamma_w z S",
                {{"gamma_w", 10e3, model::dim::unit_weight}, length("z", in.water), area("S", size()[0] * size()[1])});
    check.values = {lift, force("G", in.permanent + weight())};
    check.judge(lift.value / check.values[1].value, "reason.floats");
    return check;
  }

  /// The soil that bears on a rib at this place: in all, and as a uniform width of the same moment.
  Plan widths(std::size_t axis, std::size_t line, double at) const {
    const std::vector<double>&along = in.lines[axis], &across = in.lines[1 - axis];
    const auto next = std::upper_bound(along.begin() + 1, along.end() - 1, at);
    const double l = *next - *(next - 1), edge = in.overhang * (1 + 2 * in.overhang / (inner_[0] + inner_[1]));
    Plan found{};
    for (const std::size_t other : {line - 1, line + 1}) {
      const double side = other < across.size() ? std::min(std::abs(across[other] - across[line]), l) : 0,
                   alpha = side / l;
      found[0] += side > 0 ? side * (2 - alpha) / 4 : edge;
      found[1] += side > 0 ? side * (3 - alpha * alpha) / 6 : edge;
    }
    return found;
  }

  /// Gives the largest net pressure of the springs, for each kind of load.
  PerKind<double> add_ribs(Footing& footing) const {
    std::vector<Rib> ribs;
    std::vector<std::array<std::size_t, 3>> lines;  // Axis, line, and the end of its ribs.
    for (std::size_t axis = 0; axis < 2; ++axis) {
      for (std::size_t line = 0; line < in.lines[1 - axis].size(); ++line) {
        for (Rib& rib : cut_line(axis, in.lines[1 - axis][line], in.lines[axis], actions_.bases)) {
          rib.width = widths(axis, line, (rib.from + rib.to) / 2)[0];
          ribs.push_back(rib);
        }
        lines.push_back({axis, line, ribs.size()});
      }
    }
    const std::vector<RibState> states = on_springs(ribs, model::concrete_modulus(ground_.materials.fc28) * inertia(),
                                                    ground_.soil.K, actions_, in.rib_h);
    PerKind<double> peak = linear_;
    bool pulls = false;
    for (const RibState& state : states) {
      const std::vector<Actions::Range> pressures = actions_.combine(state.pressure);
      for (std::size_t c = 0; c < pressures.size(); ++c) {
        double& most = peak[actions_.combinations[c].kind];
        most = std::max(most, pressures[c].steady + pressures[c].swing);
        pulls = pulls || pressures[c].steady - pressures[c].swing + weight() / (size()[0] * size()[1]) < 0;
      }
    }
    std::size_t r = 0;
    for (const auto& [axis, line, end] : lines) {
      RibDemand demand;
      for (; r < end; ++r) {
        if (ribs[r].under_wall) continue;
        const double l = ribs[r].to - ribs[r].from, width = widths(axis, line, ribs[r].from + l / 2)[1];
        for (std::size_t i = 0; i < rib_stations; ++i)
          demand.add(states[r * rib_stations + i], actions_, width * std::pow(l / (rib_stations - 1), 2) / 8);
        demand.add_inverted_beam(linear_, width, l, in.lines[axis].size() - 1);
      }
      RibDesign rib =
          design_rib({.b = in.rib_b, .h = in.rib_h, .materials = ground_.materials, .exposure = ground_.exposure},
                     demand, inner_[axis] + in.rib_b, {}, record_);
      for (Check& check : rib.checks) {
        check.subject = fmt::format("rib-{}{}", axis == 0 ? 'x' : 'y', line + 1);
        if (pulls) check.leave_open({"reason.springs_pull"});
        footing.checks.push_back(check);
      }
      for (Piece& piece : rib.pieces) piece.part = rib.checks[0].subject;
      footing.pieces.insert(footing.pieces.end(), rib.pieces.begin(), rib.pieces.end());
    }
    return peak;
  }

  /// One mesh on top and one underneath, each way, for the largest panel and the overhang under the largest pressure.
  void add_slab(Footing& footing, const PerKind<double>& net) const {
    const auto [lx, ly] = std::minmax({gaps_[0] - in.rib_b, gaps_[1] - in.rib_b});
    const double thickest = std::min(in.slab / 10, 0.020), cantilever = std::max(2 * in.overhang - in.rib_b, 0.01);
    Check check{.code = "bael", .rule = "raft_slab"};
    Slab steel;
    for (const LoadKind kind : ultimate_kinds) {
      const SlabInput panel{.lx = std::max(lx, 0.01),
                            .ly = std::max(ly, 0.01),
                            .h = in.slab,
                            .d = in.slab - ground_.exposure.cover - thickest / 2,
                            .p = net[kind],
                            .span_share = 0.85,
                            .support_share = 0.5,
                            .materials = ground_.materials.under(kind),
                            .pser = kind == LoadKind::durable ? net.service : 0,
                            .exposure = ground_.exposure,
                            .second = thickest};
      SlabInput edge = panel;
      std::tie(edge.lx, edge.ly, edge.span_share, edge.support_share) = std::tuple{cantilever, 1e9, 0, 1};
      for (const Slab& found : {slab(panel, record_ && kind == LoadKind::durable ? &check.steps : nullptr), slab(edge)})
        steel = {std::max(steel.Ax, found.Ax), std::max(steel.Ay, found.Ay), std::max(steel.top, found.top),
                 std::max(steel.bending_ratio, found.bending_ratio), std::max(steel.shear_ratio, found.shear_ratio)};
    }
    // Panels may lie either way.
    steel.Ay = steel.Ax = std::max(steel.Ax, steel.Ay);
    const std::array meshes = slab_meshes(steel, in.slab, thickest, ground_.exposure.cracking);
    describe_slab(check, steel, meshes);
    footing.checks.push_back(check);
    for (const auto& [position, mesh] : {std::pair{"top", meshes[0]}, {"bottom", meshes[2]}}) {
      for (std::size_t k = 0; k < 2 && !mesh.empty(); ++k)
        add_running(footing.pieces, position,
                    {static_cast<std::size_t>(std::ceil(size()[1 - k] / mesh.spacing)), mesh.diameter},
                    size()[k] - 2 * ground_.exposure.cover, 2, anchorage(mesh.diameter, ground_.materials).straight);
    }
  }

  const Actions& actions_;
  const Ground& ground_;
  bool record_;
  Plan gaps_, inner_, centre_;
  std::vector<Thrust> thrusts_;
  PerKind<double> linear_{};  // The largest net pressure at three quarters, for each kind of load.
};

}  // namespace

Footing raft_footing(const RaftInput& given, const Actions& actions, const Ground& ground, bool record) {
  Raft raft(given, actions, ground, record);
  RaftInput& in = raft.in;
  if (given.slab == 0) in.slab = round_up(std::max(raft.bay() / 20, 0.25), 0.05);
  if (given.rib_h == 0) in.rib_h = round_up(std::max(raft.bay() / 10, in.slab + 0.1), 0.05);
  for (const Base& base : actions.bases) {
    if (given.rib_b == 0)
      in.rib_b = std::max(in.rib_b, round_up(std::max(std::ranges::min(base.size), 0.3) + 0.1, 0.05));
  }
  constexpr double deepest_rib = 10;
  while (given.rib_h == 0 && in.rib_h < std::min(raft.bay() / 2, deepest_rib) &&
         std::max(raft.rigidity().ratio, raft.punching().ratio) > 1)
    in.rib_h += 0.05;
  for (int turn = 0;; ++turn) {
    if (given.overhang == 0) in.overhang = round_up(std::max(in.rib_h / 2, 0.3) + in.rib_b / 2, 0.1);
    while (given.overhang == 0 && in.overhang < 1.95 && !Footing{.checks = raft.bearing(false)}.passes())
      in.overhang += 0.1;
    Footing found = raft.design();
    const auto fails = [&](std::string_view rule) {
      return std::ranges::any_of(found.checks, [&](const Check& check) {
        return check.status == Status::fail && check.rule.starts_with(rule);
      });
    };
    const bool thicken = given.slab == 0 && fails("raft_slab") && (given.rib_h == 0 || in.slab + 0.1 < in.rib_h),
               deepen = given.rib_h == 0 && (fails("rib_") || in.rib_h < in.slab + 0.15);
    if (turn == 12 || fails("soil") || !(thicken || deepen)) return found;
    if (thicken) in.slab += 0.05;
    if (deepen) in.rib_h += 0.1;
    if (deepen && given.rib_b == 0 && in.rib_h > 2 * in.rib_b) in.rib_b += 0.05;
  }
}

}  // namespace portique::design::foundations
