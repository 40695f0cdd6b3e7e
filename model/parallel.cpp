#include <portique/model/parallel.hpp>

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <future>
#include <vector>

namespace portique::model {

std::size_t available_cores() {
  cpu_set_t set;
  if (sched_getaffinity(0, sizeof set, &set) != 0) return 1;
  return static_cast<std::size_t>(std::max(CPU_COUNT(&set), 1));
}

void parallel_tasks(std::size_t count, std::size_t threads, const std::function<void(std::size_t, std::size_t)>& body) {
  std::atomic<std::size_t> next = 0;
  std::vector<std::exception_ptr> errors(count);
  const auto run = [&](std::size_t thread) {
    for (std::size_t task = next++; task < count; task = next++) {
      try {
        body(task, thread);
      } catch (...) {
        errors[task] = std::current_exception();
        next = count;
      }
    }
  };
  // Where a thread cannot start, std::async defers its call, which then finds no task left.
  std::vector<std::future<void>> others;
  for (std::size_t thread = 1; thread < std::min(threads, count); ++thread) others.push_back(std::async(run, thread));
  run(0);
  for (std::future<void>& other : others) other.get();
  for (const std::exception_ptr& error : errors) {
    if (error) std::rethrow_exception(error);
  }
}

void parallel_for(std::size_t count, std::size_t threads, const std::function<void(std::size_t)>& body) {
  constexpr std::size_t least_run = 64, runs_for_a_thread = 16;
  const std::size_t runs = std::max<std::size_t>(1, std::min(runs_for_a_thread * threads, count / least_run));
  parallel_tasks(runs, threads, [&](std::size_t run, std::size_t) {
    for (std::size_t i = count * run / runs; i < count * (run + 1) / runs; ++i) body(i);
  });
}

}  // namespace portique::model
