#pragma once

#include <set>

#include <portique/io/s2k/output.hpp>
#include <portique/io/s2k/writer.hpp>

namespace portique::io::s2k {

struct Writing {
  const exchange::Export& source;
  const model::Model& model = source.model;
  exchange::Refusals refused{model, format.name};
  Output out{};
  model::Units units{};
  double kelvin = 1;  ///< One degree, in the file's unit.
  std::set<std::pair<std::string_view, std::string>> names{};

  /// Records a name, and refuses one that SAP2000 could not read, or tell from another of its kind.
  std::string_view define(std::string_view kind, std::string_view name, int line);
  /// A name like this one that is not taken yet.
  std::string fresh(std::string_view kind, const std::string& name);
};

/// Strains are written as temperatures, so every material is given some expansion.
inline double expansion(const model::Material& material) { return material.alpha == 0 ? 1e-5 : material.alpha; }

void write_analyses(Writing& writing);

}  // namespace portique::io::s2k
