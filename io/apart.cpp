#include <portique/io/apart.hpp>

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cmath>
#include <csignal>
#include <cstring>
#include <fstream>

#include <portique/model/error.hpp>
#include <portique/solver/algebra/resources.hpp>

namespace portique::io {
namespace {

/// In place of the size of an array.
constexpr std::uint64_t work_is_done = UINT64_MAX, work_lacks_memory = UINT64_MAX - 1;

void put_in_pipe(int pipe, std::span<const std::byte> bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(pipe, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) _exit(1);
    if (written > 0) bytes = bytes.subspan(static_cast<std::size_t>(written));
  }
}

void put_size(int pipe, std::uint64_t size) { put_in_pipe(pipe, std::as_bytes(std::span(&size, 1))); }

/// A crash of the child is an answer: it runs no handler of the parent's, prints nothing and leaves no core.
void crash_quietly() {
  sigset_t fatal;
  sigemptyset(&fatal);
  for (const int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGABRT, SIGVTALRM}) {
    std::signal(signal, SIG_DFL);
    sigaddset(&fatal, signal);
  }
  sigprocmask(SIG_UNBLOCK, &fatal, nullptr);
  prctl(PR_SET_DUMPABLE, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
}

void limit_growth(std::size_t bytes) {
  rlim_t pages = 0;
  rlimit limit{};
  if (!(std::ifstream("/proc/self/statm") >> pages) || getrlimit(RLIMIT_AS, &limit) != 0) return;
  limit.rlim_cur = std::min(limit.rlim_cur, pages * static_cast<rlim_t>(getpagesize()) + bytes);
  setrlimit(RLIMIT_AS, &limit);
}

[[noreturn]] void be_the_child(int pipe, std::size_t memory, const std::function<void(const Apart::Child&)>& work) {
  const bool short_of_memory = !solver::can_map(memory);
  try {
    limit_growth(memory);
    crash_quietly();
    errno = 0;
    work(Apart::Child(pipe));
    put_size(pipe, work_is_done);
  } catch (...) {
    if (short_of_memory && errno == ENOMEM) put_size(pipe, work_lacks_memory);
  }
  _exit(0);
}

[[noreturn]] void cannot_start_child(int error) {
  throw model::Error(model::Failure::resource,
                     fmt::format("cannot start the process that reads the file: {}; see the limits of 'ulimit -a'",
                                 std::strerror(error)));
}

}  // namespace

void Apart::Child::allow_time(double seconds) const {
  const itimerval timer{{}, {static_cast<time_t>(seconds), static_cast<suseconds_t>(1e6 * std::fmod(seconds, 1))}};
  setitimer(ITIMER_VIRTUAL, &timer, nullptr);
}

void Apart::Child::send_bytes(std::span<const std::byte> bytes) const {
  put_size(pipe_, bytes.size());
  put_in_pipe(pipe_, bytes);
}

Apart::Apart(std::size_t memory, const std::function<void(const Child&)>& work) : memory_(memory) {
  // With less, a library may crash for want of memory, which would be taken for a failure of the work.
  constexpr std::size_t least_memory = 16 << 20;
  if (!solver::can_map(least_memory)) throw std::bad_alloc();
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) cannot_start_child(errno);
  child_ = fork();
  const int error = errno;
  close(ends[child_ == 0 ? 0 : 1]);
  if (child_ == 0) be_the_child(ends[1], memory, work);
  pipe_ = ends[0];
  if (child_ > 0) return;
  close(pipe_);
  cannot_start_child(error);
}

Apart::~Apart() {
  // A child that is still at work ends at its next array, or at the end of its time.
  close(pipe_);
  while (waitpid(child_, nullptr, 0) < 0 && errno == EINTR) continue;
}

bool Apart::succeeded() const { return size_ == work_is_done; }

bool Apart::next_size() {
  if (succeeded() || !receive_bytes(std::as_writable_bytes(std::span(&size_, 1)))) return false;
  if (size_ == work_lacks_memory) throw std::bad_alloc();
  return size_ <= memory_;
}

bool Apart::receive_bytes(std::span<std::byte> bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = read(pipe_, bytes.data(), bytes.size());
    if (count == 0 || (count < 0 && errno != EINTR)) return false;
    if (count > 0) bytes = bytes.subspan(static_cast<std::size_t>(count));
  }
  return true;
}

}  // namespace portique::io
