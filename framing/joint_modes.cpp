#include <portique/framing/joint_modes.hpp>

#include <algorithm>

#include <Eigen/Dense>

#include <portique/framing/ramp.hpp>

namespace portique::framing {
namespace {

using RowMajor = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

/// A stretch is in a mode if it moves 0.4 times as much as those that drive it, and out of it under 0.1.
constexpr Ramp movement{0.1, 0.4};
/// Its chord's tilt over the rotation that its bending gives: 1 for a cantilever, 0.5 for a column that sways between
/// fixed ends, and 0 for a beam between columns.
constexpr Ramp tilt_over_bending{0.2, 0.45};
/// Its energy of bending over the work of its compression: 0 for a leaning column.
constexpr Ramp bending_over_work{0.002, 0.02};
/// The share of its energy of bending that a uniform curvature accounts for: 1 at the crest of a long wave, 0.75 for a
/// cantilever, and 0 in double curvature.
constexpr Ramp single_curvature{0.75, 0.9};
/// A column drives a mode once its compression does half the work of its bending. A beam starts to at a tenth.
constexpr double driving_work = 0.5, least_work_of_beam = 0.1;

constexpr double resisting_share = 0.25;

/// Three numbers whose squares sum to the integral of the squared slope: the tilt, and two bows.
std::array<double, 3> slope_terms(const JointShapes& shapes, const Strut& strut, std::size_t m, std::size_t axis,
                                  std::size_t k) {
  const double L = strut.length, a = shapes.moment(m, axis, 0)[k], b = shapes.moment(m, axis, 1)[k];
  const double bow = strut.EI[axis] > 0 ? std::sqrt(strut.bow_share[axis] * L) * L / (2 * strut.EI[axis]) : 0;
  static const double uniform = 1 / std::sqrt(12.0), reversed = 1 / std::sqrt(180.0);
  return {std::sqrt(strut.tilt_share[axis] * L) * shapes.tilt(m, axis)[k], bow * (a + b) * uniform,
          bow * (b - a) * reversed};
}

double slope_squared(const JointShapes& shapes, const Strut& strut, std::size_t m, std::size_t axis, std::size_t k) {
  const std::array<double, 3> terms = slope_terms(shapes, strut, m, axis, k);
  return solver::dot(terms, terms);
}

/// Of a stretch about one axis, summed over a set of modes.
struct Deformation {
  double tilt_squared = 0;
  double turn_squared = 0;     ///< Of one end against the other.
  double bending = 0;          ///< The integral of M^2 / E I.
  double work = 0;             ///< Of its compression, at the critical load.
  double flexibility = 0;      ///< The integral of 1 / E I.
  double force_by_length = 0;  ///< The integral of its compression.
};

Deformation deformation_of(const Topology& topology, std::span<const Strut> struts, const Chain& stretch,
                           std::size_t axis, const JointModes& modes, std::array<std::size_t, 2> set,
                           std::span<const double> compression) {
  const model::Axes& own = topology.axes(stretch.members[0]);
  Deformation found;
  for (std::size_t k = set[0]; k < set[1]; ++k) {
    double tilt = 0, turn = 0;
    for (const std::size_t m : stretch.members) {
      const Strut& strut = struts[m];
      const double side = dot(topology.axes(m)[2 - axis], own[2 - axis]), pressed = std::max(compression[m], 0.0),
                   flexibility = strut.EI[axis] > 0 ? strut.length / strut.EI[axis] : 0,
                   a = modes.shapes.moment(m, axis, 0)[k], b = modes.shapes.moment(m, axis, 1)[k];
      tilt += side * dot(topology.axes(m)[0], own[0]) * modes.shapes.tilt(m, axis)[k] * strut.length / stretch.length;
      turn += side * flexibility * (a + b) / 2;
      found.bending += flexibility * (a * a + a * b + b * b) / 3;
      found.work += pressed * slope_squared(modes.shapes, strut, m, axis, k) / modes.ratios[k];
      if (k > set[0]) continue;
      found.flexibility += flexibility;
      found.force_by_length += pressed * strut.tilt_share[axis] * strut.length;
    }
    found.tilt_squared += tilt * tilt;
    found.turn_squared += turn * turn;
  }
  return found;
}

}  // namespace

std::size_t JointModes::end_of_set(std::size_t first) const {
  std::size_t end = first + 1;
  while (end < ratios.size() && ratios[end] > (1 - 1e-4) * ratios[first]) ++end;
  return end;
}

JointModes find_joint_modes(const JointShapes& shapes, std::span<const Strut> struts,
                            std::span<const double> compression) {
  if (shapes.count == 0) return {};
  const auto count = static_cast<Eigen::Index>(shapes.count);
  const double negligible = 1e-6 * solver::largest_magnitude(compression);
  Eigen::MatrixXd geometric = Eigen::MatrixXd::Zero(count, count);
  constexpr Eigen::Index batch = 768;
  for (const double sense : {1, -1}) {
    Eigen::MatrixXd terms(count, batch);
    Eigen::Index filled = 0;
    const auto flush = [&] {
      geometric.selfadjointView<Eigen::Lower>().rankUpdate(terms.leftCols(std::exchange(filled, 0)), sense);
    };
    for (std::size_t m = 0; m < struts.size(); ++m) {
      if (sense * compression[m] <= negligible) continue;
      const double root = std::sqrt(sense * compression[m]);
      for (std::size_t axis = 0; axis < 2; ++axis, filled += 3) {
        for (Eigen::Index k = 0; k < count; ++k) {
          const std::array<double, 3> own = slope_terms(shapes, struts[m], m, axis, static_cast<std::size_t>(k));
          terms.block<1, 3>(k, filled) = root * Eigen::RowVector3d(own[0], own[1], own[2]);
        }
      }
      if (filled == batch) flush();
    }
    if (filled > 0) flush();
  }
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> ritz(geometric);
  const Eigen::VectorXd& values = ritz.eigenvalues();
  const Eigen::Index kept = (values.array() > std::max(0.005 * values(count - 1), 1e-12)).count();
  JointModes modes{{static_cast<std::size_t>(kept)}};
  for (Eigen::Index k = 1; k <= kept; ++k) modes.ratios.push_back(values(count - k));
  const auto rows = static_cast<Eigen::Index>(shapes.values.size() / shapes.count);
  modes.shapes.values.resize(static_cast<std::size_t>(rows * kept));
  const Eigen::MatrixXd mixtures = ritz.eigenvectors().rightCols(kept).rowwise().reverse();
  Eigen::Map<RowMajor>(modes.shapes.values.data(), rows, kept).noalias() =
      Eigen::Map<const RowMajor>(shapes.values.data(), rows, count) * mixtures;
  return modes;
}

RayleighRatios::RayleighRatios(const JointShapes& shapes, std::span<const Strut> struts) : count_(shapes.count) {
  work_.reserve(struts.size() * count_);
  for (std::size_t m = 0; m < struts.size(); ++m) {
    for (std::size_t k = 0; k < count_; ++k)
      work_.push_back(slope_squared(shapes, struts[m], m, 0, k) + slope_squared(shapes, struts[m], m, 1, k));
  }
}

std::vector<double> RayleighRatios::under(std::span<const double> compression) const {
  std::vector<double> ratios(count_);
  const auto count = static_cast<Eigen::Index>(count_), members = static_cast<Eigen::Index>(compression.size());
  Eigen::Map<Eigen::VectorXd>(ratios.data(), count).noalias() =
      Eigen::Map<const Eigen::MatrixXd>(work_.data(), count, members) *
      Eigen::Map<const Eigen::VectorXd>(compression.data(), members);
  return ratios;
}

Participations::Participations(const Topology& topology, std::span<const Strut> struts)
    : topology_(topology), struts_(struts) {
  const auto goes_on = [&](std::size_t a, std::size_t b, std::size_t node) {
    return topology.straightness(a, b, node) > 0.71;
  };
  for (const Chain& chain : topology.chains([](std::size_t) { return true; }, goes_on)) {
    std::vector<Link>& line = lines_.emplace_back();
    bool turned = false;
    for (std::size_t i = 0; i < chain.members.size(); ++i) {
      const model::Axes &own = topology.axes(chain.members[i]), &last = topology.axes(chain.members[i - (i > 0)]);
      turned = turned != (std::abs(dot(own[1], last[2])) > std::abs(dot(own[1], last[1])));
      const std::size_t stretch = topology.stretch_index(chain.members[i]);
      if (line.empty() || line.back().stretch != stretch) line.push_back({stretch, turned});
    }
  }
}

Participation Participations::in(const JointModes& modes, std::size_t first,
                                 std::span<const double> compression) const {
  const std::vector<Chain>& stretches = topology_.stretches();
  const std::array set{first, modes.end_of_set(first)};
  std::vector<std::array<Deformation, 2>> all(stretches.size());
  double most_energy = 0, second_moment = 0, fourth_moment = 0;
  for (std::size_t s = 0; s < all.size(); ++s) {
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const Deformation& own = all[s][axis] =
          deformation_of(topology_, struts_, stretches[s], axis, modes, set, compression);
      most_energy = std::max(most_energy, own.bending + own.work);
      second_moment += own.force_by_length * own.tilt_squared;
      fourth_moment += own.force_by_length * own.tilt_squared * own.tilt_squared;
    }
  }
  Participation found{std::vector<std::array<Part, 2>>(all.size())};
  if (!(fourth_moment > 0)) return found;
  found.tilt = std::sqrt(fourth_moment / second_moment);

