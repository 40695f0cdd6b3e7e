#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <string>

#include <portique/model/error.hpp>

namespace portique::solver {
class Team;
}

namespace portique::app {

using Words = std::span<const std::string>;

/// Runs the program on its arguments, without the program's name, and returns the exit status. It throws nothing.
int run_program(Words words);
/// The status of `work`, or that of what it throws. Prints its warnings and errors, the errors after `prefix`.
int report_failures(const std::string& prefix, const std::function<int(model::Warnings&)>& work);

struct Command {
  std::string_view name, operands, purpose;
  /// Returns 0 or 1, or throws Error. The caller prints whatever is left in `warnings`.
  int (*run)(Words words, model::Warnings& warnings);
};

int run_command(Words words, model::Warnings& warnings);
/// The same, as rank 0 of a team, or alone without one.
int run_with_team(Words words, model::Warnings& warnings, solver::Team* team);
std::vector<Command> result_commands();
std::vector<Command> steel_commands();
std::vector<Command> file_commands();
int convert_command(Words words, model::Warnings& warnings);
int new_command(Words words, model::Warnings& warnings);

/// Throws Error if one of the files to write is `source`, which is `what`, or is another of them. Empty names and "-"
/// are no files.
void refuse_overlaps(const std::filesystem::path& source, std::string_view what,
                     const std::vector<std::filesystem::path>& targets);

/// Prints the text, and returns 0.
int show(std::string_view text);

/// Prints warnings on standard error before long work, and leaves them in the list for the result files.
void announce_warnings(const model::Warnings& warnings);
/// Prints those that were not announced, and empties the list.
void report_warnings(model::Warnings& warnings);

}  // namespace portique::app
