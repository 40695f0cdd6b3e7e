#include <portique/app/calculators.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <deque>

#include <portique/app/calculator_sets.hpp>
#include <portique/model/text.hpp>

namespace portique::app {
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

const std::vector<Calculator>& calculators() {
  static const std::vector<Calculator> all = make_table();
  return all;
}

const Calculator& find_calculator(std::string_view name) {
  std::vector<std::string_view> names;
  for (const Calculator& calculator : calculators()) {
    if (model::same_word(calculator.name, name)) return calculator;
    names.push_back(calculator.name);
  }
  throw model::Error(model::Failure::input,
                     fmt::format("there is no calculator '{}'{}", name, model::suggestion_or_list(name, names)));
}

io::Calculation calculate(const Calculator& calculator, std::span<const std::string> arguments) {
  using io::yaml::Node;
  // The arguments become a map like those of a model file, and are read by the same code.
  std::deque<Node> nodes;
  std::deque<std::vector<const Node*>> lists(1);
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
    if (std::ranges::none_of(calculator.keys, [&](const Calculator::Key& known) {
          return known.list && model::same_word(known.name, key);
        })) {
      lists[0].push_back(scalar(value));
      continue;
    }
    std::vector<const Node*>& items = lists.emplace_back();
    for (const std::string_view item : model::split(value, ',')) items.push_back(scalar(item));
    lists[0].push_back(&nodes.emplace_back(Node{.kind = Node::Kind::list, .children = items}));
  }
  Log log;
  const Node map{.kind = Node::Kind::map, .children = lists[0]};
  return calculator.run(Entry(log, map, calculator.name).fields(calculator.key_names()), log);
}

}  // namespace portique::app
