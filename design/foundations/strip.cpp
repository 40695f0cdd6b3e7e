#include <algorithm>
#include <cmath>
#include <numbers>

#include <portique/design/codes/values.hpp>
#include <portique/design/foundations/footings.hpp>
#include <portique/design/foundations/ribs.hpp>
#include <portique/model/material.hpp>

namespace portique::design::foundations {

using namespace bael;

namespace {

/// By statics, under the bases and a pressure that is linear along the strip.
std::vector<RibState> on_linear_pressure(const std::vector<Rib>& ribs, const StripInput& in, const Actions& actions) {
  std::vector<RibState> found(ribs.size() * rib_stations);
  for (const std::vector<Push>& pushes : actions.states) {
    const auto couple = [&](std::size_t i) { return pushes[i].M[0] + pushes[i].H[0] * in.h; };
    double N = 0, M = 0;
    for (std::size_t i = 0; i < pushes.size(); ++i) {
      N += pushes[i].N;
      M += couple(i) + pushes[i].N * actions.bases[i].at[0];
    }
    const double start = N / in.L - 6 * M / (in.L * in.L), slope = 12 * M / std::pow(in.L, 3);
    for (std::size_t k = 0; k < found.size(); ++k) {
      const Rib& rib = ribs[k / rib_stations];
      const double x = rib.from + elements::station(rib.to - rib.from, k % rib_stations, rib_stations),
                   s = x + in.L / 2;
      double shear = start * s + slope * s * s / 2, bending = start * s * s / 2 + slope * s * s * s / 6;
      for (std::size_t i = 0; i < pushes.size(); ++i) {
        if (actions.bases[i].at[0] > (rib.from + rib.to) / 2) continue;
        shear -= pushes[i].N;
        bending += couple(i) - pushes[i].N * (x - actions.bases[i].at[0]);
      }
      found[k].M.push_back(bending);
      found[k].V.push_back(shear);
      found[k].pressure.push_back((start + slope * s) / in.B);
    }
  }
  return found;
}

class Strip {
 public:
  Strip(const StripInput& in, const Actions& actions, const Ground& ground, bool record)
      : in_(in), actions_(actions), ground_(ground), record_(record), thrusts_(actions.thrusts({})) {
    if (in_.weight < 0) in_.weight = (concrete_weight * in.h + ground.on_top(in.h)) * in.L * in.B;
    std::vector<Base> on_axis = actions.bases;
    for (Base& base : on_axis) {
      base.at[1] = 0;
      narrowest_ = std::min(narrowest_, base.size[1]);
    }
    ribs_ = cut_line(0, 0, {-in.L / 2, in.L / 2}, on_axis);
    for (Rib& rib : ribs_) {
      rib.width = in.B;
      const bool between = rib.from > actions.bases.front().at[0] - 0.05 && rib.to < actions.bases.back().at[0] + 0.05;
      if (rib.under_wall || !between) continue;
      ++bays_;
      in_.bay = std::max(in_.bay, rib.to - rib.from);
    }
  }

