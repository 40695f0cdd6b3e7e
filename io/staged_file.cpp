#include <portique/io/staged_file.hpp>

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>
#include <optional>

#include <portique/io/file_locks.hpp>
#include <portique/model/error.hpp>

namespace portique::io {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t large_file = 2 << 20;

bool write_all(int descriptor, std::string_view text, std::optional<std::size_t> offset = {}) {
  while (!text.empty()) {
    const ssize_t written = offset ? pwrite(descriptor, text.data(), text.size(), static_cast<off_t>(*offset))
                                   : ::write(descriptor, text.data(), text.size());
    if (written < 0 && errno != EINTR && errno != EAGAIN) return false;
    // The reader of a pipe may have set it not to block.
    if (pollfd ready{descriptor, POLLOUT, 0}; written < 0) poll(&ready, 1, -1);
    if (written <= 0) continue;
    text.remove_prefix(static_cast<std::size_t>(written));
    if (offset) *offset += static_cast<std::size_t>(written);
  }
  return true;
}

[[noreturn]] void cannot_write(const std::string& file) {
  throw model::Error(model::Failure::resource,
                     model::Diagnostic{file, 0, "", fmt::format("cannot be written: {}", std::strerror(errno))});
}

constexpr std::string_view marker = ".portique-partial-";

/// Hidden, and no longer than a file system allows. `attempt` tells apart the processes of two machines or containers.
fs::path temporary_for(const fs::path& target, int attempt) {
  constexpr std::size_t longest_name = 200;
  const std::string name = target.filename().string();
  return target.parent_path() /
         fmt::format(".{}{}{}-{}", name.size() > longest_name ? "long" : name, marker, getpid(), attempt);
}

/// A temporary file is locked for as long as its writer lives.
void remove_leftovers(const fs::path& folder) {
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder.empty() ? "." : folder, ignored)) {
    const std::string name = entry.path().filename().string();
    if (name.starts_with('.') && name.find(marker) != std::string::npos) remove_unless_locked(entry.path());
  }
}

/// Holds back Ctrl-C and its like, which would leave half a set.
class Uninterrupted {
 public:
  Uninterrupted() {
    sigset_t held;
    sigemptyset(&held);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) sigaddset(&held, signal);
    pthread_sigmask(SIG_BLOCK, &held, &before_);
  }
  Uninterrupted(const Uninterrupted&) = delete;
  Uninterrupted& operator=(const Uninterrupted&) = delete;
  ~Uninterrupted() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

bool exchange_files(const fs::path& a, const fs::path& b) {
  return renameat2(AT_FDCWD, a.c_str(), AT_FDCWD, b.c_str(), RENAME_EXCHANGE) == 0;
}

}  // namespace

StagedFile::StagedFile(const fs::path& target) : target_(target), temporary_(target) {
  std::error_code ignored;
  const fs::file_status status = fs::status(target, ignored);
  if (status.type() == fs::file_type::not_found || fs::is_regular_file(status)) {
    if (fs::exists(status) && fs::is_symlink(target, ignored)) target_ = fs::canonical(target);
    remove_leftovers(target_.parent_path());
    for (int attempt = 0; attempt == 0 || (descriptor_ < 0 && errno == EEXIST); ++attempt) {
      temporary_ = temporary_for(target_, attempt);
      descriptor_ = open_locked(temporary_, O_EXCL);
    }
  } else {
    descriptor_ = open(target_.c_str(), O_WRONLY | O_CLOEXEC);
  }
  if (descriptor_ < 0) refuse();
}

StagedFile::~StagedFile() {
  if (saving_.valid()) saving_.wait();
  close(descriptor_);
  if (temporary_ != target_) unlink(temporary_.c_str());
}

void StagedFile::write(std::string_view text) {
  if (!write_all(descriptor_, text)) refuse();
}

void StagedFile::write_at(std::size_t offset, std::string_view bytes) {
  if (!write_all(descriptor_, bytes, offset)) refuse();
  placed_ += bytes.size();
  start_saving();
}

void StagedFile::reserve(std::size_t offset, std::size_t bytes) const {
  // If this fails for want of room, so will the writes.
  if (bytes > large_file) fallocate(descriptor_, 0, static_cast<off_t>(offset), static_cast<off_t>(bytes));
}

void StagedFile::start_saving() {
  if (placed_ < large_file || temporary_ == target_) return;
  const std::lock_guard lock(mutex_);
  if (saving_.valid() && saving_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return;
  finish_saving();
  saving_ = std::async([this] { return fdatasync(descriptor_) == 0 ? 0 : errno; });
}

/// The system reports a failure to save only once.
void StagedFile::finish_saving() {
  if (const int error = saving_.valid() ? saving_.get() : 0; error != 0) {
    errno = error;
    refuse();
  }
}

void StagedFile::flush() {
  finish_saving();
  if (temporary_ != target_ && fsync(descriptor_) != 0) refuse();
}

void StagedFile::commit() {
  put_in_place();
  if (temporary_ != target_) unlink(temporary_.c_str());
  temporary_ = target_;
}

void StagedFile::put_in_place() {
  if (temporary_ == target_) return;
  std::error_code unknown;
  const fs::file_status status = fs::symlink_status(target_, unknown);
  if (fs::is_regular_file(status) && exchange_files(temporary_, target_))
    how_ = Placed::exchanged;
  else if (std::rename(temporary_.c_str(), target_.c_str()) == 0)
    how_ = fs::exists(status) ? Placed::replaced : Placed::created;
  else
    refuse();
}

void StagedFile::take_back() {
  if (how_ == Placed::exchanged) exchange_files(temporary_, target_);
  if (how_ == Placed::created) unlink(target_.c_str());
  how_ = Placed::not_yet;
}

void FileSet::commit(const std::function<void()>& before, const std::function<void()>& after) {
  std::vector<fs::path> folders;
  for (StagedFile& file : files_) {
    file.flush();
    if (file.path() != file.target()) folders.push_back(file.target().parent_path());
  }
  const FolderLocks locks(folders);
  const Uninterrupted whole;
  if (before) before();
  try {
    for (StagedFile& file : files_) file.put_in_place();
  } catch (...) {
    for (StagedFile& file : files_) file.take_back();
    throw;
  }
  if (after) after();
}

void StagedFile::refuse() const { cannot_write(target_.string()); }

void print(std::string_view text) {
  if (!write_all(STDOUT_FILENO, text)) cannot_write("standard output");
}

}  // namespace portique::io
