#include <portique/solver/algebra/resources.hpp>

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <csignal>
#include <cstring>
#include <fstream>
#include <mutex>
#include <thread>
#include <vector>

#include <portique/model/error.hpp>

namespace portique::solver {
namespace {

namespace fs = std::filesystem;

/// The number after `key`, or the file's first word if the key is empty.
double number_in(const fs::path& path, std::string_view key, double otherwise) {
  std::ifstream file(path);
  std::string word;
  while (!key.empty() && file >> word && word != key) continue;
  double value = 0;
  return file >> value ? value : otherwise;
}

/// A limit on any group above this one holds too. Files in the cache give way, so they count as free.
double left_in_control_groups(const fs::path& root) {
  double left = INFINITY;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const bool unified = line.starts_with("0::");
    if (!unified && line.find(":memory:") == std::string::npos) continue;
    for (fs::path group = fs::path(line.substr(line.find(':', line.find(':') + 1) + 1)).relative_path();;
         group = group.parent_path()) {
      const fs::path folder = root / (unified ? "sys/fs/cgroup" : "sys/fs/cgroup/memory") / group;
      left = std::min(left, number_in(folder / (unified ? "memory.max" : "memory.limit_in_bytes"), "", INFINITY) -
                                number_in(folder / "memory.stat", unified ? "anon" : "total_rss", 0));
      if (group.empty()) break;
    }
  }
  return left;
}

[[noreturn]] void refuse_scratch(const fs::path& folder, const std::string& cause) {
  throw model::Error(model::Failure::resource,
                     model::Diagnostic{folder.string(), 0, "", cause + "; set TMPDIR to another folder"});
}

}  // namespace

double resident_memory() { return 1024 * number_in("/proc/self/status", "VmRSS:", 0); }

double available_memory(double cap, double mapped, const fs::path& root) {
  double left =
      std::min(1024 * number_in(root / "proc/meminfo", "MemAvailable:", INFINITY), left_in_control_groups(root));
  if (cap > 0) left = std::min(left, cap - resident_memory());
  for (const auto& [resource, key] : {std::pair{RLIMIT_AS, "VmSize:"}, std::pair{RLIMIT_DATA, "VmData:"}}) {
    if (rlimit limit{}; getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
      left = std::min(
          left, static_cast<double>(limit.rlim_cur) - mapped - 1024 * number_in(root / "proc/self/status", key, 0));
  }
  return std::max(left, 0.0);
}

std::string gigabytes(double bytes) { return fmt::format("{:.{}f} GB", bytes / 1e9, bytes < 1e10 ? 2 : 1); }

bool can_map(std::size_t bytes) {
  void* const pages = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return pages != MAP_FAILED && munmap(pages, bytes) == 0;
}

std::size_t startable_threads(std::size_t wanted) {
  std::vector<pid_t> started(wanted);
  {
    std::mutex gate;
    std::vector<std::jthread> threads;
    const std::lock_guard shut(gate);
    try {
      for (pid_t& id : started) {
        threads.emplace_back([&id, &gate] {
          id = gettid();
          const std::lock_guard passing(gate);
        });
      }
    } catch (const std::system_error&) {
      started.resize(threads.size());
    }
  }
  // A thread that has been joined still counts against the limit for a moment.
  for (const pid_t id : started) {
    while (tgkill(getpid(), id, 0) == 0) std::this_thread::yield();
  }
  return started.size();
}

Scratch::Scratch(double bytes) {
  // /tmp is often held in memory.
  const char* given = std::getenv("TMPDIR");
  const fs::path folder = fs::absolute(given != nullptr && *given != '\0' ? given : "/var/tmp");
  std::error_code error;
  const auto room = static_cast<double>(fs::space(folder, error).available);
  if (error) refuse_scratch(folder, "cannot hold the factor: " + error.message());
  if (room < bytes)
    refuse_scratch(folder,
                   fmt::format("the factor needs {} of disk, and {} is free", gigabytes(bytes), gigabytes(room)));
  path_ = (folder / "portique-XXXXXX").string();
  // MUMPS has 255 characters for it.
  if (path_.size() > 200) refuse_scratch(folder, "its name is too long");
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0 || mkdtemp(path_.data()) == nullptr)
    refuse_scratch(folder, fmt::format("cannot hold the factor: {}", std::strerror(errno)));

  // No handler runs when a process is killed, but its end of a pipe closes. A shell in a session of its own waits for
  // that.
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[0], STDIN_FILENO);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);
  const std::array<const char*, 5> words{"sh", "-c", R"(trap "" TERM; read -r _; rm -rf -- "$0")", path_.c_str(),
                                         nullptr};
  if (posix_spawn(&janitor_, "/bin/sh", &actions, &attributes, const_cast<char**>(words.data()), environ) != 0)
    janitor_ = 0;
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  close(ends[0]);
  lifeline_ = ends[1];
}

Scratch::~Scratch() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
  close(lifeline_);
  if (janitor_ > 0) waitpid(janitor_, nullptr, 0);
}

}  // namespace portique::solver
