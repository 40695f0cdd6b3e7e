#include <portique/design/concrete/columns_and_walls.hpp>

#include <algorithm>

#include <portique/model/rigid_zones.hpp>

namespace portique::design::concrete {
namespace {

using bael::LoadKind;
using elements::Side;
using model::Vec3;

/// The direction in which a column sways as it bends about local y (0) or z (1).
Vec3 sway_direction(const model::Axes& axes, std::size_t axis) { return axis == 0 ? axes[2] : axes[1]; }

/// At x, or else at the ends and at each peak between them; with each sign of a spectrum's axial force.
std::vector<SectionLoad> section_loads(const Context& context, std::size_t m, std::optional<double> x = {}) {
  using namespace elements;
  MemberForces results(context, m);
  std::vector<SectionLoad> loads;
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
      if (x) places = {{*x, Side::before}, {*x, Side::after}};
      std::array<bael::SwayLength, 2> sway{};
      for (std::size_t axis = 0; axis < 2 && !service; ++axis) {
        const framing::BucklingLength length = context.framing.buckling_length(m, axis, result);
        if (length.basis == framing::BucklingLength::Basis::sway)
          sway[axis] = {length.length, context.framing.compression(m, result)};
      }
      const LoadKind kind = service ? LoadKind::service : bael::ultimate_kind(context.accidental[result]);
      for (const auto& place : places) {
        const auto size = [&](std::size_t q) {
          return std::abs(response.steady().value(q, place.first, place.second)) +
                 response.swing(q, place.first, place.second);
        };
        const double swing = response.swing(N, place.first, place.second);
        loads.push_back({.kind = kind,
                         .seismic = context.seismic[result] && !service,
                         .forces = {.N = swing - response.steady().value(N, place.first, place.second),
                                    .My = size(My),
                                    .Mz = size(Mz)},
                         .V = {size(Vz), size(Vy)},
                         .T = size(T),
                         .result = result,
                         .x = place.first,
                         .sway = sway});
        if (swing > 1e-3 * std::abs(loads.back().forces.N))
          loads.emplace_back(SectionLoad(loads.back())).forces.N -= 2 * swing;
      }
    }
  }
  return loads;
}

bael::Materials materials_of(const Context& context, std::size_t m) {
  const model::Material& material = context.model.materials[context.model.members[m].material];
  return {material.fc28, material.fe};
}

/// Between the faces of the beams, in the plane where the joints are farther apart.
double clear_height(const Context& context, std::size_t m) {
  const model::Placement& placement = context.placement(m);
  const framing::Run &about_y = context.framing.between_joints(m, 0), &about_z = context.framing.between_joints(m, 1),
                     &run = about_z.length > about_y.length ? about_z : about_y;
  double clear = run.length;
  for (const std::size_t node : {run.nodes.front(), run.nodes.back()}) {
    double face = 0;
    for (const std::size_t other : context.topology.members_at(node))
      face = std::max(
          face, distance_to_face(context.model, context.model.members[other], node, placement.axes[0]).value_or(0));
    clear -= std::min(face, run.length / 3);
  }
  return clear;
}

ColumnData column_data(const Context& context, const Joints* joints, const rpa::Seismicity& seismicity, std::size_t m,
                       std::optional<double> x) {
  const model::Member& member = context.model.members[m];
  const model::Outline outline = section_at(context.model, member, x.value_or(0)).outline;
  const bool round = outline.shape == model::Shape::circle;
  ColumnData data{.round = round,
                  .sizes = {outline.h, round ? outline.h : outline.b},
                  .clear_height = joints != nullptr ? clear_height(context, m) : 0,
                  .materials = materials_of(context, m),
                  .given = member.design.concrete,
                  .seismicity = seismicity,
                  .loads = section_loads(context, m, x)};
  for (std::size_t axis = 0; axis < 2; ++axis) {
    data.lf[axis] = context.framing.held_length(m, axis).length;
    data.length[axis] = context.framing.between_joints(m, axis).length;
    if (joints != nullptr) data.wanted[axis] = joints->wanted(m, axis);
  }
  return data;
}

