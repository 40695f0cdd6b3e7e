#include <portique/io/staged_file.hpp>

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>
#include <optional>

#include <portique/model/error.hpp>

namespace portique::io {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t large_file = 2 << 20;

bool write_all(int descriptor, std::string_view text, std::optional<std::size_t> offset = {}) {
  while (!text.empty()) {
    const ssize_t written = offset ? pwrite(descriptor, text.data(), text.size(), static_cast<off_t>(*offset))
                                   : ::write(descriptor, text.data(), text.size());
    if (written < 0 && errno != EINTR) return false;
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

void remove_leftovers(const fs::path& folder) {
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder.empty() ? "." : folder, ignored)) {
    const std::string name = entry.path().filename().string();
    const std::size_t at = name.rfind(marker);
    if (!name.starts_with('.') || at == std::string::npos) continue;
    const auto process = static_cast<pid_t>(std::strtol(name.c_str() + at + marker.size(), nullptr, 10));
    if (process > 0 && kill(process, 0) != 0 && errno == ESRCH) fs::remove(entry.path(), ignored);
  }
}

}  // namespace

StagedFile::StagedFile(const fs::path& target) : target_(target), temporary_(target) {
  std::error_code ignored;
  const fs::file_status status = fs::status(target, ignored);
  if (!fs::exists(status) || fs::is_regular_file(status)) {
    if (fs::exists(status) && fs::is_symlink(target, ignored)) target_ = fs::canonical(target);
    remove_leftovers(target_.parent_path());
    temporary_ = target_.parent_path() / fmt::format(".{}{}{}", target_.filename().string(), marker, getpid());
  }
  descriptor_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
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
  saving_ = std::async(std::launch::async, [this] { return fdatasync(descriptor_) == 0 ? 0 : errno; });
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
  if (temporary_ != target_ && std::rename(temporary_.c_str(), target_.c_str()) != 0) refuse();
  temporary_ = target_;
}

void StagedFile::refuse() const { cannot_write(target_.string()); }

void print(std::string_view text) {
  if (!write_all(STDOUT_FILENO, text)) cannot_write("standard output");
}

}  // namespace portique::io
