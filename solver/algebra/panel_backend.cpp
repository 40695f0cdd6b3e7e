#include <sys/mman.h>

#include <algorithm>
#include <atomic>
#include <numeric>

#include <portique/solver/algebra/blas.hpp>
#include <portique/solver/algebra/factorisation.hpp>
#include <portique/solver/algebra/panel_inverse.hpp>
#include <portique/solver/algebra/thin_product.hpp>

namespace portique::solver {
namespace {

using blas::Block;

/// Memory that is touched first by the thread that fills it, in huge pages where the system has them.
class Pages {
 public:
  explicit Pages(std::size_t count)
      : bytes_(count * sizeof(double) + 1),
        data_(mmap(nullptr, bytes_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)) {
    if (data_ == MAP_FAILED) throw std::bad_alloc();
    madvise(data_, bytes_, MADV_HUGEPAGE);
  }
  Pages(const Pages&) = delete;
  Pages& operator=(const Pages&) = delete;
  ~Pages() { munmap(data_, bytes_); }

  double* data() const { return static_cast<double*>(data_); }

 private:
  std::size_t bytes_;
  void* data_;
};

/// A left-looking Cholesky factorisation. Each panel gathers its own updates in a fixed order, so the results are the
/// same to the last bit on any number of threads.
class PanelCholesky final : public Factorisation {
 public:
  explicit PanelCholesky(std::unique_ptr<const Panels> panels)
      : panels_(std::move(panels)), size_(panels_->order().size()), values_(panels_->values()) {}

  bool factorise(const SymmetricMatrix& matrix) override {
    if (starts_.empty()) sort_entries(matrix);
    std::atomic<bool> sound = true;
    panels_->sweep(Panels::Direction::up, [&] {
      blas::use_threads(1);
      return [&, space = Workspace{std::vector<std::uint32_t>(size_),
                                   std::vector<double>(std::min(chunk, size_) * std::min(Panels::widest, size_))}](
                 std::size_t p, const Panels::Await& await) mutable {
        if (sound && !eliminate(p, matrix, space, await)) sound = false;
      };
    });
    return sound;
  }

  void solve(std::span<double> columns, Part part) override {
    constexpr std::size_t batch = 32;
    for (std::size_t first = 0; first < columns.size(); first += batch * size_)
      solve_batch(columns.subspan(first, std::min(batch * size_, columns.size() - first)), part);
  }

  /// Takahashi's recurrence, from the root down, on the pattern of the factor.
  bool invert_on_pattern(std::span<double> entries) override {
    const Pages inverse(panels_->values());
    panels_->sweep(Panels::Direction::down, [&] {
      blas::use_threads(1);
      return [&, space = InverseSpace{.place = std::vector<std::uint32_t>(size_)}](std::size_t p,
                                                                                   const Panels::Await& await) mutable {
        const Panels::Panel& panel = (*panels_)[p];
        const Block own = invert_panel(*panels_, p, block(p), inverse.data(), space, await);
        for (std::uint32_t i = 0; i < own.rows; ++i) space.place[panel.rows[i]] = i;
        for (std::size_t j = 0; j < own.columns; ++j) {
          for (std::size_t k = starts_[panel.first + j]; k < starts_[panel.first + j + 1]; ++k)
            entries[entries_[k].source] = own.column(j)[space.place[entries_[k].row]];
        }
      };
    });
    return true;
  }

 private:
  /// Rows of an update that are formed at a time, so that they are still in the cache when they are scattered.
  static constexpr std::size_t chunk = 512;

  struct Entry {
    std::uint32_t row, source;
  };
  struct Workspace {
    std::vector<std::uint32_t> place;  // Of each row, in the panel at hand.
    std::vector<double> product;
  };

