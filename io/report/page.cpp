#include <portique/io/report/page.hpp>

#include <fmt/core.h>

#include <functional>

#include <portique/io/report/tables.hpp>

namespace portique::io::report {
namespace {

constexpr std::string_view frame =
#include <note.html.inc>
    ;
constexpr std::string_view controls =
#include <viewer.html.inc>
    ;
constexpr std::string_view style =
#include <note.css.inc>
    ;
constexpr std::string_view table_script =
#include <tables.js.inc>
    ;
constexpr std::string_view view_script =
#include <model.js.inc>
#include <scene.js.inc>
#include <viewer.js.inc>
    ;

/// Replaces each {{name}} of a template. What is put in is not looked at again.
std::string filled(std::string_view form, const std::function<std::string(std::string_view)>& value) {
  std::string text;
  for (std::size_t at = form.find("{{"); at != std::string_view::npos; at = form.find("{{")) {
    const std::size_t end = form.find("}}", at);
    text.append(form.substr(0, at)).append(value(form.substr(at + 2, end - at - 2)));
    form.remove_prefix(end + 2);
  }
  return text.append(form);
}

std::string_view sign_of(model::Source source) {
  return source == model::Source::recalled ? "‡" : source == model::Source::secondary ? "†" : "";
}

}  // namespace

void Page::section(std::string_view name) {
  if (!sections_.empty() && sections_.back().html.empty()) sections_.pop_back();
  sections_.push_back({name, ""});
}

void Page::fold(const Table& table, const std::string& html_after) {
  if (!table.rows.empty()) add(fmt::format("<details>{}{}</details>\n", as_html(table, words, "summary"), html_after));
}

void Page::fold(const std::string& title, const std::string& html) {
  if (!html.empty()) add(fmt::format("<details><summary>{}</summary>\n{}</details>\n", escaped(title), html));
}

void Page::figure(const std::string& svg, const std::string& caption, bool half) {
  if (svg.empty()) return;
  add(fmt::format("<figure{}>{}<figcaption><b>{}</b> {}</figcaption></figure>", half ? " class=\"half\"" : "", svg,
                  words("page.figure", {std::to_string(++figures_)}), escaped(caption)));
}

void Page::note_sources(const model::Steps& steps) {
  for (const model::Step& step : steps) {
    if (!sign_of(step.source).empty()) sources_[{step.clause, step.source}].insert(step.key);
  }
}

std::string Page::working(const model::Steps& steps) {
  if (steps.empty()) return {};
  note_sources(steps);
  std::string html = "<table class=\"steps\">\n";
  for (const model::Step& step : steps) {
    html += fmt::format("<tr><th>{}</th><td>{}</td><td class=\"clause\">{} <a href=\"#sources\">{}</a></td></tr>\n",
                        escaped(words(step.key)), maths.step(step), escaped(step.clause), sign_of(step.source));
  }
  return html + "</table>\n";
}

std::string Page::conclusion(const design::Check& check) const {
  const bool open = check.status == design::Status::not_checked;
  const std::string ratio = open ? ""
                                 : fmt::format("{} = {} {} 1 — ", words("column.ratio"), ratio_text(words, check),
                                               check.status == design::Status::pass ? "≤" : "&gt;");
  return fmt::format("<p class=\"conclusion {}\">{}{}<br><b>{}{}</b>{}</p>\n",
                     design::status_names[static_cast<std::size_t>(check.status)],
                     check.choice.empty() ? "" : "<b>" + escaped(choice_text(words, check.choice)) + "</b> — ",
                     maths.inline_values(check.values), ratio, status_text(words, check.status),
                     check.reason.key.empty() ? "" : " (" + escaped(words(check.reason)) + ")");
}

void Page::list_sources() {
  section("sources");
  Table table{"", "lll", {words("column.clause"), words("column.source"), words("column.step")}};
  for (const auto& [where, keys] : sources_) {
    std::set<std::string> labels;
    for (const std::string_view key : keys) labels.insert(words(key));
    std::string all;
    for (const std::string& label : labels) all += (all.empty() ? "" : "; ") + label;
    table.rows.push_back(
        {{where.first.empty() ? "-" : std::string(where.first),
          fmt::format("{} {}", sign_of(where.second),
                      words(fmt::format("source.{}", model::source_names[static_cast<std::size_t>(where.second)]))),
          all}});
  }
  if (table.rows.empty()) return;
  add("<p>" + escaped(words("note.sources")) + "</p>\n");
  add(table);
}

std::string Page::html(const std::string& title, const std::string& subtitle, const std::string& data) const {
  std::string first, rest, contents;
  int number = 0;
  for (const Section& section : sections_) {
    if (section.html.empty()) continue;
    const std::string name = words(fmt::format("section.{}", section.name));
    const bool numbered = !first.empty() && section.name != "view";
    (first.empty() ? first : rest) +=
        fmt::format("<section id=\"{}\">\n<h2>{}{}</h2>\n{}</section>\n", section.name,
                    numbered ? fmt::format("<span>{}</span> ", ++number) : "", name, section.html);
    if (numbered) contents += fmt::format("<li><a href=\"#{}\">{}</a></li>\n", section.name, name);
  }
  if (number > 2) first += fmt::format("<nav>\n<h2>{}</h2>\n<ol>\n{}</ol>\n</nav>\n", words("page.contents"), contents);
  std::string inert;
  for (const char c : data) inert += c == '<' ? std::string_view("\\u003c") : std::string_view(&c, 1);
  const std::map<std::string_view, std::string> parts{
      {"language", std::string(language_names[static_cast<std::size_t>(words.language())])},
      {"title", escaped(title)},
      {"subtitle", escaped(subtitle)},
      {"style", std::string(style)},
      {"body", first + rest},
      {"data", std::move(inert)},
      {"script", std::string(table_script).append(data.empty() ? "" : view_script)}};
  return filled(frame,
                [&](std::string_view name) { return parts.contains(name) ? parts.at(name) : escaped(words(name)); });
}

std::string banner(design::Status status, const std::string& text) {
  return fmt::format("<p class=\"verdict {}\">{}</p>\n", design::status_names[static_cast<std::size_t>(status)],
                     escaped(text));
}

std::string viewer(const Wording& words) {
  return filled(controls, [&](std::string_view key) { return escaped(words(key)); });
}

}  // namespace portique::io::report
