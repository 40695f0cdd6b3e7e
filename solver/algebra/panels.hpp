#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace portique::solver {

/// Runs of columns of a Cholesky factor that have the same rows, numbered as they are eliminated.
struct Supernodes {
  std::vector<std::int64_t> order{};      ///< The unknown that each column eliminates.
  std::vector<std::size_t> columns{};     ///< The first of each supernode, and one past the last.
  std::vector<std::size_t> row_starts{};  ///< The same into `rows`.
  std::vector<std::uint32_t> rows{};      ///< Rising, the supernode's own columns first.

  double flops() const;
};

/// A factor's layout as dense panels, and the order in which threads take them. Wide supernodes are cut, so that
/// threads can share one and little of its upper triangle is stored.
class Panels {
 public:
  static constexpr std::size_t widest = 256;

  /// The rows [from, to) of an earlier panel, which are columns of this one.
  struct Update {
    std::uint32_t source, from, to;
  };
  struct Panel {
    std::size_t first, width;             ///< Of its columns.
    std::span<const std::uint32_t> rows;  ///< Its own columns, then those below.
    std::size_t offset;                   ///< Of its values, which are stored column by column.
    std::vector<Update> updates{};        ///< By rising source, whatever the number of threads.
  };
  enum class Direction { up, down };  ///< From the leaves to the root, or back.
  /// Returns once that panel is done.
  using Await = std::function<void(std::size_t panel)>;
  using Work = std::function<void(std::size_t panel, const Await&)>;

  Panels(Supernodes supernodes, std::size_t threads);
  Panels(const Panels&) = delete;
  Panels& operator=(const Panels&) = delete;

  const Panel& operator[](std::size_t panel) const { return panels_[panel]; }
  std::size_t holding(std::size_t column) const { return holders_[column]; }
  const std::vector<std::int64_t>& order() const { return supernodes_.order; }
  std::size_t values() const { return values_; }
  std::size_t tallest() const { return tallest_; }
  double flops() const { return flops_; }
  std::size_t threads() const { return threads_; }

  /// Does every panel once. Each thread calls `start` for its own Work, which must not throw, and may await only panels
  /// that come before in that direction.
  void sweep(Direction direction, const std::function<Work()>& start) const;

 private:
  struct Task {
    std::size_t first, last;
  };

  void plan(const std::vector<double>& work);

  Supernodes supernodes_;
  std::vector<Panel> panels_;
  std::vector<std::uint32_t> holders_;
  std::vector<Task> subtrees_, trunk_;
  std::size_t values_ = 0, tallest_ = 0, threads_ = 1;
  double flops_ = 0;
};

}  // namespace portique::solver
