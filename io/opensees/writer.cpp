#include <portique/io/opensees/writer.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include <portique/elements/element.hpp>
#include <portique/io/opensees/script.hpp>
#include <portique/solver/assembly/restraints.hpp>

// Node and element tags are the model's indices plus one. Helpers take the tags after them.
namespace portique::io::opensees {
namespace {

namespace dim = model::dim;
using model::Member;
using model::MemberLoad;
using model::Vec3;
using model::Vec6;
using Argument = Script::Argument;

class Writer {
 public:
  Writer(const exchange::Export& source, bool python)
      : source_(source), model_(source.model), units_(model_.units), script_(python, model_.title) {}

  std::string write(const std::string& results) && {
    for (std::size_t c = 0; c < model_.cases.size(); ++c) {
      if (source_.kept[c]) cases_.push_back(c);
    }
    write_nodes();
    write_ties();
    write_members();
    write_supports();
    refused_.finish();
    for (std::size_t k = 0; k < cases_.size(); ++k) write_case(k + 1, model_.cases[cases_[k]].loading);
    write_settlements();
    return std::move(script_).finish(job(results));
  }

 private:
  Vec3 scaled(Vec3 length) const {
    return {length.x / units_.length, length.y / units_.length, length.z / units_.length};
  }

  void write_nodes() {
    script_.comment(fmt::format("Nodes, in {} and {}.", units_.force_name, units_.length_name));
    for (const model::Node& node : model_.nodes) positions_.push_back(node.position);
    // OpenSees leaves out of a diaphragm a node that is not exactly on its level.
    for (const model::Diaphragm& floor : model_.diaphragms) {
      for (const std::size_t n : floor.nodes) positions_[n].z = positions_[floor.nodes[0]].z;
    }
    const std::vector<model::Vec6> masses =
        source_.modes > 0 ? source_.masses(true) : std::vector<model::Vec6>(positions_.size());
    for (std::size_t n = 0; n < positions_.size(); ++n) {
      script_.call("node", {n + 1, scaled(positions_[n])});
      const double mass = units_.scale(dim::mass), inertia = mass * units_.length * units_.length;
      const model::Vec6& m = masses[n];
      if (m != model::Vec6{}) {
        script_.call("mass", {n + 1, Vec3{m[0] / mass, m[1] / mass, m[2] / mass},
                              Vec3{m[3] / inertia, m[4] / inertia, m[5] / inertia}});
      }
    }
    held_.resize(positions_.size());
    led_.resize(positions_.size());
    for (const model::Support& support : model_.supports) {
      if (support.axes != model::global_axes)
        refused_.add("support", model_.nodes[support.node].name, support.line, "an inclined support");
      for (std::size_t k = 0; k < 6; ++k) held_[support.node][k] = support.held[k] && model_.active(k);
    }
  }

  std::size_t add_node(Vec3 position, std::array<int, 6> fixed) {
    script_.call("node", {++last_node_, scaled(position)});
    script_.call("fix", {last_node_, fixed[0], fixed[1], fixed[2], fixed[3], fixed[4], fixed[5]});
    return last_node_;
  }

  /// A constraint cannot lead a freedom that is held, or that another one leads.
  void lead(std::size_t node, std::initializer_list<std::size_t> freedoms, std::string_view kind,
            const std::string& name, int line) {
    for (const std::size_t k : freedoms) {
      if (held_[node][k])
        refused_.add(kind, name, line, "a support on a freedom that a diaphragm or a rigid link ties");
      led_[node][k] = true;
    }
  }

