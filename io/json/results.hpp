#pragma once

#include <portique/io/staged_file.hpp>
#include <portique/io/study.hpp>

namespace portique::io::json {

/// In the model's units. docs/results.md gives the keys.
void write_results(const Study& study, const Sink& sink);

/// In kN and m.
void write_calculation(const Calculation& calculation, const Sink& sink);

/// Each claim in the unit that it was written in.
void write_verification(const Verification& verification, const Sink& sink);

}  // namespace portique::io::json
