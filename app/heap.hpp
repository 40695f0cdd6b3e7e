#pragma once

#include <cstddef>

namespace portique::app {

/// Grows the heap by these bytes at once, in huge pages where the system has them, and keeps what is freed for later
/// use. Page faults otherwise take a third of the time of reading a large model. Pages cost nothing until they are
/// used.
void reserve_heap(std::size_t bytes);

}  // namespace portique::app
