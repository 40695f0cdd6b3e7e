#include <portique/io/hdf5/checksum.hpp>

#include <zlib.h>

#include <bit>

namespace portique::io::hdf5 {

static_assert(std::endian::native == std::endian::little, "the checksum is of little-endian numbers");

std::int64_t checksum(std::string_view program_version, std::size_t stations, std::string_view model,
                      std::span<const double> numbers, std::span<const std::string> texts) {
  uLong sum = 0;
  const auto add = [&](const void* bytes, std::size_t count) {
    if (count > 0) sum = crc32_z(sum, static_cast<const Bytef*>(bytes), count);
  };
  const auto add_text = [&](std::string_view text) {
    // HDF5 keeps a text up to its first NUL.
    add(text.data(), std::min(text.find('\0'), text.size()));
    add("", 1);
  };
  add_text(program_version);
  add_text(std::to_string(stations));
  add_text(model);
  for (const std::string& text : texts) add_text(text);
  add(numbers.data(), numbers.size_bytes());
  return static_cast<std::int64_t>(sum);
}

}  // namespace portique::io::hdf5
