#pragma once

#include <portique/io/hdf5/contents.hpp>
#include <portique/io/study.hpp>

// The public datasets repeat most of the state. In a file without a checksum, they are what shows that it is damaged.
namespace portique::io::hdf5 {

void take_copies(Source& source);

/// Throws Error naming the first dataset that is not what the restored study gives. Those that a user has removed are
/// passed over.
void compare_with_copies(const Study& study, const Contents& contents);

}  // namespace portique::io::hdf5
