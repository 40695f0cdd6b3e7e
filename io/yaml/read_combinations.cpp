#include <fmt/core.h>

#include <algorithm>

#include <portique/design/basis/combinations.hpp>
#include <portique/io/yaml/reading.hpp>

namespace portique::io::yaml {
namespace {

using design::Code;

void add_term(std::vector<model::Factored>& terms, std::size_t index, double factor) {
  const auto known = std::ranges::find(terms, index, &model::Factored::index);
  if (known == terms.end())
    terms.push_back({index, factor});
  else
    known->factor += factor;
}

void read_own(Reading& reading, const Entry& entry) {
  model::Model& model = reading.model;
  const Watch watch(reading.log);
  if (reading.results.contains(entry.name())) entry.fail("a case has the same name");
  model::Combination combination{std::string(entry.name()), entry.line()};
  Entry factors = entry;
  if (entry.has("factors") && !reading.results.contains("factors")) {
    const Fields fields = entry.fields({"factors", "limit_state", "applies_to"});
    factors = fields["factors"];
    if (fields["limit_state"])
      combination.limit_state =
          static_cast<model::LimitState>(1 + fields["limit_state"].choice(model::limit_state_names));
    combination.scope = static_cast<model::Scope>(fields["applies_to"].choice(model::scope_names));
  }
  for (const Entry& term : factors.named()) {
    if (const auto train = std::ranges::find(reading.moving_loads, term.key());
        train != reading.moving_loads.end() && !reading.results.contains(term.key())) {
      add_term(combination.moving_loads, static_cast<std::size_t>(train - reading.moving_loads.begin()),
               term.positive(model::dim::none));
      term.warn("the checks add this train; the results of the combination itself are without it");
      continue;
    }
    const auto index = term.lookup_key(reading.results);
    const double factor = index ? term.number(model::dim::none) : 0;
    if (index && *index < model.cases.size()) add_term(combination.cases, *index, factor);
    if (!index || *index < model.cases.size()) continue;
    for (const model::Factored& part : model.combinations[*index - model.cases.size()].cases)
      add_term(combination.cases, part.index, factor * part.factor);
    for (const model::Factored& part : model.combinations[*index - model.cases.size()].moving_loads)
      add_term(combination.moving_loads, part.index, factor * part.factor);
  }
  if (watch.clean() && combination.cases.empty()) entry.fail("it has no cases");
  model.combinations.push_back(std::move(combination));
  reading.results.add(entry.name());
}

std::vector<Code> read_codes(const model::Model& model, const Entry& entry) {
  std::vector<Code> codes;
  if (!entry.is("auto")) {
    for (const Entry& name : entry.list()) codes.push_back(static_cast<Code>(name.choice(design::code_names)));
    if (!model.seismic && std::ranges::count(codes, Code::rpa) > 0) entry.fail("rpa needs a seismic block");
    return codes;
  }
  const auto any = [&](model::MaterialType type) {
    return std::ranges::any_of(
        model.members, [&](const model::Member& member) { return model.materials[member.material].type == type; });
  };
  if (any(model::MaterialType::concrete)) codes.push_back(Code::bael);
  if (any(model::MaterialType::steel)) codes.push_back(Code::cm66);
  if (codes.empty()) entry.fail("no material has a type, so name the codes, as in generate_combinations: [bael]");
  if (model.seismic) codes.push_back(Code::rpa);
  return codes;
}

void generate(Reading& reading, const Entry& entry) {
  model::Model& model = reading.model;
  for (const model::LoadCase& load_case : model.cases) {
    if (load_case.nature != model::Nature::unspecified) continue;
    reading.log.errors.push_back(
        model.about("case", load_case.name, load_case.line, "it needs a nature, for the combinations to be generated"));
  }
  if (!reading.log.errors.empty()) return;
  const std::vector<Code> codes = read_codes(model, entry);
  const bool live = std::ranges::count(model.cases, model::Nature::live, &model::LoadCase::nature) > 0;
  if (live && std::ranges::count(codes, Code::rpa) > 0 && model.seismic &&
      model.seismic->edition == model::Edition::rpa2024 && !model.seismic->live_share) {
    entry.fail("the combinations of rpa2024 need use or psi in the seismic block");
  }
  entry.attempt([&] {
    for (model::Combination& made : generate_combinations(model, codes)) {
      if (reading.results.contains(made.name)) continue;
      made.line = entry.line();
      reading.results.add(reading.made_names.emplace_back(made.name));
      model.combinations.push_back(std::move(made));
    }
  });
}

}  // namespace

void read_combinations(Reading& reading, const Fields& top) {
  const Entry own = top["combinations"], generated = top["generate_combinations"];
  if (!own.is("auto")) {
    for (const Entry& entry : own.named("combination")) read_own(reading, entry);
  }
  if (generated || own.is("auto")) generate(reading, generated ? generated : own);
}

}  // namespace portique::io::yaml
