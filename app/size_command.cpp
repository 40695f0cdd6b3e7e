#include <portique/app/commands.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include <portique/app/arguments.hpp>
#include <portique/app/pipeline.hpp>
#include <portique/io/formats/import.hpp>
#include <portique/io/json/writer.hpp>
#include <portique/io/report/table.hpp>
#include <portique/io/staged_file.hpp>
#include <portique/io/text_file.hpp>
#include <portique/io/yaml/reader.hpp>
#include <portique/sizing/sizing.hpp>

namespace portique::app {
namespace {

namespace fs = std::filesystem;
using design::Check;
using design::Status;
using io::report::Table;
using sizing::Sizing;

std::string_view status_name(const Sizing& sizing) {
  return design::status_names[static_cast<std::size_t>(sizing.status)];
}

std::array<double, 2> total_weights(const Sizing& sizing) {
  std::array<double, 2> sums{};
  for (const Sizing::Group& group : sizing.groups) sums = {sums[0] + group.weight_before, sums[1] + group.weight_after};
  return sums;
}

Table table_of(const io::Wording& words, std::string title, std::string_view align,
               std::initializer_list<std::string_view> headings) {
  Table table{std::move(title), std::string(align)};
  for (const std::string_view heading : headings) table.header.push_back(words(heading));
  return table;
}

/// The checks of the new model that have a status, counted by rule and reason.
Table left_over(const io::Study& study, const io::Wording& words, Status status, std::string_view title) {
  std::map<std::array<std::string, 2>, std::size_t> counts;
  for (const Check& check : study.checks) {
    if (check.status == status && (status == Status::fail || check.code == "cm66"))
      ++counts[{words(fmt::format("rule.{}", check.rule)), check.reason.key.empty() ? "" : words(check.reason)}];
  }
  Table table = table_of(words, words(title), "lrl", {"column.rule", "column.count", "column.reason"});
  for (const auto& [what, count] : counts) table.rows.push_back({{what[0], std::to_string(count), what[1]}});
  return table;
}

std::string summary(const Sizing& sizing, const fs::path& target, const io::Wording& words) {
  const io::Study& study = sizing.study;
  const auto weight = [&](double value) { return words.number(value / study.model.units.force); };
  Table table = table_of(words, words("size.title", {study.model.units.force_name}), "lrllrrrll",
                         {"size.group", "column.count", "size.before", "size.after", "size.weight_before",
                          "size.weight_after", "column.ratio", "column.rule", "column.member"});
  for (const Sizing::Group& group : sizing.groups) {
    const Check check = group.governing ? study.checks[*group.governing] : Check{.rule = "all"};
    table.rows.push_back(
        {{group.given.name, std::to_string(group.given.members.size()), group.before, group.after,
          weight(group.weight_before), weight(group.weight_after),
          words.fixed(check.ratio > 1 ? std::max(check.ratio, 1.01) : check.ratio, 2),
          words(fmt::format("rule.{}", check.rule)), check.member ? study.model.members[*check.member].name : "-"}});
  }
  const auto [before, after] = total_weights(sizing);
  table.rows.push_back({{words("size.total"), "", "", "", weight(before), weight(after), "", "", ""}});
  return as_text(table, words).substr(1) + as_text(left_over(study, words, Status::fail, "size.failing"), words) +
         as_text(left_over(study, words, Status::not_checked, "size.open"), words) + '\n' +
         words(fmt::format("size.{}", status_name(sizing)),
               {std::to_string(sizing.analyses), io::printable(target.string())}) +
         '\n';
}

void write_json(const Sizing& sizing, const fs::path& target, const io::Sink& sink) {
  const double unit = sizing.study.model.units.force;
  io::json::Writer out(sink, 2);
  const auto weights = [&](double before, double after) {
    out.key("weight_before").number(before / unit);
    out.key("weight_after").number(after / unit);
  };
  out.object([&] {
    out.key("model").text(target.string());
    out.key("status").text(status_name(sizing));
    out.key("analyses").number(static_cast<double>(sizing.analyses));
    weights(total_weights(sizing)[0], total_weights(sizing)[1]);
    out.key("groups").object([&] {
      for (const Sizing::Group& group : sizing.groups) {
        out.key(group.given.name).object([&] {
          out.key("before").text(group.before);
          out.key("after").text(group.after);
          weights(group.weight_before, group.weight_after);
          if (!group.governing) return;
          const Check& check = sizing.study.checks[*group.governing];
          out.key("rule").text(check.rule);
          out.key("ratio").number(check.ratio);
        });
      }
    });
  });
  out.finish();
}

int size_command(Words words, model::Warnings& warnings) {
  constexpr std::array<Arguments::Option, 4> known{
      {{"output,o", "FILE", "the new model; by default <model stem>-sized, beside it"},
       {"json", "FILE", "write the choice as JSON; - for standard output"},
       {"threads", "N", "default: every core"},
       {"lang", "en|fr", "language of the summary"}}};
  const Arguments arguments(words, known);
  if (arguments.has("help"))
    return show(
        "portique size MODEL [options]\n\nChooses the lightest steel sections with which the members and the drifts "
        "pass, and writes the\nmodel with them. Exits with 1 if there are none, or if a rule that decides is not "
        "checked.\n\n" +
        arguments.help());
  const fs::path source = arguments.operands(1, "portique size MODEL [options]")[0];
  const std::string ending = io::exchange::is_foreign(source) ? ".yaml" : source.extension().string();
  const fs::path target =
      arguments.text("output").value_or((source.parent_path() / (source.stem().string() + "-sized" + ending)).string());
  const std::string json = arguments.text("json").value_or("");
  const io::Wording& wording = io::Wording::of(static_cast<io::Language>(arguments.choice("lang", io::language_names)));
  const solver::Options options{.threads = arguments.number("threads", 1, 1024, model::available_cores()),
                                .stations = 2};
  refuse_overlaps(source, "the model", {target, json});
  if (io::exchange::is_foreign(target))
    io::refuse_file(target, 0,
                    "the sized model is written as YAML; give -o a name that ends in .yaml, and convert that");

  const model::Model model = io::yaml::read_model(source, warnings);
  announce_warnings(warnings);
  io::FileSet files;
  io::StagedFile& file = files.add(target);
  io::StagedFile* const json_file = json.empty() || json == "-" ? nullptr : &files.add(json);
  const Sizing sizing = sizing::size_members(model, [&](model::Model trial) {
    model::Warnings of_a_trial;
    return analyse(std::move(trial), options, of_a_trial);
  });
  file.write(sizing.study.model.text);
  if (json_file) write_json(sizing, target, json_file->sink());
  files.commit();
  // The sized model is read again from text, which says nothing of the file's encoding, unit or tables.
  std::erase_if(warnings, [&](const model::Diagnostic& warning) {
    return std::ranges::count(sizing.study.warnings, warning.cause, &model::Diagnostic::cause) > 0;
  });
  warnings.insert(warnings.end(), sizing.study.warnings.begin(), sizing.study.warnings.end());
  report_warnings(warnings);
  if (json == "-")
    write_json(sizing, target, io::print);
  else
    io::print(summary(sizing, target, wording));
  return sizing.status == Status::pass ? 0 : 1;
}

}  // namespace

std::vector<Command> steel_commands() {
  return {{"size", "MODEL [options]", "choose the lightest steel sections that pass, and write the model with them",
           size_command}};
}

}  // namespace portique::app
