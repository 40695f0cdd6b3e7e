#include "random_frames.hpp"

namespace portique::tests {
namespace {

using model::Member;
using model::MemberLoad;
using model::Model;
using model::Vec3;

void decorate(Model& model, Member& member, bool column, Dice& dice) {
  member.section = dice.below(3);
  if (dice.one_in(2)) member.roll = dice.between(-3, 3);
  if (dice.one_in(4)) member.modifiers = {0.9, 0.35, 0.6, 0.2, 0.8, 0.7};
  for (model::MemberEnd& end : member.ends) {
    if (dice.one_in(3)) end.offset = dice.vector(0.2);
    if (dice.one_in(5)) end.zone = dice.between(0.1, 0.3);
    for (std::size_t k = 0; k < 6; ++k) {
      if (dice.one_in(8)) end.joint[k] = dice.between(2e7, 2e8);
      if (!column && k > 3 && dice.one_in(4)) end.joint[k] = 0;
    }
  }
  if (!column && dice.one_in(5)) member.ends[dice.below(2)].joint[3] = 0;
  if (dice.one_in(5)) member.bed = {dice.between(0, 2e6), dice.between(0, 5e6), dice.between(1e6, 5e7)};
  if (dice.one_in(5)) {
    const double length = place(model, member).length;
    member.taper = {{0, 2}, {dice.between(0.2, 0.5) * length, 0}, {length, dice.below(2)}};
  }
}

void add_loads(Model& model, Dice& dice) {
  for (const char* name : {"A", "B"}) {
    model::Loading& loading = model.cases.emplace_back(model::LoadCase{name}).loading;
    for (std::size_t m = 0; m < model.members.size(); ++m) {
      const std::size_t type = model.members[m].type == model::MemberType::beam ? dice.below(load_types) : 6;
      loading.members.push_back(random_load(model, m, type, dice));
    }
    for (std::size_t node = 4; node < 12; ++node)
      loading.nodes.push_back({node, join(dice.vector(2e4), dice.vector(1e4))});
  }
  model::Loading& first = model.cases[0].loading;
  first.self_weight = 1;
  first.settlements.push_back({0, join(dice.vector(0.003), dice.vector(0.001))});
  for (std::size_t node = 8; node < model.nodes.size(); ++node)
    first.nodes.push_back({node, {0, 0, -dice.between(1e5, 3e5)}});
  model.combinations = {{"linear", 0, {{0, 1.35}, {1, -0.7}}}, {"second", 0, {{0, 1.35}, {1, -0.7}}, true}};
}

}  // namespace

Model empty_frame() {
  Model model;
  model.materials.push_back({.name = "concrete", .E = 3e10, .G = 1.25e10, .unit_weight = 25e3});
  for (const double h : {0.4, 0.55, 0.8})
    model.sections.push_back(model::make_section({model::Shape::rectangle, 0.35, h}));
  return model;
}

std::size_t add_node(Model& model, Vec3 position) {
  model.nodes.push_back({"n" + std::to_string(model.nodes.size()), position});
  return model.nodes.size() - 1;
}

Member& add_member(Model& model, std::size_t a, std::size_t b) {
  return model.members.emplace_back(Member{.name = "m" + std::to_string(model.members.size()), .nodes = {a, b}});
}

MemberLoad random_load(const Model& model, std::size_t member, std::size_t type, Dice& dice) {
  using Kind = MemberLoad::Kind;
  const double length = place(model, model.members[member]).length;
  constexpr std::array kinds{Kind::distributed, Kind::distributed, Kind::distributed, Kind::point,
                             Kind::moment,      Kind::moment,      Kind::strain,      Kind::gradient};
  MemberLoad load{member,        kinds.at(type),
                  dice.below(3), type == 5 || (type != 2 && type != 4 && dice.one_in(2)),
                  type == 2,     dice.between(-2e4, 1e4)};
  load.end_value = type == 0 ? load.value : dice.between(-1e4, 2e4);
  load.from = type == 0 ? 0 : dice.between(0.05, 0.45) * length;
  load.to = type == 0 ? length : dice.between(0.55, 0.95) * length;
  if (type >= 6) load.value = dice.between(-2e-4, 2e-4);
  if (type == 7) {
    load.local = true;
    load.axis = 1 + dice.below(2);
  }
  return load;
}

Model random_frame(unsigned seed, bool one_way) {
  Dice dice(seed);
  Model model = empty_frame();
  model.shear_deformation = dice.one_in(2);
  const std::array<Vec3, 4> plan{{{0, 0, 0}, {5, 0, 0}, {5.5, 4, 0}, {0, 4.5, 0}}};
  for (std::size_t i = 0; i < 12; ++i) {
    const Vec3 lean = i >= 4 && i % 2 == 1 ? dice.vector(0.4) : Vec3{};
    const std::size_t level = i / 4;
    add_node(model, plan[i % 4] + Vec3{lean.x, lean.y, 3.2 * static_cast<double>(level) + (level == 2 ? lean.z : 0)});
  }
  for (std::size_t i = 4; i < 12; ++i) {
    const std::size_t below = i - 4, beside = i / 4 * 4 + (i + 1) % 4;
    decorate(model, dice.one_in(2) ? add_member(model, i, below) : add_member(model, below, i), true, dice);
    decorate(model, dice.one_in(2) ? add_member(model, i, beside) : add_member(model, beside, i), false, dice);
  }
  for (const auto& [a, b] : {std::pair{0U, 5U}, {1U, 4U}, {6U, 11U}}) {
    Member& brace = add_member(model, a, b);
    brace.type = !one_way ? model::MemberType::truss
                 : a == 6 ? model::MemberType::compression
                          : model::MemberType::tension;
    brace.modifiers.A = 0.05;
  }
  for (Member& member : model.members) member.lift_off = one_way && member.on_bed();

  const std::array<bool, 6> fixed{true, true, true, true, true, true};
  const Vec3 normal = unit(Vec3{0, 0, 1} + dice.vector(0.4)), level = unit(cross({0, 0, 1}, normal));
  model.supports = {
      {0, fixed}, {1, fixed}, {2, {false, true, true, true, false, true}, {cross(level, normal), level, normal}}};
  model.springs = {
      {3, {4e7, 4e7, 2e8, 3e7, 3e7, 1e7}}, {2, {2e7, 2e7, 0, 2e7, 2e7, 0}}, {9, {0, 0, 3e7}, {0, 0, one_way ? -1 : 0}}};
  if (dice.one_in(2)) model.diaphragms.push_back({"floor", {4, 5, 6, 7}});
  if (dice.one_in(2)) {
    const std::size_t anchor = dice.one_in(2) ? 6 : 10;
    model.links.push_back({"bracket", {anchor, add_node(model, model.nodes[anchor].position + dice.vector(0.5))}});
  }
  add_loads(model, dice);
  return model;
}

}  // namespace portique::tests
