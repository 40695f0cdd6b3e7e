#include <portique/app/pipeline.hpp>

#include <fmt/core.h>

#include <iterator>

#include <portique/design/checks.hpp>
#include <portique/design/earthquake/whole_action.hpp>
#include <portique/io/formats/stored_model.hpp>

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

void visit_members(const io::Study& study, const io::MemberVisit& visit) {
  model::parallel_for(study.model.members.size(), study.threads, [&](std::size_t m) {
    solver::MemberResults member(study.model, study.results, m);
    visit(member, m);
  });
}

void find_envelopes(io::Study& study, const io::MemberPass& pass) {
  const model::Model& model = study.model;
  const std::vector<std::size_t> over = study.results.enveloped();
  if (over.empty()) return pass(study, [](solver::MemberResults&, std::size_t) {});
  const auto general = those(model, over, [](const model::Combination& c) {
    return c.scope != model::Scope::columns && c.scope != model::Scope::braces;
  });
  for (const std::size_t node : grounded_nodes(model))
    study.reaction_envelopes.push_back(reaction_envelope(study.results, node, general));
  study.member_envelopes.resize(model.members.size());
  pass(study, [&](solver::MemberResults& member, std::size_t m) {
    study.member_envelopes[m] = member_envelope(
        member, those(model, over, [&](const model::Combination& c) { return applies(model, c, model.members[m]); }));
  });
}

/// Everything else that follows from the solver's results.
void derive(io::Study& study, const solver::Options& options, model::Warnings& warnings) {
  study.piers = solver::pier_forces(study.model, study.results);
  options.announce("hand methods");
  study.hand_methods = validation::compare_hand_methods(study.model, study.results, warnings);
  options.announce("checking");
  const auto basis =
      std::make_shared<design::Basis>(design::read_structure(study.model, study.results, options, warnings));
  std::vector<design::Check> of_building =
      design::rpa::check_earthquake(study.model, study.results, basis->framing, study.earthquake);
  basis->floors = study.earthquake.levels.heights();
  basis->whole_action =
      design::rpa::whole_action(study.model, study.results, basis->framing, study.earthquake, options);
  study.basis = basis;
  design::Findings found = design::design_structure(study.model, study.results, *basis, options.threads);
  study.checks = std::move(found.checks);
  study.listings = std::move(found.listings);
  study.concrete = std::move(found.concrete);
  std::ranges::move(of_building, std::back_inserter(study.checks));
  study.lateral = design::nv65::compare_with_earthquake(study.model, study.earthquake);
}

}  // namespace

io::Study analyse(model::Model model, const solver::Options& options, model::Warnings& warnings,
                  const io::MemberPass& pass) {
  io::Study study{.model = std::move(model), .stations = options.stations, .threads = options.threads};
  study.results =
      solver::solve(study.model, options, warnings,
                    [&](const solver::Structure& structure, const std::optional<solver::Modes>& modes) {
                      return design::rpa::prepare_earthquake(study.model, structure, modes, study.earthquake);
                    });
  derive(study, options, warnings);
  study.warnings = warnings;
  options.announce(pass ? "writing" : "envelopes");
  find_envelopes(study, pass ? pass : visit_members);
  return study;
}

io::Study restore(const std::filesystem::path& results, bool whole, model::Warnings& warnings) {
  io::exchange::StoredModel stored = io::exchange::read_stored_model(results);
  io::Study study = io::exchange::stored_study(stored, results, warnings);
  stored.contents.clear();
  if (!whole) return study;
  if (stored.program_version != io::program_version()) {
    warnings.push_back({results.string(), 0, "",
                        fmt::format("the analysis is that of Portique {}; the checks are made again by this version",
                                    stored.program_version)});
    study.warnings.push_back(warnings.back());
  }
  model::Warnings again;
  derive(study, {}, again);
  find_envelopes(study, visit_members);
  return study;
}

}  // namespace portique::app
