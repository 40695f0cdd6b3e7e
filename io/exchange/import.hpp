#pragma once

#include <filesystem>
#include <optional>

#include <portique/io/yaml/document.hpp>
#include <portique/model/error.hpp>

namespace portique::io::exchange {

/// Whether its ending is that of another program's file.
bool is_foreign(const std::filesystem::path& file);

/// A .s2k, .3dd or .dxf file as a Portique document, with that file's lines; nothing for any other ending.
/// Throws Error for what is faulty, or would change the answer if it were left out.
std::optional<yaml::Value> translate(std::string_view text, const std::filesystem::path& file,
                                     model::Warnings& warnings);

/// Starts the end of the name of a node that is added to carry a level mass.
inline constexpr std::string_view carrier_mark = " (mass";

/// Such a node may lie on another, or on a member, by design.
inline bool about_mass_carrier(const model::Diagnostic& warning) {
  return warning.item.starts_with("node '") && warning.item.find(carrier_mark) != std::string::npos;
}

}  // namespace portique::io::exchange
