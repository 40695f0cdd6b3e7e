#include <portique/design/concrete/uprights.hpp>

#include <algorithm>

#include <portique/design/cm66/buckling_length.hpp>
#include <portique/model/rigid_zones.hpp>

namespace portique::design::concrete {
namespace {

using bael::LoadKind;
using elements::Side;
using model::Vec3;

bool stands(const Context& context, std::size_t m) {
  return context.model.members[m].type == model::MemberType::beam && std::abs(context.placement(m).axes[0].z) > 0.71;
}

/// At the ends and at each peak between them, with each sign of a spectrum's axial force.
std::vector<bael::SectionLoad> section_loads(const Context& context, std::size_t m) {
  using namespace elements;
  solver::MemberResults results(context.model, context.results, m);
  std::vector<bael::SectionLoad> loads;
  std::vector<std::pair<double, Side>> places;
  for (const bool service : {false, true}) {
    for (const std::size_t result : context.combinations(m, service)) {
      const solver::Response& response = results.response(result);
      places = {{0, Side::after}, {response.length(), Side::before}};
      for (const std::size_t quantity : {N, My, Mz, Vy, Vz}) {
        const Extremes extremes = response.steady().extremes(quantity);
        for (const Extreme& peak : {extremes.min, extremes.max}) {
          if (peak.x > 0 && peak.x < response.length() && extremes.max.value > extremes.min.value)
            places.emplace_back(peak.x, peak.side);
        }
      }
      const LoadKind kind = service                      ? LoadKind::service
                            : context.accidental[result] ? LoadKind::accidental
                                                         : LoadKind::durable;
      for (const auto& place : places) {
        const auto size = [&](std::size_t q) {
          return std::abs(response.steady().value(q, place.first, place.second)) +
                 response.swing(q, place.first, place.second);
        };
        const double swing = response.swing(N, place.first, place.second);
        loads.push_back({kind,
                         context.seismic[result] && !service,
                         {swing - response.steady().value(N, place.first, place.second), size(My), size(Mz)},
                         {size(Vz), size(Vy)},
                         size(T),
                         result,
                         place.first});
        if (swing > 0) loads.emplace_back(bael::SectionLoad(loads.back())).forces.N -= 2 * swing;
      }
    }
  }
  return loads;
}

bael::Materials materials_of(const Context& context, std::size_t m) {
  const model::Material& material = context.model.materials[context.model.members[m].material];
  return {material.fc28, material.fe};
}

double clear_height(const Context& context, const Neighbours& neighbours, std::size_t m) {
  const model::Placement& placement = context.placement(m);
  const Framing::Run run =
      context.framing.run(m, placement.axes[context.model.planar ? model::bending_axis_in_plane(placement.axes) : 2]);
  double clear = run.length;
  for (const std::size_t node : run.nodes) {
    double face = 0;
    for (const std::size_t other : neighbours.members[node])
      face = std::max(
          face, distance_to_face(context.model, context.model.members[other], node, placement.axes[0]).value_or(0));
    clear -= std::min(face, run.length / 3);
  }
  return clear;
}

}  // namespace

Joints::Joints(const Context& context, const Neighbours& neighbours, const bael::Quake& quake,
               const std::vector<Beam>& beams)
    : context_(context), neighbours_(neighbours), at_(context.model.nodes.size()) {
  if (!quake.of_2003()) return;
  const model::Model& model = context.model;
  std::vector<double> levels;
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    const auto [a, b] = model.members[m].nodes;
    if (stands(context, m) &&
        neighbours.members[model.nodes[a].position.z > model.nodes[b].position.z ? a : b].size() > 2)
      levels.push_back(std::max(model.nodes[a].position.z, model.nodes[b].position.z));
  }
  std::ranges::sort(levels);
  levels.erase(std::unique(levels.begin(), levels.end(), [](double a, double b) { return b - a < 1.5; }), levels.end());
  // The rule is optional in the top two levels of a building of more than three.
  const double highest = levels.size() > 3 ? levels[levels.size() - 2] - model::grid_tolerance : 1e9;
  for (const Beam& beam : beams) {
    for (const Beam::Strength& strength : beam.strengths) {
      if (model.nodes[strength.node].position.z < highest && neighbours.walls[strength.node].empty() &&
          !neighbours.grounded[strength.node])
        at_[strength.node].push_back(strength);
    }
  }
}

double Joints::of_beams(std::size_t node, Vec3 sway) const {
  std::array<double, 2> senses{};
  for (const Beam::Strength& beam : at_[node]) {
    const double share = dot(beam.away, sway);
    for (std::size_t sense = 0; sense < 2; ++sense)
      senses[sense] += std::abs(share) * beam.moments[share > 0 ? sense : 1 - sense];
  }
  return std::ranges::max(senses);
}

