#include <atomic>
#include <stdexcept>

#include <portique/model/parallel.hpp>

#include "support/solved.hpp"

namespace portique::tests {

TEST_CASE("On any number of threads each body runs once, and the lowest error is the one thrown") {
  const std::size_t threads = GENERATE(1U, 2U, 7U), count = GENERATE(0U, 1U, 129U, 5000U);
  std::vector<std::atomic<int>> calls(count);
  model::parallel_for(count, threads, [&](std::size_t i) { ++calls[i]; });
  CHECK(std::ranges::all_of(calls, [](int made) { return made == 1; }));
  const auto fail = [&](std::size_t i) {
    if (i >= count / 3) throw std::runtime_error(std::to_string(i));
  };
  if (count > 0) CHECK_THROWS_WITH(model::parallel_for(count, threads, fail), std::to_string(count / 3));
}

}  // namespace portique::tests
