#include <algorithm>
#include <cmath>

#include <portique/design/codes/values.hpp>
#include <portique/design/foundations/footings.hpp>

namespace portique::design::foundations {

using namespace bael;

namespace {

struct Pad {
  const PadInput& in;
  const Ground& ground;
  Plan size;

  double d() const {
    return in.d > 0 ? in.d : std::max({(size[0] - in.column[0]) / 4, (size[1] - in.column[1]) / 4, 0.15});
  }
  /// The 5 cm of the rule are the usual cover.
  double h() const { return d() + std::max(ground.exposure.cover, 0.05); }
  double weight() const {
    return concrete_weight * size[0] * size[1] * h() +
           ground.on_top(h()) * (size[0] * size[1] - in.column[0] * in.column[1]);
  }
  std::vector<Check> bearing(bool record) const {
    return bearing_checks(in.thrusts, size, h(), weight(), ground, record);
  }

  /// The total bottom steel along each side.
  Plan steel(const Thrust& thrust, model::Steps* steps) const {
    const Recorder note{steps, ""};
    const Plan M = thrust.at_depth(h());
    const double Nu = bending_force(thrust.N, M, size, weight());
    const Value net = reference_pressure("sigma_u", Nu, M, size, note),
                fsu = stress("fsu", ground.materials.under(thrust.kind).fsu()), k{"k", ground.cracking_factor()};
    const Value N =
        (M[0] + M[1] > 0 ? note.recalled() : note)("footing.load", force("N'", net.value * size[0] * size[1]),
                                                   "sigma_u A B", {net, length("A", size[0]), length("B", size[1])});
    const auto along = [&](std::size_t i, const char* symbol) {
      const double e = M[i] / Nu, B = size[i], b = in.column[i], arm = B / 2 - 0.35 * b;
      const Value side = length("B", B), column = length("b", b);
      // The strut method (méthode des bielles) holds up to an eccentricity of B / 24.
      if (e <= B / 24) {
        // Struts steeper than the method allows gain nothing from the extra depth.
        const Value depth = length("d", std::min(d(), B - b));
        return note("footing.struts", area(symbol, k.value * N.value * (B - b) / (8 * depth.value * fsu.value)),
                    "k N' (B - b) / (8 d fsu)", {k, N, side, column, depth, fsu});
      }
      // Past that, the bars resist the soil's moment about a section 0.35 b from the column's axis. The three forms are
      // for full contact, for a contact that reaches that section, and for one that does not.
      const std::size_t form = e <= B / 6 ? 0 : 3 * (B / 2 - e) >= arm ? 1 : 2;
      constexpr std::array formulas{"(B / 2 - 0.35 b)^2 (1 + 4 e / B + 1.4 e b / B^2) Nu / (2 B)",
                                    "(4 B + 0.35 b - 9 e) ((B / 2 - 0.35 b) / (B / 2 - e))^2 Nu / 27",
                                    "Nu (e - 0.35 b)"};
      const std::array moments{arm * arm * (1 + 4 * e / B + 1.4 * e * b / (B * B)) * Nu / (2 * B),
                               (4 * B + 0.35 * b - 9 * e) * std::pow(arm / (B / 2 - e), 2) * Nu / 27,
                               Nu * (e - 0.35 * b)};
      const Value M1 = note.recalled()("footing.moment", moment(i == 0 ? "M1a" : "M1", moments[form]), formulas[form],
                                       {side, column, length("e", e), force("Nu", Nu)});
      return note.recalled()("bael.As", area(symbol, k.value * M1.value / (0.9 * d() * fsu.value)), "k M / (0.9 d fsu)",
                             {k, {"M", M1.value, M1.dimension, M1.symbol}, length("d", d()), fsu});
    };
    const double first = along(0, "Aa").value;
    return {first, along(1, "Ab").value};
  }

  bool lifts(const Thrust& thrust) const {
    const Plan M = thrust.at_depth(h());
    return 6 * (M[0] / size[0] + M[1] / size[1]) > thrust.N;
  }

  /// Bars of 10 mm or more, at most 25 cm apart. Long ones need no hooks.
  std::string add_bars(Footing& footing, std::string_view position, std::size_t i, double needed) const {
    const double width = size[1 - i] - 2 * ground.exposure.cover;
    const Mesh mesh = choose_mesh(needed / width, 0.010, 0.032, 0.25);
    if (mesh.empty()) return {};
    const double count = std::ceil(std::max(width / 0.25 + 1, needed / bar_area(mesh.diameter)) - 1e-9);
    const bool hooked = anchorage(mesh.diameter, ground.materials).straight > size[i] / 4;
    footing.pieces.push_back({position, hooked ? "hooked" : "straight", count, mesh.diameter,
                              size[i] - 2 * ground.exposure.cover + (hooked ? 2 * hook_length(mesh.diameter) : 0)});
    return Bars{{{static_cast<std::size_t>(count), mesh.diameter}}}.text();
  }

