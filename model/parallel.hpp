#pragma once

#include <cstddef>
#include <functional>

namespace portique::model {

/// The cores this process may use.
std::size_t available_cores();

/// Calls body(i) for every i below `count`, on at most `threads` threads. If bodies throw, the exception of the
/// lowest i is thrown again, so that errors do not depend on the number of threads.
void parallel_for(std::size_t count, std::size_t threads, const std::function<void(std::size_t)>& body);

}  // namespace portique::model
