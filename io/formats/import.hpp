#pragma once

#include <filesystem>

// The one place that picks a reader by a file's ending.
namespace portique::io::exchange {

/// Whether its ending is that of another program's file.
bool is_foreign(const std::filesystem::path& file);

}  // namespace portique::io::exchange
