#include <fmt/core.h>

#include <algorithm>

#include <portique/app/arguments.hpp>
#include <portique/app/commands.hpp>
#include <portique/app/pipeline.hpp>
#include <portique/io/document/emit.hpp>
#include <portique/io/dxf/reader.hpp>
#include <portique/io/exchange/foreign.hpp>
#include <portique/io/formats/stored_model.hpp>
#include <portique/io/opensees/writer.hpp>
#include <portique/io/s2k/writer.hpp>
#include <portique/io/tables/tables.hpp>
#include <portique/io/text_file.hpp>
#include <portique/io/vtk/writer.hpp>
#include <portique/io/wording/wording.hpp>
#include <portique/io/yaml/reader.hpp>
#include <portique/model/text.hpp>

namespace portique::app {
namespace {

using Path = std::filesystem::path;

constexpr std::array<Arguments::Option, 6> options{{
    {"partial", nullptr, "to .s2k, .tcl or .py: leave out the analyses that the format cannot hold"},
    {"table", "NAME", "to .csv or .xlsx: write this table only"},
    {"lang", "en|fr", "to .csv: fr takes semicolons and decimal commas"},
    {"stations", "N", "to results: points along each member (default: 11, or those of the .h5)"},
    {"unit", "NAME", "from .dxf: the drawing's unit of length"},
    {"plan", nullptr, "from .dxf: a flat drawing is a plan, not an elevation"},
}};

constexpr std::string_view convert_usage = R"(portique convert IN OUT [options]

The endings give the formats.
  IN       .yaml .yml .json, .s2k (SAP2000), .3dd (Frame3DD), .dxf (lines), or a results.h5
  OUT      the model:    .yaml .yml .json, .s2k, .tcl (OpenSees), .py (OpenSeesPy)
           its results:  .xlsx, .csv (a file for each table), .vtu or .vtk (ParaView)

)";

bool among(const std::string& ending, std::string_view endings) {
  return std::ranges::count(model::split(endings, ' '), ending) > 0;
}

class Conversion {
 public:
  Conversion(const Arguments& arguments, Path from, Path to, model::Warnings& warnings)
      : arguments_(arguments), from_(std::move(from)), to_(std::move(to)), warnings_(warnings) {}

  void run() {
    constexpr std::string_view inputs = ".yaml .yml .json .s2k .$2k .3dd .dxf .h5", documents = ".yaml .yml .json",
                               models = ".s2k .tcl .py", results = ".xlsx .csv .vtu .vtk";
    if (!among(in_, inputs)) io::refuse_file(from_, 0, fmt::format("the file's ending must be one of {}", inputs));
    if (!among(out_, documents) && !among(out_, models) && !among(out_, results))
      io::refuse_file(to_, 0, fmt::format("the file's ending must be one of {} {} {}", documents, models, results));
    allow("partial", out_, models);
    allow("table", out_, ".xlsx .csv");
    allow("lang", out_, ".csv");
    allow("stations", out_, results);
    allow("unit", in_, ".dxf");
    allow("plan", in_, ".dxf");
    refuse_overlaps(from_, "the input", {to_});
    among(out_, documents) ? write_document() : among(out_, models) ? write_model() : write_results();
  }

 private:
  void allow(const std::string& option, const std::string& ending, std::string_view endings) const {
    if (arguments_.has(option) && !among(ending, endings))
      throw model::Error(model::Failure::input, fmt::format("--{} goes with {}, not with {}", option, endings, ending));
  }

  /// Not checked yet: a drawing may leave sections to be filled in.
  std::string drawing() {
    const io::dxf::Options given{arguments_.text("unit").value_or(""), arguments_.has("plan")};
    return to_yaml(io::yaml::Document(io::exchange::describe(io::dxf::read(io::read_text_file(from_, &warnings_),
                                                                           from_.string(), given, warnings_)))
                       .root());
  }

  model::Model parse() {
    if (in_ == ".dxf" && (arguments_.has("unit") || arguments_.has("plan")))
      return io::yaml::parse_model(drawing(), from_, warnings_);
    if (in_ != ".h5") return io::yaml::read_model(from_, warnings_);
    io::exchange::StoredModel stored = io::exchange::read_stored_model(from_);
    model::Warnings again;
    // Without a checksum, only the results can show that the model is as it was.
    if (!stored.checked) io::exchange::stored_study(stored, from_, again);
    return io::yaml::parse_stored_model(std::move(stored.text), from_, warnings_, warnings_);
  }

