#pragma once

#include <deque>
#include <map>
#include <set>

#include <portique/building/expansion.hpp>
#include <portique/building/grid.hpp>
#include <portique/io/yaml/entry.hpp>
#include <portique/model/model.hpp>

// The parts of the model reader, one for each group of top-level keys.
namespace portique::io::yaml {

/// It is never copied or moved, since `expansion` refers to its model and its log.
struct Reading {
  model::Model model{};
  Log log{};
  Names materials{"material"}, sections{"section"}, nodes{"node"}, members{"member"}, spectra{"spectrum"};
  Names results{"case or combination"};
  /// Items without a fault. What depends on the others is not checked, so that one mistake gives one error.
  std::vector<bool> sound_materials{}, sound_sections{}, sound_nodes{}, sound_members{};
  bool sound_supports = true;
  bool revised_99 = true;            ///< By the file's own `design`.
  std::set<std::string> reported{};  ///< Faults of a section or material that many members would repeat.

  struct Place {
    model::Vec3 a, b;
    model::Role role;
  };
  std::vector<std::optional<Place>> places{};  ///< Of each member, where it is known.
  std::map<std::string_view, std::vector<std::size_t>> groups{};

  building::Expansion expansion{.model = model, .errors = log.errors, .warnings = log.warnings};
  std::deque<std::string> made_names{};                     ///< Keeps the names that are not in the document.
  std::map<std::string, model::Grid::Index> grid_points{};  ///< By their names in plan.
  std::vector<std::string_view> moving_loads{};  ///< Their names, which combinations may use before they are read.
};

/// For a description that is read from this entry.
building::Source source_of(const Entry& entry);

void read_materials(Reading& reading, const Entry& materials);
void read_sections(Reading& reading, const Entry& sections);
/// A section of the file, or else of the catalogue.
std::optional<std::size_t> find_section(Reading& reading, const Entry& name);

void read_nodes(Reading& reading, const Entry& nodes);
/// A length vector: [x, y, z], or [x, z] in 2D.
model::Vec3 read_vector(const Reading& reading, const Entry& entry, model::Dimension dimension);
/// A list of ux to rz.
std::array<bool, 6> read_freedoms(const Entry& entry);
/// A map from ux to rz to stiffnesses; the others keep their value.
void read_stiffnesses(const Fields& fields, model::Vec6& stiffness);
inline constexpr std::array<std::string_view, 7> grid_keys{"x",    "y",        "storeys",   "base",
                                                           "omit", "supports", "diaphragms"};
void read_grid(Reading& reading, const Entry& entry);
/// A node of the file, or one of the grid, which is made if no rule has used it.
std::optional<std::size_t> find_or_make_node(Reading& reading, const Entry& name);
/// Nothing if it is faulty.
std::optional<model::Selector> read_selector(const Reading& reading, const Fields& fields);
/// Each picks among what is built, and records an error if it picks nothing.
std::vector<model::Grid::Index> select_bays(const Reading& reading, const Entry& entry, const Fields& fields);
std::vector<model::Grid::Index> select_crossings(const Reading& reading, const Entry& entry, const Fields& fields);
std::vector<building::GridEdge> select_edges(const Reading& reading, const Entry& entry, const Fields& fields);
/// Names, groups of members, selectors, or a list of them.
std::vector<std::size_t> select_members(const Reading& reading, const Entry& entry);
std::vector<std::size_t> select_nodes(const Reading& reading, const Entry& entry);
/// A distance along a member. A value past the end by rounding counts as the end.
double read_position(const Reading& reading, const Entry& entry, std::size_t member, double fallback);
void read_restraints(Reading& reading, const Fields& top);

void read_loads(Reading& reading, const Entry& loads, model::Loading& loading);
void read_cases(Reading& reading, const Fields& top);
void read_dynamics(Reading& reading, const Fields& top);
void read_moving_loads(Reading& reading, const Entry& loads);
std::vector<model::Probe> read_probes(Reading& reading, const Entry& probes);
/// One probe, whose map may also hold the keys `more`. With `anywhere`, its `at` is left to the caller.
model::Probe read_probe(Reading& reading, const Entry& entry, std::span<const std::string_view> more = {},
                        bool anywhere = false);
void read_claims(Reading& reading, const Entry& claims);
/// x, y or z; y is refused in 2D.
std::size_t read_direction(const Reading& reading, const Entry& entry);
std::optional<model::MissingMass> read_missing_mass(const Entry& entry);

/// Adds a case that a block of the file makes.
void add_case(Reading& reading, const Entry& maker, model::LoadCase made);
void read_foundations(Reading& reading, const Entry& entry);
void read_seismic(Reading& reading, const Entry& entry);
void read_combinations(Reading& reading, const Fields& top);

}  // namespace portique::io::yaml
