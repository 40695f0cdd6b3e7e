#pragma once

#include <filesystem>
#include <vector>

// Locks between processes, which the system lets go of however their holder ends. Where a file system has no locks,
// the work goes on without them.
namespace portique::io {

/// Creates a file or, without O_EXCL among the `flags`, opens it; then waits for its lock. Returns the descriptor, or
/// -1 with errno set.
int open_locked(const std::filesystem::path& path, int flags);

/// Removes a file if it is sure that nothing holds its lock.
void remove_unless_locked(const std::filesystem::path& path);

/// Waits until no other process holds any of these folders. Each has a hidden file meanwhile.
class FolderLocks {
 public:
  explicit FolderLocks(const std::vector<std::filesystem::path>& folders);
  FolderLocks(const FolderLocks&) = delete;
  FolderLocks& operator=(const FolderLocks&) = delete;
  ~FolderLocks();

 private:
  std::vector<std::pair<std::filesystem::path, int>> held_;
};

}  // namespace portique::io
