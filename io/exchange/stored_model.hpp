#pragma once

#include <filesystem>
#include <string>

namespace portique::io::exchange {

/// What a results.h5 was computed from.
struct StoredModel {
  std::string text{}, program_version{};
  std::size_t stations = 0;
};

/// Throws Error if the file is not one that Portique wrote.
StoredModel read_stored_model(const std::filesystem::path& path);

}  // namespace portique::io::exchange
