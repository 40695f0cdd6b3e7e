#pragma once

#include <portique/model/model.hpp>

namespace portique::io::s2k {

/// The frame model of a SAP2000 text file, in the file's units, for exchange::describe().
model::Model read(std::string_view text, const std::string& file, model::Warnings& warnings);

}  // namespace portique::io::s2k
