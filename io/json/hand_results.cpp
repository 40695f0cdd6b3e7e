#include <portique/io/json/parts.hpp>
#include <portique/io/json/results.hpp>

namespace portique::io::json {
namespace {

using validation::cause_names;
using validation::Comparison;
using validation::Verdict;

std::string english(const model::Phrase& phrase) { return phrase.key.empty() ? "" : Wording::of(Language::en)(phrase); }

void write_comparison(Writer& out, const Study& study, const Comparison& comparison) {
  const model::Units& units = study.model.units;
  out.key("method").text(comparison.method);
  out.key("subject").text(comparison.subject);
  out.key("result");
  comparison.result ? out.text(study.results.list[*comparison.result].name) : out.null();
  out.key("applies").flag(!comparison.rows.empty());
  if (comparison.rows.empty()) return out.key("reason").text(english(comparison.reason));
  out.key("quantity").text(quantity_name(comparison));
  out.key("difference").number(comparison.difference());
  out.key("shortfall").number(comparison.shortfall());
  for (std::size_t k = 0; k < cause_names.size(); ++k)
    out.key(cause_names[k]).number(comparison.share(static_cast<validation::Cause>(k)));
  out.key("flagged").flag(comparison.flagged());
  const double unit = units.scale(comparison.dimension);
  out.key("rows").array([&] {
    for (const Comparison::Row& row : comparison.rows) {
      out.object([&] {
        out.key("place").text(row.kind);
        out.key("member").text(study.model.members[row.member].name);
        out.key("x").number(row.x / units.length);
        out.key("hand").number(row.hand / unit);
        out.key("solver").number(row.solver / unit);
        for (std::size_t k = 0; k < cause_names.size(); ++k) out.key(cause_names[k]).number(row.causes[k] / unit);
      });
    }
  });
  write_steps(out, units, comparison.steps);
  write_tables(out, units, comparison.tables);
}

void write_verdict(Writer& out, const Verdict& verdict) {
  out.key("name").text(verdict.claim.name);
  out.key("line").number(verdict.claim.line);
  out.key("claimed").number(verdict.claimed / verdict.claim.scale);
  out.key("correct").number(verdict.correct / verdict.claim.scale);
  out.key("unit").text(verdict.claim.unit);
  out.key("verdict").text(validation::mark_names[static_cast<std::size_t>(verdict.mark)]);
  if (verdict.mark != Verdict::Mark::wrong) return;
  out.key("origin").text(validation::origin_names[static_cast<std::size_t>(verdict.origin)]);
  out.key("after").text(verdict.cause);
  out.key("side").text(validation::side_names[static_cast<std::size_t>(verdict.side)]);
  out.key("slip").text(english(verdict.slip));
}

}  // namespace

void write_tables(Writer& out, const model::Units& units, const std::vector<model::Tableau>& tables) {
  const auto write_row = [&](const model::Tableau::Row& row) {
    out.key("label").text(english(row.label));
    out.key("symbol").text(row.symbol);
    out.key("unit").text(units.name(row.dimension));
    out.key("values").numbers(row.values, units.scale(row.dimension));
  };
  out.key("tables").array([&] {
    for (const model::Tableau& table : tables) {
      out.object([&] {
        out.key("title").text(english(table.title));
        out.key("columns").array([&] {
          for (const std::string& name : table.columns) out.text(name);
        });
        out.key("rows").array([&] {
          for (const model::Tableau::Row& row : table.rows) out.object([&] { write_row(row); });
        });
      });
    }
  });
}

void write_hand_methods(Writer& out, const Study& study) {
  out.key("hand_methods").array([&] {
    for (const Comparison& comparison : study.hand_methods)
      out.object([&] { write_comparison(out, study, comparison); });
  });
}

void write_verification(const Verification& verification, const Sink& sink) {
  Writer out(sink, 2);
  out.object([&] {
    out.key("title").text(verification.title);
    out.key("claims").array([&] {
      for (const Verdict& verdict : verification.verdicts) out.object([&] { write_verdict(out, verdict); });
    });
    out.key("remarks").array([&] {
      for (const Verification::Remark& remark : verification.remarks) {
        out.object([&] {
          out.key("call").text(remark.call);
          out.key("status").text(design::status_names[static_cast<std::size_t>(remark.status)]);
          out.key("reason").text(english(remark.reason));
        });
      }
    });
  });
  out.finish();
}

}  // namespace portique::io::json
