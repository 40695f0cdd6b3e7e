#pragma once

#include <vector>

#include <portique/model/requests.hpp>

namespace portique::solver {

/// The same record with each interval cut into `parts`.
model::Record resample(const model::Record& record, std::size_t parts);

/// The displacement relative to the ground of a damped oscillator at rest at the start, at each time of the record.
/// Exact for an acceleration that is linear between samples. Damping is below 1.
std::vector<double> oscillate(const model::Record& record, double omega, double damping);

/// How many parts to cut each interval into so that a period holds `per_period` samples, but at most `most`.
std::size_t parts_for(const model::Record& record, double period, double per_period, std::size_t most);

/// The pseudo-acceleration omega^2 max|u| in m/s2; at period 0, the peak of the record.
double spectral_acceleration(const model::Record& record, double period, double damping);

}  // namespace portique::solver
