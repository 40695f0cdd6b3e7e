#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <vector>

// Reading a file that may be damaged. HDF5 trusts what it reads, and can then spin, crash or take all the memory, so it
// runs in a process of its own, with limits.
namespace portique::io::hdf5 {

/// A dataset or an attribute.
struct Stored {
  std::vector<std::size_t> shape{};
  std::vector<double> numbers{};
  std::vector<std::string> texts{};
};

/// By name: "group/dataset", or "object@attribute".
using Contents = std::map<std::string, Stored, std::less<>>;

/// The open file, as that process sees it.
class Source {
 public:
  virtual ~Source() = default;

  virtual bool has(const std::string& name) const = 0;
  /// Each adds to the contents, if the file has that name.
  virtual void take(const std::string& name) = 0;
  virtual void take_shape(const std::string& name) = 0;
};

/// What `choose` takes; it runs in the other process, so it can change nothing here. Throws Error with the cause if the
/// file cannot be opened, is locked, is not HDF5, or is damaged.
Contents read_contents(const std::filesystem::path& path, const std::function<void(Source&)>& choose);

[[noreturn]] void refuse_damaged(const std::filesystem::path& path, std::string_view sign);
[[noreturn]] void refuse_foreign(const std::filesystem::path& path);

}  // namespace portique::io::hdf5