  struct Shares {
    double moves = 0, curved = 0, tilts = 0, bows = 0;
  };
  std::vector<Shares> shares;
  for (const std::vector<Link>& line : lines_) {
    for (std::size_t plane = 0; plane < 2; ++plane) {
      const auto axis = [&](std::size_t i) { return line[i].turned ? 1 - plane : plane; };
      shares.assign(line.size(), {});
      for (std::size_t i = 0; i < line.size(); ++i) {
        const Deformation& own = all[line[i].stretch][axis(i)];
        // A pin-ended member that is cut has a bending of rounding.
        if (!(own.bending > 1e-12 * most_energy)) continue;
        const double tilt = std::sqrt(own.tilt_squared), bent = own.bending * own.flexibility;
        shares[i] = {.moves = movement(std::max(tilt / found.tilt, std::sqrt((own.bending + own.work) / most_energy))),
                     .curved = single_curvature(own.turn_squared / bent),
                     .tilts = tilt_over_bending(tilt / std::sqrt(bent / 3))};
        shares[i].bows = shares[i].tilts * bending_over_work(own.bending / std::max(own.work, 1e-300));
      }
      // A long wave has stretches that only tilt, at its nodes, and stretches that only curve, at its crests. They
      // belong to it through their neighbours in the line.
      const auto pass_on = [&](std::size_t from, std::size_t to) {
        Shares& next = shares[to];
        next.bows =
            std::max(next.bows, std::min({shares[from].bows, shares[from].moves, std::max(next.tilts, next.curved)}));
      };
      for (std::size_t i = 1; i < line.size(); ++i) pass_on(i - 1, i);
      for (std::size_t i = line.size(); i-- > 1;) pass_on(i, i - 1);
      double work = 0, bending = 1e-300;
      for (std::size_t i = 0; i < line.size(); ++i) {
        work += shares[i].bows * all[line[i].stretch][axis(i)].work;
        bending += shares[i].bows * all[line[i].stretch][axis(i)].bending;
      }
      for (std::size_t i = 0; i < line.size(); ++i) {
        if (shares[i].bows == 0) continue;
        const Deformation& own = all[line[i].stretch][axis(i)];
        const double level = 1 - std::pow(topology_.rise(stretches[line[i].stretch].members[0]), 2);
        const Ramp drives{least_work_of_beam * level, driving_work};
        found.parts[line[i].stretch][axis(i)] = {
            shares[i].moves * shares[i].bows,
            std::max(drives(own.work / own.bending), own.work > 0 ? shares[i].curved * drives(work / bending) : 0),
            bending > resisting_share * work};
      }
    }
  }
  return found;
}

}  // namespace portique::framing
