#include <portique/app/verify.hpp>

#include <fmt/core.h>

#include <algorithm>

#include <portique/app/pipeline.hpp>
#include <portique/calculators/sheet.hpp>
#include <portique/io/text_file.hpp>
#include <portique/io/yaml/reader.hpp>
#include <portique/model/text.hpp>
#include <portique/solver/response.hpp>

namespace portique::app {
namespace {

using Kind = model::ResultClaim::Kind;

[[noreturn]] void refuse_claim(std::string cause) { throw model::Error(model::Failure::input, std::move(cause)); }

/// A result, with the size of those around it.
struct Found {
  model::Value value;
  double size = 0;
  model::Safer safer = model::Safer::larger;
};

Found in_check(const io::Study& study, const model::ResultClaim& claim) {
  const auto check = std::ranges::find_if(study.checks, [&](const design::Check& c) {
    return c.member == claim.probe.index && c.rule == claim.rule && c.status != design::Status::not_checked;
  });
  if (check == study.checks.end()) refuse_claim(fmt::format("no check '{}' was made on this member", claim.rule));
  if (claim.symbol == "ratio") return {{"ratio", check->ratio}};
  std::vector<std::string_view> symbols{"ratio"};
  for (const model::Value& value : check->values) {
    if (value.symbol == claim.symbol) return {value, 0, model::Safer::by_dimension};
    symbols.push_back(value.symbol);
  }
  refuse_claim(fmt::format("the check has no '{}'{}", claim.symbol, model::suggestion_or_list(claim.symbol, symbols)));
}

Found look_up(const io::Study& study, const model::ResultClaim& claim) {
  const solver::Results& results = study.results;
  if (claim.kind == Kind::check) return in_check(study, claim);
  if (claim.kind == Kind::period) {
    if (!results.modes || claim.index >= results.modes->list.size())
      refuse_claim("this mode was not computed; ask for it under modal");
    return {{"T", results.modes->list[claim.index].period(), model::dim::time}, 0, model::Safer::neither};
  }
  if (!results.list[claim.index].unsolved.empty()) refuse_claim("this case has no results of its own");
  const model::Probe& probe = claim.probe;
  Found found{{"", 0, io::probe_dimension(probe)}};
  if (probe.kind == model::Probe::Kind::force) {
    solver::MemberResults member(study.model, results, probe.index);
    const solver::Response& response = member.response(claim.index);
    const elements::Extremes extremes = response.extremes(probe.component);
    found.value.value = claim.kind == Kind::least      ? extremes.min.value
                        : claim.kind == Kind::greatest ? extremes.max.value
                                                       : response.value(probe.component, probe.x);
    found.size = std::max(-extremes.min.value, extremes.max.value);
    return found;
  }
  const model::Vec6 values = probe.kind == model::Probe::Kind::reaction
                                 ? results.reaction(claim.index, probe.index)
                                 : results.displacement(claim.index, probe.index);
  found.value.value = values[probe.component];
  found.size = norm(probe.component < 3 ? model::linear(values) : model::angular(values));
  return found;
}

}  // namespace

io::Verification verify_model(const io::Study& study) {
  io::Verification verification{study.model.title};
  std::vector<model::Diagnostic> errors;
  for (const model::ResultClaim& given : study.model.claims) {
    model::Claim claim = given.claim;
    try {
      const Found found = look_up(study, given);
      claim.resolve(found.value.dimension, study.model.units);
      if (claim.safer == model::Safer::by_dimension) claim.safer = found.safer;
      verification.verdicts.push_back(validation::judge(claim, {found.value.value, found.value.value}, found.size));
    } catch (const model::Error& error) {
      errors.push_back(study.model.about("claim", claim.name, claim.line, error.what()));
    }
  }
  if (!errors.empty()) throw model::Error(model::Failure::input, errors);
  return verification;
}

io::Verification verify(const std::filesystem::path& file, model::Warnings& warnings,
                        const std::function<void(const model::Warnings&)>& before_solving) {
  const std::string text = io::read_text_file(file, &warnings);
  io::yaml::Log log{file.string()};
  const io::yaml::Document document(text, log.file);
  const io::yaml::Entry root(log, document.root());
  io::Verification found;
  if (root.has("sheet")) {
    found = calculators::verify_sheet(root, log);
  } else if (root.has("claims")) {
    model::Model model = io::yaml::parse_model(text, file, warnings);
    if (before_solving) before_solving(warnings);
    found = verify_model(analyse(std::move(model), {.threads = model::available_cores()}, warnings));
  }
  warnings.insert(warnings.end(), log.warnings.begin(), log.warnings.end());
  if (found.verdicts.empty())
    root.fail("there is nothing to verify: give a 'sheet' whose lines carry 'claimed', or a model with 'claims'");
  log.finish();
  if (found.title.empty()) found.title = log.file;
  return found;
}

}  // namespace portique::app
