#pragma once

#include <filesystem>
#include <string>

#include <portique/io/hdf5/contents.hpp>
#include <portique/io/study.hpp>

namespace portique::io::exchange {

/// What a results.h5 was computed from.
struct StoredModel {
  std::string text{}, program_version{};
  std::size_t stations = 0;
  bool checked = false;       ///< The file has a checksum, which holds.
  hdf5::Contents contents{};  ///< The rest of what was read.
};

/// Throws Error if the file cannot be read, is not one that Portique wrote, or fails its checksum.
StoredModel read_stored_model(const std::filesystem::path& path);

/// The model with what the solver found. Throws Error if they do not fit, or if a file without a checksum contradicts
/// itself.
Study stored_study(const StoredModel& stored, const std::filesystem::path& path, model::Warnings& warnings);

}  // namespace portique::io::exchange
