#include <portique/app/commands.hpp>

namespace portique::app {

std::vector<Command> steel_commands() { return {}; }

}  // namespace portique::app
