#include <portique/app/heap.hpp>

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <climits>
#include <cstdlib>
#include <system_error>

namespace portique::app {

std::span<std::byte> reserve_heap(std::size_t bytes) {
  // These limits count what is reserved as if it were used.
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; getrlimit(resource, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY) return {};
  }
  constexpr int usual_mappings = 65536, largest_threshold = 32 << 20;
  // Another allocator, such as a sanitizer's, refuses.
  if (mallopt(M_TRIM_THRESHOLD, INT_MAX) == 0) return {};
  mallopt(M_MMAP_THRESHOLD, largest_threshold);
  // Other threads have heaps of their own, which would grow by a call to the system for every few pages.
  mallopt(M_TOP_PAD, largest_threshold);
  mallopt(M_MMAP_MAX, 0);
  auto* const start = static_cast<std::byte*>(sbrk(0));
  void* volatile room = std::malloc(bytes);
  madvise(start, static_cast<std::size_t>(static_cast<std::byte*>(sbrk(0)) - start), MADV_HUGEPAGE);
  std::free(room);
  mallopt(M_MMAP_MAX, usual_mappings);
  return {start, static_cast<std::byte*>(sbrk(0))};
}

std::jthread provide_pages(std::span<std::byte> pages) try {
  constexpr std::size_t huge_page = 2 << 20;
  return std::jthread([pages](const std::stop_token& token) {
    for (std::size_t count = pages.size() / huge_page; count > 0 && !token.stop_requested(); --count)
      madvise(&pages[(count - 1) * huge_page], huge_page, MADV_POPULATE_WRITE);
  });
} catch (const std::system_error&) {
  // No thread can start, and the pages will come as they are used.
  return {};
}

}  // namespace portique::app
