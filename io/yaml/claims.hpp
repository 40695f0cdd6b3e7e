#pragma once

#include <portique/io/yaml/entry.hpp>
#include <portique/model/claim.hpp>

// What models and sheets share.
namespace portique::io::yaml {

/// Checks the format version, gives the log the file's units, and returns its title.
std::string read_heading(const Fields& top, Log& log);

/// A number with or without a unit, or {value, tolerance, safer}. Its dimension is not yet resolved.
model::Claim read_claim(const Entry& entry, std::string name, double tolerance);

/// Written in percent; returned as a fraction.
double read_tolerance(const Entry& entry, double fallback);

}  // namespace portique::io::yaml