  void reinforce(Footing& footing, bool record) const {
    Check check{.code = "bael", .rule = "pad", .conformity = true};
    Plan bottom{};
    const Thrust* worst = nullptr;
    double most = -1;
    bool lifted = false;
    for (const Thrust& thrust : in.thrusts) {
      if (thrust.kind == LoadKind::service) continue;
      const Plan found = steel(thrust, nullptr);
      if (found[0] + found[1] > most) std::tie(most, worst) = std::pair{found[0] + found[1], &thrust};
      bottom = {std::max(bottom[0], found[0]), std::max(bottom[1], found[1])};
      lifted = lifted || lifts(thrust);
    }
    if (worst == nullptr) return;
    check.result = worst->result;
    if (record) steel(*worst, &check.steps);
    check.values = {length("side_a", size[0]), length("side_b", size[1]), length("d", d()),
                    length("h", h()),          area("Aa", bottom[0]),     area("Ab", bottom[1])};
    double ratio = 0;
    for (std::size_t i = 0; i < 2; ++i) {
      const std::string bars = add_bars(footing, i == 0 ? "bottom_x" : "bottom_y", i, bottom[i]);
      check.choice += (i == 0 ? "" : ", ") + bars;
      ratio = std::max(
          ratio,
          bars.empty() ? 2 : bottom[i] / (footing.pieces.back().count * bar_area(footing.pieces.back().diameter)));
      if (!lifted) continue;
      // Where the soil may not push, the overhang hangs from the column with all that is on it.
      const double overhang = (size[i] - in.column[i]) / 2,
                   top = 1.35 * weight() / size[i] * overhang * overhang / (2 * 0.9 * d() * ground.materials.fsu());
      check.values.push_back(area(i == 0 ? "Aa_top" : "Ab_top", top));
      add_bars(footing, i == 0 ? "top_x" : "top_y", i, top);
    }
    check.judge(ratio, "reason.bars_do_not_fit");
    // The pad is rigid if d >= (B - b) / 4 both ways.
    if (4 * d() < std::max(size[0] - in.column[0], size[1] - in.column[1]) - 1e-9)
      check.leave_open({"reason.not_rigid_pad"});
    footing.checks.push_back(check);
  }
};

Plan chosen_size(const PadInput& in, const Ground& ground) {
  const auto side = [](double least) { return std::max(0.6, round_up(least, 0.05)); };
  const std::size_t longer = in.column[0] > in.column[1] ? 0 : 1;
  const double a = in.column[1 - longer], b = in.column[longer];
  const auto at_step = [&](int step) {
    Plan size;
    size[longer] = side(b + 0.2) + 0.05 * step;
    size[1 - longer] = side(b > 2 * a ? size[longer] - b + a : std::max(a + 0.2, size[longer] * a / b));
    return size;
  };
  const auto bears = [&](int step) {
    return Footing{.checks = Pad{in, ground, at_step(step)}.bearing(false)}.passes();
  };
  constexpr int stride = 8, most_steps = 160;
  int step = 0;
  while (step < most_steps && !bears(step)) step += stride;
  while (step > 0 && bears(step - 1)) --step;
  return at_step(step);
}

}  // namespace

Footing pad_footing(const PadInput& in, const Ground& ground, bool record) {
  const Pad pad{in, ground, in.size[0] > 0 ? in.size : chosen_size(in, ground)};
  Footing footing{.type = model::FoundationType::pads,
                  .size = pad.size,
                  .h = pad.h(),
                  .volume = pad.size[0] * pad.size[1] * pad.h(),
                  .checks = pad.bearing(record)};
  if (footing.checks[0].status == Status::fail) return footing;
  const auto judged = std::ranges::max(in.thrusts, {}, [&](const Thrust& thrust) {
    const double limit = ground.limit(thrust.kind, in.thrusts);
    return limit > 0 ? thrust.N / limit : -1e9;
  });
  const Value N = force("N", std::max(judged.N, 0.0)), limit = pressure("limit", ground.limit(judged.kind, in.thrusts));
  working(footing.checks[1], record, "")(
      "footing.least_side", length("B_min", std::sqrt(in.column[1] / in.column[0] * N.value / limit.value)),
      "sqrt(b N / (a limit))", {length("a", in.column[0]), length("b", in.column[1]), N, limit});
  pad.reinforce(footing, record);
  return footing;
}

}  // namespace portique::design::foundations
