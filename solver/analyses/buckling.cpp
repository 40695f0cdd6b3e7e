#include <portique/solver/analyses/buckling.hpp>

#include <algorithm>
#include <numbers>

#include <portique/elements/shapes.hpp>
#include <portique/solver/algebra/eigenpairs.hpp>
#include <portique/solver/assembly/structure.hpp>
#include <portique/solver/assembly/subdivision.hpp>

namespace portique::solver {
namespace {

constexpr std::size_t most_pieces = 128;

double largest_compression(const elements::Field& axial, double length) {
  const double peak = axial.peak(length);
  elements::Field lowered = axial;
  lowered.constant -= peak;
  return std::max(lowered.peak(length) - peak, 0.0);
}

/// E I for bending about local y and z, at x; 0 where it does not bend.
std::array<double, 2> bending_stiffness(const model::Model& model, const model::Member& member,
                                        const model::Placement& placement, double x) {
  if (member.type != model::MemberType::beam) return {};
  const model::Properties p = section_at(model, member, x).properties;
  const double E = model.materials[member.material].E;
  std::array<double, 2> stiffness{E * p.Iy * member.modifiers.Iy, E * p.Iz * member.modifiers.Iz};
  if (model.planar) stiffness[model::bending_axis_in_plane(placement.axes) == 2 ? 1 : 0] = 0;
  return stiffness;
}

/// Pieces for one member at a load factor. A piece of k h radians of buckled wave errs by (k h)^4 / 720 in bending,
/// by (k h)^2 / 12 of the share that shear strain takes, and as (k h)^3 next to a joint that can slide sideways.
std::size_t pieces_needed(const model::Model& model, const model::Member& member, const elements::Field& axial,
                          double factor) {
  const model::Placement placement = place(model, member);
  const double force = factor * axial.peak(placement.length);
  double needed = 1;
  for (const double x : {0.0, placement.length / 2, placement.length}) {
    const std::array<double, 2> stiffness = bending_stiffness(model, member, placement, x);
    const model::Properties p = section_at(model, member, x).properties;
    const std::array<double, 2> shear_area{p.Avz * member.modifiers.Avz, p.Avy * member.modifiers.Avy};
    for (std::size_t axis = 0; axis < 2; ++axis) {
      if (stiffness[axis] == 0) continue;
      const double shear = model.deforms_in_shear(member)
                               ? std::min(force / (model.materials[member.material].G * shear_area[axis]), 0.9)
                               : 0;
      const double wave = placement.length * std::sqrt(force / (stiffness[axis] * (1 - shear)));
      const bool slides = member.joint(0, 2 - axis) != model::rigid || member.joint(1, 2 - axis) != model::rigid;
      needed = std::max({needed, wave / (slides ? 0.15 : 0.5), wave * std::sqrt(shear / 12e-4)});
    }
  }
  return static_cast<std::size_t>(std::ceil(std::min(needed, static_cast<double>(most_pieces))));
}

/// Solves G^-1 (-Kg) G^-T y = y / factor, where K = G GT.
Buckling solve_subdivided(const Subdivision& fine, const Options& options, std::size_t user_nodes, std::size_t count) {
  Condition elastic = fine.condition;
  elastic.link_tension.clear();
  for (elements::MemberState& state : elastic.members)
    state = {.axial_share = state.axial_share, .lifted = state.lifted};
  // MUMPS cannot solve with half of the factor.
  const bool halves = options.backend != Backend::automatic && options.backend != Backend::mumps;
  const Structure structure(
      fine.model,
      {.backend = halves ? options.backend : Backend::panels, .threads = options.threads, .memory = options.memory},
      std::move(elastic));
  const std::size_t size = structure.numbering().size();
  if (size == 0) return {};

  SymmetricMatrix geometric = structure.matrix();
  std::ranges::fill(geometric.values, 0.0);
  for (std::size_t m = 0; m < fine.model.members.size(); ++m) {
    add_element(geometric, structure.numbering(), fine.model.members[m].nodes,
                geometric_stiffness(structure.parts()->elements[m], fine.condition.members[m]));
  }
  add_links(geometric, fine.model, structure.numbering(), fine.condition.link_tension);
  const Operator apply = [&](std::span<double> columns) {
    structure.solve(columns, Factorisation::Part::backward);
    for (std::size_t first = 0; first < columns.size(); first += size) {
      std::ranges::transform(geometric.times(columns.subspan(first, size)), columns.subspan(first).begin(),
                             std::negate());
    }
    structure.solve(columns, Factorisation::Part::forward);
  };
  Eigenpairs pairs = largest_eigenpairs(apply, size, std::min(count, size));
  structure.solve(pairs.vectors, Factorisation::Part::backward);

  Buckling buckling;
  for (std::size_t k = 0; k < std::min(count, pairs.values.size()) && pairs.values[k] > 1e-12; ++k) {
    NodalValues shape(fine.model.nodes.size());
    structure.numbering().expand(std::span(pairs.vectors).subspan(k * size, size), shape);
    double largest = 0;
    for (const model::Vec6& at : shape) {
      for (std::size_t i = 0; i < 3; ++i) largest = std::abs(at[i]) > 1.000001 * std::abs(largest) ? at[i] : largest;
    }
    shape.resize(user_nodes);
    for (model::Vec6& at : shape) {
      for (double& value : at) value /= largest != 0 ? largest : 1;
    }
    buckling.factors.push_back(1 / pairs.values[k]);
    buckling.shapes.push_back(std::move(shape));
  }
  return buckling;
}

}  // namespace

Buckling solve_buckling(const model::Model& model, const Options& options, Condition loaded,
                        const std::vector<CrossBrace>& braces, std::size_t count) {
  // An X whose diagonals are both slack resists with one of them as soon as the frame sways.
  for (const CrossBrace& brace : braces) {
    double &a = loaded.members[brace.members[0]].axial_share, &b = loaded.members[brace.members[1]].axial_share;
    if (a == 0 && b == 0) a = b = 0.5;
  }
  std::vector<double> compression;
  std::vector<std::size_t> pieces;
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    compression.push_back(largest_compression(loaded.members[m].axial, length_of(model, model.members[m])));
  }
  const double negligible = 1e-9 * largest_magnitude(compression);
  const auto bows = [&](std::size_t m) {
    return model.members[m].type == model::MemberType::beam && compression[m] > negligible;
  };
  for (std::size_t m = 0; m < model.members.size(); ++m) pieces.push_back(bows(m) ? 2 : 1);

