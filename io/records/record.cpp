#include <portique/io/records/record.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include <portique/io/csv/numbers.hpp>
#include <portique/io/exchange/foreign.hpp>
#include <portique/io/text_file.hpp>
#include <portique/model/text.hpp>

namespace portique::io {
namespace {

using Lines = std::vector<std::string_view>;

[[noreturn]] void refuse(const std::filesystem::path& path, std::size_t index, std::string cause) {
  refuse_file(path, static_cast<int>(index) + 1, std::move(cause));
}

/// Takes a number off the front of the text.
std::optional<double> take_number(std::string_view& text) {
  text = model::trim(text);
  const std::size_t sign = text.starts_with('+') ? 1 : 0;
  double value = 0;
  const auto [end, status] = std::from_chars(text.data() + sign, text.data() + text.size(), value);
  if (status != std::errc() || !(std::abs(value) < 1e30)) return std::nullopt;
  text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  return value;
}

std::vector<double> numbers_among_words(std::string_view text) {
  std::vector<double> numbers;
  while (!(text = model::trim(text)).empty()) {
    if (const auto number = take_number(text))
      numbers.push_back(*number);
    else
      text.remove_prefix(1);
  }
  return numbers;
}

/// The number after a key such as "npts=", which may have a decimal comma.
std::optional<double> number_after(std::string_view line, std::string_view key) {
  const std::string text = model::lower(line);
  const std::size_t at = text.find(key);
  if (at == std::string::npos) return std::nullopt;
  std::string_view rest = std::string_view(text).substr(at + key.size());
  rest.remove_prefix(std::min(rest.find_first_not_of(" \t=:"), rest.size()));
  rest = rest.substr(0, rest.find_first_not_of("0123456789.,e+-"));
  return exchange::number_in(rest.substr(0, rest.find_last_of("0123456789") + 1));
}

/// `title` is the line that names what the file holds, at `index`.
void refuse_other_quantity(RecordFile& file, const std::filesystem::path& path, std::string_view title,
                           std::size_t index) {
  const RecordHeading &whole = file.heading, own = read_record_heading({&title, 1});
  const auto of_acceleration = [](const RecordHeading& heading) {
    return heading.acceleration || !heading.units.empty();
  };
  constexpr std::string_view cause =
      "the heading speaks of velocities or displacements, but a record holds accelerations";
  const bool in_passing = own.sentence && !own.other_unit && own.units.empty();
  if ((own.other_word && !own.acceleration && !in_passing) || (own.other_unit && !of_acceleration(whole)))
    refuse(path, index, std::string(cause));
  if (of_acceleration(whole) || !whole.other_word) return;
  if (whole.other_unit) refuse(path, 0, std::string(cause));
  file.warnings.push_back({path.string(), 1, "", std::string(cause)});
}

/// `sizes` is the line that gives NPTS and DT. The one before it should give the unit.
RecordFile read_at2(const std::filesystem::path& path, const Lines& lines, std::size_t sizes) {
  std::size_t title = sizes - std::min<std::size_t>(sizes, 1);
  while (title > 0 && model::trim(lines[title]).empty()) --title;
  RecordFile file{.heading = read_record_heading(std::span(lines).subspan(title, 1))};
  if (file.heading.units.empty() && !file.heading.unclear && !file.heading.other_unit)
    file.heading = read_record_heading(std::span(lines).first(sizes + 1));
  refuse_other_quantity(file, path, lines[title], title);
  std::vector<double> header = numbers_among_words(lines[sizes]);
  const auto count = number_after(lines[sizes], "npts"), step = number_after(lines[sizes], "dt");
  if (count && step) header = {*count, *step};
  if (header.size() < 2 || header[0] < 2 || header[1] <= 0) refuse(path, sizes, "expected NPTS and DT");
  if (const std::string text = model::lower(lines[sizes]);
      text.find("ms", text.find("dt")) != std::string::npos || text.find("millis") != std::string::npos)
    header[1] /= 1000;
  for (std::size_t i = sizes + 1; i < lines.size(); ++i) {
    for (std::string_view rest = model::trim(lines[i]); !rest.empty();) {
      const auto value = take_number(rest);
      // Fixed-width columns can leave a minus sign as the only separator.
      if (!value || (!rest.empty() && rest.find_first_of(" \t+-") != 0))
        refuse(path, i, fmt::format("'{}' is not a row of numbers", model::trim(lines[i])));
      file.record.times.push_back(header[1] * static_cast<double>(file.record.times.size()));
      file.record.accelerations.push_back(value.value_or(0));
    }
  }
  if (static_cast<double>(file.record.times.size()) != header[0])
    refuse(path, sizes, fmt::format("NPTS is {:g}, but the file holds {} values", header[0], file.record.times.size()));
  return file;
}

std::vector<std::string> cells(std::string_view line) {
  const auto cut = [line](std::string_view separators) {
    std::vector<std::string> parts(1);
    for (const char c : line) {
      if (separators.find(c) == std::string_view::npos)
        parts.back() += c;
      else if (!parts.back().empty())
        parts.emplace_back();
    }
    if (parts.back().empty()) parts.pop_back();
    return parts;
  };
  std::vector<std::string> parts = cut(" \t\r;,\"");
  if (parts.size() <= 2) return parts;
  const std::vector<std::string> wider = cut(" \t\r;\"");
  return std::ranges::any_of(wider, [](const std::string& part) { return part.ends_with(','); }) ? parts : wider;
}

bool starts_as_number(std::string_view cell) { return take_number(cell).has_value(); }

bool has_letters(const std::string& cell) {
  return std::ranges::count_if(model::lower(cell), [](char c) { return (c >= 'a' && c <= 'z') || (c & 0x80) != 0; }) >
         1;
}

/// A title that starts with a number, such as a year, has several words.
bool is_title(const std::vector<std::string>& parts) {
  return !starts_as_number(parts[0]) || std::ranges::count_if(parts, has_letters) > 1;
}

/// A number with a stray sign or with O for 0, or what a program writes where it has none.
bool spoilt_number(std::string_view cell) {
  const std::string text = model::lower(cell);
  if (exchange::number_in(text) || starts_as_number(text)) return false;
  if (text.starts_with('#'))
    return text == "#n/a" || text.ends_with('!') || text.ends_with('?') || text.starts_with("####");
  return text == "nan" || text == "-nan" || text == "inf" || text == "na" || text == "n/a" || text == "null" ||
         (text.find_first_of("0123456789o") != std::string::npos &&
          text.find_first_of("abcdfghjkmnpqrstuvwxyz") == std::string::npos);
}

/// A line of a few cells, half of them numbers, that gives no value to a key.
bool looks_like_row(std::string_view line, const std::vector<std::string>& parts) {
  constexpr std::size_t most_cells = 4;
  const auto numbers = static_cast<std::size_t>(std::ranges::count_if(
      parts, [](const std::string& part) { return starts_as_number(part) || spoilt_number(part); }));
  const bool setting = line.find_first_of("=:") != std::string_view::npos || number_after(line, "npts");
  return !setting && parts.size() <= most_cells && 2 * numbers >= parts.size();
}

/// Reads text with a time and an acceleration on each line.
class Columns {
 public:
  Columns(const std::filesystem::path& path, const Lines& lines) : path_(path), lines_(lines) {
    bool commas = false;
    for (const std::string_view line : lines) {
      const std::vector<std::string> parts = cells(line);
      for (std::size_t k = 0; parts.size() == 2 && starts_as_number(parts[0]) && k < 2; ++k) {
        style_.learn(parts[k]);
        commas = commas || parts[k].find(',') != std::string::npos;
      }
    }
    if (!commas) style_.learn("0.0");
  }

