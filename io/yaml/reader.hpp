#pragma once

#include <filesystem>
#include <string>

#include <portique/model/model.hpp>

namespace portique::io::yaml {

inline constexpr int model_format_version = 1;

/// Reads a model from YAML or JSON text. `file` names it in messages, and record files are found beside it.
/// Throws one Error with every independent fault. Warnings include those of model::survey.
model::Model parse_model(std::string text, const std::filesystem::path& file, model::Warnings& warnings);
model::Model read_model(const std::filesystem::path& file, model::Warnings& warnings);

}  // namespace portique::io::yaml
