#pragma once

#include <filesystem>

#include <portique/model/error.hpp>

namespace portique::io {

/// Rewrites a model between YAML (.yaml, .yml) and JSON (.json). Values keep their spelling; comments and anchors are
/// not carried over. Throws Error if the model is faulty, or the two paths are one file.
void convert(const std::filesystem::path& from, const std::filesystem::path& to, model::Warnings& warnings);

}  // namespace portique::io
