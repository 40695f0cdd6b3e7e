#include <portique/app/commands.hpp>

#include <fmt/format.h>

#include <cstdio>
#include <set>
#include <system_error>

#include <portique/app/arguments.hpp>
#include <portique/app/verify.hpp>
#include <portique/calculators/calculators.hpp>

#include <portique/io/json/results.hpp>
#include <portique/io/report/note.hpp>
#include <portique/io/report/summary.hpp>
#include <portique/io/report/table.hpp>
#include <portique/io/text_file.hpp>
#include <portique/io/yaml/reader.hpp>
#include <portique/model/text.hpp>

namespace portique::app {
namespace {

/// The item and the cause of each warning that the command has printed ahead. Its line may differ when it comes again,
/// from a model that was rewritten.
thread_local std::multiset<std::pair<std::string, std::string>> announced;

void say(std::string_view level, std::string_view text) {
  std::fputs(fmt::format("{}: {}\n", level, io::printable(text)).c_str(), stderr);
}

int check_command(Words words, model::Warnings& warnings) {
  const Arguments arguments(words, {});
  if (arguments.has("help"))
    return show(
        "portique check MODEL\n\nReads a model and reports its errors and warnings. It solves nothing, so it finds no "
        "mechanism.\n");
  const model::Model model = io::yaml::read_model(arguments.operands(1, "portique check MODEL")[0], warnings);
  const std::size_t count = warnings.size();
  report_warnings(warnings);
  return show(fmt::format(
      "{}: {} nodes, {} members, {} cases, {} combinations; no errors, {} warnings. Nothing was solved.\n", model.file,
      model.nodes.size(), model.members.size(), model.cases.size(), model.combinations.size(), count));
}

std::string calculator_help(const calculators::Calculator& calculator) {
  std::string text = fmt::format(
      "portique calc {} key=value ...\n\n{}.\nA bare number is in the unit shown; any value may carry its own.\n"
      "Commas part the values of a list. For decimal commas, part them with ; inside quotes: \"spans=4,5;6\".\n\n  "
      "{:<17}{:<7}{:<12}meaning\n",
      calculator.name, calculator.purpose, "key", "unit", "default");
  for (const calculators::Calculator::Key& key : calculator.keys) {
    text += fmt::format("  {:<17}{:<7}{:<12}{}\n", key.name, key.unit, key.fallback.empty() ? "required" : key.fallback,
                        key.meaning);
  }
  return text;
}

constexpr Arguments::Option report_option{"report", "FILE", "also write a calculation note, in HTML"};

/// Prints the summary, or the JSON in its place, and writes the files that are asked for.
template <class Findings>
void deliver(const Arguments& arguments, const Findings& findings, void (*write_json)(const Findings&, const io::Sink&),
             const std::string& source, io::Language language) {
  const auto json = arguments.text("json"), report = arguments.text("report");
  refuse_overlaps({}, "", {json.value_or(""), report.value_or("")});
  io::FileSet files;
  if (report) io::report::write_note(findings, source, language, files.add(*report).sink());
  if (json && json != "-") write_json(findings, files.add(*json).sink());
  files.commit();
  if (json == "-") return write_json(findings, io::print);
  io::print(io::report::summary(findings, language));
}

int verify_command(Words words, model::Warnings& warnings) {
  constexpr std::array<Arguments::Option, 3> options{
      {{"json", "FILE", "write the verdicts as JSON; - for standard output"},
       report_option,
       {"lang", "en|fr", "language of the verdicts"}}};
  const Arguments arguments(words, options);
  if (arguments.has("help"))
    return show(
        "portique verify SHEET\n\nMarks each claim of a sheet, or of a model, and exits with 1 if one is wrong.\n\n" +
        arguments.help());
  const std::filesystem::path source = arguments.operands(1, "portique verify SHEET")[0];
  const auto language = static_cast<io::Language>(arguments.choice("lang", io::language_names));
  refuse_overlaps(source, "the sheet", {arguments.text("json").value_or(""), arguments.text("report").value_or("")});
  const io::Verification verification = verify(source, warnings, announce_warnings);
  report_warnings(warnings);
  deliver(arguments, verification, io::json::write_verification, source.filename().string(), language);
  return verification.count(validation::Verdict::Mark::wrong) > 0 ? 1 : 0;
}

int calc_command(Words words, model::Warnings& warnings) {
  constexpr std::array<Arguments::Option, 3> options{
      {{"json", "FILE", "write the values and steps as JSON; - for standard output"},
       report_option,
       {"lang", "en|fr", "language of the working"}}};
  const Arguments arguments(words, options);
  if (arguments.operands().empty()) {
    std::string text = "portique calc NAME key=value ...   ('portique calc NAME --help' gives the keys)\n\n";
    for (const calculators::Calculator& calculator : calculators::all_calculators())
      text += fmt::format("  {:<17}{}\n", calculator.name, calculator.purpose);
    return show(text);
  }
  const calculators::Calculator& calculator = calculators::find_calculator(arguments.operands()[0]);
  if (arguments.has("help")) return show(calculator_help(calculator) + '\n' + arguments.help());
  const auto language = static_cast<io::Language>(arguments.choice("lang", io::language_names));
  const Words inputs = std::span(arguments.operands()).subspan(1);
  for (const std::string& sentence : calculators::echo_lists(calculator, inputs)) say("note", sentence);
  const io::Calculation calculation = calculators::calculate(calculator, inputs, &warnings);
  deliver(arguments, calculation, io::json::write_calculation, fmt::format("{}", fmt::join(arguments.operands(), " ")),
          language);
  return calculation.status == design::Status::pass ? 0 : 1;
}

std::vector<Command> commands() {
  std::vector<Command> all{
      {"run", "MODEL [options]", "solve, check, and write results.h5 and report.html", run_command},
      {"check", "MODEL", "read and diagnose, solve nothing", check_command},
      {"calc", "NAME key=value ...", "one rule with its working; 'portique calc' lists them", calc_command},
      {"verify", "SHEET", "say which claims of a hand calculation, or of a model, are wrong", verify_command}};
  for (const auto& set : {result_commands(), steel_commands(), file_commands()})
    all.insert(all.end(), set.begin(), set.end());
  return all;
}

std::string usage() {
  std::string text = "Portique analyses 2D and 3D frames and checks their members.\n\n";
  for (const Command& command : commands())
    text += fmt::format("  portique {:<26}{}\n", fmt::format("{} {}", command.name, command.operands), command.purpose);
  return text + R"(  portique --version

Each command takes --help. Exit status: 0 done; 1 a check failed (run: only under --strict) or a claim is wrong;
2 bad input or usage; 3 the structure cannot be solved; 4 out of memory, disk or permission.
)";
}

int dispatch(Words words, model::Warnings& warnings) {
  if (words.empty()) {
    std::fputs(usage().c_str(), stderr);
    return static_cast<int>(model::Failure::input);
  }
  const std::string& word = words[0];
  if (word == "--version") return show(fmt::format("portique {}\n", io::program_version()));
  if (word == "--help" || word == "-h" || word == "help") return show(usage());
  std::vector<std::string_view> names;
  for (const Command& command : commands()) {
    if (command.name == word) return command.run(words.subspan(1), warnings);
    names.push_back(command.name);
  }
  throw model::Error(model::Failure::input,
                     fmt::format("there is no command '{}'{}", word, model::suggestion_or_list(word, names)));
}

}  // namespace

