#include <portique/framing/joint_shapes.hpp>

#include <algorithm>

#include <Eigen/Dense>

#include <portique/framing/held_lengths.hpp>
#include <portique/model/parallel.hpp>

namespace portique::framing {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;

/// A shape that buckles at over 200 times the load of the first one changes no verdict.
constexpr double least_relative_ratio = 0.005;
constexpr Index most_shapes = 96;

/// The P-Delta problem in the tilts of the chords: H = B K^-1 BT, where row i of B gives the root of N L times a tilt.
class Chords {
 public:
  Chords(const StandIn& stand_in, const Topology& topology, std::span<const Strut> struts,
         std::span<const double> compression)
      : structure_(stand_in.structure()) {
    std::vector<solver::Term> row;
    for (const Chain& stretch : topology.stretches()) {
      for (std::size_t axis = 0; axis < 2; ++axis) {
        double work = 0;
        for (const std::size_t m : stretch.members)
          work += std::max(compression[m], 0.0) * struts[m].tilt_share[axis] * struts[m].length;
        const model::Vec3 across = topology.axes(stretch.members[0])[2 - axis];
        row.clear();
        for (std::size_t k = 0; k < 6 && work > 0; ++k) {
          for (const solver::Term& term :
               structure_.numbering().terms(k < 3 ? stretch.nodes.front() : stretch.nodes.back(), k % 3))
            accumulate(row, term.index, (k < 3 ? -1 : 1) * across[k % 3] * term.coefficient);
        }
        std::erase_if(row, [](const solver::Term& term) { return std::abs(term.coefficient) < 1e-9; });
        if (row.empty()) continue;
        for (solver::Term& term : row) term.coefficient *= std::sqrt(work) / stretch.length;
        rows_.push(row);
        const model::Vec3 foot = stand_in.model().nodes[stretch.nodes.front()].position;
        const double up = std::sqrt(work) * topology.away(stretch.members[0], stretch.nodes[0]).z;
        leanings_.push_back({up * across.x, up * across.y, up * cross(foot, across).z});
      }
    }
  }

  Index size() const { return static_cast<Index>(rows_.size()); }
  Index unknowns() const { return static_cast<Index>(structure_.numbering().size()); }

  /// K^-1 BT times each column.
  MatrixXd displacements(const MatrixXd& tilts) const {
    MatrixXd moved = MatrixXd::Zero(unknowns(), tilts.cols());
    for (Index j = 0; j < tilts.cols(); ++j) {
      for (Index i = 0; i < size(); ++i) rows_.add_to(static_cast<std::size_t>(i), tilts(i, j), column(moved, j));
    }
    structure_.solve({moved.data(), static_cast<std::size_t>(moved.size())});
    return moved;
  }

  MatrixXd tilts(MatrixXd& moved) const {
    MatrixXd found(size(), moved.cols());
    for (Index j = 0; j < moved.cols(); ++j) {
      for (Index i = 0; i < size(); ++i) found(i, j) = rows_.dot(static_cast<std::size_t>(i), column(moved, j));
    }
    return found;
  }

  /// The whole structure leaning along x, along y and in a twist, which is near most first modes; then random tilts.
  MatrixXd start(Index count) const {
    const std::vector<double> random = solver::random_vector(static_cast<std::size_t>(size() * count), 1);
    MatrixXd block = Eigen::Map<const MatrixXd>(random.data(), size(), count);
    for (std::size_t k = 0; k < 3; ++k) {
      Eigen::VectorXd leaning(size());
      for (Index i = 0; i < size(); ++i) leaning(i) = leanings_[static_cast<std::size_t>(i)][k];
      if (leaning.norm() > 0) block.col(static_cast<Index>(k)) = leaning;
    }
    return block.colwise().normalized();
  }

  static std::span<double> column(MatrixXd& matrix, Index j) {
    return {matrix.col(j).data(), static_cast<std::size_t>(matrix.rows())};
  }