/// Each section chooses its bars, the heaviest of them run the whole length, and each rule is given at its worst.
Column design_tapered(const Context& context, const Joints* joints, const rpa::Seismicity& seismicity, std::size_t m,
                      bool record) {
  constexpr std::size_t stations = 11;
  std::vector<ColumnData> sections;
  Cage cage;
  for (std::size_t i = 0; i < stations; ++i) {
    sections.push_back(
        column_data(context, joints, seismicity, m, elements::station(context.placement(m).length, i, stations)));
    const Cage own = design_column(sections.back(), false).cage;
    if (own.corners > 0 && (cage.corners == 0 || own.area() > cage.area())) cage = own;
  }
  std::optional<Column> worst;
  std::vector<Check> checks;
  const auto severity = [](const Check& check) {
    return std::tuple{check.status == Status::fail, check.status == Status::not_checked, check.ratio};
  };
  for (ColumnData& data : sections) {
    if (data.given.bars.empty() && cage.corners > 0)
      std::tie(data.given.bars, data.given.faces) = std::pair{cage.bars(), cage.faces};
    const ColumnDesign design = design_column(data, record);
    for (const Check& check : design.checks) {
      const auto known = std::ranges::find(checks, check.rule, &Check::rule);
      if (known == checks.end())
        checks.push_back(check);
      else if (severity(check) > severity(*known))
        *known = check;
    }
    if (!worst || severity(design.checks[0]) > severity(worst->design.checks[0])) worst = {m, data, design};
  }
  worst.value().design.checks = std::move(checks);
  return std::move(worst.value());
}

/// Puts the buckling lengths of the governing combination, with their reasons, before the steps of a check.
void record_lengths(const Context& context, std::size_t m, Check& check) {
  for (std::size_t axis = 2; axis-- > 0 && check.result && !check.steps.empty();) {
    const framing::BucklingLength length = context.framing.buckling_length(m, axis, *check.result);
    if (length.basis != framing::BucklingLength::Basis::unknown)
      check.steps.insert(check.steps.begin(), length_step(length, axis));
  }
}

}  // namespace

