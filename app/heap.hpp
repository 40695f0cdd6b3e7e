#pragma once

#include <cstddef>
#include <span>
#include <thread>

namespace portique::app {

/// Grows the heap by these bytes at once, in huge pages where the system has them, and keeps what is freed for later
/// use. Page faults otherwise take a third of the time of reading a large model. Pages cost nothing until they are
/// used. Returns those bytes, or none if it cannot.
std::span<std::byte> reserve_heap(std::size_t bytes);

/// Has the system provide these pages, from the last to the first, until the thread is stopped. On a virtual machine
/// that can take longer than the reading that fills them from the other end. Their contents do not change.
std::jthread provide_pages(std::span<std::byte> pages);

}  // namespace portique::app
