#include <portique/io/study.hpp>

#include <algorithm>

namespace portique::io {

namespace dim = model::dim;

std::size_t Study::count(design::Status status) const {
  return static_cast<std::size_t>(std::ranges::count(checks, status, &design::Check::status));
}

std::size_t Verification::count(validation::Verdict::Mark mark) const {
  return static_cast<std::size_t>(std::ranges::count(verdicts, mark, &validation::Verdict::mark));
}

bool Study::failed() const {
  return count(design::Status::fail) > 0 || analysis_failed() ||
         std::ranges::any_of(hand_methods, &validation::Comparison::flagged);
}

bool Study::analysis_failed() const {
  return std::ranges::any_of(results.solved(), [&](std::size_t r) { return !results.equilibrium(r).holds(); }) ||
         std::ranges::any_of(results.buckling,
                             [](const solver::Buckling& b) { return !b.factors.empty() && b.factors[0] <= 1; });
}

std::string_view program_version() { return PORTIQUE_VERSION; }

model::Dimension displacement_dimension(std::size_t freedom) { return freedom < 3 ? dim::length : dim::none; }

model::Dimension force_dimension(std::size_t component) { return component < 3 ? dim::force : dim::moment; }

model::Dimension quantity_dimension(std::size_t quantity) {
  return quantity < elements::Ux   ? force_dimension(quantity)
         : quantity < elements::Px ? displacement_dimension(quantity - elements::Ux)
                                   : dim::line_load;
}

model::Dimension probe_dimension(const model::Probe& probe) {
  return probe.kind == model::Probe::Kind::displacement ? displacement_dimension(probe.component)
                                                        : force_dimension(probe.component);
}

}  // namespace portique::io
