#include <portique/validation/cross.hpp>

#include <Eigen/LU>
#include <algorithm>
#include <cassert>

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

}  // namespace

Cross::Cross(CrossFrame frame) : frame_(std::move(frame)), rigid_ends_(frame_.joints.size()) {
  const std::size_t width = 2 * frame_.joints.size();
  const auto new_row = [&] {
    conditions_.resize(conditions_.size() + width);
    return conditions_.data() + conditions_.size() - width;
  };
  for (std::size_t b = 0; b < frame_.bars.size(); ++b) {
    const CrossFrame::Bar& bar = frame_.bars[b];
    double* row = new_row();
    for (std::size_t k = 0; k < 2; ++k) {
      const double cosine =
          (frame_.joints[bar.joints[1]].position[k] - frame_.joints[bar.joints[0]].position[k]) / length(b);
      row[2 * bar.joints[1] + k] = cosine;
      row[2 * bar.joints[0] + k] = -cosine;
    }
    for (std::size_t end = 0; end < 2; ++end) {
      if (!bar.hinged[end]) rigid_ends_[bar.joints[end]].push_back({b, end});
    }
  }
  for (std::size_t i = 0; i < width; ++i) {
    if (frame_.joints[i / 2].held[i % 2]) new_row()[i] = 1;
  }

  Lu hinged_frame(by_rows(conditions_, width));
  const Eigen::MatrixXd kernel = hinged_frame.setThreshold(1e-9).kernel();
  double stiffest = 0;
  for (Index k = 0; k < hinged_frame.dimensionOfKernel(); ++k) {
    Sway sway{Translations(&kernel(0, k), &kernel(0, k) + width), {}};
    sway.moments = locked_moments(sway.shape);
    stiffest = std::max(stiffest, -work_of_moments(sway.moments, sway.shape));
    distribute(sway.moments, std::vector<double>(frame_.joints.size()));
    sways_.push_back(std::move(sway));
  }
  for (const Sway& row : sways_) {
    for (const Sway& column : sways_) sway_stiffness_.push_back(-work_of_moments(column.moments, row.shape));
  }
  stable_ = sways_.empty() ||
            Lu(by_rows(sway_stiffness_, sways_.size())).matrixLU().diagonal().cwiseAbs().minCoeff() > 1e-9 * stiffest;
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

std::size_t Cross::distribute(EndMoments& moments, const std::vector<double>& applied) const {
  double largest = 0;
  for (std::size_t b = 0; b < moments.size(); ++b) {
    const auto [start, end] = moments[b];
    const auto [start_hinged, end_hinged] = frame_.bars[b].hinged;
    moments[b] = {start_hinged ? 0 : start - (end_hinged ? end / 2 : 0),
                  end_hinged ? 0 : end - (start_hinged ? start / 2 : 0)};
    largest = std::max({largest, std::abs(start), std::abs(end)});
  }
  for (const double moment : applied) largest = std::max(largest, std::abs(moment));
  const auto stiffness = [&](std::size_t bar, std::size_t end) {
    return (frame_.bars[bar].hinged[1 - end] ? 0.75 : 1) * frame_.bars[bar].EI / length(bar);
  };

  // Each cycle at least halves what is out of balance.
  std::size_t cycles = 0;
  for (double worst = largest; worst > 1e-13 * largest && cycles < 100; ++cycles) {
    worst = 0;
    for (std::size_t joint = 0; joint < rigid_ends_.size(); ++joint) {
      if (frame_.joints[joint].held[2] || rigid_ends_[joint].empty()) continue;
      double unbalanced = -applied[joint], total = 0;
      for (const auto& [bar, end] : rigid_ends_[joint]) {
        unbalanced += moments[bar][end];
        total += stiffness(bar, end);
      }
      worst = std::max(worst, std::abs(unbalanced));
      for (const auto& [bar, end] : rigid_ends_[joint]) {
        const double share = -unbalanced * stiffness(bar, end) / total;
        moments[bar][end] += share;
        if (!frame_.bars[bar].hinged[1 - end]) moments[bar][1 - end] += share / 2;
      }
    }
  }
  return cycles;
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

std::optional<EndMoments> Cross::solve(const CrossLoads& loads, model::Steps* steps) const {
  std::vector<double> imposed(frame_.bars.size()), applied;
  for (std::size_t j = 0; j < frame_.joints.size(); ++j) {
    applied.push_back(loads.joints[j][2]);
    for (std::size_t k = 0; k < 2; ++k) {
      if (frame_.joints[j].held[k]) imposed.push_back(loads.settlements[j][k]);
    }
  }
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
  }
  const std::size_t cycles = distribute(moments, applied);
  if (steps != nullptr) {
    steps->push_back({"cross.cycles", {"cycles", static_cast<double>(cycles)}});
    steps->push_back({"cross.sways", {"sways", static_cast<double>(sways_.size())}});
  }
  if (sways_.empty()) return moments;

  std::vector<double> unbalanced;
  unbalanced.reserve(sways_.size());
  for (const Sway& sway : sways_)
    unbalanced.push_back(work_of_moments(moments, sway.shape) + work_of_loads(loads, sway.shape));
  const auto amounts = solve_system(sway_stiffness_, sways_.size(), unbalanced);
  if (!amounts) return std::nullopt;
  for (std::size_t k = 0; k < sways_.size(); ++k) {
    for (std::size_t i = 0; i < 2 * moments.size(); ++i)
      moments[i / 2][i % 2] += (*amounts)[k] * sways_[k].moments[i / 2][i % 2];
    if (steps != nullptr)
      steps->push_back({"cross.sway", {"Delta" + std::to_string(k + 1), (*amounts)[k], model::dim::length}});
  }
  return moments;
}

}  // namespace portique::validation
