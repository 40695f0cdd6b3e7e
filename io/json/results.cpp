#include <portique/io/json/results.hpp>

#include <portique/io/json/parts.hpp>
#include <portique/io/wording/wording.hpp>

namespace portique::io::json {
namespace {

constexpr int results_format_version = 1;

void write_values(Writer& out, const model::Units& units, const std::vector<model::Value>& values) {
  out.object([&] {
    for (const model::Value& value : values) out.key(value.symbol).number(value.value / units.scale(value.dimension));
  });
}

void write_source(Writer& out, model::Source source) {
  out.key("source").text(model::source_names[static_cast<std::size_t>(source)]);
  out.key("confirmed").flag(source == model::Source::official);
}

void write_status(Writer& out, design::Status status, const model::Phrase& reason) {
  out.key("status").text(design::status_names[static_cast<std::size_t>(status)]);
  if (!reason.key.empty()) out.key("reason").text(english(reason));
}

void write_result_name(Writer& out, const Study& study, std::optional<std::size_t> result) {
  if (result)
    out.text(study.results.list[*result].name);
  else
    out.null();
}

void write_check(Writer& out, const Study& study, const design::Check& check) {
  out.key("member").text(check.member ? study.model.members[*check.member].name : "");
  if (check.storey > 0) out.key("storey").number(static_cast<double>(check.storey));
  if (!check.subject.empty()) out.key("subject").text(check.subject);
  if (!check.choice.empty()) out.key("choice").text(check.choice);
  out.key("code").text(check.code);
  out.key("rule").text(check.rule);
  write_result_name(out.key("combination"), study, check.result);
  if (!check.situation.empty()) out.key("situation").text(check.situation);
  out.key("x").number(check.member && check.computed() ? check.x / study.model.units.length : NAN);
  out.key("ratio").number(check.status == design::Status::not_checked ? NAN : check.ratio);
  write_status(out, check.status, check.reason);
  if (!check.computed()) return;
  if (check.conformity) out.key("conformity").flag(true);
  write_source(out, check.source);
  write_values(out.key("values"), study.model.units, check.values);
  write_steps(out, study.model.units, check.steps);
}

void write_listing(Writer& out, const model::Units& units, const design::Listing& listing) {
  for (std::size_t row = 0; row < listing.rows(); ++row) {
    out.object([&] {
      for (const design::Listing::Column& column : listing.columns()) {
        if (column.texts.empty())
          out.key(column.name).number(column.numbers[row] / units.scale(column.dimension));
        else
          out.key(column.name).text(column.texts[row]);
      }
    });
  }
}

}  // namespace

void write_steps(Writer& out, const model::Units& units, const model::Steps& steps) {
  out.key("steps").array([&] {
    for (const model::Step& step : steps) {
      out.object([&] {
        out.key("symbol").text(step.result.symbol);
        out.key("value").number(step.result.value / units.scale(step.result.dimension));
        out.key("unit").text(units.name(step.result.dimension));
        out.key("label").text(english({step.key}));
        out.key("formula").text(step.formula);
        write_values(out.key("inputs"), units, step.inputs);
        out.key("clause").text(step.clause);
        write_source(out, step.source);
      });
    }
  });
}

void write_results(const Study& study, const Sink& sink) {
  const model::Units& units = study.model.units;
  Writer out(sink);
  out.object([&] {
    out.key("portique").number(results_format_version);
    out.key("title").text(study.model.title);
    out.key("units").object([&] {
      out.key("force").text(units.force_name);
      out.key("length").text(units.length_name);
    });
    write_static(out, study);
    write_dynamic(out, study);
    write_building(out, study);
    write_hand_methods(out, study);
    out.key("checks").array([&] {
      for (const design::Check& check : study.checks) out.object([&] { write_check(out, study, check); });
    });
    out.key("listings").object([&] {
      for (const design::Listing& listing : study.listings)
        out.key(listing.name()).array([&] { write_listing(out, units, listing); });
    });
    out.key("warnings").array([&] {
      for (const model::Diagnostic& warning : study.warnings) out.text(to_string(warning));
    });
  });
  out.finish();
}

void write_calculation(const Calculation& calculation, const Sink& sink) {
  const model::Units units;
  Writer out(sink, 2);
  out.object([&] {
    out.key("values").object([&] {
      for (const Calculation::Output& output : calculation.outputs) {
        if (output.list)
          out.key(output.name).numbers(output.values, units.scale(output.dimension));
        else
          out.key(output.name).number(output.values[0] / units.scale(output.dimension));
      }
    });
    out.key("choices").object([&] {
      for (const auto& [rule, choice] : calculation.choices) out.key(rule).text(choice);
    });
    write_steps(out, units, calculation.steps);
    write_tables(out, units, calculation.tables);
    write_status(out, calculation.status, calculation.reason);
  });
  out.finish();
}

}  // namespace portique::io::json