  Footing design() {
    Footing footing{.type = model::FoundationType::strips,
                    .size = {in_.L, in_.B},
                    .h = in_.h,
                    .volume = in_.L * in_.B * in_.h,
                    .checks = bearing_checks(thrusts_, {in_.L, in_.B}, in_.h, in_.weight, ground_, record_)};
    if (footing.checks[0].status != Status::pass) return footing;
    Check& soil = footing.checks[1];
    const Recorder note = working(soil, record_, "");
    const Value E = stress("E", model::concrete_modulus(ground_.materials.fc28));
    const Value le = note(
        "footing.elastic_length", length("le", std::pow(E.value * std::pow(in_.h, 3) / (3 * ground_.soil.K), 0.25)),
        "(E h^3 / (3 K))^(1/4)", {E, length("h", in_.h), {"K", ground_.soil.K, model::dim::unit_weight}});
    const bool rigid =
        in_.bay <= note("footing.rigid_bay", length("l_max", std::numbers::pi / 2 * le.value), "pi le / 2", {le}).value;
    if (in_.bay > 0)
      note("footing.rigid_depth",
           length("h_rigid", in_.h * std::pow(2 * in_.bay / (std::numbers::pi * le.value), 4.0 / 3)),
           "h (2 l / (pi le))^(4/3)", {length("h", in_.h), length("l", in_.bay), le});
    const bool springs = !rigid && bays_ > 0;
    // The work on springs grows with the length of a rib in elastic lengths.
    constexpr double longest_rib = 200;
    if (springs &&
        std::ranges::any_of(ribs_, [&](const Rib& rib) { return rib.to - rib.from > longest_rib * le.value; })) {
      soil.leave_open({"reason.too_large"});
      return footing;
    }
    if (!rigid && !springs) soil.leave_open({"reason.flexible_strip"});
    const std::vector<RibState> states =
        springs ? on_springs(ribs_, E.value * in_.B * std::pow(in_.h, 3) / 12, ground_.soil.K, actions_, in_.h)
                : on_linear_pressure(ribs_, in_, actions_);
    find_net_pressures();
    if (springs) check_springs(states, footing);
    add_across(footing);
    add_along(footing, states, springs);
    return footing;
  }

 private:
  Value net_pressure(const Thrust& thrust, const Recorder& note) const {
    const Plan M = thrust.at_depth(in_.h);
    const double N = bending_force(thrust.N, M, {in_.L, in_.B}, in_.weight);
    return reference_pressure("sigma_u", N, M, {in_.L, in_.B}, note);
  }

  void find_net_pressures() {
    for (const Thrust& thrust : thrusts_) {
      const LoadKind kind = thrust.kind;
      const double found = net_pressure(thrust, {}).value;
      if (found >= net_[kind]) std::tie(net_[kind], heaviest_[kind]) = std::pair{found, &thrust};
    }
  }

  /// The soil takes the peak pressure of the springs, which must not pull.
  void check_springs(const std::vector<RibState>& states, Footing& footing) {
    Check check{.code = "bael", .rule = "soil_springs", .status = Status::pass, .source = model::Source::derived};
    const double own = in_.weight / (in_.L * in_.B);
    bool pulls = false;
    for (const RibState& state : states) {
      const std::vector<Actions::Range> pressures = actions_.combine(state.pressure);
      for (std::size_t c = 0; c < pressures.size(); ++c) {
        const Actions::Combination& combination = actions_.combinations[c];
        const Thrust& thrust = *std::ranges::find(thrusts_, combination.result, &Thrust::result);
        const double net = pressures[c].steady + pressures[c].swing +
                           3 * thrust.at_depth(in_.h)[1] / (in_.L * in_.B * in_.B),
                     peak = net + weight_factor(combination.kind) * own,
                     limit = ground_.limit(combination.kind, thrusts_);
        double& most = net_[combination.kind];
        most = std::max(most, net);
        pulls = pulls || pressures[c].steady - pressures[c].swing + own < 0;
        if (limit == 0 || (check.result && peak / limit <= check.ratio)) continue;
        check.result = combination.result;
        check.values = {pressure("sigma_springs", peak), pressure("soil", limit)};
        check.judge(peak / limit, "reason.soil");
      }
    }
    if (pulls) check.leave_open({"reason.lifts"});
    footing.checks.push_back(check);
  }

