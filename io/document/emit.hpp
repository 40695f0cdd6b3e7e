#pragma once

#include <string>

#include <portique/io/document/document.hpp>
#include <portique/io/staged_file.hpp>

// A document as text again. Values keep their spelling; comments and anchors are gone.
namespace portique::io::yaml {

std::string to_yaml(const Node& root);
/// On one line, and quoted where it was: JSON if it came from JSON.
std::string as_written(const Node& node);
void to_json(const Node& root, const Sink& sink);

}  // namespace portique::io::yaml