  void write_ties() {
    std::set<std::size_t> tied;
    const auto tie = [&](std::string_view kind, const auto& item) {
      for (const std::size_t n : item.nodes) {
        if (!tied.insert(n).second)
          refused_.add(kind, item.name, item.line,
                       "a rigid link or wall that shares a node with a diaphragm or another link");
      }
    };
    for (const model::Diaphragm& floor : model_.diaphragms) {
      tie("diaphragm", floor);
      const Vec3 first = positions_[floor.nodes[0]];
      Vec3 centre = first;
      for (const std::size_t n : floor.nodes)
        centre += (1 / static_cast<double>(floor.nodes.size())) * (positions_[n] - first);
      const int flat = model_.planar ? 1 : 0;
      const std::size_t master = add_node(centre, {0, flat, 1, 1, 1, flat});
      for (const std::size_t n : floor.nodes) {
        model_.planar ? lead(n, {0}, "diaphragm", floor.name, floor.line)
                      : lead(n, {0, 1, 5}, "diaphragm", floor.name, floor.line);
        model_.planar ? script_.call("equalDOF", {master, n + 1, 1})
                      : script_.call("rigidDiaphragm", {3, master, n + 1});
      }
    }
    for (const model::RigidLink& link : model_.links) {
      tie("rigid link", link);
      const std::size_t master = std::ranges::max(link.nodes, {}, [&](std::size_t n) { return held_[n]; });
      for (const std::size_t n : link.nodes) {
        if (n == master) continue;
        lead(n, {0, 1, 2, 3, 4, 5}, "rigid link", link.name, link.line);
        script_.call("rigidLink", {"beam", master + 1, n + 1});
      }
    }
  }

  /// 1 for a release at the start, 2 at the end, 3 for both.
  static int released(const Member& member, std::size_t k) {
    return (member.joint(0, k) == 0 ? 1 : 0) + (member.joint(1, k) == 0 ? 2 : 0);
  }

  void write_member(std::size_t m, std::size_t transformation) {
    const Member& member = model_.members[m];
    const model::Properties &p = model_.sections[member.section].properties, &f = member.modifiers;
    const model::Material& material = model_.materials[member.material];
    // What the model does not give has no effect there, but OpenSees may divide by it.
    const auto some = [](double value, double otherwise) { return value > 0 ? value : otherwise; };
    const double area = units_.scale(dim::area), inertia = units_.scale(dim::inertia),
                 stress = units_.scale(dim::stress);
    const double A = p.A * f.A / area, E = material.E / stress, G = some(material.G, material.E / 2) / stress;
    const Vec3 inertias{released(member, 3) > 0 ? 0 : some(p.J * f.J / inertia, A * A),
                        some(p.Iy * f.Iy / inertia, A * A), some(p.Iz * f.Iz / inertia, A * A)};
    const int about_y = released(member, 4), about_z = released(member, 5);
    const bool shears = model_.deforms_in_shear(member) && about_y + about_z < 6;
    if (shears && (about_y + about_z > 0 || member.has_offsets()))
      refused_.add(member, "shear deformation with a release or an offset");
    std::vector<Argument> words{shears ? "ElasticTimoshenkoBeam" : "elasticBeamColumn", m + 1, member.nodes[0] + 1,
                                member.nodes[1] + 1};
    if (shears)
      words.insert(words.end(),
                   {E, G, A, inertias, some(p.Avy * f.Avy / area, A), some(p.Avz * f.Avz / area, A), transformation});
    else
      words.insert(words.end(), {A, E, G, inertias, transformation});
    if (about_y + about_z > 0) words.insert(words.end(), {"-releasez", about_z, "-releasey", about_y});
    script_.call("element", words);
  }

  void write_members() {
    script_.comment("Members.");
    std::map<std::array<double, 9>, std::size_t> transformations;
    for (std::size_t m = 0; m < model_.members.size(); ++m) {
      const Member& member = model_.members[m];
      for (std::size_t i = 0; i < 12; ++i) {
        const double joint = member.ends[i / 6].joint[i % 6];
        if (joint != model::rigid && (joint > 0 || i % 6 < 3))
          refused_.add(member, joint > 0 ? "an end spring" : "a release of a force");
      }
      if (member.ends[0].zone + member.ends[1].zone > 0) refused_.add(member, "a rigid zone");
      const Vec3 z = place(model_, member).axes[2], a = scaled(member.ends[0].offset),
                 b = scaled(member.ends[1].offset);
      const auto [entry, added] =
          transformations.emplace(std::array{z.x, z.y, z.z, a.x, a.y, a.z, b.x, b.y, b.z}, transformations.size() + 1);
      std::vector<Argument> words{"Linear", entry->second, z};
      if (member.has_offsets()) words.insert(words.end(), {"-jntOffset", a, b});
      if (added) script_.call("geomTransf", words);
      write_member(m, entry->second);
    }
  }

