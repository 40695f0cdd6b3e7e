#include <portique/design/basis/basis.hpp>

#include <fmt/core.h>

#include <algorithm>

#include <portique/design/basis/context.hpp>

namespace portique::design {
namespace {

bool designed(const model::Model& model, const model::Member& member) {
  return model.materials[member.material].type != model::MaterialType::general;
}

void warn_of_false_claims(const model::Model& model, const framing::Framing& framing, model::Warnings& warnings) {
  std::vector<std::size_t> belied;
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    if (designed(model, model.members[m]) && (framing.belied(m, 0) || framing.belied(m, 1))) belied.push_back(m);
  }
  if (belied.empty()) return;
  warnings.push_back(model.about(
      model.members[belied[0]],
      fmt::format("it is said to be braced, or is given a buckling length, but in the model it sways{}. The claim is "
                  "believed only while the critical factor is over 10; see the listing 'assumptions'",
                  belied.size() > 1 ? fmt::format(", and so do {} more", belied.size() - 1) : "")));
}

}  // namespace

Basis read_structure(const model::Model& model, const solver::Results& results, const solver::Options& options,
                     model::Warnings& warnings) {
  Basis basis{framing::Framing(model, results)};
  const auto ultimate = [](const model::Combination& c) { return c.limit_state != model::LimitState::sls; };
  if (std::ranges::none_of(model.members, [&](const model::Member& member) { return designed(model, member); }) ||
      std::ranges::none_of(model.combinations, ultimate))
    return basis;
  try {
    basis.situations = find_situations(model, results, basis.framing.roles(), options, warnings);
    const Context context(model, results, basis);
    framing::UltimateLoads loads{.of_member = [&](std::size_t m) { return context.combinations(m); }};
    for (std::size_t r = model.cases.size(); r < context.results.list.size(); ++r) {
      const model::Combination& combination = context.combination(r);
      if (!ultimate(combination)) continue;
      loads.all.push_back(r);
      if (combination.scope != model::Scope::columns && combination.scope != model::Scope::braces)
        loads.of_structure.push_back(r);
    }
    basis.framing.measure(model, context.results, loads, options);
    warn_of_false_claims(model, basis.framing, warnings);
  } catch (const model::Error& error) {
    basis.unmeasured = error.diagnostics()[0].cause;
  }
  return basis;
}

}  // namespace portique::design
