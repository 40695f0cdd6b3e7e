#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numbers>

#include <portique/io/exchange/foreign.hpp>
#include <portique/io/text_file.hpp>

namespace portique::io::exchange {
namespace {

using model::Member;
using model::MemberLoad;
using model::Model;
using model::Shape;
using model::Vec3;
using yaml::Value;

/// Sets the numbers that are not `usual`.
Value numbers(Value map, std::span<const std::string_view> keys, std::span<const double> values, double usual = 0) {
  for (std::size_t i = 0; i < keys.size(); ++i) {
    if (values[i] != usual) map.set(keys[i], values[i]);
  }
  return map;
}

Value properties(Value map, const model::Properties& p, double usual) {
  constexpr std::array<std::string_view, 6> keys{"A", "Iy", "Iz", "J", "Avy", "Avz"};
  return numbers(std::move(map), keys, std::array{p.A, p.Iy, p.Iz, p.J, p.Avy, p.Avz}, usual);
}

Value vector(const Model& model, Vec3 v) {
  return model.planar ? Value::list({v.x, v.z}) : Value::list({v.x, v.y, v.z});
}

template <class Test>
Value freedoms(const Test& test) {
  Value list = Value::list();
  for (std::size_t k = 0; k < 6; ++k) {
    if (test(k)) list.add(model::freedom_names[k]);
  }
  return list;
}

/// A map from the items' names.
template <class Item, class Make>
Value named(const std::vector<Item>& items, const Make& make) {
  Value map = Value::map();
  for (const Item& item : items) {
    if constexpr (requires { item.line; })
      map.set(item.name, make(item), item.line);
    else
      map.set(item.name, make(item));
  }
  return map;
}

Value material(const model::Material& m) {
  if (m.type == model::MaterialType::steel) return Value::map().set("type", "steel");
  if (m.type == model::MaterialType::concrete)
    return Value::map().set("type", "concrete").set("fc28", fmt::format("{:g} MPa", m.fc28 / model::MPa));
  constexpr std::array<std::string_view, 4> keys{"E", "G", "unit_weight", "alpha"};
  return numbers(Value::map(), keys, std::array{m.E, m.G, m.unit_weight, m.alpha});
}

Value section(const model::Section& s) {
  const model::Outline& o = s.outline;
  if (o.shape == Shape::general && s.properties.A == 0 && model::find_in_catalogue(s.name)) return s.name;
  constexpr std::array<std::string_view, 7> shapes{"", "rectangle", "T", "circle", "tube", "box", "I"};
  constexpr std::array<std::string_view, 6> keys{"b", "h", "d", "t", "tw", "tf"};
  const bool round = o.shape == Shape::circle || o.shape == Shape::tube,
             hollow = o.shape == Shape::tube || o.shape == Shape::box;
  Value map = Value::map();
  if (o.shape != Shape::general) map.set("shape", shapes.at(static_cast<std::size_t>(o.shape)));
  const std::array sizes{round ? 0 : o.b,   round ? 0 : o.h,   round ? o.h : 0,
                         hollow ? o.tw : 0, hollow ? 0 : o.tw, hollow ? 0 : o.tf};
  return properties(numbers(map, keys, sizes), s.properties, 0);
}

Value member(const Model& model, const Member& m) {
  Value map = Value::map(), releases = Value::map(), springs = Value::map(), offsets = Value::map();
  map.set("nodes", Value::list({model.nodes[m.nodes[0]].name, model.nodes[m.nodes[1]].name}));
  map.set("section", model.sections[m.section].name).set("material", model.materials[m.material].name);
  constexpr std::array<std::string_view, 4> types{"beam", "truss", "tension", "compression"};
  if (m.type != model::MemberType::beam) map.set("type", types[static_cast<std::size_t>(m.type)]);
  if (m.roll != 0) map.set("roll", m.roll * 180 / std::numbers::pi);
  for (std::size_t e = 0; e < 2; ++e) {
    const std::string_view end = e == 0 ? "start" : "end";
    model::Vec6 joint = m.ends[e].joint;
    releases.offer(end, freedoms([&](std::size_t k) { return joint[k] == 0; }));
    std::ranges::replace(joint, model::rigid, 0.0);
    springs.offer(end, numbers(Value::map(), model::freedom_names, joint));
    if (m.ends[e].offset != Vec3{}) offsets.set(end, vector(model, m.ends[e].offset));
  }
  map.offer("releases", releases).offer("end_springs", springs).offer("offsets", offsets);
  map.offer("modifiers", properties(Value::map(), m.modifiers, 1));
  return map.offer("foundation", numbers(Value::map(), model::axis_names, std::array{m.bed.x, m.bed.y, m.bed.z}));
}

/// The share of a unit vector, squared, that the support holds in translation (group 0) or rotation (group 3).
double held_share(const model::Support& support, std::size_t group, Vec3 direction) {
  double share = 0;
  for (std::size_t i = 0; i < 3; ++i)
    share += support.held[group + i] ? std::pow(dot(support.axes[i], direction), 2) : 0;
  return share;
}

/// A model's inclined support has a level y axis. One of this support's own axes may give such a frame.
Value support(const Model& model, const model::Support& s) {
  for (const Vec3 z : {model::global_axes[2], s.axes[2], s.axes[0], s.axes[1]}) {
    const Vec3 normal{z.x, std::abs(z.y) < 1e-12 ? 0 : z.y, z.z};
    const Vec3 y = normal.y == 0 ? model::global_axes[1] : unit(cross(model::global_axes[2], normal));
    const model::Axes axes{cross(y, normal), y, normal};
    const auto share = [&](std::size_t k) { return model.active(k) ? held_share(s, k / 3 * 3, axes[k % 3]) : 0; };
    if (!freedoms([&](std::size_t k) { return std::abs(share(k) - std::round(share(k))) > 1e-12; }).empty()) continue;
    const Value held = freedoms([&](std::size_t k) { return share(k) > 0.5; });
    return normal == model::global_axes[2] ? held : Value::map().set("hold", held).set("normal", vector(model, normal));
  }
  refuse_file(model.file, s.line,
              fmt::format("the support of '{}' is turned about more than one axis, which is not supported",
                          model.nodes[s.node].name));
}

Value member_load(const Model& model, const MemberLoad& load) {
  const Member& m = model.members[load.member];
  const double alpha = model.materials[m.material].alpha, length = length_of(model, m);
  Value map = Value::map().set("member", m.name);
  using Kind = MemberLoad::Kind;
  if (load.kind == Kind::strain)
    return alpha == 0 ? map.set("strain", load.value) : map.set("temperature", load.value / alpha);
  if (load.kind == Kind::gradient) {
    map.set("gradient", load.value / alpha);
  } else if (load.kind == Kind::distributed) {
    load.value == load.end_value ? map.set("uniform", load.value)
                                 : map.set("linear", Value::list({load.value, load.end_value}));
    if (load.from != 0) map.set("from", load.from);
    if (std::abs(load.to - length) > 1e-12 * length) map.set("to", load.to);
  } else {
    map.set(load.kind == Kind::point ? "point" : "moment", load.value).set("at", load.from);
  }
  if (load.axis != 2) map.set("direction", model::axis_names[load.axis]);
  if (load.local && load.kind != Kind::gradient) map.set("axes", "local");
  return load.projected ? map.set("projected", Value::plain("true")) : map;
}

Value load_case(const Model& model, const model::LoadCase& c) {
  Value map = Value::map(), loads = Value::list();
  if (c.nature != model::Nature::unspecified)
    map.set("nature", model::nature_names[static_cast<std::size_t>(c.nature) - 1]);
  if (c.spectrum) {
    map.set("spectrum", model.spectra[c.spectrum->spectrum].name)
        .set("direction", model::axis_names[c.spectrum->direction]);
    return map.set("combine", c.spectrum->srss ? "srss" : "cqc");
  }
  if (c.loading.self_weight != 0) map.set("self_weight", Value::plain("true"));
  const auto add = [&](const std::vector<model::NodalLoad>& all, std::span<const std::string_view> keys) {
    for (const model::NodalLoad& load : all) {
      if (load.values != model::Vec6{})
        loads.add(numbers(Value::map().set("node", model.nodes[load.node].name), keys, load.values), load.line);
    }
  };
  add(c.loading.nodes, model::load_names);
  add(c.loading.settlements, model::freedom_names);
  for (const MemberLoad& load : c.loading.members) {
    if (load.value != 0 || load.end_value != 0) loads.add(member_load(model, load), model.members[load.member].line);
  }
  return map.offer("loads", std::move(loads));
}

void add_restraints(Value& root, const Model& model) {
  Value supports = Value::map(), springs = Value::map(), zones = Value::map();
  for (const Member& m : model.members) {
    if (m.ends[0].zone != 0 || m.ends[1].zone != 0)
      zones.set(m.name, Value::list({m.ends[0].zone, m.ends[1].zone}), m.line);
  }
  for (const model::Support& s : model.supports) supports.offer(model.nodes[s.node].name, support(model, s), s.line);
  for (const model::Spring& s : model.springs)
    springs.offer(model.nodes[s.node].name, numbers(Value::map(), model::freedom_names, s.stiffness), s.line);
  const auto node_set = [&](const auto& tie) {
    Value names = Value::list();
    for (const std::size_t n : tie.nodes) names.add(model.nodes[n].name);
    return Value::map().set("nodes", names);
  };
  root.offer("end_zones", std::move(zones)).offer("supports", std::move(supports)).offer("springs", std::move(springs));
  root.offer("diaphragms", named(model.diaphragms, node_set)).offer("rigid_links", named(model.links, node_set));
}

void add_analyses(Value& root, const Model& model) {
  root.offer(
      "spectra", named(model.spectra, [](const model::Spectrum& spectrum) {
        Value points = Value::list();
        for (const auto& [period, acceleration] : spectrum.points) points.add(Value::list({period, acceleration}));
        return Value::map().set("damping", fmt::format("{:.15g}%", 100 * spectrum.damping)).set("points", points);
      }));
  root.offer("cases", named(model.cases, [&](const model::LoadCase& c) { return load_case(model, c); }));
  root.offer("combinations", named(model.combinations, [&](const model::Combination& combination) {
               Value factors = Value::map();
               for (const model::Factored& term : combination.cases)
                 factors.set(model.cases[term.index].name, term.factor);
               return factors;
             }));
  Value second_order = Value::list(), masses = Value::map(), mass = Value::map();
  for (const model::LoadCase& c : model.cases) {
    if (c.second_order) second_order.add(c.name, c.line);
  }
  std::map<std::size_t, model::Vec6> by_node;
  for (const model::NodalMass& m : model.mass.nodes) model::add(by_node[m.node], m.values());
  for (auto& [node, m] : by_node) {
    const bool alike = m == model::Vec6{m[0], m[0], m[0]};
    for (std::size_t k = 0; k < m.size() && !alike; ++k) m[k] = model.active(k) ? m[k] : 0;
    masses.set(model.nodes[node].name, alike ? Value(m[0]) : numbers(Value::map(), model::freedom_names, m));
  }
  if (model.mass.consistent) mass.set("matrix", "consistent");
  root.offer("second_order", second_order).offer("mass", mass.offer("nodes", std::move(masses)), model.mass.line);
  if (model.modal)
    root.set("modal", Value::map().set("modes", static_cast<double>(model.modal->modes)), model.modal->line);
}

}  // namespace

Value describe(const Model& model) {
  Value root = Value::map().set("portique", 1.0), analysis = Value::map();
  if (!model.title.empty()) root.set("title", model.title);
  root.set("units", Value::map().set("force", model.units.force_name).set("length", model.units.length_name));
  root.set("space", model.planar ? "2d" : "3d");
  if (model.shear_deformation) analysis.set("shear_deformation", Value::plain("true"));
  root.set("analysis", analysis.set("gravity", model.gravity));
  root.set("materials", named(model.materials, material)).set("sections", named(model.sections, section));
  root.set("nodes", named(model.nodes, [&](const model::Node& node) { return vector(model, node.position); }));
  root.set("members", named(model.members, [&](const Member& m) { return member(model, m); }));
  add_restraints(root, model);
  add_analyses(root, model);
  return root;
}

}  // namespace portique::io::exchange
