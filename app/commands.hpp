#pragma once

#include <span>
#include <string>

#include <portique/model/error.hpp>

namespace portique::app {

/// Runs the program on its arguments, without the program's name, and returns the exit status. It throws nothing.
int run_program(std::span<const std::string> words);

/// The `run` command. Returns 0 or 1, or throws Error. The caller prints whatever is left in `warnings`.
int run_command(std::span<const std::string> words, model::Warnings& warnings);

/// Prints warnings on standard error, and empties the list.
void report_warnings(model::Warnings& warnings);

}  // namespace portique::app
