#include <portique/io/starters/starters.hpp>

#include <array>

namespace portique::io {

std::span<const Starter> starters() {
  static constexpr auto all = std::to_array<Starter>({
      {
          "beam",
          "beam.yaml",
          "a continuous concrete beam",
          "run",
#include <beam.yaml.inc>
      },
      {
          "portal",
          "portal.yaml",
          "a steel portal frame",
          "run",
#include <portal.yaml.inc>
      },
      {
          "building",
          "building.yaml",
          "a concrete building on a grid, under the RPA",
          "run",
#include <building.yaml.inc>
      },
      {
          "sheet",
          "sheet.yaml",
          "a hand calculation to have checked",
          "verify",
#include <sheet.yaml.inc>
      },
      {
          "schema",
          "portique.schema.json",
          "the JSON Schema of a model, for editors",
          "",
#include <portique.schema.json.inc>
      },
  });
  return all;
}

}  // namespace portique::io
