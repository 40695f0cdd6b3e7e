#pragma once

#include <portique/io/yaml/reading.hpp>

namespace portique::io::yaml {

/// The keys that steel adds under a member's `design`, and at the top of the file.
std::span<const std::string_view> steel_design_keys();
std::span<const std::string_view> steelwork_keys();

/// `member` has its section and material, if they are sound.
void read_steel_design(Reading& reading, const Fields& design, model::Member& member);
/// After everything else is read.
void read_steelwork(Reading& reading, const Fields& top);

}  // namespace portique::io::yaml
