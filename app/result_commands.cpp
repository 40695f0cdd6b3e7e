#include <fmt/core.h>

#include <portique/app/arguments.hpp>
#include <portique/app/commands.hpp>
#include <portique/app/pipeline.hpp>
#include <portique/io/report/lookups.hpp>
#include <portique/io/report/note.hpp>

namespace portique::app {
namespace {

constexpr Arguments::Option language_option{"lang", "en|fr", "language (default: en)"};

int report_command(Words words, model::Warnings& warnings) {
  constexpr std::array<Arguments::Option, 2> options{
      {{"output,o", "FILE", "where to write it (default: report.html beside the results)"}, language_option}};
  const Arguments arguments(words, options);
  if (arguments.has("help"))
    return show("portique report results.h5 [options]\n\nWrites the note of a run without solving again.\n\n" +
                arguments.help());
  const std::filesystem::path source = arguments.operands(1, "portique report results.h5")[0],
                              target = arguments.text("output").value_or(source.parent_path() / "report.html");
  const auto language = static_cast<io::Language>(arguments.choice("lang", io::language_names));
  refuse_overlaps(source, "the results", {target});
  const auto stamp = [&] {
    std::error_code absent;
    return std::filesystem::last_write_time(source, absent);
  };
  const auto as_read = stamp();
  const io::Study study = restore(source, true, warnings);
  io::FileSet files;
  io::report::write_note(study, language, files.add(target).sink());
  files.commit([&] {
    if (stamp() == as_read) return;
    throw model::Error(
        model::Failure::resource,
        model::Diagnostic{source.string(), 0, "", "another run replaced it meanwhile, so the note is not written"});
  });
  return show(io::Wording::of(language)("note.files", {target.string()}) + '\n');
}

int show_command(Words words, model::Warnings& warnings) {
  constexpr std::array<Arguments::Option, 3> options{{{"result", "NAME", "one case or combination (default: all)"},
                                                      {"csv", nullptr, "as CSV, with every digit"},
                                                      language_option}};
  constexpr std::string_view usage = "portique show results.h5 TABLE [NAME]";
  const Arguments arguments(words, options);
  if (arguments.has("help"))
    return show(
        fmt::format("{}\n\nTABLE is reactions, displacements, member, modes, storeys, failures, checks, or a listing "
                    "such as\nassumptions or quantities.  "
                    "NAME picks a node or a member.\n\n{}",
                    usage, arguments.help()));
  const std::vector<std::string>& operands = arguments.operands(arguments.operands().size() == 3 ? 3 : 2, usage);
  const io::Wording& wording = io::Wording::of(static_cast<io::Language>(arguments.choice("lang", io::language_names)));
  const io::Study study = restore(operands[0], io::report::needs_checks(operands[1]), warnings);
  const io::report::Table table = io::report::look_up(study,
                                                      {operands[1], operands.size() == 3 ? operands[2] : "",
                                                       arguments.text("result").value_or(""), arguments.has("csv")},
                                                      wording);
  if (arguments.has("csv")) return show(as_csv(table, wording));
  return show(table.rows.empty() ? table.note + '\n' : as_text(table, wording).substr(1));
}

}  // namespace

std::vector<Command> result_commands() {
  return {{"report", "results.h5", "write the note again, without solving", report_command},
          {"show", "results.h5 TABLE", "print reactions, a member, modes, storeys or failures", show_command}};
}

}  // namespace portique::app
