#include <portique/calculators/concrete/sets.hpp>

#include <fmt/core.h>

#include <algorithm>

#include <portique/design/codes/rpa/tables.hpp>

namespace portique::calculators {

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
  return read_size(entry, fallback, largest);
}

design::rpa::Seismicity read_seismicity(const Fields& in, bool required) {
  const Entry zone = required || in["rpa"] ? in.require("zone") : in["zone"];
  const auto edition = static_cast<model::Edition>(in["rpa"].choice(model::edition_names));
  if (!zone) return {};
  return {edition, zone.choice(design::rpa::zone_names(edition)), in["walls"].flag()};
}

double read_steel(const Entry& entry, double gross_area) {
  const double area = entry.non_negative(dim::area);
  if (gross_area > 0 && area > 0.2 * gross_area)
    entry.fail("this is over a fifth of the section; write its unit, as in 6.88cm2");
  return area;
}

io::Calculation from_checks(const std::vector<design::Check>& checks) {
  io::Calculation out;
  double ratio = 0;
  for (const design::Check& check : checks) {
    out.steps.insert(out.steps.end(), check.steps.begin(), check.steps.end());
    for (const model::Value& value : check.values) {
      const auto same = std::ranges::find(out.outputs, value.symbol, &io::Calculation::Output::name);
      const std::string name =
          same == out.outputs.end() ? value.symbol : fmt::format("{}_{}", check.rule, value.symbol);
      if (std::ranges::count(out.outputs, name, &io::Calculation::Output::name) == 0)
        out.outputs.push_back({name, value.dimension, {value.value}});
    }
    if (!check.choice.empty() &&
        std::ranges::count(out.choices, check.rule, &decltype(out.choices)::value_type::first) == 0)
      out.choices.emplace_back(check.rule, check.choice);
    if (check.status != design::Status::pass && out.status != design::Status::fail && out.status != check.status) {
      out.status = check.status;
      out.reason = check.reason;
    }
    ratio = std::max(ratio, check.rank());
  }
  if (out.status != design::Status::not_checked)
    out.outputs.push_back({"ratio", dim::none, {ratio}, false, model::Safer::larger});
  return out;
}

io::Calculation needing_service(io::Calculation out, const Fields& in, std::string_view key) {
  out.require(in[key] || in["accidental"].flag() || read_cracking(in) == model::Cracking::not_harmful,
              "reason.cracking_needs_service", design::Status::not_checked);
  return out;
}

std::vector<Calculator> concrete_calculators() {
  std::vector<Calculator> all;
  for (const auto& set : {section_calculators(), member_calculators(), detailing_calculators(),
                          foundation_calculators(), substructure_calculators()})
    all.insert(all.end(), set.begin(), set.end());
  return all;
}

}  // namespace portique::calculators
