#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <portique/model/geometry.hpp>

namespace portique::io::opensees {

/// One OpenSees script, in Tcl or in Python.
class Script {
 public:
  struct Argument {
    Argument(std::size_t tag) : words{std::to_string(tag)} {}
    Argument(int tag) : words{std::to_string(tag)} {}
    Argument(const char* option) : words{option}, keyword(true) {}
    Argument(double value) : Argument(std::span(&value, 1)) {}
    Argument(model::Vec3 v) : Argument(std::array{v.x, v.y, v.z}) {}
    /// With `list`, one argument in Tcl.
    explicit Argument(std::span<const double> values, bool list = false);

    std::vector<std::string> words;
    bool keyword = false, grouped = false;
  };

  Script(bool python, std::string_view title);

  void call(std::string_view command, const std::vector<Argument>& arguments);
  void comment(std::string_view text);
  /// The calls that `body` makes belong to the pattern. It uses the time series of the same tag.
  template <class Body>
  void pattern(std::size_t tag, const Body& body) {
    call("pattern", {"Plain", tag, tag});
    if (!python_) text_.insert(text_.size() - 1, " {");
    body();
    if (!python_) text_ += "}\n";
  }

  struct Job {
    std::string file{};
    std::vector<std::string> nodes{}, cases{};  ///< By their tags, from 1.
    /// A name, and a factor for each case.
    std::vector<std::pair<std::string, std::vector<double>>> combinations{};
    std::size_t modes = 0;
    bool tied = false;
  };
  /// Ends the script with the analysis, in which case k acts at time k.
  std::string finish(const Job& job) &&;

 private:
  std::string quoted(std::string_view text) const;
  std::string list(const std::vector<std::string>& items, bool spread) const;

  bool python_;
  std::string text_;
};

}  // namespace portique::io::opensees
