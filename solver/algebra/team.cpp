#include <portique/solver/algebra/team.hpp>

#include <algorithm>
#include <thread>

#include <portique/model/parallel.hpp>

namespace portique::solver {

std::size_t threads_of_rank(const Team& team) {
  return std::clamp<std::size_t>(std::thread::hardware_concurrency() / team.neighbours(), 1, model::available_cores());
}

void tell(Team* team, Order order) {
  if (team != nullptr) team->broadcast(std::as_writable_bytes(std::span(&order, 1)));
}

}  // namespace portique::solver
