#include <portique/io/report/table.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include <portique/io/text_file.hpp>
#include <portique/model/text.hpp>

namespace portique::io::report {

std::size_t width(std::string_view text) {
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80U; }));
}

void Table::drop_last_column() {
  header.pop_back();
  for (Row& row : rows) {
    row.cells.pop_back();
    row.last.clear();
  }
}

std::string escaped(std::string_view text) {
  std::string result;
  for (const char c : text) {
    if (std::string_view("&<>\"'").find(c) == std::string_view::npos)
      result += c;
    else
      result += fmt::format("&#{};", static_cast<int>(c));
  }
  return result;
}

std::string as_text(const Table& table, const Wording& words) {
  if (table.rows.empty()) return {};
  std::vector<std::size_t> widths(table.header.size());
  const auto measure = [&](const std::vector<std::string>& cells) {
    for (std::size_t i = 0; i < cells.size(); ++i) widths[i] = std::max(widths[i], width(cells[i]));
  };
  const auto line = [&](const std::vector<std::string>& cells) {
    std::string text;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const std::string padding(widths[i] - width(cells[i]), ' ');
      text += "  " + (table.align[i] == 'r' ? padding + cells[i] : cells[i] + padding);
    }
    return printable(text.erase(text.find_last_not_of(' ') + 1)) + '\n';
  };
  measure(table.header);
  for (const Table::Row& row : table.rows) measure(row.cells);
  std::string text = '\n' + printable(table.title) + '\n' + line(table.header);
  for (const Table::Row& row : table.rows) text += line(row.cells);
  if (table.omitted > 0) text += "  " + words("note.omitted", {std::to_string(table.omitted)}) + '\n';
  constexpr std::size_t line_width = 118;
  std::string note;
  for (const std::string_view word : model::split(table.note, ' ')) {
    if (width(note) + width(word) >= line_width) text += ' ' + std::exchange(note, {}) + '\n';
    note.append(" ").append(word);
  }
  return table.note.empty() ? text : text + ' ' + note + '\n';
}

std::string as_html(const Table& table, const Wording& words, std::string_view heading) {
  if (table.rows.empty()) return {};
  const auto line = [&](const Table::Row& row, std::string_view tag) {
    constexpr std::array marks{"", " class=\"fail\"", " class=\"not_checked\"", " class=\"total\""};
    std::string html = fmt::format("<tr{}>", marks[static_cast<std::size_t>(row.mark)]);
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      html += fmt::format("<{0}{1}>{2}</{0}>", tag,
                          table.align[i] == 'l' ? "" : fmt::format(" class=\"{}\"", table.align[i]),
                          i + 1 == row.cells.size() && !row.last.empty() ? row.last : escaped(row.cells[i]));
    }
    return html + "</tr>\n";
  };
  std::string html = table.title.empty() ? "" : fmt::format("<{0}>{1}</{0}>\n", heading, escaped(table.title));
  html += fmt::format("<table{}>\n<thead>{}</thead>\n", table.rows.size() <= 12 ? " class=\"short\"" : "",
                      line({table.header}, "th"));
  for (const Table::Row& row : table.rows) html += line(row, "td");
  html += "</table>\n";
  if (table.omitted > 0)
    html += "<p class=\"note\">" + escaped(words("note.omitted", {std::to_string(table.omitted)})) + "</p>\n";
  return table.note.empty() ? html : html + "<p class=\"note\">" + escaped(table.note) + "</p>\n";
}

}  // namespace portique::io::report
