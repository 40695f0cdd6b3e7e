#include <portique/solver/algebra/panels.hpp>

#include <algorithm>
#include <atomic>
#include <cassert>

#include <portique/model/parallel.hpp>
#include <portique/solver/algebra/blas.hpp>

namespace portique::solver {

namespace {

double elimination_flops(std::size_t columns, std::size_t rows) {
  double sum = 0;
  for (std::size_t k = 0; k < columns; ++k) sum += static_cast<double>((rows - k) * (rows - k));
  return sum;
}

}  // namespace

double Supernodes::flops() const {
  double sum = 0;
  for (std::size_t s = 1; s < columns.size(); ++s)
    sum += elimination_flops(columns[s] - columns[s - 1], row_starts[s] - row_starts[s - 1]);
  return sum;
}

Panels::Panels(Supernodes supernodes, std::size_t threads) : supernodes_(std::move(supernodes)) {
  for (std::size_t s = 0; s + 1 < supernodes_.columns.size(); ++s) {
    const std::size_t first = supernodes_.columns[s], columns = supernodes_.columns[s + 1] - first;
    const std::size_t parts = (columns + widest - 1) / widest, each = ((columns + parts - 1) / parts + 7) / 8 * 8;
    const auto rows =
        std::span(supernodes_.rows).first(supernodes_.row_starts[s + 1]).subspan(supernodes_.row_starts[s]);
    for (std::size_t at = 0; at < columns; at += each) {
      const std::size_t width = std::min(each, columns - at);
      holders_.insert(holders_.end(), width, static_cast<std::uint32_t>(panels_.size()));
      panels_.push_back({first + at, width, rows.subspan(at), values_});
      values_ += width * (rows.size() - at);
    }
    tallest_ = std::max(tallest_, rows.size());
  }
  std::vector<double> work(panels_.size());
  for (std::uint32_t p = 0; p < panels_.size(); ++p) {
    const Panel& panel = panels_[p];
    const auto height = static_cast<std::uint32_t>(panel.rows.size());
    for (auto from = static_cast<std::uint32_t>(panel.width), to = from; from < height; from = to) {
      const std::size_t target = holding(panel.rows[from]);
      while (to < height && holding(panel.rows[to]) == target) ++to;
      panels_[target].updates.push_back({p, from, to});
    }
    work[p] = elimination_flops(panel.width, height);
    flops_ += work[p];
  }
  // Under this share a thread costs more than it does.
  constexpr std::size_t least_share = 100'000;
  threads_ = std::clamp<std::size_t>(std::min(threads, values_ / least_share), 1, blas::most_callers);
  plan(work);
}

/// Small subtrees go whole to one thread. The panels above them are taken one by one, and overlap as in a pipeline.
void Panels::plan(const std::vector<double>& work) {
  std::vector<double> below = work;
  std::vector<std::size_t> parents(panels_.size(), panels_.size());
  for (std::size_t p = 0; p < panels_.size(); ++p) {
    if (panels_[p].rows.size() == panels_[p].width) continue;
    // A supernode's children all count as those of its first panel, which keeps the tree in postorder.
    const std::size_t above = panels_[p].rows[panels_[p].width];
    const std::size_t start = *std::prev(std::ranges::upper_bound(supernodes_.columns, above));
    parents[p] = holding(start > panels_[p].first ? start : above);
    below[parents[p]] += below[p];
  }
  const double small = flops_ / static_cast<double>(16 * threads_);
  for (std::size_t p = 0, first = 0; p < panels_.size(); ++p) {
    if (below[p] <= small && parents[p] < panels_.size() && below[parents[p]] <= small) continue;
    // In postorder, a subtree is a run that ends at its root.
    (below[p] <= small ? subtrees_ : trunk_).push_back({first, p});
    first = p + 1;
  }
  for (const Task& task : subtrees_) {
    for (std::size_t p = task.first; p <= task.last; ++p)
      assert(panels_[p].updates.empty() || panels_[p].updates[0].source >= task.first);
  }
  std::ranges::stable_sort(subtrees_, std::greater(), [&](const Task& task) { return below[task.last]; });
}

void Panels::sweep(Direction direction, const std::function<Work()>& start) const {
  const bool up = direction == Direction::up;
  std::vector<Task> tasks = up ? subtrees_ : std::vector(trunk_.rbegin(), trunk_.rend());
  tasks.insert(tasks.end(), (up ? trunk_ : subtrees_).begin(), (up ? trunk_ : subtrees_).end());
  std::vector<std::atomic<int>> done(panels_.size());
  std::atomic<std::size_t> next = 0;
  const Await await = [&](std::size_t panel) { done[panel].wait(0); };
  const auto finish = [&](std::size_t panel) {
    done[panel] = 1;
    done[panel].notify_all();
  };
  model::parallel_tasks(threads_, threads_, [&](std::size_t, std::size_t) {
    try {
      const Work work = start();
      for (std::size_t t = next++; t < tasks.size(); t = next++) {
        for (std::size_t i = 0; i <= tasks[t].last - tasks[t].first; ++i) {
          const std::size_t panel = up ? tasks[t].first + i : tasks[t].last - i;
          work(panel, await);
          finish(panel);
        }
      }
    } catch (...) {
      // The others would wait for ever for this thread's panels. What they go on to compute is thrown away.
      next = tasks.size();
      for (std::size_t panel = 0; panel < panels_.size(); ++panel) finish(panel);
      throw;
    }
  });
}

}  // namespace portique::solver
