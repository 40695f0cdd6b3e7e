#include <portique/design/concrete/structure.hpp>

#include <algorithm>
#include <utility>

#include <portique/design/concrete/deflections.hpp>
#include <portique/model/parallel.hpp>

namespace portique::design::concrete {
namespace {

bool is_level(const Context& context, std::size_t m) {
  return context.model.members[m].type == model::MemberType::beam && !stands(context, m);
}

/// A leg of a wall that is too short for the rules of walls is designed as a column.
bool is_wall(const Context& context, std::size_t m) {
  return context.framing.role(m) == framing::Role::wall && stands(context, m) &&
         framing::blade_ratio(context.model, context.model.members[m]) > framing::wall_ratio(context.model) - 1e-9;
}

}  // namespace

std::string_view objection(const Context& context, std::size_t m) {
  const model::Member& member = context.model.members[m];
  const model::Material& material = context.model.materials[member.material];
  const model::Shape shape = context.model.sections[member.section].outline.shape;
  const model::ConcreteData& data = member.design.concrete;
  if (material.fc28 == 0 || material.fe == 0) return "reason.no_concrete_strength";
  if (material.fc28 > bael::highest_fc28) return "reason.strong_concrete";
  const auto section = is_level(context, m) ? upright(context, m) : std::nullopt;
  if (!section && shape != model::Shape::rectangle && shape != model::Shape::circle) return "reason.concrete_shape";
  if (section && data.d > 0 && (data.d >= section->sizes[1] || data.d < 0.7 * section->sizes[1]))
    return "reason.bad_depth";
  const bool wall = is_wall(context, m), wall_bars = !data.vertical.empty() || !data.horizontal.empty();
  if ((has_beam_bars(data) && (!section || !data.bars.empty())) || (wall ? !data.bars.empty() : wall_bars) ||
      (!data.bars.empty() && shape == model::Shape::tee))
    return "reason.other_bars";
  return {};
}

Members::Members(const Context& context, std::size_t threads)
    : context_(context),
      threads_(threads),
      neighbours_(context.model),
      least_(context.model.members.size()),
      resisted_(context.model.members.size()),
      flexed_(context.model.members.size()) {
  const model::Model& model = context.model;
  if (model.seismic)
    seismicity_ = {.edition = model.seismic->edition, .zone = model.seismic->zone, .walls = !model.piers.empty()};
  std::vector<bool> beams(model.members.size());
  for (std::size_t m = 0; m < beams.size() && context.framing.measured(); ++m) {
    const model::Member& member = model.members[m];
    if (model.materials[member.material].type != model::MaterialType::concrete || !objection(context, m).empty() ||
        context.combinations(m).empty())
      continue;
    beams[m] = is_level(context, m) && upright(context, m) && member.design.concrete.bars.empty();
    if (is_wall(context, m))
      details.walls.push_back({m});
    else if (!beams[m])
      details.columns.push_back({m});
  }
  if (model.seismic && !details.walls.empty()) seismicity_.walls = true;
  for (Line& line : find_lines(context, beams)) details.beams.push_back({std::move(line)});
}

void Members::design(const std::vector<bool>& wanted, bool record, ByMember& by_member) {
  Pass pass{wanted, record ? wanted : std::vector<bool>(wanted.size()), by_member, std::vector<char>(wanted.size())};
  design_beams(pass, [&](const Beam& beam) {
    return std::ranges::any_of(beam.line.parts, [&](const Line::Part& part) { return wanted[part.member]; });
  });
  for (const Beam& beam : details.beams) {
    for (std::size_t i = 0; i < beam.line.parts.size() && beam.like_a_column; ++i)
      details.columns.push_back({beam.line.parts[i].member});
  }
  std::erase_if(details.beams, [](const Beam& beam) { return beam.like_a_column; });
  design_columns(pass, nullptr, wanted);
  if (!record) {
    stiffen_beams(pass);
    even_out_columns(pass, nullptr);
  }

  std::vector<Beam::Strength> strengths;
  for (const Beam& beam : details.beams)
    strengths.insert(strengths.end(), beam.strengths.begin(), beam.strengths.end());
  for (const Column& column : details.columns) add_strengths(context_, column, strengths);
  const Joints joints(context_, neighbours_, seismicity_, strengths);
  design_columns(pass, &joints, wanted);
  if (!record) even_out_columns(pass, &joints);
  for (const Column& column : details.columns) {
    if (auto check = wanted[column.member] ? joints.check(column.member, resisted_, record) : std::nullopt)
      by_member[column.member].push_back(std::move(*check));
  }
  model::parallel_for(details.walls.size(), threads_, [&](std::size_t i) {
    Wall& wall = details.walls[i];
    if (!wanted[wall.member]) return;
    wall = design_wall(context_, seismicity_, wall.member, record);
    pass.hand_over(wall.member, wall.design.checks);
  });
  for (std::optional<SpanDeflection>& found : deflections(pass)) {
    if (found && pass.fresh[found->check.member.value()] != 0)
      by_member[found->check.member.value()].push_back(std::move(found->check));
  }
}

void Members::Pass::hand_over(std::size_t member, std::vector<Check>& checks) {
  for (Check& check : checks) check.member = member;
  by_member[member] = std::exchange(checks, {});
  fresh[member] = 1;
}

void Members::design_beams(Pass& pass, const std::function<bool(const Beam&)>& picked) {
  model::parallel_for(details.beams.size(), threads_, [&](std::size_t i) {
    Beam& beam = details.beams[i];
    if (!picked(beam)) return;
    if (beam.line.joints.empty()) find_spans(beam.line, context_, neighbours_);
    std::vector<Check> checks = design_beam(beam, context_, seismicity_, pass.recorded);
    for (std::size_t p = 0; p < beam.line.parts.size() && !beam.like_a_column; ++p) {
      const std::size_t m = beam.line.parts[p].member;
      pass.by_member[m].clear();
      pass.fresh[m] = 1;
      flexed_[m] = beam.flexed[p];
    }
    for (Check& check : checks) pass.by_member[check.member.value()].push_back(std::move(check));
  });
}

void Members::design_columns(Pass& pass, const Joints* joints, const std::vector<bool>& picked) {
  model::parallel_for(details.columns.size(), threads_, [&](std::size_t i) {
    Column& column = details.columns[i];
    const std::size_t m = column.member;
    if (!pass.wanted[m] || !picked[m] || stands(context_, m) != (joints != nullptr)) return;
    column = design_column(context_, joints, seismicity_, m, least_[m], pass.recorded[m]);
    resisted_[m] = column.design.resisted;
    flexed_[m] = flexure_of(context_, neighbours_, column);
    pass.hand_over(m, column.design.checks);
  });
}

void Members::even_out_columns(Pass& pass, const Joints* joints) {
  std::vector<const Cage*> cages(least_.size());
  for (const Column& column : details.columns) {
    if (column.design.cage.corners > 0) cages[column.member] = &column.design.cage;
  }
  std::vector<bool> lighter(least_.size());
  for (std::size_t m = 0; m < cages.size(); ++m) {
    if (cages[m] == nullptr || stands(context_, m) != (joints != nullptr)) continue;
    for (const std::size_t other : alike_in(context_.model, context_.topology, context_.topology.stretch(m), m)) {
      if (other == m || cages[other] == nullptr || !context_.model.members[other].design.concrete.bars.empty())
        continue;
      LeastBars& least = least_[m];
      least.area = std::max(least.area, cages[other]->area());
      for (std::size_t axis = 0; axis < 2; ++axis)
        least.face[axis] = std::max(least.face[axis], least_[other].face[axis]);
      lighter[m] = lighter[m] || cages[m]->lighter_than(least);
    }
  }
  design_columns(pass, joints, lighter);
}

std::vector<std::optional<SpanDeflection>> Members::deflections(const Pass& pass) const {
  const std::vector<framing::Run>& spans = context_.framing.spans().list;
  std::vector<std::optional<SpanDeflection>> found(spans.size());
  model::parallel_for(spans.size(), threads_, [&](std::size_t s) {
    if (std::ranges::any_of(spans[s].members, [&](std::size_t m) { return pass.fresh[m] != 0; }))
      found[s] = check_deflection(context_, s, flexed_, pass.recorded);
  });
  return found;
}

void Members::stiffen_beams(Pass& pass) {
  // More bars lie deeper and may add another layer, so the area that is wanted is found again with them.
  for (int turn = 0; turn < 3; ++turn) {
    std::vector<std::array<double, 2>> wanted(flexed_.size());
    for (const std::optional<SpanDeflection>& found : deflections(pass)) {
      if (!found) continue;
      double& area = wanted[found->check.member.value()][found->face];
      area = std::max(area, found->wanted);
    }
    std::vector<const Beam*> changed;
    for (Beam& beam : details.beams) {
      const model::ConcreteData& given = context_.model.members[beam.line.parts[0].member].design.concrete;
      const std::array<double, 2> before = beam.least;
      for (const Line::Part& part : beam.line.parts) {
        if (given.bottom.empty())
          beam.least[bael::bottom] = std::max(beam.least[bael::bottom], wanted[part.member][bael::bottom]);
        if (given.top.empty()) beam.least[bael::top] = std::max(beam.least[bael::top], wanted[part.member][bael::top]);
      }
      if (beam.least != before) changed.push_back(&beam);
    }
    std::vector<bool> compressed(wanted.size());
    for (const Column& column : details.columns) {
      const std::size_t m = column.member;
      const double area = std::ranges::max(wanted[m]);
      if (area == 0) continue;
      least_[m].face[upright(context_, m).value().moment == elements::My ? 0 : 1] = area;
      compressed[m] = true;
    }
    if (changed.empty() && std::ranges::count(compressed, true) == 0) return;
    design_columns(pass, nullptr, compressed);
    design_beams(pass, [&](const Beam& beam) { return std::ranges::binary_search(changed, &beam); });
  }
}

}  // namespace portique::design::concrete
