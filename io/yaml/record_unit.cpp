#include <portique/io/yaml/record_unit.hpp>

#include <fmt/core.h>

#include <cmath>

namespace portique::io::yaml {

std::optional<RecordUnit> settle_record_unit(const RecordHeading& heading, const Entry& history) {
  const Entry record = history.under("record"), unit = history.under("unit");
  const bool clear = !heading.unclear && heading.units.size() < 2 && (!heading.other_unit || !heading.units.empty());
  const std::string_view doubt =
      heading.units.size() > 1 ? "its heading names several units" : "the unit in its heading is not understood";
  if (!unit) {
    if (!clear) record.fail(fmt::format("{}; say what the accelerations are in, as in unit: cm/s2", doubt));
    return heading.units.empty() ? std::nullopt : std::optional(heading.units[0]);
  }
  const Watch watch(history.log());
  std::optional<RecordUnit> given = record_unit(unit.text());
  if (!clear) record.warn(fmt::format("{}; it is read in {}, as 'unit' says", doubt, unit.text()));
  if (!clear || heading.units.empty()) return given;
  double size = given ? given->size() : 0;
  if (!given && watch.clean())
    unit.attempt([&] { size = parse_quantity(fmt::format("1 {}", unit.text()), model::dim::acceleration, {}); });
  const RecordUnit& stated = heading.units[0];
  if (!watch.clean() || stated.is(size)) return given;
  const std::string cause = fmt::format("the record says that it is in {}, not in {}", stated.name(), unit.text());
  if (stated.is(size * std::abs(history.under("scale").number(model::dim::none, 1))))
    unit.warn(cause + "; 'scale' makes up the difference");
  else
    unit.fail(cause + "; take 'unit' away, or correct the record's heading");
  return given;
}

}  // namespace portique::io::yaml
