#include <portique/solver/algebra/blas_room.hpp>

#include <cblas.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <mutex>

#include <portique/model/error.hpp>
#include <portique/solver/algebra/blas.hpp>
#include <portique/solver/algebra/resources.hpp>

extern "C" {
// OpenBLAS keeps a buffer that is freed for the next caller.
[[gnu::weak]] void* blas_memory_alloc(int position);
[[gnu::weak]] void blas_memory_free(void* buffer);
}

namespace portique::solver::blas {
namespace {

struct Room {
  std::atomic<int> idle = 0;  // Buffers that no caller has.
  std::mutex mutex;           // For the rest.
  std::size_t buffers = 0;    // Mapped for callers. Those that OpenBLAS's own threads hold are not counted.
  std::size_t pool = 1;       // Threads that a call may use, its caller included.
  // What was refused once is not tried again.
  std::size_t callers_asked = 0, pool_asked = 1;
};

Room& the_room() {
  static Room room;
  return room;
}

bool take_if_idle() {
  std::atomic<int>& idle = the_room().idle;
  for (int count = idle; count > 0;) {
    if (idle.compare_exchange_weak(count, count - 1)) return true;
  }
  return false;
}

void take_buffers(std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) {
    while (!take_if_idle()) the_room().idle.wait(0);
  }
}

void give_buffers(std::size_t count) {
  the_room().idle += static_cast<int>(count);
  the_room().idle.notify_all();
}

/// How many buffers there can be, up to `wanted`. All but the first leave as much free as the new ones take.
std::size_t affordable(std::size_t mapped, std::size_t wanted) {
  while (wanted > std::max<std::size_t>(mapped, 1) && !can_map(2 * (wanted - mapped) * buffer_bytes)) --wanted;
  if (mapped == 0 && !can_map(buffer_bytes)) {
    throw model::Error(model::Failure::resource,
                       fmt::format("out of memory: the solver needs {} more of address space to start; raise the "
                                   "limit of 'ulimit -v' or 'ulimit -d'",
                                   gigabytes(buffer_bytes)));
  }
  return std::max(wanted, mapped);
}

/// Like the next, it needs the room's mutex.
void map_buffers(std::size_t wanted) {
  Room& room = the_room();
  wanted = openblas_get_parallel() == OPENBLAS_SEQUENTIAL ? 1 : std::min(wanted, most_callers);
  if (room.buffers >= wanted) return;
  const std::size_t count = affordable(room.buffers, wanted);
  take_buffers(room.buffers);
  if (blas_memory_alloc != nullptr && blas_memory_free != nullptr) {
    std::array<void*, most_callers> held{};
    for (std::size_t i = 0; i < count; ++i) held[i] = blas_memory_alloc(0);
    for (std::size_t i = 0; i < count; ++i) blas_memory_free(held[i]);
  }
  room.buffers = count;
  give_buffers(count);
}

void grow_pool(std::size_t wanted) {
  Room& room = the_room();
  map_buffers(1 + wanted - room.pool);
  const std::size_t more = startable_threads(std::min(wanted - room.pool, room.buffers - 1));
  take_buffers(more);
  room.pool += more;
  room.buffers -= more;
  room.pool_asked = wanted;
  room.callers_asked = room.buffers;
}

}  // namespace

bool maps_on_loading() { return openblas_get_parallel() == OPENBLAS_OPENMP; }

void make_room(std::size_t callers) {
  Room& room = the_room();
  const std::lock_guard lock(room.mutex);
  if (callers <= room.callers_asked) return;
  map_buffers(callers);
  room.callers_asked = callers;
}

Turn::Turn() {
  if (take_if_idle()) return;
  make_room(1);
  take_buffers(1);
}

Turn::~Turn() { give_buffers(1); }

std::size_t use_threads(std::size_t wanted) {
  Room& room = the_room();
  const std::lock_guard lock(room.mutex);
  if (wanted > room.pool_asked) grow_pool(wanted);
  const auto threads = static_cast<int>(std::min(wanted, room.pool));
  // Setting the number would start a pool that rest() has stopped.
  if (openblas_get_parallel() != OPENBLAS_THREAD || openblas_get_num_threads() != threads)
    openblas_set_num_threads(threads);
  return static_cast<std::size_t>(threads);
}

}  // namespace portique::solver::blas
