#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace portique::app {

/// The options and operands of one command. Bad usage throws Error.
class Arguments {
 public:
  struct Option {
    const char* name;   ///< "output,o" has a short form too.
    const char* value;  ///< What to call its value; null for a switch.
    const char* help;
  };

  /// Every command also takes --help.
  Arguments(std::span<const std::string> words, std::span<const Option> options);

  const std::vector<std::string>& operands() const { return operands_; }
  /// The operands, which must be as many as `usage` names.
  const std::vector<std::string>& operands(std::size_t count, std::string_view usage) const;
  bool has(const std::string& option) const { return values_.contains(option); }
  std::optional<std::string> text(const std::string& option) const;
  std::size_t number(const std::string& option, std::size_t least, std::size_t most, std::size_t fallback) const;
  /// The index of the word given; 0 if the option is absent.
  std::size_t choice(const std::string& option, std::span<const std::string_view> words) const;
  const std::string& help() const { return help_; }

 private:
  std::vector<std::string> operands_;
  std::map<std::string, std::string> values_;
  std::string help_;
};

}  // namespace portique::app
