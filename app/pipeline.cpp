#include <portique/app/pipeline.hpp>

#include <iterator>

#include <portique/design/checks.hpp>

namespace portique::app {
namespace {

/// The results whose combinations pass a test; all of them if none does.
template <class Test>
std::vector<std::size_t> those(const model::Model& model, const std::vector<std::size_t>& results, const Test& test) {
  std::vector<std::size_t> kept = results;
  std::erase_if(kept, [&](std::size_t r) {
    return r >= model.cases.size() && !test(model.combinations[r - model.cases.size()]);
  });
  return kept.empty() ? results : kept;
}

void find_envelopes(io::Study& study) {
  const model::Model& model = study.model;
  const std::vector<std::size_t> over = study.results.enveloped();
  if (over.empty()) return;
  study.member_envelopes.resize(study.model.members.size());
  model::parallel_for(study.member_envelopes.size(), study.threads, [&](std::size_t m) {
    solver::MemberResults member(study.model, study.results, m);
    study.member_envelopes[m] = member_envelope(
        member, those(model, over, [&](const model::Combination& c) { return applies(model, c, model.members[m]); }));
  });
  const auto general = those(model, over, [](const model::Combination& c) {
    return c.scope != model::Scope::columns && c.scope != model::Scope::braces;
  });
  for (const std::size_t node : grounded_nodes(study.model))
    study.reaction_envelopes.push_back(reaction_envelope(study.results, node, general));
}

}  // namespace

io::Study analyse(model::Model model, const solver::Options& options, model::Warnings& warnings) {
  io::Study study{.model = std::move(model), .stations = options.stations, .threads = options.threads};
  study.results =
      solver::solve(study.model, options, warnings,
                    [&](const solver::Structure& structure, const std::optional<solver::Modes>& modes) {
                      return design::rpa::prepare_earthquake(study.model, structure, modes, study.earthquake);
                    });
  options.announce("envelopes");
  find_envelopes(study);
  study.piers = solver::pier_forces(study.model, study.results);
  options.announce("hand methods");
  study.hand_methods = validation::compare_hand_methods(study.model, study.results, warnings);
  options.announce("checking");
  design::Findings found = design::design_structure(study.model, study.results, options.threads);
  study.checks = std::move(found.checks);
  study.listings = std::move(found.listings);
  study.concrete = std::move(found.concrete);
  std::ranges::move(design::rpa::check_earthquake(study.model, study.results, study.earthquake),
                    std::back_inserter(study.checks));
  study.lateral = design::nv65::compare_with_earthquake(study.model, study.earthquake);
  study.warnings = warnings;
  return study;
}

}  // namespace portique::app
