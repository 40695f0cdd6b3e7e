#include <portique/app/pipeline.hpp>

#include <iterator>

#include <portique/design/checks.hpp>

namespace portique::app {
namespace {

void find_envelopes(io::Study& study) {
  const std::vector<std::size_t> over = study.results.enveloped();
  if (over.empty()) return;
  study.member_envelopes.resize(study.model.members.size());
  model::parallel_for(study.member_envelopes.size(), study.threads, [&](std::size_t m) {
    solver::MemberResults member(study.model, study.results, m);
    study.member_envelopes[m] = member_envelope(member, over);
  });
  for (const std::size_t node : grounded_nodes(study.model))
    study.reaction_envelopes.push_back(reaction_envelope(study.results, node, over));
}

}  // namespace

io::Study analyse(model::Model model, const solver::Options& options, model::Warnings& warnings) {
  io::Study study{.model = std::move(model), .stations = options.stations, .threads = options.threads};
  study.seismic = design::rpa::prepare_actions(study.model);
  study.results = solver::solve(study.model, options, warnings, design::rpa::code_spectra(study.model, study.seismic));
  options.announce("envelopes");
  find_envelopes(study);
  options.announce("hand methods");
  study.hand_methods = validation::compare_hand_methods(study.model, study.results);
  options.announce("checking");
  study.checks = design::check_members(study.model, study.results, options.threads);
  std::ranges::move(design::rpa::check_actions(study.model, study.results, study.seismic),
                    std::back_inserter(study.checks));
  study.warnings = warnings;
  return study;
}

}  // namespace portique::app
