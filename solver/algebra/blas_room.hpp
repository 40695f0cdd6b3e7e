#pragma once

#include <cstddef>

// Keeps OpenBLAS within what it can have. Each of its callers and of its own threads needs a buffer, and it tries for
// ever to map one; it waits for a thread that could not start; and its serial build has no locks, so that two callers
// would share a buffer.
namespace portique::solver::blas {

/// The address space that a buffer takes, with a margin.
inline constexpr std::size_t buffer_bytes = std::size_t{129} << 20;

/// Whether OpenBLAS maps buffers as it is loaded. This may be asked before that.
bool maps_on_loading();

/// Maps buffers for so many callers at once, or for fewer where memory is limited. Call it while no other thread takes
/// memory. Throws Error if there is room for none.
void make_room(std::size_t callers);

/// The right to call OpenBLAS. It waits for a free buffer.
class Turn {
 public:
  Turn();
  Turn(const Turn&) = delete;
  Turn& operator=(const Turn&) = delete;
  ~Turn();
};

/// Lets each call use as many of these threads as can start and have a buffer, and returns that number.
std::size_t use_threads(std::size_t wanted);

}  // namespace portique::solver::blas
