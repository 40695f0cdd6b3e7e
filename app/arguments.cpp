#include <portique/app/arguments.hpp>

#include <fmt/core.h>

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <charconv>
#include <sstream>

#include <portique/model/error.hpp>
#include <portique/model/text.hpp>

namespace portique::app {
namespace {

namespace po = boost::program_options;

[[noreturn]] void refuse(std::string cause) { throw model::Error(model::Failure::input, std::move(cause)); }

}  // namespace

Arguments::Arguments(std::span<const std::string> words, std::span<const Option> options) {
  po::options_description known("Options", 100);
  std::vector<std::string> spellings{"--help"};
  for (const Option& option : options) {
    if (option.value == nullptr)
      known.add_options()(option.name, option.help);
    else
      known.add_options()(option.name, po::value<std::string>()->value_name(option.value), option.help);
    spellings.push_back(fmt::format("--{}", model::split(option.name, ',')[0]));
  }
  known.add_options()("help,h", "show this help");
  std::ostringstream help;
  help << known;
  help_ = help.str();

  // An abbreviation would stop working the day another option starts the same way.
  constexpr int style = po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
  try {
    for (const po::option& found :
         po::command_line_parser({words.begin(), words.end()}).options(known).style(style).run().options) {
      const std::string value = found.value.empty() ? "" : found.value[0];
      if (found.position_key >= 0)
        operands_.push_back(value);
      else if (!found.value.empty() && (value.empty() || value.starts_with("--")))
        refuse(fmt::format("--{} needs a value", found.string_key));
      else if (!values_.emplace(found.string_key, value).second)
        refuse(fmt::format("--{} is given twice", found.string_key));
    }
  } catch (const po::unknown_option& error) {
    refuse(error.what() + model::suggestion(error.get_option_name(),
                                            std::vector<std::string_view>(spellings.begin(), spellings.end())));
  } catch (const po::error& error) {
    refuse(error.what());
  }
}

const std::vector<std::string>& Arguments::operands(std::size_t count, std::string_view usage) const {
  if (operands_.size() != count) refuse(fmt::format("usage: {}", usage));
  return operands_;
}

std::optional<std::string> Arguments::text(const std::string& option) const {
  return has(option) ? std::optional(values_.at(option)) : std::nullopt;
}

std::size_t Arguments::number(const std::string& option, std::size_t least, std::size_t most,
                              std::size_t fallback) const {
  if (!has(option)) return fallback;
  const std::string& given = values_.at(option);
  std::size_t value = 0;
  const auto [end, status] = std::from_chars(given.data(), given.data() + given.size(), value);
  if (status != std::errc() || end != given.data() + given.size() || value < least || value > most) {
    refuse(fmt::format("--{} takes a whole number from {} to {}, not '{}'", option, least, most, given));
  }
  return value;
}

std::size_t Arguments::choice(const std::string& option, std::span<const std::string_view> words) const {
  if (!has(option)) return 0;
  const std::string& given = values_.at(option);
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (model::same_word(words[i], given)) return i;
  }
  refuse(fmt::format("--{}: '{}' is not known{}", option, given, model::suggestion_or_list(given, words)));
}

}  // namespace portique::app
