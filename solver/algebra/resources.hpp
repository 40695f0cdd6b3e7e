#pragma once

#include <filesystem>
#include <string>

namespace portique::solver {

/// The bytes that this process may still take: the least of what the machine, its control groups and its own limits
/// allow, and of `cap` less what it holds, unless that is 0. `mapped` is address space that will be taken and
/// hardly used. `root` is where /proc and /sys are.
double available_memory(double cap, double mapped, const std::filesystem::path& root = "/");
double resident_memory();
std::string gigabytes(double bytes);
/// Whether the system would give this much address space now. It may be called in a signal's handler.
bool can_map(std::size_t bytes);
/// How many more threads the system would start now, up to `wanted`.
std::size_t startable_threads(std::size_t wanted);

/// A folder under TMPDIR, or /var/tmp, that is removed however the process ends.
class Scratch {
 public:
  /// Throws Error unless the disk has these bytes free.
  explicit Scratch(double bytes);
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  const std::string& path() const { return path_; }

 private:
  std::string path_;
  int lifeline_ = -1, janitor_ = 0;
};

}  // namespace portique::solver