  void add_across(Footing& footing) {
    const LoadKind kind = ultimate_kind(net_.accidental > durable_gamma_s * net_.durable);
    const Thrust& thrust = *heaviest_[kind];
    const Materials m = ground_.materials.under(kind);
    Check check{.code = "bael", .rule = "strip_across", .result = thrust.result};
    const Recorder note = working(check, record_, "");
    Value net = net_pressure(thrust, note);
    if (const double peak = net_[kind]; peak > net.value) net = pressure("sigma_u", peak);
    const double B = in_.B, b = narrowest_, d = in_.d;
    // By struts if d >= (B - b) / 4, and otherwise as two cantilevers (méthode des consoles).
    const bool struts = 4 * d >= B - b - 1e-9;
    const Value overhang =
        note("footing.overhang", {"M_overhang", net.value * B * B / 8, model::dim::moment_per_length},
             "sigma_u B^2 / 8", {net, length("B", B)});
    const Bending slab = simple_bending({.b = 1, .d = d, .Mu = overhang.value, .materials = m});
    const Value bent = note("footing.cantilever", per_length("A_overhang", slab.As), "", {overhang, length("d", d)});
    const Value lever = length("d", std::min(d, B - b)), width = length("B", B), k{"k", ground_.cracking_factor()};
    const Value needed =
        struts ? note("footing.struts",
                      per_length("A_across", k.value * net.value * B * (B - b) / (8 * lever.value * m.fsu())),
                      "k sigma_u B (B - b) / (8 d fsu)", {k, net, width, length("b", b), lever, stress("fsu", m.fsu())})
               : note("bael.As", per_length("A_across", k.value * slab.As), "k A_overhang", {k, bent});
    const Value across = note("bael.As", per_length("across", std::max(needed.value, slab.As_min)),
                              "max(A_across, A_min)", {needed, per_length("A_min", slab.As_min)});
    across_ = across.value;
    const Mesh mesh = choose_mesh(across_, 0.010, 0.025, 0.25);
    const double shear = net.value * (B - b) / (2 * d) / slab_shear_limit(m);
    check.values = {length("width", B), length("h", in_.h), across};
    check.choice = mesh.text();
    check.judge(std::max({mesh.empty() ? 2 : across_ / mesh.area(), struts ? 0 : shear,
                          struts ? 0 : slab.ratio_without_compression_steel()}),
                "reason.deepen");
    footing.checks.push_back(check);
    if (!mesh.empty())
      footing.pieces.push_back({"across", "hooked", std::ceil(in_.L / mesh.spacing), mesh.diameter,
                                B - 2 * ground_.exposure.cover + 2 * hook_length(mesh.diameter)});
  }

  void add_along(Footing& footing, const std::vector<RibState>& states, bool springs) {
    Check check{.code = "bael",
                .rule = "strip_along",
                .result = footing.checks.back().result,
                .choice = springs ? "Winkler" : ""};
    const Recorder note = working(check, record_, "");
    if (std::ranges::all_of(ribs_, &Rib::under_wall)) {
      check.values = {note("footing.distribution", area("bottom", across_ * in_.B / 4), "across B / 4",
                           {per_length("across", across_), length("B", in_.B)})};
      const Bars::Group bars{
          static_cast<std::size_t>(std::ceil(std::max(check.values[0].value / bar_area(0.010), in_.B / 0.25))), 0.010};
      check.choice = Bars{{bars}}.text();
      check.judge(check.values[0].value / bars.area());
      add_running(footing.pieces, "bottom", bars, in_.L, 0, anchorage(bars.diameter, ground_.materials).straight);
      return footing.checks.push_back(check);
    }
    RibDemand demand;
    for (std::size_t k = 0; k < states.size(); ++k) {
      const Rib& rib = ribs_[k / rib_stations];
      if (!rib.under_wall)
        demand.add(states[k], actions_, in_.B * std::pow((rib.to - rib.from) / (rib_stations - 1), 2) / 8);
    }
    const LoadKind kind = net_.durable > 0 ? LoadKind::durable : LoadKind::accidental;
    if (!springs && bays_ > 0) {
      const Value q = note("footing.line_load", {"q", net_[kind] * in_.B, model::dim::line_load}, "sigma_u B",
                           {pressure("sigma_u", net_[kind]), length("B", in_.B)});
      note("bael.M0", moment("M0", q.value * in_.bay * in_.bay / 8), "q l^2 / 8", {q, length("l", in_.bay)});
      demand.add_inverted_beam(net_, in_.B, in_.bay, bays_);
    }
    const Flexure section{.b = in_.B, .h = in_.h, .materials = ground_.materials, .exposure = ground_.exposure};
    for (const Face face : {top, bottom}) {
      const std::string name = face == top ? "top" : "bottom";
      const PerKind<double>& M = demand.M[face];
      const Value Mu = note.recalled()(springs ? "footing.spring_moment" : "footing.beam_moment",
                                       moment("M_" + name, M[kind]), "", {});
      const Insets insets{in_.h - in_.d, 0};
      const Bending durable = section.ultimate(face, insets, M.durable, 0, 0, false),
                    accidental = section.ultimate(face, insets, M.accidental, 0, 0, true);
      check.values.push_back(note("bael.As", area(name, std::max({durable.As, durable.As_min, accidental.As})), "",
                                  {Mu, length("d", in_.d)}));
      check.judge(std::max({check.ratio, durable.ratio_without_compression_steel(),
                            accidental.ratio_without_compression_steel()}),
                  "reason.deepen");
    }
    footing.checks.push_back(check);
    const RibDesign rib = design_rib(section, demand, in_.L, {}, record_);
    footing.checks.insert(footing.checks.end(), rib.checks.begin(), rib.checks.end());
    footing.pieces.insert(footing.pieces.end(), rib.pieces.begin(), rib.pieces.end());
  }

