#include <portique/app/process.hpp>

#include <fcntl.h>
#include <malloc.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <string_view>
#include <vector>

#include <portique/model/error.hpp>
#include <portique/solver/algebra/blas_room.hpp>
#include <portique/solver/algebra/resources.hpp>

namespace portique::app {
namespace {

/// With less than this left, the libraries cannot be trusted to start, nor to fail cleanly.
constexpr std::size_t least_free_memory = 8 << 20;
constexpr std::string_view memory_is_limited = "error: out of memory; raise the limit of 'ulimit -v' or 'ulimit -d'\n";

cpu_set_t cores_at_start;
bool on_one_core = false;
std::atomic<bool> main_is_running = false;

/// It takes no memory, and may be called in a signal's handler.
[[noreturn]] void end_for_want_of_resources(std::string_view message) {
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, message.data(), message.size());
  _exit(static_cast<int>(model::Failure::resource));
}

rlim_t limit_on(decltype(RLIMIT_AS) resource) {
  rlimit limit{};
  return getrlimit(resource, &limit) == 0 ? limit.rlim_cur : RLIM_INFINITY;
}

/// Some libraries use memory that they failed to get, or abort. Any other crash goes on as a crash.
void on_crash(int signal) {
  if (errno == ENOMEM || !solver::can_map(least_free_memory)) end_for_want_of_resources(memory_is_limited);
  std::raise(signal);
}

void catch_memory_crashes() {
  // The crash may be that of a stack that cannot grow.
  static std::array<char, 1 << 16> spare_stack;
  const stack_t stack{spare_stack.data(), 0, spare_stack.size()};
  sigaltstack(&stack, nullptr);
  struct sigaction action {};
  action.sa_handler = on_crash;
  action.sa_flags = static_cast<int>(SA_ONSTACK | SA_RESETHAND);
  for (const int signal : {SIGSEGV, SIGABRT}) sigaction(signal, &action, nullptr);
}

/// OpenMP and Fortran call exit() when they lack a thread or memory, with a status that means something else here.
void on_early_exit() {
  if (main_is_running)
    end_for_want_of_resources("error: a library stopped the program, most likely for want of memory or of threads\n");
}

/// The first file opened would take the number of a closed stream, and get what is printed. Using these still fails.
void fill_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

/// The OpenMP build of OpenBLAS maps a buffer for each core of the machine, unless a variable says otherwise. One
/// that is set now would be lost, so the program starts again with it.
void make_room_for_loading(char** argv, char** environment) {
  constexpr std::string_view one_thread = "OMP_NUM_THREADS=1";
  const auto cores = static_cast<std::size_t>(sysconf(_SC_NPROCESSORS_CONF));
  if (solver::can_map(2 * cores * solver::blas::buffer_bytes)) return;
  if (!solver::can_map(least_free_memory + solver::blas::buffer_bytes)) end_for_want_of_resources(memory_is_limited);
  if (environment[0] != nullptr && environment[0] == one_thread) return;
  std::vector<const char*> variables{one_thread.data()};
  for (char** variable = environment; *variable != nullptr; ++variable) variables.push_back(*variable);
  variables.push_back(nullptr);
  execve("/proc/self/exe", argv, const_cast<char**>(variables.data()));
  end_for_want_of_resources(memory_is_limited);
}

}  // namespace

void before_libraries(int /*argc*/, char** argv, char** environment) {
  if (!solver::can_map(least_free_memory)) end_for_want_of_resources(memory_is_limited);
  if (solver::blas::maps_on_loading()) make_room_for_loading(argv, environment);
  const int core = sched_getcpu();
  if (core < 0 || sched_getaffinity(0, sizeof cores_at_start, &cores_at_start) != 0) return;
  cpu_set_t one{};
  CPU_SET(static_cast<std::size_t>(core), &one);
  on_one_core = sched_setaffinity(0, sizeof one, &one) == 0;
}

Process::Process() {
  if (on_one_core) sched_setaffinity(0, sizeof cores_at_start, &cores_at_start);
  fill_closed_streams();
  // A file-size limit or a closed pipe then fails the write, which is reported, instead of killing the program.
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGPIPE, SIG_IGN);
  const rlim_t address_space = limit_on(RLIMIT_AS);
  if (address_space != RLIM_INFINITY || limit_on(RLIMIT_DATA) != RLIM_INFINITY) catch_memory_crashes();
  // A thread's own heap takes 64 MB of address space, and one that is refused it asks the system for every object.
  constexpr rlim_t space_for_a_heap = 1 << 30, most_heaps = 1024;
  if (address_space / space_for_a_heap < most_heaps)
    mallopt(M_ARENA_MAX, 1 + static_cast<int>(address_space / space_for_a_heap));
  main_is_running = true;
  std::atexit(on_early_exit);
}

Process::~Process() { main_is_running = false; }

}  // namespace portique::app
