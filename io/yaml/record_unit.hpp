#pragma once

#include <portique/io/records/heading.hpp>
#include <portique/io/yaml/entry.hpp>

namespace portique::io::yaml {

/// The unit of a record's file, from its heading and from the `unit` and `scale` of its time history. Nothing leaves
/// `unit` as it is written, or missing. A contradiction is a fault, and a heading that cannot confirm `unit` a warning.
std::optional<RecordUnit> settle_record_unit(const RecordHeading& heading, const Entry& history);

}  // namespace portique::io::yaml
