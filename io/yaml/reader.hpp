#pragma once

#include <filesystem>
#include <string>

#include <portique/model/model.hpp>

namespace portique::io::yaml {

inline constexpr int model_format_version = 1;

/// Reads a model from YAML or JSON text. `file` names it in messages, and tables and records are found beside it.
/// Model::text needs none of those files.
/// Throws one Error with every independent fault. Warnings include those of model::survey.
model::Model parse_model(std::string text, const std::filesystem::path& file, model::Warnings& warnings);
/// The same for the text that a results.h5 stores. What the release that wrote it let pass, and this one refuses, is
/// read as it was then, and added to `faults`.
model::Model parse_stored_model(std::string text, const std::filesystem::path& file, model::Warnings& warnings,
                                model::Warnings& faults);
/// The same for the text of any file that Portique reads, by its ending: .s2k, .3dd, .dxf, or else YAML.
model::Model parse_file(std::string text, const std::filesystem::path& file, model::Warnings& warnings);
model::Model read_model(const std::filesystem::path& file, model::Warnings& warnings);

}  // namespace portique::io::yaml
