#include <portique/design/foundations/ribs.hpp>

#include <algorithm>
#include <cmath>

#include <portique/design/codes/bael/shear.hpp>
#include <portique/solver/response.hpp>

namespace portique::design::foundations {

using namespace bael;

namespace {

/// Points closer than this are one.
constexpr double near = 0.02;

std::size_t node_at(model::Model& model, Plan at) {
  const auto found = std::ranges::find_if(model.nodes, [&](const model::Node& node) {
    return std::hypot(node.position.x - at[0], node.position.y - at[1]) < 1.5 * near;
  });
  if (found != model.nodes.end()) return static_cast<std::size_t>(found - model.nodes.begin());
  model.nodes.push_back({std::to_string(model.nodes.size()), {at[0], at[1], 0}});
  return model.nodes.size() - 1;
}

model::Model grillage(const std::vector<Rib>& ribs, double EI, double K, const Actions& actions, double h) {
  model::Model model{.title = "foundation"};
  model.materials = {{.E = EI, .G = EI}};
  model.sections = {{.properties = {1, 1, 1, 1e-4}}, {.properties = {1, 100, 1, 1e-4}}};
  for (const Rib& rib : ribs) {
    const auto node = [&](double at) {
      return node_at(model, rib.axis == 0 ? Plan{at, rib.offset} : Plan{rib.offset, at});
    };
    model.members.push_back({.name = std::to_string(model.members.size()),
                             .nodes = {node(rib.from), node(rib.to)},
                             .section = rib.under_wall ? 1U : 0U,
                             .bed = {0, 0, K * rib.width}});
  }
  const bool one_line = std::ranges::all_of(ribs, [](const Rib& rib) { return rib.axis == 0; });
  for (std::size_t n = 0; n < model.nodes.size(); ++n)
    model.supports.push_back({n, {true, true, false, one_line, false, true}});
  model.cases.resize(actions.states.size());
  for (std::size_t i = 0; i < actions.bases.size(); ++i) {
    const Base& base = actions.bases[i];
    const std::size_t node = node_at(model, {base.at[0], one_line ? 0 : base.at[1]});
    for (std::size_t s = 0; s < actions.states.size(); ++s) {
      const Push& push = actions.states[s][i];
      model.cases[s].loading.nodes.push_back(
          {node, {0, 0, -push.N, -push.M[1] - push.H[1] * h, push.M[0] + push.H[0] * h, 0}});
    }
  }
  return model;
}

}  // namespace

std::vector<Rib> cut_line(std::size_t axis, double offset, std::vector<double> places, const std::vector<Base>& bases) {
  const auto [first, last] = std::ranges::minmax(places);
  const auto add = [&, first = first, last = last](double at, double apart) {
    if (at > first && at < last &&
        std::ranges::none_of(places, [&](double place) { return std::abs(place - at) < apart; }))
      places.push_back(at);
  };
  std::vector<Plan> walls;
  for (const Base& base : bases) {
    if (std::abs(base.at[1 - axis] - offset) >= near) continue;
    add(base.at[axis], 1.5 * near);
    if (base.wall && base.size[axis] > base.size[1 - axis])
      walls.push_back({base.at[axis] - base.size[axis] / 2, base.at[axis] + base.size[axis] / 2});
  }
  for (const Plan& wall : walls) {
    for (const double end : wall) add(end, 5 * near);
  }
  std::ranges::sort(places);
  std::vector<Rib> ribs;
  for (std::size_t i = 1; i < places.size(); ++i) {
    const double middle = (places[i - 1] + places[i]) / 2;
    const auto spans_it = [&](const Plan& wall) { return middle > wall[0] && middle < wall[1]; };
    ribs.push_back({.axis = axis,
                    .offset = offset,
                    .from = places[i - 1],
                    .to = places[i],
                    .under_wall = std::ranges::any_of(walls, spans_it)});
  }
  return ribs;
}

std::vector<RibState> on_springs(const std::vector<Rib>& ribs, double EI, double K, const Actions& actions, double h) {
  const model::Model model = grillage(ribs, EI, K, actions, h);
  model::Warnings warnings;
  const solver::Results results = solver::solve(model, {.backend = solver::Backend::eigen, .threads = 1}, warnings);
  std::vector<RibState> found(ribs.size() * rib_stations);
  for (std::size_t m = 0; m < ribs.size(); ++m) {
    solver::MemberResults member(model, results, m);
    for (std::size_t s = 0; s < model.cases.size(); ++s) {
      const elements::Diagram& diagram = member.response(s).steady();
      for (std::size_t i = 0; i < rib_stations; ++i) {
        const double x = elements::station(diagram.length(), i, rib_stations);
        RibState& state = found[m * rib_stations + i];
        state.M.push_back(diagram.value(elements::My, x));
        state.V.push_back(diagram.value(elements::Vz, x));
        state.pressure.push_back(-K * diagram.value(elements::Uz, x));
      }
    }
  }
  return found;
}

void RibDemand::add(const RibState& state, const Actions& actions, double margin) {
  const auto moments = actions.combine(state.M), shears = actions.combine(state.V),
             pressures = actions.combine(state.pressure);
  for (std::size_t c = 0; c < moments.size(); ++c) {
    const LoadKind kind = actions.combinations[c].kind;
    V[kind] = std::max(V[kind], shears[c].size());
    for (const Face face : {bottom, top}) {
      const double value =
          moments[c].swing + (face == bottom ? moments[c].steady : margin * pressures[c].size() - moments[c].steady);
      if (kind != LoadKind::service && value >= std::max(M[face].durable, M[face].accidental))
        results[face] = actions.combinations[c].result;
      M[face][kind] = std::max(M[face][kind], value);
    }
  }
}

void RibDemand::add_inverted_beam(const PerKind<double>& pressure, double width, double bay, std::size_t bays) {
  for (const LoadKind kind : {LoadKind::service, LoadKind::durable, LoadKind::accidental}) {
    const double load = pressure[kind] * width, M0 = load * bay * bay / 8;
    M[top][kind] = std::max(M[top][kind], (bays == 1 ? 1 : 0.85) * M0);
    M[bottom][kind] = std::max(M[bottom][kind], (bays == 1 ? 0 : bays == 2 ? 0.6 : 0.5) * M0);
    V[kind] = std::max(V[kind], 1.15 * load * bay / 2);
  }
}

RibDesign design_rib(const Flexure& section, const RibDemand& demand, double length, const std::array<Bars, 2>& given,
                     bool record) {
  RibDesign found;
  Web web = section.web();
  web.stirrup = section.b > 0.45 ? 0.010 : 0.008;
  web.thickest = 0.020;
  double deepest = 0;
  std::size_t legs = 2;
  for (const Face face : {top, bottom}) {
    const PerKind<double>& M = demand.M[face];
    FaceBars bars =
        reinforce_face(section, web, face, {.durable = M.durable, .accidental = M.accidental, .service = M.service},
                       given[face], record);
    bars.check.rule = face == top ? "rib_span" : "rib_support";
    bars.check.result = demand.results[face];
    found.checks.push_back(bars.check);
    deepest = std::max(deepest, bars.inset);
    for (const Layer& layer : lay(web, bars.bars)) legs = std::max(legs, layer.bars.count);
    for (const Bars::Group& group : bars.bars.groups)
      add_running(found.pieces, face == top ? "top" : "bottom", group, length - 2 * web.cover, 2,
                  anchorage(group.diameter, section.materials).straight);
  }
  Check worst;
  double needed = 0;
  for (const LoadKind kind : ultimate_kinds) {
    Shear steel;
    Check check = shear_check("rib_shear",
                              {.b0 = section.b,
                               .h = section.h,
                               .d = section.h - deepest,
                               .Vu = demand.V[kind],
                               .materials = section.materials.under(kind),
                               .cracking = section.exposure.cracking},
                              steel, record);
    if (worst.rule.empty() || check.ratio > worst.ratio) worst = std::move(check);
    needed = std::max(needed, steel.stirrups);
  }
  // No more legs than it takes to stand 15 cm apart along the rib and 30 cm across it.
  legs = std::min(legs, static_cast<std::size_t>(
                            std::ceil(std::max(0.15 * needed / bar_area(web.stirrup), web.clear() / 0.3 + 1))));
  const Mesh stirrups =
      space_stirrups(legs, web.stirrup, needed / static_cast<double>(legs), std::min(0.9 * (section.h - deepest), 0.3));
  if (stirrups.area() < needed) worst.judge(std::max(worst.ratio, needed / stirrups.area()), "reason.enlarge");
  worst.result = demand.results[bottom];
  worst.choice = stirrups.text();
  found.checks.push_back(worst);
  add_stirrups(found.pieces, std::ceil(length / stirrups.spacing), {legs, 2}, web.stirrup, section.b, section.h,
               web.cover);
  return found;
}

}  // namespace portique::design::foundations
