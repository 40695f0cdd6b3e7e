#pragma once

#include <map>
#include <set>

#include <portique/design/codes/check.hpp>
#include <portique/io/report/maths.hpp>
#include <portique/io/report/table.hpp>

namespace portique::io::report {

/// A self-contained HTML document, in numbered sections. Text is escaped unless it is called html.
class Page {
 public:
  Page(const Wording& in, const model::Units& units) : words(in), maths{in, units} {}

  /// Starts a section, whose title is the wording "section.<name>". One that gets nothing is left out.
  void section(std::string_view name);
  void add(const std::string& html) { sections_.back().html += html; }
  void add(const Table& table) { add(as_html(table, words, "h3")); }
  /// Closed until the reader opens it, and printed only then.
  void fold(const Table& table, const std::string& html_after = {});
  void fold(const std::string& title, const std::string& html);
  void heading(const std::string& text) { add("<h3>" + escaped(text) + "</h3>\n"); }
  void remark(const std::string& text) { add("<p class=\"note\">" + escaped(text) + "</p>\n"); }
  /// Nothing for an empty drawing. A half stands beside another.
  void figure(const std::string& svg, const std::string& caption, bool half = false);

  /// Typeset, with each step's clause and the standing of its source, which is noted for the list of them.
  std::string working(const model::Steps& steps);
  /// The line that ends a check's working.
  std::string conclusion(const design::Check& check) const;
  void note_sources(const model::Steps& steps);
  /// Adds the section that lists the rules noted so far which are not confirmed.
  void list_sources();

  /// `data` is the JSON of the 3D view, if the page has one. The contents follow the first section.
  std::string html(const std::string& title, const std::string& subtitle, const std::string& data = {}) const;

  const Wording& words;
  const Maths maths;

 private:
  struct Section {
    std::string_view name;
    std::string html;
  };

  std::vector<Section> sections_;
  std::map<std::pair<std::string_view, model::Source>, std::set<std::string_view>> sources_;
  int figures_ = 0;
};

/// A banner in the colour of this status.
std::string banner(design::Status status, const std::string& text);
/// The controls and the canvas of the 3D view.
std::string viewer(const Wording& words);

}  // namespace portique::io::report
