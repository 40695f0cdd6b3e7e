#pragma once

#include <filesystem>

#include <portique/io/document/document.hpp>
#include <portique/model/model.hpp>

namespace portique::io::yaml {

/// Reads, and checks like any other, the document that another program's file was turned into.
model::Model read_translated(const Value& translated, const std::filesystem::path& file, model::Warnings& warnings);

}  // namespace portique::io::yaml
