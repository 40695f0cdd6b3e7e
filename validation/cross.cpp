#include <portique/validation/cross.hpp>

#include <Eigen/LU>
#include <algorithm>
#include <cassert>
#include <numeric>

namespace portique::validation {
namespace {

using Eigen::Index;
using Lu = Eigen::FullPivLU<Eigen::MatrixXd>;

Eigen::MatrixXd by_rows(const std::vector<double>& values, std::size_t columns) {
  assert(columns > 0);
  const auto width = static_cast<Index>(columns);
  return Eigen::Map<const Eigen::MatrixXd>(values.data(), width, static_cast<Index>(values.size()) / width).transpose();
}

/// A solution of matrix x = wanted, if there is one.
std::optional<std::vector<double>> solve_system(const std::vector<double>& matrix, std::size_t columns,
                                                const std::vector<double>& wanted) {
  const Eigen::Map<const Eigen::VectorXd> right(wanted.data(), static_cast<Index>(wanted.size()));
  if (right.isZero(0)) return std::vector<double>(columns);
  const Eigen::MatrixXd a = by_rows(matrix, columns);
  const Eigen::VectorXd x = Lu(a).solve(right);
  if (!((a * x - right).norm() <= 1e-6 * right.norm())) return std::nullopt;
  return std::vector<double>(x.begin(), x.end());
}

/// Of a bar fixed at both ends.
std::array<double, 2> fixed_end_moments(const BarLoads& loads, double l) {
  std::array<double, 2> moments{};
  for (const auto& [a, force] : loads.sampled()) {
    moments[0] -= force * a * (l - a) * (l - a) / (l * l);
    moments[1] += force * a * a * (l - a) / (l * l);
  }
  for (const auto& [a, couple] : loads.couples) {
    moments[0] -= couple * (l - a) * (l - 3 * a) / (l * l);
    moments[1] -= couple * a * (3 * a - 2 * l) / (l * l);
  }
  return moments;
}

/// Recombines the ways to sway so that each drifts one storey, and carries those above it along.
Eigen::MatrixXd by_storeys(Eigen::MatrixXd shapes, const CrossFrame& frame) {
  std::vector<Index> order(static_cast<std::size_t>(shapes.rows()));
  std::iota(order.begin(), order.end(), 0);
  const auto rank = [&](Index i) {
    return std::pair{i % 2, frame.joints[static_cast<std::size_t>(i / 2)].position[1]};
  };
  std::ranges::stable_sort(order, {}, rank);
  std::vector<Index> leading;
  for (const Index i : order) {
    const auto done = static_cast<Index>(leading.size());
    Index best = 0;
    if (done == shapes.cols() || shapes.row(i).tail(shapes.cols() - done).cwiseAbs().maxCoeff(&best) < 1e-3) continue;
    shapes.col(done).swap(shapes.col(done + best));
    shapes.col(done) /= double{shapes(i, done)};
    for (Index k = 0; k < shapes.cols(); ++k) {
      if (k != done) shapes.col(k) -= double{shapes(i, k)} * shapes.col(done);
    }
    leading.push_back(i);
  }
  for (std::size_t k = leading.size(); k-- > 1;) {
    if (leading[k] % 2 == 0) shapes.col(static_cast<Index>(k - 1)) += shapes.col(static_cast<Index>(k));
  }
  return shapes;
}

double largest_of(const EndMoments& moments) {
  double largest = 0;
  for (const auto& [start, end] : moments) largest = std::max({largest, std::abs(start), std::abs(end)});
  return largest;
}

}  // namespace

Cross::Cross(CrossFrame frame) : frame_(std::move(frame)), rigid_ends_(frame_.joints.size()) {
  if (!classify_ends()) return;
  state_conditions();
  const std::size_t width = 2 * frame_.joints.size();
  Lu hinged_frame(by_rows(conditions_, width));
  const Eigen::MatrixXd shapes = by_storeys(hinged_frame.setThreshold(1e-9).kernel(), frame_);
  double stiffest = 0;
  for (Index k = 0; k < hinged_frame.dimensionOfKernel(); ++k) {
    Translations shape(&shapes(0, k), &shapes(0, k) + width);
    const EndMoments locked = locked_moments(shape);
    stiffest = std::max(stiffest, -work_of_moments(locked, shape));
    sways_.push_back({std::move(shape), distribute(locked, std::vector<double>(frame_.joints.size()))});
  }
  for (const Sway& row : sways_) {
    for (const Sway& column : sways_) sway_stiffness_.push_back(-work_of_moments(column.moments.balanced, row.shape));
  }
  stable_ = sways_.empty() ||
            Lu(by_rows(sway_stiffness_, sways_.size())).matrixLU().diagonal().cwiseAbs().minCoeff() > 1e-9 * stiffest;
}

bool Cross::classify_ends() {
  std::vector<std::size_t> arriving(frame_.joints.size());
  for (const CrossFrame::Bar& bar : frame_.bars) {
    for (const std::size_t joint : bar.joints) ++arriving[joint];
  }
  for (const CrossFrame::Bar& bar : frame_.bars) {
    auto& ends = ends_.emplace_back(
        std::array{bar.hinged[0] ? End::hinged : End::rigid, bar.hinged[1] ? End::hinged : End::rigid});
    for (std::size_t end = 0; end < 2; ++end) {
      if (arriving[bar.joints[end]] > 1 || frame_.joints[bar.joints[end]].held != std::array<bool, 3>{} ||
          ends[1 - end] != End::rigid)
        continue;
      ends[end] = End::tip;
      ends[1 - end] = End::root;
      break;
    }
    for (std::size_t end = 0; end < 2; ++end) {
      if (ends[end] == End::rigid) rigid_ends_[bar.joints[end]].push_back({ends_.size() - 1, end});
    }
  }
  for (std::size_t i = 0; i < 2 * ends_.size(); ++i) {
    End& end = ends_[i / 2][i % 2];
    const std::size_t joint = frame_.bars[i / 2].joints[i % 2];
    if (frame_.joints[joint].held[2]) continue;
    if (end == End::root && rigid_ends_[joint].empty()) return false;
    if (end == End::rigid && rigid_ends_[joint].size() == 1) end = End::pinned;
  }
  return true;
}

void Cross::state_conditions() {
  const std::size_t width = 2 * frame_.joints.size();
  const auto new_row = [&] {
    conditions_.resize(conditions_.size() + width);
    return conditions_.data() + conditions_.size() - width;
  };
  for (std::size_t i = 0; i < width; ++i) {
    if (frame_.joints[i / 2].held[i % 2]) new_row()[i] = 1;
  }
  for (std::size_t b = 0; b < frame_.bars.size(); ++b) {
    const auto [start, end] = frame_.bars[b].joints;
    // A cantilever's moments are known, so it is only carried along.
    const bool cantilever = ends_[b][0] == End::tip || ends_[b][1] == End::tip;
    double* row = nullptr;
    for (std::size_t k = 0; k < 2; ++k) {
      if (k == 0 || cantilever) row = new_row();
      row[2 * end + k] =
          cantilever ? 1 : (frame_.joints[end].position[k] - frame_.joints[start].position[k]) / length(b);
      row[2 * start + k] = -row[2 * end + k];
    }
  }
}

double Cross::length(std::size_t bar) const {
  const auto &a = frame_.joints[frame_.bars[bar].joints[0]].position,
             &b = frame_.joints[frame_.bars[bar].joints[1]].position;
  return std::hypot(b[0] - a[0], b[1] - a[1]);
}

std::array<double, 2> Cross::movement(std::size_t bar, std::size_t end, const Translations& shape) const {
  const auto& joints = frame_.bars[bar].joints;
  const auto &a = frame_.joints[joints[0]].position, &b = frame_.joints[joints[1]].position;
  const double c = (b[0] - a[0]) / length(bar), s = (b[1] - a[1]) / length(bar), u = shape[2 * joints[end]],
               w = shape[2 * joints[end] + 1];
  return {c * u + s * w, c * w - s * u};
}

double Cross::chord_rotation(std::size_t bar, const Translations& shape) const {
  return (movement(bar, 1, shape)[1] - movement(bar, 0, shape)[1]) / length(bar);
}

EndMoments Cross::locked_moments(const Translations& shape) const {
  EndMoments moments;
  for (std::size_t b = 0; b < frame_.bars.size(); ++b) {
    const double moment = -6 * frame_.bars[b].EI / length(b) * chord_rotation(b, shape);
    moments.push_back({moment, moment});
  }
  return moments;
}

double Cross::stiffness(std::size_t bar, std::size_t end) const {
  if (ends_[bar][end] != End::rigid) return 0;
  return (ends_[bar][1 - end] == End::rigid ? 1 : 0.75) * frame_.bars[bar].EI / length(bar);
}

double Cross::share(std::size_t bar, std::size_t end) const {
  const std::size_t joint = frame_.bars[bar].joints[end];
  if (ends_[bar][end] != End::rigid || frame_.joints[joint].held[2]) return 0;
  double total = 0;
  for (const auto& [other, its_end] : rigid_ends_[joint]) total += stiffness(other, its_end);
  return stiffness(bar, end) / total;
}

Distribution Cross::distribute(EndMoments moments, std::vector<double> applied) const {
  for (std::size_t i = 0; i < 2 * moments.size(); ++i) {
    if (ends_[i / 2][i % 2] == End::root) applied[frame_.bars[i / 2].joints[i % 2]] -= moments[i / 2][i % 2];
  }
  for (std::size_t i = 0; i < 2 * moments.size(); ++i) {
    const std::size_t bar = i / 2, end = i % 2;
    if (ends_[bar][end] != End::hinged && ends_[bar][end] != End::pinned) continue;
    const double known = ends_[bar][end] == End::pinned ? applied[frame_.bars[bar].joints[end]] : 0;
    if (ends_[bar][1 - end] == End::rigid) moments[bar][1 - end] += (known - moments[bar][end]) / 2;
    moments[bar][end] = known;
  }
  Distribution found{.fixed = moments, .largest = largest_of(moments)};
  double size = found.largest;
  for (const double moment : applied) size = std::max(size, std::abs(moment));

  // Each cycle at least halves what is out of balance.
  for (std::size_t cycle = 0; cycle < 100; ++cycle) {
    EndMoments shared(moments.size()), carried(moments.size());
    for (std::size_t joint = 0; joint < rigid_ends_.size(); ++joint) {
      double unbalanced = -applied[joint];
      for (const auto& [bar, end] : rigid_ends_[joint]) unbalanced += moments[bar][end];
      for (const auto& [bar, end] : rigid_ends_[joint]) {
        shared[bar][end] = -unbalanced * share(bar, end);
        carried[bar][1 - end] = ends_[bar][1 - end] == End::rigid ? shared[bar][end] / 2 : 0;
        moments[bar][end] += shared[bar][end];
        moments[bar][1 - end] += carried[bar][1 - end];
      }
    }
    const double worst = largest_of(shared);
    if (worst <= 1e-13 * size) break;
    if (worst > 1e-3 * size) found.cycles.push_back({std::move(shared), std::move(carried)});
  }
  found.balanced = std::move(moments);
  return found;
}

double Cross::work_of_moments(const EndMoments& moments, const Translations& shape) const {
  double work = 0;
  for (std::size_t b = 0; b < moments.size(); ++b) work += (moments[b][0] + moments[b][1]) * chord_rotation(b, shape);
  return work;
}

double Cross::work_of_loads(const CrossLoads& loads, const Translations& shape) const {
  double work = 0;
  for (std::size_t i = 0; i < shape.size(); ++i) work += loads.joints[i / 2][i % 2] * shape[i];
  for (std::size_t b = 0; b < frame_.bars.size(); ++b) {
    const auto [along, across] = movement(b, 0, shape);
    const double rotation = chord_rotation(b, shape);
    work += loads.along[b] * along;
    for (const auto& [x, force] : loads.across[b].sampled()) work += force * (across + rotation * x);
    for (const BarLoads::Point& couple : loads.across[b].couples) work += couple.value * rotation;
  }
  return work;
}

std::array<double, 2> Cross::cantilever_moments(std::size_t bar, std::size_t tip, const CrossLoads& loads) const {
  const std::size_t joint = frame_.bars[bar].joints[tip];
  const auto &at = frame_.joints[joint].position, &root = frame_.joints[frame_.bars[bar].joints[1 - tip]].position;
  const auto [horizontal, vertical, couple] = loads.joints[joint];
  double turning = couple + (at[0] - root[0]) * vertical - (at[1] - root[1]) * horizontal;
  for (const auto& [x, force] : loads.across[bar].sampled()) turning += force * (tip == 1 ? x : x - length(bar));
  for (const BarLoads::Point& along : loads.across[bar].couples) turning += along.value;
  return tip == 1 ? std::array{-turning, couple} : std::array{couple, -turning};
}

std::optional<CrossSolution> Cross::solve(const CrossLoads& loads) const {
  std::vector<double> imposed, applied;
  for (std::size_t j = 0; j < frame_.joints.size(); ++j) {
    applied.push_back(loads.joints[j][2]);
    for (std::size_t k = 0; k < 2; ++k) {
      if (frame_.joints[j].held[k]) imposed.push_back(loads.settlements[j][k]);
    }
  }
  imposed.resize(conditions_.size() / (2 * frame_.joints.size()));
  const auto settled = solve_system(conditions_, 2 * frame_.joints.size(), imposed);
  if (!settled) return std::nullopt;
  EndMoments moments = locked_moments(*settled);
  for (std::size_t b = 0; b < moments.size(); ++b) {
    const CrossFrame::Bar& bar = frame_.bars[b];
    const std::array<double, 2> loaded = fixed_end_moments(loads.across[b], length(b));
    const auto turn = [&](std::size_t end) {
      return frame_.joints[bar.joints[end]].held[2] ? loads.settlements[bar.joints[end]][2] : 0;
    };
    for (std::size_t end = 0; end < 2; ++end)
      moments[b][end] += loaded[end] + bar.EI / length(b) * (4 * turn(end) + 2 * turn(1 - end));
    for (std::size_t end = 0; end < 2; ++end) {
      if (ends_[b][end] == End::tip) moments[b] = cantilever_moments(b, end, loads);
    }
  }
  CrossSolution found{distribute(moments, applied)};
  found.moments = found.held.balanced;
  if (sways_.empty()) return found;

  for (const Sway& sway : sways_)
    found.unbalanced.push_back(work_of_moments(found.moments, sway.shape) + work_of_loads(loads, sway.shape));
  const auto drifts = solve_system(sway_stiffness_, sways_.size(), found.unbalanced);
  if (!drifts) return std::nullopt;
  found.drifts = *drifts;
  for (std::size_t k = 0; k < sways_.size(); ++k) {
    for (std::size_t i = 0; i < 2 * moments.size(); ++i)
      found.moments[i / 2][i % 2] += found.drifts[k] * sways_[k].moments.balanced[i / 2][i % 2];
  }
  return found;
}

}  // namespace portique::validation
