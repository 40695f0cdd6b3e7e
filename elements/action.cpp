#include <portique/elements/action.hpp>

#include <Eigen/Core>
#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <utility>

namespace portique::elements {
namespace {

/// Whether a symmetric matrix is positive definite, each pivot keeping a share of `reference` that rounding cannot
/// give.
template <class Matrix>
bool positive(Matrix a, const Matrix& reference) {
  for (Eigen::Index i = 0; i < a.rows(); ++i) {
    if (!(a(i, i) > 1e-13 * std::abs(reference(i, i)))) return false;
    a -= (a.col(i) * a.row(i) / a(i, i)).eval();
  }
  return true;
}

/// 1 + N / (G Av) at its least. The member buckles in shear when it reaches zero.
double shear_reserve(const Law& law) {
  if (law.shear.empty() || law.axial.empty()) return 1;
  std::vector<double> breaks;
  law.axial.add_breaks(breaks);
  law.shear.add_breaks(breaks);
  tidy_breaks(breaks, law.length);
  double least = 1;
  for (std::size_t i = 1; i < breaks.size(); ++i) {
    const Polynomial ratio = law.axial.on(breaks[i - 1], breaks[i]) * law.shear.on(breaks[i - 1], breaks[i]);
    least = std::min({least, 1 + ratio(0), 1 + ratio(breaks[i] - breaks[i - 1])});
  }
  return least;
}

/// How many spans keep the exponent of each below 1.
double spans_needed(const Law& law, std::size_t half, double reserve) {
  if (law.free_body()) return 1;
  const double flexibility = law.flexibility.peak(law.length), bed = law.bed.peak(law.length);
  const double squared = half == 1
                             ? bed * flexibility
                             : (law.axial.peak(law.length) * flexibility + bed * law.shear.peak(law.length)) / reserve +
                                   std::sqrt(bed * flexibility / reserve);
  return std::max(1.0, std::ceil((law.length - law.zones[0] - law.zones[1]) * std::sqrt(squared)));
}

}  // namespace

template <std::size_t H>
class Action<H>::Chain {
  static constexpr int h = static_cast<int>(H);
  using Half = Eigen::Matrix<double, h, 1>;
  using Block = Eigen::Matrix<double, h, h>;
  using Vector = Eigen::Matrix<double, 2 * h, 1>;
  using Matrix = Eigen::Matrix<double, 2 * h, 2 * h>;

  struct Span {
    double from, to;
    Matrix stiffness;
    Block across, carry;            // Start forces per end displacement, and end forces per start force.
    Block pivot_inverse, to_first;  // From the elimination of the inner node at `from`.
  };

  /// The loads condensed on the member's two ends, with what back-substitution needs.
  struct Condensed {
    Vector ends = Vector::Zero();
    std::vector<Vector> spans;  // Fixed-end forces of each span
    std::vector<Half> inner;    // and the load on each inner node when it was eliminated.
  };

 public:
  Chain(Law member_law, const Ends& joints) : law(std::move(member_law)), joints_(joints) {
    const double reserve = shear_reserve(law);
    const double count = reserve > 0 ? spans_needed(law, H, reserve) : 0;
    constexpr double most_spans = 1e5;
    if (!(count >= 1 && count <= most_spans)) return;
    divide(static_cast<std::size_t>(count));
    stable = condense_spans() && condense_joints();
  }

  void add_breaks(const ActionLoads& loads, std::vector<double>& breaks) const {
    for (const Field* field : {&law.flexibility, &law.shear, &law.bed, &law.axial, &loads.spread, &loads.strain}) {
      field->add_breaks(breaks);
    }
    for (const ActionLoads::Point& point : loads.points) breaks.push_back(point.x);
    for (std::size_t s = 1; s < spans_.size(); ++s) breaks.push_back(spans_[s].from);
  }

  Ends forces(const Ends& displacements, const ActionLoads& loads) const {
    Vector f = elastic_forces(displacements);
    if (!loads.empty()) f += follow_.transpose() * condense_loads(loads, breaks_for(loads)).ends;
    Ends result;
    Eigen::Map<Vector>(result.data()) = f;
    return result;
  }

