#include <portique/design/concrete/structure.hpp>

#include <algorithm>
#include <utility>

namespace portique::design::concrete {
namespace {

bool is_level(const Context& context, std::size_t m) {
  return context.model.members[m].type == model::MemberType::beam && std::abs(context.placement(m).axes[0].z) <= 0.71;
}

bool is_wall(const Context& context, std::size_t m) {
  const model::Member& member = context.model.members[m];
  const model::Outline& outline = context.model.sections[member.section].outline;
  return member.type == model::MemberType::beam && !is_level(context, m) && outline.shape == model::Shape::rectangle &&
         std::max(outline.b, outline.h) > ((context.model.seismic ? 4 : 5) - 1e-9) * std::min(outline.b, outline.h);
}

bool has_beam_bars(const model::ConcreteData& data) { return !data.top.empty() || !data.bottom.empty(); }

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
    : context_(context), threads_(threads), neighbours_(context.model), resisted_(context.model.members.size()) {
  const model::Model& model = context.model;
  if (model.seismic) quake_ = {model.seismic->edition, model.seismic->zone, !model.piers.empty()};
  std::vector<bool> beams(model.members.size());
  for (std::size_t m = 0; m < beams.size(); ++m) {
    const model::Member& member = model.members[m];
    if (model.materials[member.material].type != model::MaterialType::concrete || !member.taper.empty() ||
        !objection(context, m).empty() || context.combinations(m).empty())
      continue;
    beams[m] = is_level(context, m) && upright(context, m) && member.design.concrete.bars.empty();
    if (is_wall(context, m))
      details.walls.push_back({m});
    else if (!beams[m])
      details.columns.push_back({m});
  }
  for (Line& line : find_lines(context, neighbours_, beams)) details.beams.push_back({std::move(line)});
}

void Members::design(const std::vector<bool>& wanted, bool record, std::vector<std::vector<Check>>& by_member) {
  const std::vector<bool> recorded = record ? wanted : std::vector<bool>(wanted.size());
  model::parallel_for(details.beams.size(), threads_, [&](std::size_t i) {
    Beam& beam = details.beams[i];
    if (beam.like_a_column ||
        std::ranges::none_of(beam.line.parts, [&](const Line::Part& part) { return wanted[part.member]; }))
      return;
    if (beam.line.joints.empty()) find_spans(beam.line, context_, neighbours_);
    std::vector<Check> checks = design_beam(beam, context_, quake_, recorded);
    for (const Line::Part& part : beam.line.parts) by_member[part.member].clear();
    for (Check& check : checks) by_member[check.member.value()].push_back(std::move(check));
  });
  for (const Beam& beam : details.beams) {
    for (std::size_t i = 0; i < beam.line.parts.size() && beam.like_a_column; ++i) {
      const std::size_t m = beam.line.parts[i].member;
      if (beam.section.flange > 0 || has_beam_bars(context_.model.members[m].design.concrete))
        by_member[m] = {not_checked(m, "bael", "all", "reason.not_a_beam")};
      else
        details.columns.push_back({m});
    }
  }
  std::erase_if(details.beams, [](const Beam& beam) { return beam.like_a_column; });

  const auto hand_over = [&](std::size_t m, std::vector<Check>& checks) {
    for (Check& check : checks) check.member = m;
    by_member[m] = std::exchange(checks, {});
  };
  const Joints joints(context_, neighbours_, quake_, details.beams);
  model::parallel_for(details.columns.size(), threads_, [&](std::size_t i) {
    Column& column = details.columns[i];
    if (!wanted[column.member]) return;
    column = design_column(context_, neighbours_, joints, quake_, column.member, record);
    resisted_[column.member] = column.design.resisted;
    hand_over(column.member, column.design.checks);
  });
  for (const Column& column : details.columns) {
    if (auto check = wanted[column.member] ? joints.check(column.member, resisted_, record) : std::nullopt)
      by_member[column.member].push_back(std::move(*check));
  }
  model::parallel_for(details.walls.size(), threads_, [&](std::size_t i) {
    Wall& wall = details.walls[i];
    if (!wanted[wall.member]) return;
    wall = design_wall(context_, quake_, wall.member, record);
    hand_over(wall.member, wall.design.checks);
  });
}

}  // namespace portique::design::concrete
