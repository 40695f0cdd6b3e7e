#include <fmt/core.h>

#include <algorithm>

#include <portique/io/yaml/drafts.hpp>

// The file's own members as drafts, and the ways to pick members and nodes.
namespace portique::io::yaml {
namespace {

using model::Role;

Role role_by_position(const model::Model& model, const Draft& draft, const Entry& type) {
  const model::Vec3 along = unit(model.nodes[draft.nodes[1]].position - model.nodes[draft.nodes[0]].position);
  if (std::abs(along.z) > 0.99) return Role::column;
  const bool bar = type && !type.is("beam");
  return bar && (std::abs(along.z) > 0.02 || !type.is("truss")) ? Role::brace : Role::beam;
}

const model::Grid* grid_of(const Reading& reading) { return reading.model.grid ? &*reading.model.grid : nullptr; }

/// Selectors may overlap, and nothing must be loaded twice for that.
std::vector<std::size_t> each_once(std::vector<std::size_t> picked) {
  std::ranges::sort(picked);
  picked.erase(std::unique(picked.begin(), picked.end()), picked.end());
  return picked;
}

void add_picked(const Reading& reading, const Entry& entry, const Fields& fields, std::vector<std::size_t>& picked) {
  const auto selector = read_selector(reading, fields);
  const std::size_t before = picked.size();
  bool all_placed = true;
  for (std::size_t m = 0; selector && m < reading.places.size(); ++m) {
    const auto& place = reading.places[m];
    all_placed = all_placed && place;
    if (place && selector->picks(grid_of(reading), place->a, place->b, place->role)) picked.push_back(m);
  }
  if (selector && all_placed && picked.size() == before) entry.fail("this picks no member");
}

}  // namespace

void draft_listed_members(Reading& reading, const Entry& members, std::vector<Draft>& drafts) {
  const std::vector<std::string_view> keys = keys_of({"nodes", "role"}, member_keys);
  const std::vector<Entry> entries = members.named("member");
  drafts.reserve(drafts.size() + entries.size());
  for (const Entry& entry : entries) {
    const Fields fields = entry.fields(keys);
    Draft draft{.entry = entry, .layers = {fields}};
    const std::vector<Entry> ends = fields.require("nodes").tuple(2, "two nodes, [first, second]");
    draft.placed = !ends.empty();
    for (std::size_t e = 0; e < ends.size(); ++e) {
      const auto node = find_or_make_node(reading, ends[e]);
      draft.nodes[e] = node.value_or(0);
      draft.placed = draft.placed && node && reading.sound_nodes[*node];
    }
    if (draft.placed) draft.role = role_by_position(reading.model, draft, fields["type"]);
    if (fields["role"]) draft.role = static_cast<Role>(1 + fields["role"].choice(model::role_names));
    draft.role_given = static_cast<bool>(fields["role"]);
    drafts.push_back(std::move(draft));
  }
}

void assign(Reading& reading, const Fields& top, std::vector<Draft>& drafts) {
  reading.members.reserve(drafts.size());
  reading.places.reserve(drafts.size());
  for (const Draft& draft : drafts) {
    if (!reading.members.add(draft.entry.name())) draft.entry.fail("the grid makes a member of this name");
    const auto end = [&](std::size_t e) { return reading.model.nodes[draft.nodes[e]].position; };
    reading.places.push_back(draft.placed ? std::optional(Reading::Place{end(0), end(1), draft.role}) : std::nullopt);
  }
  for (const Entry& group : top["groups"].named("group")) {
    if (reading.members.contains(group.name())) group.fail("a member has the same name");
    reading.groups[group.name()] = select_members(reading, group);
  }
  const std::vector<std::string_view> keys = keys_of({"to"}, member_keys);
  for (const Entry& entry : top["assign"].as("assign").list()) {
    const Fields fields = entry.fields(keys);
    for (const std::size_t m : select_members(reading, fields.require("to"))) drafts[m].layers.push_back(fields);
  }
}

std::vector<std::size_t> select_members(const Reading& reading, const Entry& entry) {
  const std::vector<Entry> parts = entry.list();
  if (entry && parts.empty()) entry.fail("no member is named");
  std::vector<std::size_t> picked;
  for (const Entry& part : parts) {
    const Watch watch(reading.log);
    if (part.is_map()) {
      add_picked(reading, part, part.fields(keys_of({"role"}, place_keys)), picked);
    } else if (const auto group = reading.groups.find(part.text()); group != reading.groups.end()) {
      picked.insert(picked.end(), group->second.begin(), group->second.end());
    } else if (const auto member = watch.clean() ? part.lookup(reading.members) : std::nullopt) {
      picked.push_back(*member);
    }
  }
  return each_once(std::move(picked));
}

std::vector<std::size_t> select_nodes(const Reading& reading, const Entry& entry) {
  const std::vector<Entry> parts = entry.list();
  if (entry && parts.empty()) entry.fail("no node is named");
  std::vector<std::size_t> picked;
  for (const Entry& part : parts) {
    if (!part.is_map()) {
      if (const auto node = part.lookup(reading.nodes)) picked.push_back(*node);
      continue;
    }
    const auto selector = read_selector(reading, part.fields({"x", "y", "storeys", "perimeter"}));
    bool any = !selector;
    for (std::size_t n = 0; selector && n < reading.model.nodes.size(); ++n) {
      if (!selector->picks(grid_of(reading), reading.model.nodes[n].position, reading.model.nodes[n].position))
        continue;
      picked.push_back(n);
      any = true;
    }
    if (!any) part.fail("this picks no node");
  }
  return each_once(std::move(picked));
}

}  // namespace portique::io::yaml