  RecordFile read() {
    for (std::size_t i = 0; i < lines_.size(); ++i) read_line(i);
    model::Record& record = file_.record;
    if (record.times.size() < 2) refuse(path_, 0, "a record needs at least two lines of time and acceleration");
    file_.heading = read_record_heading(heading_);
    if (!heading_.empty()) refuse_other_quantity(file_, path_, lines_[title_], title_);
    if (file_.heading.milliseconds) {
      for (double& time : record.times) time /= 1000;
    }
    for (const std::string_view line : heading_) {
      const auto count = number_after(line, "npts");
      if (count && *count != static_cast<double>(record.times.size()))
        warn(0, fmt::format("NPTS is {:g}, but the file holds {} rows", *count, record.times.size()));
    }
    return std::move(file_);
  }

 private:
  void warn(std::size_t index, std::string cause) {
    constexpr std::size_t most = 10;
    if (file_.warnings.size() < most)
      file_.warnings.push_back({path_.string(), static_cast<int>(index) + 1, "", std::move(cause)});
  }

  [[noreturn]] void refuse_row(std::size_t i) const {
    refuse(path_, i, fmt::format("expected a time and an acceleration, found '{}'", model::trim(lines_[i])));
  }

  void read_line(std::size_t i) {
    const std::vector<std::string> parts = cells(lines_[i]);
    if (parts.empty()) return;
    model::Record& record = file_.record;
    const bool ends_in_number = parts.size() > 1 && exchange::number_in(parts.back()).has_value();
    if (parts.size() == 2 && ends_in_number && spoilt_number(parts[0])) refuse_row(i);
    const bool comment = parts[0].starts_with('#');
    if (comment || (record.times.empty() && is_title(parts))) {
      if (!comment && (starts_as_number(parts[0]) || looks_like_row(lines_[i], parts)))
        warn(i, fmt::format("'{}' is skipped as a title, though it looks like a row", model::trim(lines_[i])));
      if (record.times.empty() && std::ranges::any_of(parts, has_letters)) title_ = i;
      heading_.push_back(lines_[i]);
      return;
    }
    if (parts.size() != 2) refuse_row(i);
    const double time = number(parts[0], i), acceleration = number(parts[1], i);
    if (!record.times.empty() && time <= record.times.back()) refuse(path_, i, "times must increase");
    record.times.push_back(time);
    record.accelerations.push_back(acceleration);
  }

