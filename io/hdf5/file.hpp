#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <portique/io/staged_file.hpp>

// A thin layer over the HDF5 C library. Failures throw Error.
namespace portique::io::hdf5 {

using Shape = std::vector<std::size_t>;

/// An open file, group or dataset, or any other HDF5 identifier.
class Handle {
 public:
  explicit Handle(std::int64_t id);
  Handle(Handle&& other) noexcept : id_(other.id_) { other.id_ = -1; }
  Handle& operator=(Handle&&) = delete;
  ~Handle();

  static Handle create_file(const std::filesystem::path& path);
  /// Closing a file writes to it, and the destructor cannot report that this failed.
  void close();
  std::int64_t id() const { return id_; }

  const Handle& note(const char* name, std::string_view text) const;
  const Handle& note(const char* name, std::int64_t value) const;
  /// Sets the attributes "axes" and "unit".
  const Handle& describe(std::string_view axes, std::string_view unit = {}) const;

  Handle group(const std::string& name) const;
  Handle numbers(const char* name, const Shape& shape, std::span<const double> values) const;
  Handle integers(const char* name, const Shape& shape, std::span<const std::int64_t> values) const;
  /// UTF-8 strings of variable length: a list, or a single one.
  Handle texts(const char* name, const std::vector<std::string>& values) const;
  Handle text(const char* name, const std::string& value) const;

 private:
  Handle dataset(const char* name, std::int64_t type, const Shape& shape, const void* values) const;
  void attribute(const char* name, std::int64_t type, const void* value) const;

  std::int64_t id_;
};

/// A dataset of doubles or 64-bit integers whose values go straight to their place in the file. The library takes one
/// call at a time; this way any number of threads write at once. Every value must be written.
template <class T>
class Array {
 public:
  Array(const Handle& group, const char* name, const Shape& shape, StagedFile& file);

  const Handle& dataset() const { return dataset_; }
  /// `first` counts values in storage order.
  void write(std::size_t first, std::span<const T> values) const;

 private:
  Handle dataset_;
  StagedFile* file_;
  std::size_t count_, offset_ = 0;
};

extern template class Array<double>;
extern template class Array<std::int64_t>;

}  // namespace portique::io::hdf5
