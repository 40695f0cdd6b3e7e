#include <portique/calculators/calculators.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include <portique/calculators/families.hpp>
#include <portique/io/text_file.hpp>
#include <portique/io/yaml/commas.hpp>
#include <portique/model/text.hpp>

namespace portique::calculators {
namespace {

using io::yaml::Entry;
using io::yaml::Log;

std::vector<Calculator> make_table() {
  std::vector<Calculator> all;
  for (const auto& set : {steel_calculators(), connection_calculators(), concrete_calculators(), beam_calculators(),
                          frame_calculators(), load_calculators(), action_calculators(), thermal_calculators()})
    all.insert(all.end(), set.begin(), set.end());
  return all;
}

bool takes_list(const Calculator& calculator, std::string_view key) {
  return std::ranges::any_of(
      calculator.keys, [&](const Calculator::Key& known) { return known.list && model::same_word(known.name, key); });
}

/// A last semicolon ends the list, so that "23,7;" is one value.
std::vector<std::string> items_of(std::string_view list) {
  const bool semicolons = list.find(';') != std::string_view::npos;
  list = model::trim(list);
  if (list.ends_with(';')) list.remove_suffix(1);
  std::vector<std::string> items;
  for (const std::string_view item : model::split(list, semicolons ? ';' : ','))
    items.push_back(io::replaced(model::trim(item), ",", "."));
  return items;
}

/// What is usual for the keys of one unit, in SI.
struct UsualRange {
  std::string_view keys, unit;
  model::Dimension dimension;
  double least, most;
};

/// The first that fits a key applies. Without keys, it fits any.
constexpr auto usual_ranges = std::to_array<UsualRange>({
    {"altitude", "m", model::dim::length, 0, 5000},
    {"", "m", model::dim::length, 0, 200},
    {"E", "kN/m2", model::dim::stress, 500 * model::MPa, 1.5e6 * model::MPa},
    {"g q G Q q_area q10 pn0", "kN/m2", model::dim::pressure, 0, 45e3},
    {"A As Asc", "m2", model::dim::area, 0, 2},
    {"Iy Iz It", "m4", model::dim::inertia, 0, 10},
    {"Wy Wz", "m3", model::dim::modulus, 0, 5},
});

void doubt_size(const Calculator::Key& key, const Entry& item) try {
  const auto range = std::ranges::find_if(usual_ranges, [&](const UsualRange& usual) {
    return usual.unit == key.unit &&
           (usual.keys.empty() || std::ranges::count(model::split(usual.keys, ' '), key.name) > 0);
  });
  if (range == usual_ranges.end()) return;
  const double value = parse_quantity(item.node()->text, range->dimension, item.log().units);
  item.doubt_outside(std::abs(value), range->least, range->most, range->dimension);
} catch (const model::Error&) {
  // The calculator says itself what it cannot read.
}

}  // namespace

std::vector<double> numbers(const Entry& list, Reader read, model::Dimension dimension) {
  std::vector<double> values;
  for (const Entry& item : list.list()) values.push_back((item.*read)(dimension, 0));
  if (list && values.empty()) list.fail("give at least one value");
  return values;
}

std::vector<double> one_or_each(const Entry& list, Reader read, model::Dimension dimension, std::size_t count,
                                double fallback) {
  std::vector<double> values = numbers(list, read, dimension);
  if (values.size() > 1 && values.size() != count && count > 0)
    list.fail(fmt::format("give one value, or {}; there are {}", count, values.size()));
  values.resize(count, values.empty() ? fallback : values[0]);
  return values;
}

std::vector<std::string_view> Calculator::key_names() const {
  std::vector<std::string_view> names(keys.size());
  std::ranges::transform(keys, names.begin(), &Key::name);
  return names;
}

const std::vector<Calculator>& all_calculators() {
  static const std::vector<Calculator> all = make_table();
  return all;
}

const Calculator& find_calculator(std::string_view name) {
  std::vector<std::string_view> names;
  for (const Calculator& calculator : all_calculators()) {
    if (model::same_word(calculator.name, name)) return calculator;
    names.push_back(calculator.name);
  }
  throw model::Error(model::Failure::input,
                     fmt::format("there is no calculator '{}'{}", name, model::suggestion_or_list(name, names)));
}

void doubt_inputs(const Calculator& calculator, const io::yaml::Fields& inputs, std::string_view advice) {
  for (const Calculator::Key& key : calculator.keys) {
    if (key.list && !key.counts) doubt_commas(inputs[key.name], advice);
    for (const Entry& item : inputs[key.name].list()) doubt_size(key, item);
  }
}

std::vector<std::string> echo_lists(const Calculator& calculator, std::span<const std::string> arguments) {
  std::vector<std::string> sentences;
  for (const std::string_view argument : arguments) {
    const std::string_view key = argument.substr(0, argument.find('='));
    if (!takes_list(calculator, key) || argument.find_first_of(",;") == std::string_view::npos) continue;
    const std::vector<std::string> items = items_of(argument.substr(key.size() + 1));
    sentences.push_back(fmt::format("{} is read as {} value{}: [{}]", argument, items.size(),
                                    items.size() == 1 ? "" : "s", fmt::join(items, ", ")));
  }
  return sentences;
}

io::Calculation calculate(const Calculator& calculator, std::span<const std::string> arguments,
                          model::Warnings* warnings) {
  using io::yaml::Node;
  // The arguments become a map like those of a model file, and are read by the same code.
  std::deque<Node> nodes;
  std::deque<std::vector<const Node*>> lists(1);
  std::deque<std::vector<std::string>> texts;
  const auto scalar = [&](std::string_view text) {
    return &nodes.emplace_back(Node{.kind = text.empty() ? Node::Kind::empty : Node::Kind::scalar, .text = text});
  };
  for (const std::string_view argument : arguments) {
    const std::size_t equals = argument.find('=');
    if (equals == std::string_view::npos) {
      throw model::Error(model::Failure::input,
                         fmt::format("{}: '{}' is not key=value; write a unit without a space, as in fc28=25MPa",
                                     calculator.name, argument));
    }
    const std::string_view key = argument.substr(0, equals), value = argument.substr(equals + 1);
    lists[0].push_back(scalar(key));
    if (!takes_list(calculator, key)) {
      lists[0].push_back(scalar(value));
      continue;
    }
    std::vector<const Node*>& items = lists.emplace_back();
    for (const std::string& item : texts.emplace_back(items_of(value))) {
      Node* node = scalar(item);
      node->after_space = value.find(';') != std::string_view::npos;
      items.push_back(node);
    }
    lists[0].push_back(&nodes.emplace_back(Node{.kind = Node::Kind::list, .children = items}));
  }
  Log log;
  const Node map{.kind = Node::Kind::map, .children = lists[0]};
  const io::yaml::Fields inputs = Entry(log, map, calculator.name).fields(calculator.key_names());
  doubt_inputs(calculator, inputs,
               "write decimals with a point, or part the values with ; inside quotes, as in \"4,5;6\"");
  const auto pass_on_warnings = [&] {
    if (warnings != nullptr) warnings->insert(warnings->end(), log.warnings.begin(), log.warnings.end());
    log.warnings.clear();
  };
  pass_on_warnings();
  io::Calculation calculation = calculator.run(inputs, log);
  pass_on_warnings();
  return calculation;
}

}  // namespace portique::calculators
