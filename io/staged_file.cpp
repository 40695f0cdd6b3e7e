#include <portique/io/staged_file.hpp>

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>

#include <portique/model/error.hpp>

namespace portique::io {
namespace {

namespace fs = std::filesystem;

bool write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = ::write(descriptor, text.data(), text.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) text.remove_prefix(static_cast<std::size_t>(written));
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
  close(descriptor_);
  if (temporary_ != target_) unlink(temporary_.c_str());
}

void StagedFile::write(std::string_view text) {
  if (!write_all(descriptor_, text)) refuse();
}

void StagedFile::flush() {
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