  void add_spring(std::size_t node, Vec3 direction, bool turns, double stiffness) {
    const std::size_t ground = add_node(positions_[node], {1, 1, 1, 1, 1, 1}), tag = ++last_element_;
    const Vec3 across = cross(direction, model::global_axes[std::abs(direction.z) < 0.9 ? 2 : 0]);
    script_.call("uniaxialMaterial", {"Elastic", tag, stiffness});
    script_.call("element", {"zeroLength", tag, ground, node + 1, "-mat", tag, "-dir", turns ? 4 : 1, "-orient",
                             direction, across});
  }

  void write_supports() {
    script_.comment(
        "Springs and supports, and the directions that nothing resists or loads, such as a truss joint's rotation.");
    springs_.resize(positions_.size());
    for (const model::Spring& spring : model_.springs) {
      springs_[spring.node] = spring.stiffness;
      for (std::size_t k = 0; k < 6; ++k) {
        if (spring.stiffness[k] > 0 && model_.active(k))
          add_spring(spring.node, model::global_axes[k % 3], k >= 3,
                     spring.stiffness[k] / units_.scale(k < 3 ? dim::line_load : dim::moment));
      }
    }
    for (std::size_t k = 0; k < cases_.size(); ++k) {
      for (const model::NodalLoad& load : model_.cases[cases_[k]].loading.settlements) {
        for (std::size_t i = 0; i < 6; ++i) {
          if (!held_[load.node][i] || load.values[i] == 0) continue;
          settlements_.try_emplace({load.node, i}, cases_.size() + 2).first->second[k + 1] +=
              load.values[i] / (i < 3 ? units_.length : 1);
        }
      }
    }
    std::vector<std::array<bool, 6>> fixed = held_;
    for (const solver::Restraint& idle : solver::idle_directions(model_, solver::tie(model_))) {
      const auto k = static_cast<std::size_t>(
          std::ranges::max_element(idle.direction, {}, [](double v) { return std::abs(v); }) - idle.direction.begin());
      if (std::abs(idle.direction[k]) == 1 && !led_[idle.node][k])
        fixed[idle.node][k] = true;
      else
        add_spring(idle.node, k < 3 ? model::linear(idle.direction) : model::angular(idle.direction), k >= 3,
                   1e9 / units_.scale(k < 3 ? dim::line_load : dim::moment));
    }
    for (std::size_t n = 0; n < fixed.size(); ++n) {
      std::vector<Argument> words{n + 1};
      bool any = false;
      for (std::size_t k = 0; k < 6; ++k) {
        const bool fix = (fixed[n][k] || !model_.active(k)) && !led_[n][k] && !settlements_.contains({n, k});
        words.emplace_back(fix ? 1 : 0);
        any = any || fix;
      }
      if (any) script_.call("fix", words);
    }
  }