  StripInput in_;
  const Actions& actions_;
  const Ground& ground_;
  bool record_;
  std::vector<Thrust> thrusts_;
  std::vector<Rib> ribs_;
  std::size_t bays_ = 0;
  double narrowest_ = 1e9, across_ = 0;
  PerKind<double> net_{};  // The largest net pressure.
  PerKind<const Thrust*> heaviest_{};
};

}  // namespace

Footing strip_footing(const StripInput& input, const Actions& actions, const Ground& ground, bool record) {
  return Strip(input, actions, ground, record).design();
}

Footing choose_strip(Actions actions, const Ground& ground, bool record) {
  Plan low{1e9, 1e9}, high{-1e9, -1e9};
  double bay = 0;
  for (std::size_t i = 0; i < actions.bases.size(); ++i) {
    const Base& base = actions.bases[i];
    for (std::size_t k = 0; k < 2; ++k) {
      low[k] = std::min(low[k], base.at[k] - base.size[k] / 2);
      high[k] = std::max(high[k], base.at[k] + base.size[k] / 2);
    }
    if (i > 0) bay = std::max(bay, base.at[0] - actions.bases[i - 1].at[0]);
  }
  const Plan centre{(low[0] + high[0]) / 2, (low[1] + high[1]) / 2};
  for (Base& base : actions.bases) base.at = {base.at[0] - centre[0], base.at[1] - centre[1]};
  const std::vector<Thrust> thrusts = actions.thrusts({});
  const auto sized = [&](double B, double deeper) {
    const double h = round_up(std::max({bay / 9, B / 4, 0.3}), 0.05) + deeper;
    return StripInput{.L = high[0] - low[0] + std::max(B, 1.0), .B = B, .h = h, .d = h - ground.exposure.cover - 0.01};
  };
  constexpr double widest = 4;
  double B = round_up(std::max(high[1] - low[1] + 0.2, 0.6), 0.1), deeper = 0;
  for (; B < widest; B += 0.1) {
    const StripInput in = sized(B, 0);
    const double weight = (concrete_weight * in.h + ground.on_top(in.h)) * in.L * in.B;
    if (Footing{.checks = bearing_checks(thrusts, {in.L, in.B}, in.h, weight, ground, false)}.passes()) break;
  }
  for (int turn = 0;; ++turn) {
    Footing found = strip_footing(sized(B, deeper), actions, ground, record);
    found.centre = centre;
    if (found.passes() || B >= widest || turn == 20) return found;
    const Check& first =
        *std::ranges::find_if(found.checks, [](const Check& check) { return check.status != Status::pass; });
    (first.rule.starts_with("soil") || first.rule == "footing_stability" ? B : deeper) += 0.1;
  }
}

}  // namespace portique::design::foundations
