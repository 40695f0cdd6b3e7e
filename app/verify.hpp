#pragma once

#include <filesystem>

#include <portique/io/study.hpp>

namespace portique::app {

/// Judges the claims of a sheet, or of a model. Throws Error on bad input, and if there is no claim.
/// `before_solving` is given the warnings of reading a model.
io::Verification verify(const std::filesystem::path& file, model::Warnings& warnings,
                        const std::function<void(const model::Warnings&)>& before_solving = {});

io::Verification verify_model(const io::Study& study);

}  // namespace portique::app