void refuse_overlaps(const std::filesystem::path& source, std::string_view what,
                     const std::vector<std::filesystem::path>& targets) {
  namespace fs = std::filesystem;
  const auto refuse_same = [](const fs::path& target, const fs::path& other, const std::string& cause) {
    if (target.empty() || target == "-" || other.empty()) return;
    std::error_code absent, unknown;
    const auto resolved = [&](const fs::path& path) { return fs::weakly_canonical(fs::absolute(path), unknown); };
    if (fs::equivalent(target, other, absent) || (resolved(target) == resolved(other) && !unknown))
      throw model::Error(model::Failure::input, model::Diagnostic{target.string(), 0, "", cause});
  };
  for (std::size_t i = 0; i < targets.size(); ++i) {
    refuse_same(targets[i], source, fmt::format("writing this would replace {}", what));
    for (std::size_t j = 0; j < i; ++j) refuse_same(targets[i], targets[j], "two results cannot go to one file");
  }
}

int show(std::string_view text) {
  io::print(text);
  return 0;
}

void announce_warnings(const model::Warnings& warnings) {
  model::Warnings copy = warnings;
  report_warnings(copy);
  for (const model::Diagnostic& warning : warnings) announced.emplace(warning.item, warning.cause);
}

void report_warnings(model::Warnings& warnings) {
  for (const model::Diagnostic& warning : warnings) {
    if (const auto said = announced.find({warning.item, warning.cause}); said != announced.end())
      announced.erase(said);
    else
      say("warning", to_string(warning));
  }
  warnings.clear();
}

int run_program(Words words) {
  return report_failures("", [&](model::Warnings& warnings) { return dispatch(words, warnings); });
}

int report_failures(const std::string& prefix, const std::function<int(model::Warnings&)>& work) {
  model::Warnings warnings;
  announced.clear();
  try {
    const int status = work(warnings);
    report_warnings(warnings);
    return status;
  } catch (const model::Error& error) {
    report_warnings(warnings);
    constexpr std::size_t most_shown = 50;
    const std::vector<model::Diagnostic>& faults = error.diagnostics();
    for (std::size_t i = 0; i < std::min(faults.size(), most_shown); ++i) say("error", prefix + to_string(faults[i]));
    if (faults.size() > most_shown) say("error", fmt::format("and {} more", faults.size() - most_shown));
    return static_cast<int>(error.failure());
  } catch (const std::bad_alloc&) {
    std::fprintf(stderr, "error: %sout of memory\n", prefix.c_str());
  } catch (const std::system_error& error) {
    say("error", prefix + error.what());
  }
  return static_cast<int>(model::Failure::resource);
}

}  // namespace portique::app
