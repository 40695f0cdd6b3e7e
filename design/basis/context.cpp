#include <portique/design/basis/context.hpp>

namespace portique::design {

Context::Context(const model::Model& of, const solver::Results& solved, const Basis& read)
    : model(of),
      results(read.situations.results ? *read.situations.results : solved),
      basis(read),
      framing(read.framing),
      topology(read.framing.topology()),
      accidental(results.list.size()),
      seismic(results.list.size()) {
  for (std::size_t r = model.cases.size(); r < results.list.size(); ++r) {
    seismic[r] = holds(model, combination(r), model::Nature::seismic);
    accidental[r] = is_accidental(model, combination(r));
  }
}

const Situation* Context::situation(std::size_t result) const {
  const std::size_t first = model.cases.size() + model.combinations.size();
  return result < first ? nullptr : &basis.situations.list[result - first];
}

const model::Combination& Context::combination(std::size_t result) const {
  const Situation* made = situation(result);
  return made != nullptr ? made->combination : model.combinations[result - model.cases.size()];
}

std::vector<std::size_t> Context::combinations(std::size_t member, bool service) const {
  std::vector<std::size_t> found;
  const auto consider = [&](std::size_t r) {
    if ((combination(r).limit_state == model::LimitState::sls) == service &&
        applies(model, combination(r), member, framing.role(member)))
      found.push_back(r);
  };
  // The situations that go by scope come first.
  for (std::size_t r = model.cases.size();
       r < results.list.size() && (situation(r) == nullptr || situation(r)->use == Situation::Use::by_scope); ++r)
    consider(r);
  if (basis.situations.of_member.empty()) return found;
  for (const std::size_t r : basis.situations.of_member[member]) consider(r);
  return found;
}

const solver::Response& MemberForces::response(std::size_t result) {
  if (result < context_.model.cases.size()) return results_.response(result);
  solver::Allowance sum = context_.framing.second_order(member_, result);
  for (const model::Factored& term : context_.combination(result).cases) {
    const model::LoadCase& load_case = context_.model.cases[term.index];
    const std::size_t direction = load_case.seismic_direction.value_or(2);
    if (context_.basis.whole_action.empty() || direction == 2 || load_case.torsion) continue;
    const solver::Allowance& more = context_.basis.whole_action[member_][direction];
    if (more == solver::Allowance{}) continue;
    const auto added = [&](double a, double b) { return std::abs(a) + std::abs(term.factor) * b; };
    sum = {added(sum.N, more.N),
           {added(sum.My[0], more.My[0]), added(sum.My[1], more.My[1])},
           {added(sum.Mz[0], more.Mz[0]), added(sum.Mz[1], more.Mz[1])},
           added(sum.Vy, more.Vy),
           added(sum.Vz, more.Vz)};
  }
  return results_.response_with(result, sum);
}

model::Step length_step(const framing::BucklingLength& length, std::size_t axis) {
  constexpr std::array<std::string_view, framing::basis_names.size()> keys{"",
                                                                           "length.given",
                                                                           "length.restraints",
                                                                           "length.between_joints",
                                                                           "length.end_restraint",
                                                                           "length.free_end",
                                                                           "length.bed",
                                                                           "length.sway"};
  return {keys[static_cast<std::size_t>(length.basis)], {axis == 0 ? "lfy" : "lfz", length.length, model::dim::length}};
}

}  // namespace portique::design
