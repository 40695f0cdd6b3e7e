#pragma once

#include <portique/design/steel/steel_member.hpp>

namespace portique::design::connections {

/// Adds, for each connection at an end of the member, its check under the governing combination and what it leaves out.
void check_joints(cm66::SteelMember& steel, std::vector<Check>& checks);

}  // namespace portique::design::connections
