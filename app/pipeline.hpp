#pragma once

#include <filesystem>

#include <portique/io/study.hpp>
#include <portique/solver/options.hpp>

namespace portique::app {

/// Solves a model, sets the hand methods beside it, and checks its members. `warnings` grows as the work goes on, so
/// it is of use even when Error is thrown; the study gets a copy. The envelopes come last, and a writer that recovers
/// the members anyway may lend its `pass` for them.
io::Study analyse(model::Model model, const solver::Options& options, model::Warnings& warnings,
                  const io::MemberPass& pass = {});

/// The study of a results.h5, without solving. Unless `whole`, it has only the solver's results. Throws Error.
io::Study restore(const std::filesystem::path& results, bool whole, model::Warnings& warnings);

}  // namespace portique::app