Joints::Joints(const Context& context, const Neighbours& neighbours, const rpa::Seismicity& seismicity,
               const std::vector<Beam::Strength>& beams)
    : context_(context), at_(context.model.nodes.size()) {
  if (!seismicity.of_2003()) return;
  // The rule is optional in the top two levels of a building of more than three.
  const std::vector<double>& floors = context.basis.floors;
  const double highest = floors.size() > 3 ? floors[floors.size() - 2] - model::grid_tolerance : model::rigid;
  for (const Beam::Strength& strength : beams) {
    const std::size_t node = strength.node;
    const bool on_wall =
        !neighbours.walls[node].empty() || std::ranges::any_of(context.topology.members_at(node), [&](std::size_t m) {
          return context.framing.role(m) == framing::Role::wall;
        });
    const bool on_ground =
        context.topology.grounded(node) && std::ranges::none_of(context.topology.members_at(node), [&](std::size_t m) {
          return context.topology.away(m, node).z < -framing::standing_rise;
        });
    if (context.model.nodes[node].position.z < highest && !on_wall && !on_ground) at_[node].push_back(strength);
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
  for (const std::size_t m : context_.topology.members_at(node)) {
    const model::Axes& axes = context_.placement(m).axes;
    if (stands(context_, m) && rigidly_joined(context_.model, context_.topology, m, node, unit(cross(axes[0], sway))))
      sum += about(m, std::abs(dot(axes[2], sway)) > std::abs(dot(axes[1], sway)) ? 0U : 1U);
  }
  return sum;
}

double Joints::wanted(std::size_t member, std::size_t axis) const {
  const auto modulus = [&](std::size_t m, std::size_t about) {
    const model::Section& section = context_.model.sections[context_.model.members[m].section];
    return about == 0 ? section.Wy : section.Wz;
  };
  const Vec3 sway = sway_direction(context_.placement(member).axes, axis);
  double most = 0;
  for (const std::size_t node : context_.model.members[member].nodes) {
    if (at_[node].empty()) continue;
    if (const double all = of_columns(node, sway, modulus); all > 0)
      most = std::max(most, rpa::overstrength * of_beams(node, sway) * modulus(member, axis) / all);
  }
  return most;
}

std::optional<Check> Joints::check(std::size_t member, const std::vector<std::array<double, 2>>& resisted,
                                   bool record) const {
  const model::Placement& placement = context_.placement(member);
  const std::size_t end = placement.axes[0].z > 0 ? 1 : 0, node = context_.model.members[member].nodes[end];
  std::optional<Check> worst;
  for (std::size_t axis = 0; axis < 2 && stands(context_, member) && resisted[member][0] > 0; ++axis) {
    const Vec3 sway = sway_direction(placement.axes, axis);
    const double beams = of_beams(node, sway);
    if (beams < 1 || !rigidly_joined(context_.model, context_.topology, member, node, placement.axes[1 + axis]))
      continue;
    Check found = rpa::strong_column(
        of_columns(node, sway, [&](std::size_t m, std::size_t about) { return resisted[m][about]; }), beams, record);
    found.member = member;
    found.x = end == 1 ? placement.length : 0;
    if (!worst || found.ratio > worst->ratio) worst = std::move(found);
  }
  return worst;
}

Column design_column(const Context& context, const Joints* joints, const rpa::Seismicity& seismicity, std::size_t m,
                     const LeastBars& least, bool record) {
  Column found{m};
  if (context.model.members[m].taper.empty()) {
    found.data = column_data(context, joints, seismicity, m, std::nullopt);
    found.data.least = least;
    found.design = design_column(found.data, record);
  } else {
    found = design_tapered(context, joints, seismicity, m, record);
  }
  found.data.loads = std::vector<SectionLoad>();
  std::vector<Check>& checks = found.design.checks;
  record_lengths(context, m, checks[0]);
  if (seismicity.of_2024() || (seismicity && joints == nullptr))
    checks.push_back(
        not_checked(m, "rpa", "detailing", joints != nullptr ? "reason.detailing_2024" : "reason.no_detailing"));
  if (found.data.round && joints == nullptr && context.framing.role(m) == framing::Role::beam)
    checks.push_back(not_checked(m, "bael", "deflection", "reason.like_a_column"));
  return found;
}

void add_strengths(const Context& context, const Column& column, std::vector<Beam::Strength>& strengths) {
  const std::size_t m = column.member;
  const model::Member& member = context.model.members[m];
  if (context.framing.role(m) != framing::Role::beam || stands(context, m)) return;
  const model::Axes& axes = context.placement(m).axes;
  const std::size_t axis = std::abs(axes[2].z) >= std::abs(axes[1].z) ? 0 : 1;
  for (std::size_t end = 0; end < 2; ++end) {
    if (member.joint(end, axis == 0 ? elements::My : elements::Mz) == 0) continue;
    const double moment = column.design.resisted[axis];
    strengths.push_back({member.nodes[end], context.topology.away(m, member.nodes[end]), {moment, moment}});
  }
}

std::optional<Flexed> flexure_of(const Context& context, const Neighbours& neighbours, const Column& column) {
  const std::size_t m = column.member;
  const Cage& cage = column.design.cage;
  if (!context.framing.spans().of_member[m].own || column.data.round || cage.corners == 0 ||
      context.framing.role(m) == framing::Role::brace)
    return std::nullopt;
  Line line{.parts = {{m}}, .direction = context.placement(m).axes[0]};
  find_spans(line, context, neighbours);
  const std::array steel{cage.face_area(upright(context, m).value().moment == elements::My ? 0 : 1),
                         cage.inset(column.data.given.exposure.cover)};
  return flexure_along(sample(context, line, flexure_at(context, m)).stations, false,
                       [&](Face, std::size_t) { return steel; });
}

Wall design_wall(const Context& context, const rpa::Seismicity& seismicity, std::size_t m, bool record) {
  const model::Member& member = context.model.members[m];
  const model::Outline& outline = context.model.sections[member.section].outline;
  const std::size_t in_plane = outline.b > outline.h ? 1 : 0, across = 1 - in_plane;
  const framing::Run& run = context.framing.between_joints(m, across);
  const framing::BucklingLength& held = context.framing.held_length(m, across);
  // Out of the plane of a 2D model, a wall is taken as held at the joints of the frame.
  const bool known = held.basis != framing::BucklingLength::Basis::unknown;
  const double height = member.role == model::Role::wall ? context.placement(m).length : run.length;
  WallData data{.a = std::min(outline.b, outline.h),
                .L = std::max(outline.b, outline.h),
                .clear_height = height,
                .lf = held.basis == framing::BucklingLength::Basis::given ? held.length : std::max(height, held.length),
                .materials = materials_of(context, m),
                .given = member.design.concrete,
                .seismicity = seismicity,
                .loads = section_loads(context, m),
                .held = {context.framing.held_length(m, in_plane).length, held.length}};
  for (std::size_t i = 0; i < data.loads.size() && in_plane == 1; ++i) {
    SectionLoad& load = data.loads[i];
    std::swap(load.forces.My, load.forces.Mz);
    std::swap(load.V[0], load.V[1]);
    std::swap(load.sway[0], load.sway[1]);
  }
  Wall found{.member = m, .a = data.a, .L = data.L, .design = design_wall(data, record)};
  if (!known && member.role != model::Role::wall && !(run.held[0] && run.held[1]))
    found.design.checks[0].leave_open({"reason.no_buckling_length", {across == 0 ? "y" : "z"}});
  if (seismicity.of_2024()) found.design.checks.push_back(not_checked(m, "rpa", "detailing", "reason.detailing_2024"));
  return found;
}

}  // namespace portique::design::concrete
