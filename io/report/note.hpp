#pragma once

#include <portique/io/staged_file.hpp>
#include <portique/io/study.hpp>
#include <portique/io/wording/wording.hpp>

// Notes: each is one HTML file that needs nothing else.
namespace portique::io::report {

/// The calculation note of a run. Long tables are cut, and say so.
void write_note(const Study& study, Language language, const Sink& sink);
/// `command` is the calculator's name and its arguments.
void write_note(const Calculation& calculation, const std::string& command, Language language, const Sink& sink);
void write_note(const Verification& verification, const std::string& file, Language language, const Sink& sink);

/// Animates the way in which a model that was refused can move.
void write_mechanism(const model::Model& model, const solver::NodalValues& shape, const std::string& message,
                     Language language, const Sink& sink);

}  // namespace portique::io::report
