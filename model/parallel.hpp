#pragma once

#include <cstddef>
#include <functional>

namespace portique::model {

/// The cores this process may use.
std::size_t available_cores();

/// Calls body(task, thread) for every task below `count`, each going in turn to the first free one of at most `threads`
/// threads, which are numbered from the caller's, 0. If bodies throw, the exception of the lowest task is thrown again,
/// so that errors do not depend on the number of threads.
void parallel_tasks(std::size_t count, std::size_t threads, const std::function<void(std::size_t, std::size_t)>& body);

/// The same for many light bodies, which threads take a run at a time.
void parallel_for(std::size_t count, std::size_t threads, const std::function<void(std::size_t)>& body);

}  // namespace portique::model
