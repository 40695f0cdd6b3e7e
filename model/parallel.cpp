#include <portique/model/parallel.hpp>

#include <sched.h>

#include <algorithm>
#include <exception>
#include <future>
#include <vector>

namespace portique::model {

std::size_t available_cores() {
  cpu_set_t set;
  if (sched_getaffinity(0, sizeof set, &set) != 0) return 1;
  return static_cast<std::size_t>(std::max(CPU_COUNT(&set), 1));
}

void parallel_for(std::size_t count, std::size_t threads, const std::function<void(std::size_t)>& body) {
  constexpr std::size_t least_share = 64;
  const std::size_t shares = std::max<std::size_t>(1, std::min(threads, count / least_share));
  const auto run = [&](std::size_t share) {
    for (std::size_t i = count * share / shares; i < count * (share + 1) / shares; ++i) body(i);
  };
  std::vector<std::future<void>> others;
  for (std::size_t share = 1; share < shares; ++share) others.push_back(std::async(run, share));
  run(0);
  for (std::future<void>& other : others) other.get();
}

}  // namespace portique::model
