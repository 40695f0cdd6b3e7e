#pragma once

#include <portique/io/study.hpp>
#include <portique/io/yaml/entry.hpp>

namespace portique::calculators {

/// Works out each line of a sheet, and judges its claims.
io::Verification verify_sheet(const io::yaml::Entry& root, io::yaml::Log& log);

}  // namespace portique::calculators
