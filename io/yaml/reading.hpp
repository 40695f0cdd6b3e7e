#pragma once

#include <set>

#include <portique/io/yaml/entry.hpp>
#include <portique/model/model.hpp>

// The parts of the model reader, one for each group of top-level keys.
namespace portique::io::yaml {

struct Reading {
  model::Model model{};
  Log log{};
  Names materials{"material"}, sections{"section"}, nodes{"node"}, members{"member"}, spectra{"spectrum"};
  Names results{"case or combination"};
  /// Items without a fault. What depends on the others is not checked, so that one mistake gives one error.
  std::vector<bool> sound_materials{}, sound_sections{}, sound_nodes{}, sound_members{};
  bool sound_supports = true;
  std::set<std::string> reported{};  ///< Faults of a section or material that many members would repeat.
};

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
void read_members(Reading& reading, const Entry& members, const Entry& rigid_zones);
/// A distance along a member. A value past the end by rounding counts as the end.
double read_position(const Reading& reading, const Entry& entry, std::size_t member, double fallback);
void read_restraints(Reading& reading, const Fields& top);

void read_loads(Reading& reading, const Entry& loads, model::Loading& loading);
void read_cases(Reading& reading, const Fields& top);
void read_dynamics(Reading& reading, const Fields& top);
void read_moving_loads(Reading& reading, const Entry& loads);
std::vector<model::Probe> read_probes(Reading& reading, const Entry& probes);
/// x, y or z; y is refused in 2D.
std::size_t read_direction(const Reading& reading, const Entry& entry);

inline constexpr std::array<std::string_view, 9> seismic_keys{"code", "zone", "group", "site",  "damping",
                                                              "R",    "Q",    "CT",    "method"};
/// The keys that the design spectrum needs.
model::Seismic read_site(const Fields& fields);

}  // namespace portique::io::yaml