  Buckling buckling;
  for (bool finer = true; finer;) {
    buckling = solve_subdivided(subdivide(model, loaded, pieces), options, model.nodes.size(), count);
    finer = false;
    for (std::size_t m = 0; m < pieces.size(); ++m) {
      // A coarse model overestimates the factors, so grow by steps rather than trust them at once.
      const std::size_t needed =
          buckling.factors.size() < count
              ? (bows(m) ? 2 * pieces[m] : 1)
              : pieces_needed(model, model.members[m], loaded.members[m].axial, buckling.factors.back());
      if (const std::size_t next = std::min({needed, 8 * pieces[m], most_pieces}); next > pieces[m]) {
        pieces[m] = next;
        finer = true;
      }
    }
  }

  buckling.lengths.resize(model.members.size());
  for (std::size_t m = 0; m < model.members.size() && !buckling.factors.empty(); ++m) {
    const model::Placement placement = place(model, model.members[m]);
    const std::array<double, 2> stiffness = bending_stiffness(model, model.members[m], placement, placement.length / 2);
    for (std::size_t axis = 0; axis < 2 && bows(m); ++axis) {
      buckling.lengths[m][axis] =
          std::numbers::pi * std::sqrt(stiffness[axis] / (buckling.factors[0] * compression[m]));
    }
  }
  return buckling;
}

}  // namespace portique::solver
