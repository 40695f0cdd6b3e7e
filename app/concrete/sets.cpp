#include <portique/app/concrete/sets.hpp>

#include <fmt/core.h>

namespace portique::app {

namespace bael = design::bael;
namespace dim = model::dim;
using io::yaml::Entry;
using io::yaml::Fields;

model::Cracking read_cracking(const Fields& in) {
  return static_cast<model::Cracking>(in["cracking"].choice(model::cracking_names));
}

bael::Materials concrete(const Fields& in) {
  return {in.require("fc28").strength(5, bael::highest_fc28 / model::MPa), in.require("fe").strength(150, 700),
          in["accidental"].flag()};
}

double concrete_size(const Entry& entry, double fallback, double largest) {
  const double size = entry.positive(dim::length, fallback);
  if (entry && size >= largest) entry.fail(fmt::format("this is {0:g} m; did you mean {0:g}cm?", size));
  return size;
}

std::vector<Calculator> concrete_calculators() {
  std::vector<Calculator> all;
  for (const auto& set : {section_calculators(), foundation_calculators()})
    all.insert(all.end(), set.begin(), set.end());
  return all;
}

}  // namespace portique::app
