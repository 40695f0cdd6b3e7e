#pragma once

#include <portique/io/staged_file.hpp>
#include <portique/io/study.hpp>
#include <portique/io/wording/wording.hpp>

namespace portique::io::report {

/// The calculation note: one HTML file that needs nothing else. Long tables are cut, and say so.
void write_note(const Study& study, Language language, const Sink& sink);

}  // namespace portique::io::report
