#include <portique/app/commands.hpp>

namespace portique::app {

std::vector<Command> file_commands() {
  return {{"convert", "IN OUT", "a model to or from another program, or its results to .xlsx, .csv or .vtu",
           convert_command},
          {"new", "KIND [FILE]", "write a starter: beam, portal, building or sheet", new_command}};
}

}  // namespace portique::app