  model::Model read() {
    model::Model model = parse();
    announce_warnings(warnings_);
    return model;
  }

  /// An earlier conversion may have left a table that this model does not have.
  void warn_of_other_tables(const std::vector<Path>& written, const std::string& source) {
    const std::string prefix = to_.stem().string() + '-';
    std::error_code unread;
    for (const auto& entry : std::filesystem::directory_iterator(to_.parent_path() / ".", unread)) {
      const std::string name = entry.path().filename().string();
      const Path file = to_.parent_path() / name;
      if (name.starts_with(prefix) && name.ends_with(".csv") && std::ranges::count(written, file) == 0 &&
          source.find(name) == std::string::npos)
        warnings_.push_back({file.string(), 0, "", "this table is not one of those just written"});
    }
  }

  void write_document() {
    const std::string text = in_ == ".dxf" ? drawing() : read().text;
    const io::yaml::Document document(text, from_.string());
    io::write_file(to_, [&](const io::Sink& sink) {
      out_ == ".json" ? to_json(document.root(), sink) : sink(to_yaml(document.root()));
    });
  }

  void write_model() {
    const auto source = io::exchange::prepare_export(read(), out_ == ".s2k" ? io::s2k::format : io::opensees::format,
                                                     arguments_.has("partial"), warnings_);
    const std::string text = out_ == ".s2k"
                                 ? io::s2k::write(source)
                                 : io::opensees::write(source, out_ == ".py", to_.stem().string() + "-opensees.tsv");
    io::write_file(to_, [&](const io::Sink& sink) { sink(text); });
  }

  void write_results() {
    const bool french = static_cast<io::Language>(arguments_.choice("lang", io::language_names)) == io::Language::fr;
    const std::size_t stations = arguments_.number("stations", 2, 10001, solver::Options{}.stations);
    const io::Study study = in_ == ".h5" && !arguments_.has("stations")
                                ? restore(from_, true, warnings_)
                                : analyse(read(), {.stations = stations}, warnings_);
    if (among(out_, ".vtu .vtk"))
      return io::write_file(to_, [&](const io::Sink& sink) { io::vtk::write(study, out_ == ".vtu", sink); });
    const std::vector<io::tables::Table> all = io::tables::result_tables(study);
    std::vector<std::string_view> names(all.size());
    std::ranges::transform(all, names.begin(),
                           [](const io::tables::Table& table) -> std::string_view { return table.name; });
    const auto chosen =
        std::span(all).subspan(arguments_.choice("table", names), arguments_.has("table") ? 1 : all.size());
    if (out_ == ".xlsx") return io::tables::write_workbook(chosen, to_);
    const std::string source = in_ == ".h5" ? "" : io::read_text_file(from_);
    std::vector<Path> files;
    for (const io::tables::Table& table : chosen) {
      files.push_back(arguments_.has("table")
                          ? to_
                          : to_.parent_path() / fmt::format("{}-{}.csv", to_.stem().string(), table.name));
      if (std::filesystem::exists(files.back()) && source.find(files.back().filename().string()) != std::string::npos)
        io::refuse_file(files.back(), 0, "the model names this file, so it is not replaced");
    }
    io::tables::write_csv(chosen, files, french);
    if (!arguments_.has("table")) warn_of_other_tables(files, source);
    for (const Path& file : files) show(file.string() + '\n');
  }

  const Arguments& arguments_;
  Path from_, to_;
  model::Warnings& warnings_;
  std::string in_ = io::ending(from_), out_ = io::ending(to_);
};

}  // namespace

int convert_command(Words words, model::Warnings& warnings) {
  const Arguments arguments(words, options);
  if (arguments.has("help")) return show(std::string(convert_usage) + arguments.help());
  const std::vector<std::string>& paths = arguments.operands(2, "portique convert IN OUT [options]");
  Conversion(arguments, paths[0], paths[1], warnings).run();
  return 0;
}

}  // namespace portique::app
