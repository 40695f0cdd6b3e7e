#pragma once

#include <portique/io/hdf5/file.hpp>
#include <portique/io/study.hpp>

// What the solver found, kept so that everything else can be derived again without solving.
namespace portique::io::hdf5 {

void write_state(const Handle& group, const Study& study);

/// Fills in the results, the earthquake and the warnings of a study that has the file's model. Throws Error if the
/// state is damaged, or is not that model's.
void read_state(const std::vector<double>& numbers, const std::vector<std::string>& texts, Study& study);

}  // namespace portique::io::hdf5