  void trace(const Ends& displacements, const ActionLoads& loads, const std::vector<double>& breaks,
             const Sink& sink) const {
    const Condensed loaded = condense_loads(loads, breaks);
    const Vector ends = follow_ * Eigen::Map<const Vector>(displacements.data()) + give_ * loaded.ends;
    const Half first = ends.template head<h>();
    Half next = ends.template tail<h>();
    for (std::size_t s = spans_.size() - 1; s > 0; --s) {
      const Span& span = spans_[s];
      const Half here = -span.pivot_inverse * (span.to_first.transpose() * first +
                                               span.stiffness.template topRightCorner<h, h>() * next + loaded.inner[s]);
      Vector both;
      both << here, next;
      both << here, -(span.stiffness * both + loaded.spans[s]).template head<h>().eval();
      propagate(span, both, loads, breaks, &sink);
      next = here;
    }
    Vector start;
    start << first, -(elastic_forces(displacements) + follow_.transpose() * loaded.ends).template head<h>();
    propagate(spans_[0], start, loads, breaks, &sink);
  }

  Law law;
  bool stable = false;
  Matrix outer = Matrix::Zero();

 private:
  std::vector<double> breaks_for(const ActionLoads& loads) const {
    std::vector<double> breaks;
    breaks.reserve(8);
    add_breaks(loads, breaks);
    tidy_breaks(breaks, law.length);
    return breaks;
  }

  /// The state at the end of a span, from the state at its start.
  Vector propagate(const Span& span, const Vector& start, const ActionLoads& loads, const std::vector<double>& breaks,
                   const Sink* sink) const {
    State<H> state;
    Eigen::Map<Vector>(state.data()) = start;
    const auto pass_loads_at = [&](double x) {
      for (const ActionLoads::Point& point : loads.points) {
        if (point.x == x) state[H + point.component] -= point.value;
      }
    };
    auto piece = static_cast<std::size_t>(std::ranges::lower_bound(breaks, span.from) - breaks.begin());
    for (; breaks[piece] < span.to; ++piece) {
      pass_loads_at(breaks[piece]);
      const Series<H> series = expand(law, loads, breaks[piece], breaks[piece + 1], state);
      if (sink != nullptr) (*sink)(piece, series);
      for (std::size_t i = 0; i < 2 * H; ++i) state[i] = evaluate(series[i], breaks[piece + 1] - breaks[piece]);
    }
    if (span.to == law.length) pass_loads_at(law.length);
    return Eigen::Map<const Vector>(state.data());
  }

  void divide(std::size_t count) {
    const double step = (law.length - law.zones[0] - law.zones[1]) / static_cast<double>(count);
    const Block zero = Block::Zero();
    for (std::size_t s = 1; s <= count; ++s) {
      const double from = s == 1 ? 0 : spans_.back().to;
      spans_.push_back({from, s == count ? law.length : law.zones[0] + step * static_cast<double>(s), Matrix::Zero(),
                        zero, zero, zero, zero});
    }
    const ActionLoads none;
    const std::vector<double> breaks = breaks_for(none);
    for (Span& span : spans_) {
      Matrix transfer;
      for (int i = 0; i < 2 * h; ++i) transfer.col(i) = propagate(span, Vector::Unit(i), none, breaks, nullptr);
      span.across = Block(transfer.template topRightCorner<h, h>()).inverse();
      span.carry = transfer.template bottomRightCorner<h, h>();
      span.stiffness << span.across * transfer.template topLeftCorner<h, h>(), -span.across, -span.across.transpose(),
          span.carry * span.across;
    }
  }

  bool condense_spans() {
    inner_ = spans_[0].stiffness;
    for (std::size_t s = 1; s < spans_.size(); ++s) {
      Span& span = spans_[s];
      const Block own = span.stiffness.template topLeftCorner<h, h>();
      const Block pivot = inner_.template bottomRightCorner<h, h>() + own;
      if (!positive(pivot, own)) return false;
      span.pivot_inverse = pivot.inverse();
      span.to_first = inner_.template topRightCorner<h, h>();
      const Block to_next = span.stiffness.template topRightCorner<h, h>();
      const Block first =
          inner_.template topLeftCorner<h, h>() - span.to_first * span.pivot_inverse * span.to_first.transpose();
      const Block coupling = -span.to_first * span.pivot_inverse * to_next;
      inner_ << first, coupling, coupling.transpose(),
          span.stiffness.template bottomRightCorner<h, h>() - to_next.transpose() * span.pivot_inverse * to_next;
    }
    return true;
  }

