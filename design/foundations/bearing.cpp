#include <algorithm>

#include <portique/design/codes/bael/elastic.hpp>
#include <portique/design/codes/values.hpp>
#include <portique/design/foundations/footings.hpp>

namespace portique::design::foundations {

using namespace bael;

namespace {

/// The larger eccentricity, over its side.
double eccentricity(double N, Plan M, Plan size) { return N > 0 ? std::max(M[0] / size[0], M[1] / size[1]) / N : 1e9; }
/// Up to 1 while all the base bears.
double kern(double N, Plan M, Plan size) { return 6 * (M[0] / size[0] + M[1] / size[1]) / N; }

Check stability(const Thrust& thrust, Plan size, double h, double weight) {
  const bool accidental = thrust.kind == LoadKind::accidental;
  const double N = thrust.N + holding_factor(thrust.kind) * weight;
  const Plan M = thrust.at_depth(h);
  const double e = std::min(eccentricity(N, M, size), 20.0);
  Check check{.code = "bael",
              .rule = "footing_stability",
              .result = thrust.result,
              .values = {force("N", N), moment("M_x", M[0]), moment("M_y", M[1])}};
  // The resultant stays within a quarter of the side under an accidental load, and within the base under any other.
  if (accidental || e >= 0.5) {
    check.judge(accidental ? 4 * e : 2 * e + 1e-9, "reason.overturns");
    return check;
  }
  check.judge(std::min(kern(N, M, size), 1.0));
  if (kern(N, M, size) > 1) check.leave_open({"reason.lifts"});
  return check;
}

}  // namespace

double Ground::limit(LoadKind kind, const std::vector<Thrust>& thrusts) const {
  if (kind == LoadKind::accidental) return soil.seismic;
  const bool by_service =
      !soil.ultimate && std::ranges::find(thrusts, LoadKind::service, &Thrust::kind) != thrusts.end();
  return (kind == LoadKind::service) == by_service ? soil.limit : 0;
}

bool Footing::passes() const {
  return std::ranges::all_of(checks, [](const Check& check) { return check.status == Status::pass; });
}

Value reference_pressure(std::string symbol, double N, Plan M, Plan size, const Recorder& note) {
  const Value load = force("N", N), A = length("A", size[0]), B = length("B", size[1]), ea = length("ea", M[0] / N),
              eb = length("eb", M[1] / N);
  if (const double share = kern(N, M, size); share <= 1)
    return note("footing.pressure", pressure(std::move(symbol), N * (1 + share / 2) / (size[0] * size[1])),
                "N (1 + 3 ea / A + 3 eb / B) / (A B)", {load, ea, eb, A, B});
  const double peak = elastic_stresses(Reinforced::rectangle(size[0], size[1]), {N, M[1], M[0]}).concrete;
  return note.recalled()("footing.pressure", pressure(std::move(symbol), 0.75 * peak), "0.75 sigma_max",
                         {pressure("sigma_max", peak), load, ea, eb, A, B});
}

std::vector<Check> bearing_checks(const std::vector<Thrust>& thrusts, Plan size, double h, double weight,
                                  const Ground& ground, bool record) {
  const auto severity = [](const Check& check) {
    return std::pair{check.status == Status::fail ? 2 : check.status == Status::not_checked ? 1 : 0, check.ratio};
  };
  Check steady = stability(thrusts[0], size, h, weight), soil = not_checked({}, "bael", "soil", "reason.overturns");
  for (const Thrust& thrust : thrusts) {
    if (Check found = stability(thrust, size, h, weight); severity(found) > severity(steady)) steady = std::move(found);
    const double limit = ground.limit(thrust.kind, thrusts), N = thrust.N + weight_factor(thrust.kind) * weight;
    if (limit == 0 || eccentricity(N, thrust.at_depth(h), size) >= 0.49) continue;
    Check found{.code = "bael", .rule = "soil", .result = thrust.result};
    found.values = {reference_pressure("sigma", N, thrust.at_depth(h), size, working(found, record, "")),
                    pressure("soil", limit)};
    found.judge(found.values[0].value / limit, "reason.soil");
    if (!soil.result || found.ratio > soil.ratio) soil = std::move(found);
  }
  if (steady.status == Status::fail) soil.leave_open({"reason.overturns"});
  return {steady, soil};
}

double covered_share(double N, double limit, double footprint, model::Steps* steps) {
  const Recorder note{steps, ""};
  const Value needed = note("footing.area", area("S", N / limit), "N / soil", {force("N", N), pressure("soil", limit)});
  return note("footing.share", {"share", needed.value / footprint}, "S / footprint",
              {needed, area("footprint", footprint)})
      .value;
}

}  // namespace portique::design::foundations
