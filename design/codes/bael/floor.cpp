#include <portique/design/codes/bael/floor.hpp>

#include <algorithm>
#include <cmath>

#include <portique/design/codes/bael/flexure.hpp>
#include <portique/design/codes/bael/shear.hpp>
#include <portique/design/codes/bael/slab.hpp>
#include <portique/design/codes/values.hpp>

namespace portique::design::bael {
namespace {

constexpr Weights ultimate{1.35, 1.5}, service{1, 1}, permanent{1, 0};
constexpr double endless = 1e9;

double factored(const Weights& weights, const Weights& factors) {
  return weights[0] * factors[0] + weights[1] * factors[1];
}

/// The worst of every pattern, for one metre of width. Hogging is positive.
struct SpanForces {
  double span = 0, shear = 0;
  std::array<double, 2> top{};
  double reach = 0;  ///< How far from a support the top may be stretched.
};

struct BayForces {
  SpanForces ultimate{}, service{}, permanent{};
};

/// The hogging moment at each support, by the three-moment equation.
std::vector<double> support_moments(const std::vector<FloorBay>& bays, const std::vector<double>& loads) {
  std::vector<double> moments(bays.size() + 1), factors(bays.size() + 1);
  for (std::size_t i = 1; i < bays.size(); ++i) {
    const double w = bays[i - 1].length, e = bays[i].length, pivot = 2 * (w + e) - w * factors[i - 1];
    factors[i] = e / pivot;
    moments[i] = ((loads[i - 1] * w * w * w + loads[i] * e * e * e) / 4 - w * moments[i - 1]) / pivot;
  }
  for (std::size_t i = bays.size(); i-- > 1;) moments[i] -= factors[i] * moments[i + 1];
  return moments;
}

std::vector<SpanForces> envelope(const std::vector<FloorBay>& bays, const Weights& factors) {
  std::vector<SpanForces> found(bays.size());
  // Every other span is loaded on each side of one support, where two loaded spans or two unloaded ones meet.
  for (std::size_t pattern = 0; pattern < 2 * bays.size(); ++pattern) {
    std::vector<double> loads(bays.size());
    for (std::size_t i = 0, support = pattern / 2; i < bays.size(); ++i) {
      const bool loaded = (i >= support ? i - support : support - 1 - i) % 2 == pattern % 2;
      loads[i] = factored(bays[i].weights, {factors[0], loaded ? factors[1] : 0});
    }
    const std::vector<double> moments = support_moments(bays, loads);
    for (std::size_t i = 0; i < bays.size(); ++i) {
      const double l = bays[i].length, p = std::max(loads[i], 1e-9), V = p * l / 2 + (moments[i] - moments[i + 1]) / l,
                   x = std::clamp(V / p, 0.0, l), peak = V * x - p * x * x / 2 - moments[i];
      SpanForces& f = found[i];
      f = {std::max(f.span, peak),
           std::max({f.shear, std::abs(V), std::abs(V - p * l)}),
           {std::max(f.top[0], moments[i]), std::max(f.top[1], moments[i + 1])},
           std::max(f.reach, peak <= 0 ? l : std::max(x, l - x) - std::sqrt(2 * peak / p))};
    }
  }
  return found;
}

/// Top bars reach a quarter of the span, or 0.8 h past the hogging. Each panel counts its own side of a support.
double top_length(double span, double reach, double h) {
  return std::min(std::max(span / 4, reach + 0.8 * h), span / 2);
}

struct Solid {
  SlabInput input{};
  std::array<double, 2> spans{};  ///< The second is 0 where the panel's width is not known.
  double reach = 0;
  Weights moments{};  ///< In service: under the permanent load, and under all.
  double M0 = 0;
  bool cantilever = false;
};

FloorDesign solid_floor(Solid panel, const model::Slab& data, bool record) {
  SlabInput& in = panel.input;
  const double thickest = std::clamp(data.h / 10, 0.008, 0.020), h = data.h;
  in.h = h;
  in.d = h - data.exposure.cover - thickest / 2;
  in.second = thickest;
  in.exposure = data.exposure;
  Check check{.code = "bael", .rule = "slab"};
  const Slab steel = slab(in, record ? &check.steps : nullptr);
  const std::array meshes = slab_meshes(steel, h, thickest, data.exposure.cracking);
  describe_slab(check, steel, meshes);
  FloorDesign found{{check}};
  if (meshes[0].empty() || meshes[1].empty() || meshes[2].empty()) return found;

  const Mesh& main = meshes[panel.cantilever ? 2 : 0];
  const double span = panel.spans[0];
  found.checks.push_back(deflection_check({.section = {.b = 1, .b0 = 1, .d = in.d, .As = main.area()},
                                           .h = h,
                                           .span = span,
                                           .Mj = data.before_partitions * panel.moments[0],
                                           .Mg = panel.moments[0],
                                           .Mp = panel.moments[1],
                                           .materials = in.materials,
                                           .cantilever = panel.cantilever},
                                          Spanner::slab, panel.M0, record));
  const auto hook = [&](const Mesh& mesh) { return anchorage(mesh.diameter, in.materials).hooked; };
  const Mesh& top = meshes[2];
  if (panel.cantilever) {
    // The top bars go as far into the floor behind.
    found.along = {{"top", "straight", 1 / top.spacing, top.diameter, 2 * span}};
  } else {
    const double reach = top_length(span, panel.reach, h) + hook(top);
    found.along = {{"bottom", "straight", 1 / meshes[0].spacing, meshes[0].diameter, span + 2 * hook(meshes[0])},
                   {"top", "straight", 2 / top.spacing, top.diameter, reach}};
    if (panel.spans[1] > 0) found.across.push_back({"top", "straight", 2 * span / top.spacing, top.diameter, reach});
  }
  found.across.push_back({"distribution", "straight", span / meshes[1].spacing, meshes[1].diameter});
  return found;
}

/// The mesh of the topping (B.6.8,423), whose ribs are at most 80 cm apart.
Check topping(const model::Slab& data, const Materials& m, std::array<Mesh, 2>& meshes, bool record) {
  Check check{.code = "bael", .rule = "topping", .conformity = true};
  const Recorder note = working(check, record, "BAEL B.6.8,423").recalled();
  const Value across = note("slab.topping", per_length("A_across", 4e4 * std::max(data.spacing, 0.5) / m.fe),
                            "k max(s, 0.5) / fe", {pressure("k", 4e4), length("s", data.spacing), stress("fe", m.fe)});
  meshes = {choose_mesh(across.value, 0.006, 0.010, 0.20), choose_mesh(across.value / 2, 0.006, 0.010, 0.33)};
  check.values = {across, per_length("A_along", across.value / 2)};
  check.choice = meshes[0].text() + ", " + meshes[1].text();
  check.judge(std::max(over(0.04, data.topping), meshes[0].empty() ? 2 : across.value / meshes[0].area()),
              "reason.thin_topping");
  if (data.spacing > 0.8) check.leave_open({"reason.wide_joists"});
  return check;
}

/// `forces` have the end supports' moments in.
FloorDesign joist(const FloorBay& bay, const BayForces& forces, const model::Slab& data, const Materials& materials,
                  bool record) {
  const double s = data.spacing, l = bay.length;
  const Flexure section{.b = data.web,
                        .h = data.h,
                        .flange = std::min(s, data.web + l / 5),
                        .h0 = data.topping,
                        .materials = materials,
                        .exposure = data.exposure};
  const Web web{.b = data.web,
                .cover = data.exposure.cover,
                .stirrup = 0.006,
                .aggregate = 0.015,
                .thinnest = 0.008,
                .thickest = 0.016};
  const FaceBars below = reinforce_face(section, web, bottom,
                                        {.durable = s * forces.ultimate.span, .service = s * forces.service.span}, {},
                                        record),
                 above = reinforce_face(section, web, top,
                                        {.durable = s * std::ranges::max(forces.ultimate.top),
                                         .service = s * std::ranges::max(forces.service.top)},
                                        {}, record);
  Shear steel;
  const double d = data.h - std::max(below.inset, above.inset);
  Check shear = shear_check("joist_shear",
                            {.b0 = data.web,
                             .h = data.h,
                             .d = d,
                             .Vu = s * forces.ultimate.shear,
                             .materials = materials,
                             .cracking = data.exposure.cracking,
                             .joint = true},
                            steel, record);
  const Mesh stirrups = space_stirrups(2, web.stirrup, steel.stirrups / 2, steel.spacing);
  shear.choice = stirrups.text();
  if (stirrups.area() < steel.stirrups) shear.judge(steel.stirrups / stirrups.area(), "reason.enlarge");
  std::array<Mesh, 2> meshes;
  FloorDesign found{{below.check, above.check, shear, topping(data, materials, meshes, record)}};
  found.checks[0].rule = "joist_span";
  found.checks[1].rule = "joist_support";
  if (below.bars.empty() || meshes[0].empty()) return found;
  const double Mg = s * forces.permanent.span;
  found.checks.push_back(deflection_check({.section = section.cracked(bottom, {below.inset}, below.bars.area()),
                                           .h = data.h,
                                           .span = l,
                                           .Mj = data.before_partitions * Mg,
                                           .Mg = Mg,
                                           .Mp = s * forces.service.span,
                                           .materials = materials},
                                          Spanner::joist, s * factored(bay.weights, service) * l * l / 8, record));
  for (const Face face : {bottom, top}) {
    for (const Bars::Group& group : (face == bottom ? below : above).bars.groups) {
      const double hook = anchorage(group.diameter, materials).hooked, count = static_cast<double>(group.count) / s;
      found.along.push_back(face == bottom ? Piece{"bottom", "straight", count, group.diameter, l + 2 * hook}
                                           : Piece{"top", "straight", 2 * count, group.diameter,
                                                   top_length(l, forces.ultimate.reach, data.h) + hook});
    }
  }
  found.along.push_back({"stirrups", "closed", l / (s * stirrups.spacing), web.stirrup,
                         closed_length(data.web, data.h, web.cover, web.stirrup)});
  found.along.push_back({"topping", "straight", 1 / meshes[1].spacing, meshes[1].diameter, l});
  found.across.push_back({"topping", "straight", l / meshes[0].spacing, meshes[0].diameter});
  return found;
}

}  // namespace

std::vector<FloorDesign> one_way_floor(const std::vector<FloorBay>& bays, const model::Slab& slab,
                                       const Materials& materials, bool record) {
  const std::vector<SpanForces> at_ultimate = envelope(bays, ultimate), in_service = envelope(bays, service),
                                under_permanent = envelope(bays, permanent);
  std::vector<FloorDesign> found;
  for (std::size_t i = 0; i < bays.size(); ++i) {
    const double l = bays[i].length;
    const auto isostatic = [&](const Weights& factors) {
      return std::max(factored(bays[i].weights, factors), 1e-9) * l * l / 8;
    };
    const double M0u = isostatic(ultimate), M0ser = isostatic(service);
    // Every support, even a simple one, takes at least 0.15 M0 under joists and 0.3 M0 under a slab.
    const auto with_fixity = [&](SpanForces some, double M0) {
      for (double& top : some.top) top = std::max(top, (slab.web > 0 ? 0.15 : 0.3) * M0);
      return some;
    };
    const BayForces forces{.ultimate = with_fixity(at_ultimate[i], M0u),
                           .service = with_fixity(in_service[i], M0ser),
                           .permanent = with_fixity(under_permanent[i], isostatic(permanent))};
    if (slab.web > 0) {
      found.push_back(joist(bays[i], forces, slab, materials, record));
      continue;
    }
    const auto share = [&](double Mu, double Mser) { return std::max(Mu / M0u, Mser / M0ser); };
    const SlabInput input{
        .lx = l,
        .ly = endless,
        .p = 8 * M0u / (l * l),
        .span_share = share(forces.ultimate.span, forces.service.span),
        .support_share = share(std::ranges::max(forces.ultimate.top), std::ranges::max(forces.service.top)),
        .materials = materials,
        .pser = 8 * M0ser / (l * l),
        .shear_share = forces.ultimate.shear * l / (4 * M0u)};
    found.push_back(solid_floor({.input = input,
                                 .spans = {l, 0},
                                 .reach = forces.ultimate.reach,
                                 .moments = {forces.permanent.span, forces.service.span},
                                 .M0 = M0ser},
                                slab, record));
  }
  return found;
}

FloorDesign two_way_floor(double lx, double ly, std::array<int, 2> continuous, const Weights& weights,
                          const model::Slab& slab, const Materials& materials, bool record) {
  // The flat shares rest on a moderate live load. Under another, neither span nor support relieves the other.
  const bool moderate = weights[1] <= std::min(2 * weights[0], 5e3);
  const auto share = [&](int count) {
    return moderate ? std::array{1.0, 0.85, 0.75}[static_cast<std::size_t>(count)] : 1;
  };
  const SlabInput input{.lx = lx,
                        .ly = ly,
                        .p = factored(weights, ultimate),
                        .span_share = share(continuous[0]),
                        .support_share = continuous[0] + continuous[1] == 0 ? 0.3
                                         : moderate                         ? 0.5
                                                                            : 1,
                        .materials = materials,
                        .pser = factored(weights, service),
                        .long_share = share(continuous[1])};
  const double unit = (lx < least_two_way * ly ? 0.125 : plate_coefficients(lx / ly, 0.2)[0]) * lx * lx,
               span = input.span_share * unit;
  return solid_floor(
      {.input = input, .spans = {lx, ly}, .moments = {span * weights[0], span * input.pser}, .M0 = unit * input.pser},
      slab, record);
}

FloorDesign cantilever_floor(const FloorBay& bay, const Weights& tip, const model::Slab& slab,
                             const Materials& materials, bool record) {
  // It has the moment of a span twice as long, under a load that stands for the tip's too.
  const double l = bay.length;
  const auto load = [&](const Weights& factors) {
    return factored(bay.weights, factors) + 2 * factored(tip, factors) / l;
  };
  const SlabInput input{.lx = 2 * l,
                        .ly = endless,
                        .p = load(ultimate),
                        .span_share = 0,
                        .support_share = 1,
                        .materials = materials,
                        .pser = load(service)};
  // A load at the tip deflects it 4 / 3 as much as a uniform one of the same moment.
  const auto moment = [&](const Weights& factors) {
    return load(factors) * l * l / 2 + factored(tip, factors) * l / 3;
  };
  return solid_floor({.input = input,
                      .spans = {l, 0},
                      .reach = l,
                      .moments = {moment(permanent), moment(service)},
                      .cantilever = true},
                     slab, record);
}

}  // namespace portique::design::bael