  /// Finds the member's own end displacements as follow_ * (those of the joints) + give_ * (fixed-end forces).
  bool condense_joints() {
    Matrix loose = Matrix::Zero(), springs = Matrix::Zero();
    for (int i = 0; i < 2 * h; ++i) {
      const double joint = joints_[static_cast<std::size_t>(i)];
      if (std::isinf(joint)) continue;
      loose(i, i) = 1;
      springs(i, i) = joint;
    }
    const Matrix tied = Matrix::Identity() - loose;
    const Matrix pivot = loose * inner_ * loose + springs + tied;
    if (!positive(pivot, Matrix(loose * inner_))) return false;
    give_ = -loose * pivot.inverse() * loose;
    follow_ = tied + give_ * (inner_ * tied - springs);
    // A member that statics alone resolves has no stiffness. Leave exactly none, or rounding would hide a mechanism.
    if (law.free_body() && static_cast<std::size_t>(std::ranges::count(joints_, 0.0)) >= H) return true;
    const Matrix stretch = loose - loose * follow_;
    outer = follow_.transpose() * inner_ * follow_ + stretch.transpose() * springs * stretch;
    return true;
  }

  /// Takes the rigid-body motion out first where it causes no force: a stiff member then keeps its digits.
  Vector elastic_forces(const Ends& displacements) const {
    Vector d = Eigen::Map<const Vector>(displacements.data());
    if (law.free_body()) {
      const double change = d(h) - d(0);
      if constexpr (H == 1) {
        d << 0, change;
      } else {
        d = Vector(0, d(1) - change / law.length, 0, d(3) - change / law.length);
      }
    }
    return outer * d;
  }

  Condensed condense_loads(const ActionLoads& loads, const std::vector<double>& breaks) const {
    Condensed result;
    if (spans_.size() > 1) {
      result.spans.assign(spans_.size(), Vector::Zero());
      result.inner.assign(spans_.size(), Half::Zero());
    }
    for (std::size_t s = 0; s < spans_.size() && !loads.empty(); ++s) {
      const Span& span = spans_[s];
      const Vector free = propagate(span, Vector::Zero(), loads, breaks, nullptr);
      const Half start = span.across * free.template head<h>(), end = free.template tail<h>() - span.carry * start;
      if (s == 0) {
        result.ends << start, end;
        continue;
      }
      result.spans[s] << start, end;
      result.inner[s] = result.ends.template tail<h>() + start;
      const Half moved = span.pivot_inverse * result.inner[s];
      result.ends.template head<h>() -= span.to_first * moved;
      result.ends.template tail<h>() = end - span.stiffness.template bottomLeftCorner<h, h>() * moved;
    }
    return result;
  }

  Ends joints_;
  std::vector<Span> spans_;
  Matrix inner_ = Matrix::Zero(), follow_ = Matrix::Zero(), give_ = Matrix::Zero();
};

template <std::size_t H>
Action<H>::Action(Law law, const Ends& joints) : chain_(std::make_unique<Chain>(std::move(law), joints)) {}

template <std::size_t H>
Action<H>::~Action() = default;

template <std::size_t H>
bool Action<H>::stable() const {
  return chain_->stable;
}

template <std::size_t H>
const Law& Action<H>::law() const {
  return chain_->law;
}

template <std::size_t H>
double Action<H>::stiffness(std::size_t row, std::size_t column) const {
  return chain_->outer(static_cast<Eigen::Index>(row), static_cast<Eigen::Index>(column));
}

template <std::size_t H>
typename Action<H>::Ends Action<H>::forces(const Ends& displacements, const ActionLoads& loads) const {
  return chain_->forces(displacements, loads);
}

template <std::size_t H>
void Action<H>::add_breaks(const ActionLoads& loads, std::vector<double>& breaks) const {
  chain_->add_breaks(loads, breaks);
}

template <std::size_t H>
void Action<H>::trace(const Ends& displacements, const ActionLoads& loads, const std::vector<double>& breaks,
                      const Sink& sink) const {
  chain_->trace(displacements, loads, breaks, sink);
}

template class Action<1>;
template class Action<2>;

}  // namespace portique::elements