  double number(const std::string& cell, std::size_t i) const {
    const std::optional<std::string> plain = style_.plain(cell);
    if (!plain)
      refuse(path_, i, fmt::format("'{}' may have decimals or thousands; write every decimal with a point", cell));
    const auto value = exchange::number_in(plain.value_or(""));
    if (!value) refuse_row(i);
    return value.value_or(0);
  }

  const std::filesystem::path& path_;
  const Lines& lines_;
  csv::NumberStyle style_{';'};
  RecordFile file_;
  Lines heading_;
  std::size_t title_ = 0;  // The last line of words above the numbers.
};

}  // namespace

RecordFile parse_record(std::string_view contents, const std::filesystem::path& path) {
  const std::string text = replaced(replaced(contents, "−", "-"), "–", "-");
  const Lines lines = model::split(text, '\n');
  const auto gives_sizes = [&](std::size_t i) {
    return i + 1 < lines.size() && model::lower(lines[i]).find("npts") != std::string::npos;
  };
  constexpr std::size_t usual_line = 3, last_line = 30;
  if (ending(path) != ".at2") {
    const bool peer = gives_sizes(usual_line) && !model::trim(lines[usual_line]).starts_with('#');
    return peer ? read_at2(path, lines, usual_line) : Columns(path, lines).read();
  }
  if (gives_sizes(usual_line)) return read_at2(path, lines, usual_line);
  for (std::size_t i = 0; i < last_line; ++i) {
    if (gives_sizes(i)) return read_at2(path, lines, i);
  }
  refuse(path, usual_line, "an .AT2 file gives NPTS and DT on its fourth line");
}

}  // namespace portique::io