  /// Uniform loads are OpenSees' own. Any other load on a member goes to its nodes as fixed-end forces.
  void write_member_loads(std::size_t m, const model::Loading& loading, std::vector<Vec6>& at_nodes) {
    const Member& member = model_.members[m];
    const model::Placement placement = place(model_, member);
    Vec3 uniform{0, 0,
                 -loading.self_weight * model_.materials[member.material].unit_weight *
                     model_.sections[member.section].properties.A};
    model::Loading others;
    for (const MemberLoad& load : loading.on_member(m)) {
      if (load.kind == MemberLoad::Kind::distributed && load.value == load.end_value && load.from == 0 &&
          load.to == placement.length)
        uniform += load.value * load_direction(load, placement.axes);
      else
        others.members.push_back(load);
    }
    const Vec3 w = (1 / units_.scale(dim::line_load)) * to_local(placement.axes, uniform);
    if (w != Vec3{}) script_.call("eleLoad", {"-ele", m + 1, "-type", "-beamUniform", w.y, w.z, w.x});
    if (others.members.empty()) return;
    const elements::Element element(model_, m);
    element.scatter(element.forces({}, elements::local_loads(model_, m, placement, others)), at_nodes, -1);
  }

  void write_case(std::size_t tag, const model::Loading& loading) {
    script_.comment(
        fmt::format("Case {}. Loads on members, unless uniform, are given by their fixed-end forces.", tag));
    const auto time = static_cast<double>(tag);
    script_.call("timeSeries", {"Rectangular", tag, time - 0.5, time + 0.5});
    script_.pattern(tag, [&] {
      std::vector<Vec6> at_nodes(positions_.size());
      for (const model::NodalLoad& load : loading.nodes) model::add(at_nodes[load.node], load.values);
      for (const model::NodalLoad& load : loading.settlements) {
        for (std::size_t k = 0; k < 6; ++k) at_nodes[load.node][k] += springs_[load.node][k] * load.values[k];
      }
      for (std::size_t m = 0; m < model_.members.size(); ++m) write_member_loads(m, loading, at_nodes);
      for (std::size_t n = 0; n < at_nodes.size(); ++n) {
        if (at_nodes[n] == Vec6{}) continue;
        script_.call("load", {n + 1, (1 / units_.force) * model::linear(at_nodes[n]),
                              (1 / units_.scale(dim::moment)) * model::angular(at_nodes[n])});
      }
    });
  }

  /// A support that settles in any case is a displacement imposed in all of them.
  void write_settlements() {
    std::size_t tag = cases_.size();
    for (const auto& entry : settlements_) {
      script_.call("timeSeries", {"Path", ++tag, "-dt", 1.0, "-values", Argument(entry.second, true)});
      script_.pattern(tag, [&] { script_.call("sp", {entry.first.first + 1, entry.first.second + 1, 1.0}); });
    }
  }

  Script::Job job(const std::string& results) const {
    Script::Job job{.file = results,
                    .modes = source_.modes,
                    .tied = !settlements_.empty() || !model_.diaphragms.empty() || !model_.links.empty()};
    for (const model::Node& node : model_.nodes) job.nodes.push_back(node.name);
    for (const std::size_t c : cases_) job.cases.push_back(model_.cases[c].name);
    for (std::size_t i = 0; i < model_.combinations.size(); ++i) {
      if (!source_.kept[model_.cases.size() + i]) continue;
      std::vector<double> factors(cases_.size());
      for (const model::Factored& term : model_.combinations[i].cases)
        factors[static_cast<std::size_t>(std::ranges::find(cases_, term.index) - cases_.begin())] += term.factor;
      job.combinations.emplace_back(model_.combinations[i].name, factors);
    }
    return job;
  }

  const exchange::Export& source_;
  const model::Model& model_;
  const model::Units& units_;
  Script script_;
  exchange::Refusals refused_{model_, format.name};
  std::size_t last_node_ = model_.nodes.size(), last_element_ = model_.members.size();
  std::vector<std::size_t> cases_;
  std::vector<Vec3> positions_;
  std::vector<Vec6> springs_;
  std::vector<std::array<bool, 6>> held_, led_;
  std::map<std::pair<std::size_t, std::size_t>, std::vector<double>>
      settlements_;  // By node and freedom, at each time.
};

}  // namespace

std::string write(const exchange::Export& source, bool python, const std::string& results) {
  return Writer(source, python).write(results);
}

}  // namespace portique::io::opensees
