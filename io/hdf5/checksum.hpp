#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace portique::io::hdf5 {

/// The attribute `checksum` of /state: the CRC-32 of all that is read back from a results.h5, as docs/results.md gives
/// it.
std::int64_t checksum(std::string_view program_version, std::size_t stations, std::string_view model,
                      std::span<const double> numbers, std::span<const std::string> texts);

}  // namespace portique::io::hdf5
