#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace portique::model {

/// One thing to tell the user: where, about what, and why. Empty parts and line 0 are left out of the text.
struct Diagnostic {
  std::string file{};
  int line = 0;
  std::string item{};
  std::string cause{};
};

/// "file:line: item: cause".
std::string to_string(const Diagnostic& diagnostic);

using Warnings = std::vector<Diagnostic>;

/// What went wrong. The values are the program's exit statuses.
enum class Failure { input = 2, structure = 3, resource = 4 };

/// The one error type of the library. It carries every independent fault that was found.
class Error : public std::runtime_error {
 public:
  Error(Failure failure, std::vector<Diagnostic> diagnostics);
  Error(Failure failure, Diagnostic diagnostic);
  Error(Failure failure, std::string cause);

  Failure failure() const { return failure_; }
  const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }

 private:
  Failure failure_;
  std::vector<Diagnostic> diagnostics_;
};

}  // namespace portique::model
