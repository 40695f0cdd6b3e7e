#pragma once

#include <atomic>
#include <deque>
#include <filesystem>
#include <functional>
#include <future>
#include <mutex>
#include <string_view>

namespace portique::io {

/// Receives a file's text piece by piece.
using Sink = std::function<void(std::string_view)>;

/// A file that appears whole or not at all: it is written under a temporary name beside its target, and renamed by
/// commit(). Failures throw Error. A target that is not a regular file, such as a pipe, is written directly.
class StagedFile {
 public:
  /// Creates the temporary file, so that a folder that cannot be written is found before any work is done, and
  /// removes those that killed runs left in that folder.
  explicit StagedFile(const std::filesystem::path& target);
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile();

  /// Where to write, for a library that opens files itself.
  const std::filesystem::path& path() const { return temporary_; }
  const std::filesystem::path& target() const { return target_; }
  void write(std::string_view text);
  Sink sink() {
    return [this](std::string_view text) { write(text); };
  }
  /// Any number of threads may write at once, to different places. The disk is set to work on a large file as it grows,
  /// which shortens flush().
  void write_at(std::size_t offset, std::string_view bytes);
  /// Takes room on the disk for bytes to come, where that makes writing them quicker.
  void reserve(std::size_t offset, std::size_t bytes) const;
  /// Waits until the contents are on the disk.
  void flush();
  void commit();

 private:
  friend class FileSet;

  /// What committing did to the target, which says how to undo it.
  enum class Placed { not_yet, created, exchanged, replaced };

  void put_in_place();
  void take_back();
  [[noreturn]] void refuse() const;
  void start_saving();
  void finish_saving();

  std::filesystem::path target_, temporary_;
  int descriptor_ = -1;
  Placed how_ = Placed::not_yet;
  std::atomic<std::size_t> placed_ = 0;  // Bytes, by write_at().
  std::mutex mutex_;
  std::future<int> saving_;  // Its error number.
};

/// Files that go together. Sets that two processes commit to one folder never mix.
class FileSet {
 public:
  StagedFile& add(const std::filesystem::path& target) { return files_.emplace_back(target); }
  const std::deque<StagedFile>& files() const { return files_; }

  /// Waits for the disk, then replaces every target, or none if it throws. `before` and `after` are called while no
  /// other set can be committed to these folders; the first may throw to refuse.
  void commit(const std::function<void()>& before = {}, const std::function<void()>& after = {});

 private:
  std::deque<StagedFile> files_;
};

/// One file, staged.
inline void write_file(const std::filesystem::path& path, const std::function<void(const Sink&)>& write) {
  FileSet set;
  write(set.add(path).sink());
  set.commit();
}

/// Writes to standard output, and throws Error if that fails.
void print(std::string_view text);

}  // namespace portique::io
