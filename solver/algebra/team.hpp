#pragma once

#include <cstddef>
#include <span>

// Several processes on one matrix. Rank 0 runs the whole program; the others assemble their share of the members, and
// join in each call of MUMPS when told to.
namespace portique::solver {

/// The processes. Every rank makes each call, in the same order.
class Team {
 public:
  Team() = default;
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  virtual ~Team() = default;

  virtual std::size_t rank() const = 0;
  virtual std::size_t size() const = 0;
  /// The ranks that share this one's memory, itself included.
  virtual std::size_t neighbours() const = 0;
  /// From rank 0.
  virtual void broadcast(std::span<std::byte> bytes) = 0;
  /// On to rank 0.
  virtual void sum(std::span<double> values) = 0;
};

struct Order {
  enum class Kind { assemble, forget, energy, scratch, call, stop };

  Kind kind = Kind::stop;
  /// The length of the model's text, the bytes of scratch, MUMPS's job, or the exit status.
  double value = 0;
};

/// The cores that mpirun has bound this rank to, or else its share of the machine's.
std::size_t threads_of_rank(const Team& team);

/// From rank 0 to the others. It does nothing without a team.
void tell(Team* team, Order order);

}  // namespace portique::solver
