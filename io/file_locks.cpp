#include <portique/io/file_locks.hpp>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <map>

namespace portique::io {
namespace {

/// These locks are apart from those of flock(), which HDF5 and users take.
bool lock_whole(int descriptor, int command, short kind) {
  struct flock whole {};
  whole.l_type = kind;
  int status = 0;
  while ((status = fcntl(descriptor, command, &whole)) != 0 && errno == EINTR) continue;
  return status == 0;
}

/// The last holder of a lock may have removed the file.
bool was_removed(int descriptor) {
  struct stat status {};
  return fstat(descriptor, &status) == 0 ? status.st_nlink == 0 : errno == ESTALE;
}

}  // namespace

int open_locked(const std::filesystem::path& path, int flags) {
  while (true) {
    const int descriptor = open(path.c_str(), flags | O_WRONLY | O_CREAT | O_NOFOLLOW | O_CLOEXEC, DEFFILEMODE);
    if (descriptor < 0 || !lock_whole(descriptor, F_OFD_SETLKW, F_WRLCK) || !was_removed(descriptor)) return descriptor;
    close(descriptor);
  }
}

void remove_unless_locked(const std::filesystem::path& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_NONBLOCK | O_NOFOLLOW | O_CLOEXEC);
  if (descriptor < 0) return;
  if (lock_whole(descriptor, F_OFD_SETLK, F_RDLCK) && !was_removed(descriptor)) unlink(path.c_str());
  close(descriptor);
}

FolderLocks::FolderLocks(const std::vector<std::filesystem::path>& folders) {
  // Every process takes them in one order, and each once, under whatever names it knows them.
  std::map<std::pair<dev_t, ino_t>, std::filesystem::path> locks;
  for (const std::filesystem::path& folder : folders) {
    if (struct stat status{}; stat((folder / ".").c_str(), &status) == 0)
      locks.emplace(std::pair{status.st_dev, status.st_ino}, folder / ".portique-lock");
  }
  held_.reserve(locks.size());
  for (auto& [identity, path] : locks) {
    const int descriptor = open_locked(path, 0);
    if (descriptor >= 0) held_.emplace_back(std::move(path), descriptor);
  }
}

FolderLocks::~FolderLocks() {
  for (const auto& [path, descriptor] : held_) {
    unlink(path.c_str());
    close(descriptor);
  }
}

}  // namespace portique::io
