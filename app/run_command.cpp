#include <fmt/core.h>

#include <portique/app/arguments.hpp>
#include <portique/app/commands.hpp>
#include <portique/app/heap.hpp>
#include <portique/app/pipeline.hpp>
#include <portique/app/progress.hpp>
#include <portique/io/hdf5/results.hpp>
#include <portique/io/json/results.hpp>
#include <portique/io/report/note.hpp>
#include <portique/io/report/summary.hpp>
#include <portique/io/yaml/reader.hpp>
#include <portique/solver/algebra/blas.hpp>
#include <portique/solver/algebra/team.hpp>

namespace portique::app {
namespace {

namespace fs = std::filesystem;

constexpr std::array<Arguments::Option, 10> run_options{{
    {"output,o", "DIR", "folder for the results (default: <model>-results)"},
    {"json", "FILE", "also write the results as JSON; - for standard output, in place of the summary"},
    {"no-report", nullptr, "do not write report.html"},
    {"stations", "N", "points along each member, ends included (default: 11)"},
    {"threads", "N", "threads to use (default: every core)"},
    {"solver", "NAME", "auto (default), panels, cholmod, mumps, or eigen: slow, for a second opinion"},
    {"memory", "MB", "megabytes that the solver may take (default: all that is free)"},
    {"lang", "en|fr", "language of the summary and the report (default: en)"},
    {"strict", nullptr, "exit with 1 if a check fails"},
    {"timings", nullptr, "print the time of each phase on standard error"},
}};

/// Makes the results' folder, and takes it away again if the run that made it leaves it empty.
class Folder {
 public:
  explicit Folder(const fs::path& path) {
    std::error_code error;
    if (fs::create_directories(path, error)) made_ = path;
    if (error)
      throw model::Error(model::Failure::resource,
                         model::Diagnostic{path.string(), 0, "", "cannot be made a folder: " + error.message()});
  }
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder() {
    std::error_code not_empty;
    if (!made_.empty()) fs::remove(made_, not_empty);
  }

 private:
  fs::path made_;
};

solver::Options solver_options(const Arguments& arguments, Progress& progress, solver::Team* team) {
  const auto backend = static_cast<solver::Backend>(arguments.choice("solver", solver::backend_names));
  if (team != nullptr && backend != solver::Backend::automatic && backend != solver::Backend::mumps)
    throw model::Error(model::Failure::input, "only --solver mumps runs across ranks");
  return {.backend = team != nullptr ? solver::Backend::mumps : backend,
          .threads =
              arguments.number("threads", 1, 1024, team != nullptr ? threads_of_rank(*team) : model::available_cores()),
          .stations = arguments.number("stations", 2, 10001, 11),
          .progress = [&progress](std::string_view phase) { progress.start(phase); },
          .inform = [&progress](std::string_view text) { progress.tell(text); },
          .memory = 1e6 * static_cast<double>(arguments.number("memory", 1, 1'000'000'000, 0)),
          .team = team};
}

model::Model read_for_run(const fs::path& source, std::size_t threads, Progress& progress, model::Warnings& warnings) {
  constexpr std::size_t large_file = 500'000, many_members = 10000, heap = 1 << 30;
  // A run fills about this much heap for each byte of a model that lists its members.
  constexpr std::size_t heap_per_byte = 25, most_ahead = 256 << 20;
  std::error_code unread;
  const std::size_t size = fs::file_size(source, unread);
  const bool large = size > large_file && !unread;
  const std::span<std::byte> pages = large ? reserve_heap(heap) : std::span<std::byte>();
  std::jthread helper;
  if (threads > 1 && !pages.empty())
    helper = provide_pages(pages.first(std::min({pages.size(), heap_per_byte * size, most_ahead})));
  model::Model model = io::yaml::read_model(source, warnings);
  if (model.members.size() >= many_members) progress.expect_long_run();
  if (model.members.size() >= many_members && !large) reserve_heap(heap);
  return model;
}

/// Writes the page that animates a mechanism, and throws the refusal with its name.
[[noreturn]] void explain(const solver::Mechanism& mechanism, const std::string& text, const fs::path& source,
                          const fs::path& page, io::Language language) {
  model::Warnings again;
  const model::Model model = io::yaml::parse_model(text, source, again);
  model::Diagnostic refusal = mechanism.diagnostics()[0];
  if (std::error_code absent; mechanism.shape().size() == model.nodes.size() && !fs::equivalent(source, page, absent)) {
    io::write_file(page, [&](const io::Sink& sink) {
      io::report::write_mechanism(model, mechanism.shape(), refusal.cause, language, sink);
    });
    refusal.cause += fmt::format(". {} shows the movement", page.string());
  }
  throw model::Error(mechanism.failure(), refusal);
}

}  // namespace

int run_command(Words words, model::Warnings& warnings) { return run_with_team(words, warnings, nullptr); }

int run_with_team(Words words, model::Warnings& warnings, solver::Team* team) {
  const Arguments arguments(words, run_options);
  if (arguments.has("help")) {
    io::print("portique run MODEL [options]\n\n" + arguments.help());
    return 0;
  }
  const fs::path source = arguments.operands(1, "portique run MODEL [options]")[0];
  const fs::path folder = arguments.text("output").value_or(source.stem().string() + "-results");
  const std::string json = arguments.text("json").value_or("");
  const auto language = static_cast<io::Language>(arguments.choice("lang", io::language_names));
  Progress progress;
  const solver::Options options = solver_options(arguments, progress, team);
  const fs::path results_path = folder / "results.h5", note_path = folder / "report.html";
  refuse_overlaps(source, "the model", {results_path, note_path, json});

  progress.start("reading");
  solver::blas::rest();
  model::Model model = read_for_run(source, options.threads, progress, warnings);
  announce_warnings(warnings);

  const Folder made(folder);
  io::FileSet files;
  io::StagedFile& results = files.add(results_path);
  io::StagedFile* const note = arguments.has("no-report") ? nullptr : &files.add(note_path);
  io::StagedFile* const json_file = json.empty() || json == "-" ? nullptr : &files.add(json);

  const fs::path mechanism_page = folder / "mechanism.html";
  const std::string text = note ? model.text : "";

  io::Study study;
  try {
    study = analyse(std::move(model), options, warnings, [&](const io::Study& solved, const io::MemberVisit& visit) {
      io::hdf5::write_results(solved, results, io::hdf5::usual_member_bytes, visit);
    });
  } catch (const solver::Mechanism& mechanism) {
    if (!note) throw;
    explain(mechanism, text, source, mechanism_page, language);
  }

  if (json_file) io::json::write_results(study, json_file->sink());
  if (note) {
    progress.start("writing the note");
    io::report::write_note(study, language, note->sink());
  }
  progress.start("waiting for the disk");
  files.commit({}, [&] {
    std::error_code absent;
    if (!note && fs::exists(note_path, absent))
      warnings.push_back({note_path.string(), 0, "", "this report is from an earlier run"});
    if (!fs::equivalent(source, mechanism_page, absent) && !fs::equivalent(json, mechanism_page, absent))
      fs::remove(mechanism_page, absent);
  });
  std::string written;
  for (const io::StagedFile& file : files.files()) written += (written.empty() ? "" : ", ") + file.target().string();

  report_warnings(warnings);
  if (json == "-")
    io::json::write_results(study, io::print);
  else
    io::print(io::report::summary(study, language, io::Wording::of(language)("note.files", {written})));
  if (arguments.has("timings")) progress.print_timings();
  return arguments.has("strict") && study.failed() ? 1 : 0;
}

}  // namespace portique::app
