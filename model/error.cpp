#include <portique/model/error.hpp>

#include <utility>

namespace portique::model {
namespace {

std::string all_lines(const std::vector<Diagnostic>& diagnostics) {
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics) {
    if (!text.empty()) text += '\n';
    text += to_string(diagnostic);
  }
  return text;
}

}  // namespace

std::string to_string(const Diagnostic& diagnostic) {
  std::string text = diagnostic.file;
  if (diagnostic.line > 0) text += (text.empty() ? "line " : ":") + std::to_string(diagnostic.line);
  if (!text.empty()) text += ": ";
  if (!diagnostic.item.empty()) text += diagnostic.item + ": ";
  return text + diagnostic.cause;
}

Error::Error(Failure failure, std::vector<Diagnostic> diagnostics)
    : std::runtime_error(all_lines(diagnostics)), failure_(failure), diagnostics_(std::move(diagnostics)) {}

Error::Error(Failure failure, Diagnostic diagnostic) : Error(failure, std::vector<Diagnostic>{std::move(diagnostic)}) {}

Error::Error(Failure failure, std::string cause) : Error(failure, Diagnostic{.cause = std::move(cause)}) {}

}  // namespace portique::model
