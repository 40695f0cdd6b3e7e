#pragma once

#include <portique/model/model.hpp>

namespace portique::io::frame3dd {

/// The model of a Frame3DD input file, in the file's units, for exchange::describe().
model::Model read(std::string_view text, const std::string& file, model::Warnings& warnings);

}  // namespace portique::io::frame3dd