  void sort_entries(const SymmetricMatrix& pattern) {
    starts_.resize(size_ + 1);
    std::vector<std::uint32_t> place(size_);
    for (std::uint32_t i = 0; i < size_; ++i) place[static_cast<std::size_t>(panels_->order()[i])] = i;
    const auto each_entry = [&](const auto& visit) {
      for (std::size_t j = 0, k = 0; j < size_; ++j) {
        for (; k < static_cast<std::size_t>(pattern.starts[j + 1]); ++k) {
          const std::uint32_t row = place[static_cast<std::size_t>(pattern.rows[k])];
          visit(std::min(row, place[j]), Entry{std::max(row, place[j]), static_cast<std::uint32_t>(k)});
        }
      }
    };
    each_entry([&](std::size_t column, Entry) { ++starts_[column + 1]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    entries_.resize(starts_.back());
    std::vector<std::size_t> next = starts_;
    each_entry([&](std::size_t column, Entry entry) { entries_[next[column]++] = entry; });
  }

  Block block(std::size_t p) const {
    const Panels::Panel& panel = (*panels_)[p];
    return {values_.data() + panel.offset, panel.rows.size(), panel.width, panel.rows.size()};
  }

  bool eliminate(std::size_t p, const SymmetricMatrix& matrix, Workspace& space, const Panels::Await& await) const {
    const Panels::Panel& panel = (*panels_)[p];
    const Block own = block(p);
    for (std::uint32_t i = 0; i < own.rows; ++i) space.place[panel.rows[i]] = i;
    std::fill_n(own.data, own.rows * own.columns, 0.0);
    for (std::size_t j = 0; j < own.columns; ++j) {
      for (std::size_t k = starts_[panel.first + j]; k < starts_[panel.first + j + 1]; ++k)
        own.column(j)[space.place[entries_[k].row]] = matrix.values[entries_[k].source];
    }
    for (const Panels::Update& update : panel.updates) {
      await(update.source);
      subtract(own, update, space);
    }
    const Block top = own.row_range(0, own.columns);
    if (!blas::cholesky(top)) return false;
    blas::divide(own.row_range(own.columns, own.rows), top, true);
    return true;
  }

  void subtract(Block own, const Panels::Update& update, Workspace& space) const {
    const std::span<const std::uint32_t> rows = (*panels_)[update.source].rows.subspan(update.from);
    const Block source = block(update.source).row_range(update.from, update.from + rows.size());
    const std::size_t width = update.to - update.from;
    const Block head = source.row_range(0, width);
    if (rows.size() == own.rows) {
      blas::subtract_square(own.row_range(0, width), 1, head);
      return blas::subtract_product(own.row_range(width, own.rows), 1, source.row_range(width, own.rows), head, true);
    }
    std::array<std::uint32_t, chunk> targets{};
    for (std::size_t from = 0, to = width; from < rows.size(); from = to, to = std::min(to + chunk, rows.size())) {
      const Block product{space.product.data(), to - from, width, to - from};
      from == 0 ? blas::subtract_square(product, 0, head)
                : blas::subtract_product(product, 0, source.row_range(from, to), head, true);
      for (std::size_t i = from; i < to; ++i) targets[i - from] = space.place[rows[i]];
      for (std::size_t j = 0; j < width; ++j) {
        double* const column = own.column(space.place[rows[j]]);
        const double* const values = product.column(j);
        for (std::size_t i = from == 0 ? j : 0; i < product.rows; ++i) column[targets[i]] += values[i];
      }
    }
  }

  /// The right-hand sides are transposed, so that those of one unknown lie together.
  void solve_batch(std::span<double> columns, Part part) {
    const std::size_t count = columns.size() / size_;
    constexpr std::size_t step = blas::thin_step;
    const std::size_t padded = count > 1 && count < blas::thickest ? (count + step - 1) / step * step : count;
    transposed_.assign(padded * size_, 0.0);
    const Block x{transposed_.data(), padded, size_, padded};
    const auto given = [&](std::size_t i, std::size_t k, bool ordered) -> double& {
      return columns[k * size_ + (ordered ? i : static_cast<std::size_t>(panels_->order()[i]))];
    };
    for (std::size_t i = 0; i < size_; ++i) {
      for (std::size_t k = 0; k < count; ++k) x.column(i)[k] = given(i, k, part == Part::backward);
    }
    if (part != Part::backward) forward(x);
    if (part != Part::forward) backward(x);
    for (std::size_t i = 0; i < size_; ++i) {
      for (std::size_t k = 0; k < count; ++k) given(i, k, part == Part::forward) = x.column(i)[k];
    }
  }

  Block part_of(Block x, std::size_t p) const {
    return x.column_range((*panels_)[p].first, (*panels_)[p].first + (*panels_)[p].width);
  }

  void forward(Block x) const {
    panels_->sweep(Panels::Direction::up, [&] {
      blas::use_threads(1);
      return [&, product = std::vector<double>(x.rows * Panels::widest)](std::size_t p,
                                                                         const Panels::Await& await) mutable {
        for (const Panels::Update& update : (*panels_)[p].updates) {
          await(update.source);
          const Block change{product.data(), x.rows, update.to - update.from, x.rows};
          blas::subtract_product(change, 0, part_of(x, update.source),
                                 block(update.source).row_range(update.from, update.to), true);
          for (std::size_t i = 0; i < change.columns; ++i) {
            double* const target = x.column((*panels_)[update.source].rows[update.from + i]);
            for (std::size_t k = 0; k < x.rows; ++k) target[k] += change.column(i)[k];
          }
        }
        blas::divide(part_of(x, p), block(p).row_range(0, (*panels_)[p].width), true);
      };
    });
  }

  void backward(Block x) const {
    panels_->sweep(Panels::Direction::down, [&] {
      blas::use_threads(1);
      return [&, gathered = std::vector<double>(x.rows * panels_->tallest())](std::size_t p,
                                                                              const Panels::Await& await) mutable {
        const Panels::Panel& panel = (*panels_)[p];
        const auto subtract_rows = [&](std::size_t from, std::size_t to) {
          if (from == to) return;
          await(panels_->holding(panel.rows[from]));
          const Block known{gathered.data(), x.rows, to - from, x.rows};
          for (std::size_t i = from; i < to; ++i) std::copy_n(x.column(panel.rows[i]), x.rows, known.column(i - from));
          blas::subtract_product(part_of(x, p), 1, known, block(p).row_range(from, to), false);
        };
        // The rows beyond the parent come first: another thread may still be at the parent.
        std::size_t beyond = panel.width;
        while (beyond < panel.rows.size() &&
               panels_->holding(panel.rows[beyond]) == panels_->holding(panel.rows[panel.width]))
          ++beyond;
        subtract_rows(beyond, panel.rows.size());
        subtract_rows(panel.width, beyond);
        blas::divide(part_of(x, p), block(p).row_range(0, panel.width), false);
      };
    });
  }

  std::unique_ptr<const Panels> panels_;
  std::size_t size_;
  Pages values_;
  std::vector<std::size_t> starts_;  // The matrix's entries, by column of the factor.
  std::vector<Entry> entries_;
  std::vector<double> transposed_;
};

}  // namespace

std::unique_ptr<Factorisation> make_panel_cholesky(std::unique_ptr<const Panels> panels) {
  return std::make_unique<PanelCholesky>(std::move(panels));
}

}  // namespace portique::solver