 private:
  const solver::Structure& structure_;
  solver::SparseRows rows_;
  std::vector<model::Vec3> leanings_;
};

/// An orthonormal basis of what the block has outside `known`, without directions shorter than `least`.
MatrixXd new_directions(MatrixXd block, const Eigen::Ref<const MatrixXd>& known, double least) {
  for (int pass = 0; pass < 2 && block.cols() > 0; ++pass) {
    block -= known * (known.transpose() * block);
    const Eigen::SelfAdjointEigenSolver<MatrixXd> gram(block.transpose() * block);
    const Index kept = (gram.eigenvalues().array() > (pass == 0 ? least * least : 0.25)).count();
    block = block * gram.eigenvectors().rightCols(kept) *
            gram.eigenvalues().tail(kept).cwiseSqrt().cwiseInverse().asDiagonal();
  }
  return block;
}

/// The displacements of the leading modes, each of unit stiffness.
MatrixXd leading_shapes(const Chords& chords) {
  const Index budget = std::clamp<Index>(1'000'000 / chords.unknowns(), 48, 240), width = budget > 100 ? 16 : 8,
              room = std::min(budget, chords.size());
  MatrixXd basis(chords.size(), room), images(chords.size(), room), moved(chords.unknowns(), room);
  MatrixXd block = room == chords.size() ? MatrixXd(MatrixXd::Identity(room, room))
                                         : new_directions(chords.start(width), basis.leftCols(0), 1e-6);
  Index used = 0;
  for (double largest = 0; block.cols() > 0 && used < room;) {
    const Index count = std::min(block.cols(), room - used);
    basis.middleCols(used, count) = block.rightCols(count);
    MatrixXd solved = chords.displacements(block.rightCols(count));
    block = chords.tilts(solved);
    moved.middleCols(used, count) = solved;
    images.middleCols(used, count) = block;
    used += count;
    largest = std::max(largest, block.colwise().norm().maxCoeff());
    if (used < room) block = new_directions(block, basis.leftCols(used), 1e-4 * largest);
  }
  const MatrixXd projected = basis.leftCols(used).transpose() * images.leftCols(used);
  const Eigen::SelfAdjointEigenSolver<MatrixXd> ritz((projected + projected.transpose()) / 2);
  const Eigen::VectorXd& values = ritz.eigenvalues();
  // Shapes below the limit are kept too while there is room: they correct the others for the bow of the members.
  const double least = std::max(values(used - 1), 0.0) * least_relative_ratio * (used <= most_shapes / 2 ? 1e-3 : 1);
  const Index kept = std::min<Index>((values.array() > least).count(), std::min(most_shapes, budget));
  return moved.leftCols(used) *
         (ritz.eigenvectors().rightCols(kept) * values.tail(kept).cwiseSqrt().cwiseInverse().asDiagonal());
}

}  // namespace

std::vector<Strut> make_struts(const model::Model& model, const StandIn& stand_in, const Topology& topology) {
  std::vector<Strut> struts(model.members.size());
  for (std::size_t m = 0; m < struts.size(); ++m) {
    const model::Member& member = stand_in.model().members[m];
    Strut& strut = struts[m];
    strut.length = topology.length(m);
    for (std::size_t axis = 0; axis < 2 && member.type == model::MemberType::beam; ++axis) {
      if (out_of_plane(model, topology.axes(m), axis)) continue;
      strut.EI[axis] = bending_stiffness(stand_in.model(), member, axis, length_of(model, member) / 2);
      const std::optional<BucklingLength> declared = declared_length(model, topology, m, axis);
      if (!declared) continue;
      strut.bow_share[axis] = std::min(std::pow(declared->length / topology.stretch(m).length, 2), 1.0);
      // A roof or a floor holds the joints of a beam too. Rails do not keep a column from leaning.
      if (topology.rise(m) <= standing_rise && axis == 1) strut.tilt_share[axis] = strut.bow_share[axis];
    }
  }
  return struts;
}

double chord_tilt(const model::Model& model, const Topology& topology, std::size_t member, std::size_t axis,
                  const solver::NodalValues& displacements) {
  const auto [a, b] = model.members[member].nodes;
  return dot(model::linear(displacements[b]) - model::linear(displacements[a]), topology.axes(member)[2 - axis]) /
         topology.length(member);
}

JointShapes find_joint_shapes(const StandIn& stand_in, const Topology& topology, std::span<const Strut> struts,
                              std::span<const double> compression) {
  const Chords chords(stand_in, topology, struts, compression);
  if (chords.size() == 0) return {};
  MatrixXd moved = leading_shapes(chords);
  const model::Model& model = stand_in.model();
  JointShapes shapes{static_cast<std::size_t>(moved.cols())};
  std::vector<solver::NodalValues> nodal(shapes.count, solver::NodalValues(model.nodes.size()));
  const std::size_t threads = stand_in.structure().busy_threads();
  model::parallel_tasks(shapes.count, threads, [&](std::size_t k, std::size_t) {
    stand_in.structure().numbering().expand(Chords::column(moved, static_cast<Index>(k)), nodal[k]);
  });
  shapes.values.resize(model.members.size() * JointShapes::items * shapes.count);
  model::parallel_for(model.members.size(), threads, [&](std::size_t m) {
    const elements::Element& element = stand_in.parts().elements[m];
    const elements::Matrix12 stiffness = element.beam().stiffness(0);
    for (std::size_t k = 0; k < shapes.count; ++k) {
      const elements::Vector12 ends = element.to_local(element.gather(nodal[k]));
      const auto force = [&](std::size_t i) { return solver::dot(stiffness[i], ends); };
      const std::array<double, JointShapes::items> items{chord_tilt(model, topology, m, 0, nodal[k]),
                                                         chord_tilt(model, topology, m, 1, nodal[k]),
                                                         force(4),
                                                         -force(10),
                                                         -force(5),
                                                         force(11),
                                                         force(6)};
      for (std::size_t i = 0; i < items.size(); ++i)
        shapes.values[(m * items.size() + i) * shapes.count + k] = items[i];
    }
  });
  return shapes;
}

}  // namespace portique::framing
