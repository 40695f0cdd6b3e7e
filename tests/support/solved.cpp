#include "solved.hpp"

#include <algorithm>

#include <portique/io/text_file.hpp>
#include <portique/io/yaml/reader.hpp>

namespace portique::tests {
namespace {

template <class Items>
std::size_t index_of(const Items& items, const std::string& name) {
  const auto found = std::ranges::find_if(items, [&](const auto& item) { return item.name == name; });
  if (found == items.end()) FAIL("nothing is called " << name);
  return static_cast<std::size_t>(found - items.begin());
}

}  // namespace

Approx near(double value, double tolerance) {
  return Approx(value).epsilon(tolerance).margin(value == 0 ? tolerance : 0);
}

model::Model read(const std::string& text) {
  model::Warnings warnings;
  return io::yaml::parse_model(text, "model.yaml", warnings);
}

std::string refusal(const std::string& text, model::Failure failure) {
  try {
    const Solved solved(text);
  } catch (const model::Error& error) {
    INFO(error.what());
    CHECK(error.failure() == failure);
    return error.what();
  }
  FAIL("the model was solved");
  return {};
}

Solved::Solved(const std::string& text, solver::Backend backend) {
  model::Warnings warnings;
  model::Model model = io::yaml::parse_model(text, "model.yaml", warnings);
  study = app::analyse(std::move(model), {backend, 1}, warnings);
}

Solved::Solved(model::Model model, solver::Backend backend) {
  model::Warnings warnings;
  study = app::analyse(std::move(model), {backend, 1}, warnings);
}

Solved Solved::from_cases(const std::string& file) {
  return Solved(io::read_text_file(PORTIQUE_SOURCE_DIR "/cases/" + file));
}

std::size_t Solved::result(const std::string& name) const { return index_of(study.results.list, name); }
std::size_t Solved::member(const std::string& name) const { return index_of(study.model.members, name); }
std::size_t Solved::node(const std::string& name) const { return index_of(study.model.nodes, name); }

double Solved::displacement(const std::string& of, const std::string& at, std::size_t freedom) const {
  return study.results.displacement(result(of), node(at))[freedom];
}

double Solved::reaction(const std::string& of, const std::string& at, std::size_t freedom) const {
  return study.results.reaction(result(of), node(at))[freedom] / 1e3;
}

double Solved::along(const std::string& of, const std::string& in, Quantity quantity, double x) const {
  return solver::MemberResults(study.model, study.results, member(in)).response(result(of)).value(quantity, x) /
         model::Units().scale(io::quantity_dimension(quantity));
}

const design::Check& Solved::check(const std::string& name, std::string_view rule) const {
  const auto found = std::ranges::find_if(study.checks, [&](const design::Check& c) {
    return c.rule == rule && (name.empty() ? !c.member : c.member == member(name));
  });
  if (found == study.checks.end()) FAIL("no check " << rule << " on " << name);
  return *found;
}

std::string Solved::warnings() const {
  std::string text;
  for (const model::Diagnostic& warning : study.warnings) text += to_string(warning) + '\n';
  return text;
}

double value_of(const design::Check& check, std::string_view symbol) {
  const auto found = std::ranges::find(check.values, symbol, &model::Value::symbol);
  if (found == check.values.end()) FAIL("no value " << symbol);
  return found->value;
}

}  // namespace portique::tests
