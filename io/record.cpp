#include <portique/io/record.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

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

RecordFile read_at2(const std::filesystem::path& path, const Lines& lines) {
  const std::string kind = model::lower(lines[2]);
  if (kind.find("acceleration") == std::string::npos || kind.find("units of g") == std::string::npos) {
    refuse(path, 2, "an .AT2 file says here that it holds accelerations in units of G");
  }
  const std::vector<double> header = numbers_among_words(lines[3]);
  if (header.size() < 2 || header[0] < 2 || header[1] <= 0) refuse(path, 3, "expected NPTS and DT");
  RecordFile file{.in_g = true};
  for (std::size_t i = 4; i < lines.size(); ++i) {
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
    refuse(path, 3, fmt::format("NPTS is {:g}, but the file holds {} values", header[0], file.record.times.size()));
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
  parts = cut(" \t\r;\"");
  for (std::string& part : parts) {
    if (!part.ends_with(',')) std::ranges::replace(part, ',', '.');
  }
  return parts;
}

RecordFile read_columns(const std::filesystem::path& path, const Lines& lines) {
  model::Record record;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::vector<std::string> parts = cells(lines[i]);
    if (parts.empty() || parts[0].starts_with('#')) continue;
    std::vector<double> values;
    for (std::string_view part : parts) {
      if (const auto value = take_number(part); value && part.empty()) values.push_back(*value);
    }
    const bool heading = record.times.empty() && parts[0].find_first_of("0123456789.+-") != 0;
    if (heading) continue;
    if (parts.size() != 2 || values.size() != 2)
      refuse(path, i, fmt::format("expected a time and an acceleration, found '{}'", model::trim(lines[i])));
    if (!record.times.empty() && values[0] <= record.times.back()) refuse(path, i, "times must increase");
    record.times.push_back(values[0]);
    record.accelerations.push_back(values[1]);
  }
  if (record.times.size() < 2) refuse(path, 0, "a record needs at least two lines of time and acceleration");
  return {record};
}

}  // namespace

RecordFile parse_record(std::string_view contents, const std::filesystem::path& path) {
  const std::string text = replaced(contents, "−", "-");
  const Lines lines = model::split(text, '\n');
  const bool peer = lines.size() > 4 && model::lower(lines[3]).find("npts") != std::string::npos;
  if (!peer && ending(path) == ".at2") refuse(path, 3, "an .AT2 file gives NPTS and DT on its fourth line");
  return peer ? read_at2(path, lines) : read_columns(path, lines);
}

}  // namespace portique::io
