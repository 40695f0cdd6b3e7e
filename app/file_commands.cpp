#include <portique/app/arguments.hpp>
#include <portique/app/commands.hpp>
#include <portique/io/convert.hpp>

namespace portique::app {
namespace {

int convert_command(Words words, model::Warnings& warnings) {
  const Arguments arguments(words, {});
  if (arguments.has("help"))
    return show(
        "portique convert IN OUT\n\nRewrites a model between YAML (.yaml, .yml) and JSON (.json), without its "
        "comments.\n");
  const std::vector<std::string>& paths = arguments.operands(2, "portique convert IN OUT");
  io::convert(paths[0], paths[1], warnings);
  return 0;
}

}  // namespace

std::vector<Command> file_commands() {
  return {{"convert", "IN OUT", "rewrite a model between YAML and JSON", convert_command}};
}

}  // namespace portique::app
