#pragma once

#include <portique/io/yaml/reading.hpp>

// Members are drafted first, from the grid's rules and from the file's own list, so that selectors can pick them and
// lay further keys over them before any is read.
namespace portique::io::yaml {

inline constexpr std::array<std::string_view, 13> member_keys{
    "section",     "material",   "type",      "roll",        "releases", "end_springs", "offsets",
    "rigid_zones", "foundation", "modifiers", "end_section", "haunches", "design"};
inline constexpr std::array<std::string_view, 5> place_keys{"x", "y", "storeys", "along", "perimeter"};

/// Several lists of keys as one.
std::vector<std::string_view> keys_of(std::initializer_list<std::string_view> own,
                                      std::span<const std::string_view> some,
                                      std::span<const std::string_view> more = {});

struct Draft {
  Entry entry;  ///< Has the member's name and line.
  std::array<std::size_t, 2> nodes{};
  model::Role role = model::Role::other;
  std::vector<Fields> layers{};  ///< Later ones override earlier ones, key by key.
  bool placed = true;            ///< Its nodes are known and sound.
  bool has_section = false;      ///< It was made with one, as a wall is.
  bool role_given = false;
};

/// Walls, columns, beams and braces.
std::vector<Draft> draft_from_grid(Reading& reading, const Fields& top);
void draft_listed_members(Reading& reading, const Entry& members, std::vector<Draft>& drafts);
/// Reads the groups, then lays each entry of `assign` over the members it picks.
void assign(Reading& reading, const Fields& top, std::vector<Draft>& drafts);
void read_drafts(Reading& reading, std::vector<Draft>& drafts, const Entry& rigid_zones, const Entry& design);

void draft_walls(Reading& reading, const Entry& walls, std::vector<Draft>& drafts);
/// Drafts the members that a rule has just added to the model. Their keys fall back on what they were made with.
void draft_new_members(Reading& reading, const Entry& rule, const std::vector<Fields>& layers,
                       std::vector<Draft>& drafts);

}  // namespace portique::io::yaml