template <class About>
double Joints::of_columns(std::size_t node, Vec3 sway, const About& about) const {
  double sum = 0;
  for (const std::size_t m : neighbours_.members[node]) {
    const model::Axes& axes = context_.placement(m).axes;
    if (stands(context_, m) && context_.framing.rigidly_joined(m, node, unit(cross(axes[0], sway))))
      sum += about(m, std::abs(dot(axes[2], sway)) > std::abs(dot(axes[1], sway)) ? 0U : 1U);
  }
  return sum;
}

double Joints::wanted(std::size_t member, std::size_t axis) const {
  const auto modulus = [&](std::size_t m, std::size_t about) {
    const model::Section& section = context_.model.sections[context_.model.members[m].section];
    return about == 0 ? section.Wy : section.Wz;
  };
  const Vec3 sway = context_.placement(member).axes[2 - axis];
  double most = 0;
  for (const std::size_t node : context_.model.members[member].nodes) {
    if (at_[node].empty()) continue;
    if (const double all = of_columns(node, sway, modulus); all > 0)
      most = std::max(most, bael::overstrength * of_beams(node, sway) * modulus(member, axis) / all);
  }
  return most;
}

std::optional<Check> Joints::check(std::size_t member, const std::vector<std::array<double, 2>>& resisted,
                                   bool record) const {
  const model::Placement& placement = context_.placement(member);
  const std::size_t end = placement.axes[0].z > 0 ? 1 : 0, node = context_.model.members[member].nodes[end];
  std::optional<Check> worst;
  for (std::size_t axis = 0; axis < 2 && stands(context_, member) && resisted[member][0] > 0; ++axis) {
    const Vec3 sway = placement.axes[2 - axis];
    const double beams = of_beams(node, sway);
    if (beams < 1 || !context_.framing.rigidly_joined(member, node, placement.axes[1 + axis])) continue;
    Check found = bael::strong_column(
        of_columns(node, sway, [&](std::size_t m, std::size_t about) { return resisted[m][about]; }), beams, record);
    found.member = member;
    found.x = end == 1 ? placement.length : 0;
    if (!worst || found.ratio > worst->ratio) worst = std::move(found);
  }
  return worst;
}

Column design_column(const Context& context, const Neighbours& neighbours, const Joints& joints,
                     const bael::Quake& quake, std::size_t m, bool record) {
  const model::Member& member = context.model.members[m];
  const model::Outline& outline = context.model.sections[member.section].outline;
  const bool round = outline.shape == model::Shape::circle, column = stands(context, m);
  Column found{m,
               {.round = round,
                .sizes = {outline.h, round ? outline.h : outline.b},
                .clear_height = column ? clear_height(context, neighbours, m) : 0,
                .materials = materials_of(context, m),
                .given = member.design.concrete,
                .quake = quake,
                .loads = section_loads(context, m)}};
  model::Steps lengths;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    found.data.lf[axis] = cm66::buckling_length(context, m, axis, record ? &lengths : nullptr).length;
    found.data.length[axis] = context.framing.run(m, context.placement(m).axes[2 - axis]).length;
    if (column) found.data.wanted[axis] = joints.wanted(m, axis);
  }
  found.design = bael::design_column(found.data, record);
  found.data.loads = std::vector<bael::SectionLoad>();
  std::vector<Check>& checks = found.design.checks;
  if (checks[0].result) checks[0].steps.insert(checks[0].steps.begin(), lengths.begin(), lengths.end());
  if (quake.of_2024() || (quake && !column))
    checks.push_back(not_checked(m, "rpa", "detailing", column ? "reason.detailing_2024" : "reason.no_detailing"));
  if (!column && member.type == model::MemberType::beam)
    checks.push_back(not_checked(m, "bael", "deflection", "reason.like_a_column"));
  return found;
}

Wall design_wall(const Context& context, const bael::Quake& quake, std::size_t m, bool record) {
  const model::Member& member = context.model.members[m];
  const model::Outline& outline = context.model.sections[member.section].outline;
  const bool turned = outline.b > outline.h;
  const model::Placement& placement = context.placement(m);
  const double height = member.role == model::Role::wall
                            ? placement.length
                            : context.framing.run(m, placement.axes[turned ? 2 : 1]).length,
               given = member.design.buckling_length[turned ? 0 : 1];
  bael::WallData data{
      std::min(outline.b, outline.h), std::max(outline.b, outline.h), height, given > 0 ? given : height,
      materials_of(context, m),       member.design.concrete,         quake,  section_loads(context, m)};
  for (bael::SectionLoad& load : data.loads) {
    if (!turned) break;
    std::swap(load.forces.My, load.forces.Mz);
    std::swap(load.V[0], load.V[1]);
  }
  Wall found{m, data.a, data.L, bael::design_wall(data, record)};
  const Framing::Run run = context.framing.run(m, placement.axes[turned ? 2 : 1]);
  if (given == 0 && member.role != model::Role::wall && !(run.held[0] && run.held[1]))
    found.design.checks[0].leave_open({"reason.no_buckling_length", {turned ? "y" : "z"}});
  if (quake.of_2024()) found.design.checks.push_back(not_checked(m, "rpa", "detailing", "reason.detailing_2024"));
  return found;
}

}  // namespace portique::design::concrete
