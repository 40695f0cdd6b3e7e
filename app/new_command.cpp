#include <fmt/core.h>

#include <algorithm>

#include <portique/app/arguments.hpp>
#include <portique/app/commands.hpp>
#include <portique/io/staged_file.hpp>
#include <portique/io/starters/starters.hpp>
#include <portique/io/text_file.hpp>
#include <portique/model/text.hpp>

namespace portique::app {

int new_command(Words words, model::Warnings& /*warnings*/) {
  const Arguments arguments(words, {});
  const std::vector<std::string>& operands = arguments.operands();
  std::string help =
      "portique new KIND [FILE]\n\nWrites a commented file to start from; - is standard output. It replaces no "
      "file.\n\n";
  std::vector<std::string_view> names;
  for (const io::Starter& starter : io::starters()) {
    help += fmt::format("  {:<10}{}\n", starter.name, starter.purpose);
    names.push_back(starter.name);
  }
  if (arguments.has("help") || operands.empty()) return show(help);
  if (operands.size() > 1) arguments.operands(2, "portique new KIND [FILE]");
  const auto starter = std::ranges::find(io::starters(), model::lower(operands[0]), &io::Starter::name);
  if (starter == io::starters().end())
    throw model::Error(model::Failure::input, fmt::format("there is no starter '{}'{}", operands[0],
                                                          model::suggestion_or_list(operands[0], names)));
  const std::string path(operands.size() > 1 ? operands[1] : starter->file);
  if (path == "-") return show(starter->text);
  const auto refuse_to_replace = [&] {
    if (std::error_code unknown; std::filesystem::exists(path, unknown))
      io::refuse_file(path, 0, "this file exists; give another name");
  };
  refuse_to_replace();
  io::FileSet files;
  files.add(path).write(starter->text);
  files.commit(refuse_to_replace);
  return show(
      fmt::format("Wrote {}.{}\n", path,
                  starter->command.empty() ? "" : fmt::format(" Next: portique {} {}", starter->command, path)));
}

}  // namespace portique::app
