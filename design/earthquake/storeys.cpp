#include <portique/design/earthquake/storeys.hpp>

#include <algorithm>

#include <portique/design/codes/rpa/rules.hpp>
#include <portique/framing/storeys.hpp>
#include <portique/solver/assembly/mass.hpp>
#include <portique/solver/recovery/linear_quantities.hpp>

namespace portique::design::rpa {
namespace {

namespace dim = model::dim;
using model::Model;

/// What is measured on each storey, in the order of the vector of quantities. The columns' drifts follow them.
enum Item : std::size_t {
  force,
  shear,
  overturning,
  displacement,
  drift,
  frame_shear,
  wall_shear,
  brace_shear,
  chevron_shear,
  concrete_shear,
  steel_shear,
  foot_moment,
  vertical,
  wall_vertical,
  item_count
};

/// Measures the storeys of the structure, or of one block of it, along one axis.
class Survey {
 public:
  Survey(const Model& model, const solver::Parts& parts, const framing::Framing& framing, const Levels& levels,
         std::size_t direction, std::span<const std::size_t> nodes = {})
      : model_(model), parts_(parts), framing_(framing), levels_(levels), direction_(direction) {
    for (std::size_t m = 0; m < model.members.size(); ++m) {
      const auto [a, b] = model.members[m].nodes;
      if (!nodes.empty() && !std::ranges::binary_search(nodes, a)) continue;
      const auto [low, high] = std::minmax(model.nodes[a].position.z, model.nodes[b].position.z);
      for (std::size_t k = 0; k < levels.list.size() && low < high; ++k) {
        // Just under the middle, where no node is likely to be.
        const double z = levels.list[k].z - 0.5013 * levels.list[k].height;
        if (z <= low || z > high) continue;
        const model::Placement& placement = parts.elements[m].placement();
        cuts_.push_back({m, k, std::clamp((z - placement.start.z) / placement.axes[0].z, 0.0, placement.length)});
      }
    }
  }

  /// The items of each storey, followed by the drift of each of these columns.
  std::vector<double> measure(const solver::State& state, std::span<const framing::Run> columns) const {
    const std::size_t count = levels_.list.size();
    std::vector<double> values(count * item_count);
    for (const Cut& cut : cuts_) add_forces(cut, state, &values[cut.storey * item_count]);
    const auto at = [&](std::size_t k, Item item) { return k < count ? values[k * item_count + item] : 0; };
    for (std::size_t k = 0; k < count; ++k) {
      values[k * item_count + displacement] =
          levels_.mean_of_floor(model_, levels_.list[k], state.displacements, direction_);
      values[k * item_count + drift] = at(k, displacement) - (k == 0 ? 0 : at(k - 1, displacement));
    }
    for (std::size_t k = count; k-- > 0;) {
      values[k * item_count + force] = at(k, shear) - at(k + 1, shear);
      values[k * item_count + overturning] = at(k + 1, overturning) + at(k, shear) * levels_.list[k].height;
    }
    for (const framing::Run& column : columns)
      values.push_back(state.displacements[column.nodes.back()][direction_] -
                       state.displacements[column.nodes.front()][direction_]);
    return values;
  }

  /// As it is summed by hand: 12 E I / h^3 for each column and wall, with its shear strain, and E A cos^2 / L for each
  /// brace.
  double fixed_stiffness(std::size_t storey) const {
    double sum = 0;
    for (const Cut& cut : cuts_) {
      if (cut.storey != storey) continue;
      const model::Member& member = model_.members[cut.member];
      const model::Material& material = model_.materials[member.material];
      const model::Properties& p = model_.sections[member.section].properties;
      const model::Axes& axes = framing_.topology().axes(cut.member);
      const double h = levels_.list[storey].height;
      sum += acting(cut.member) * material.E * p.A * std::pow(axes[0][direction_], 2) * std::abs(axes[0].z) / h;
      for (std::size_t axis = 0; axis < 2 && member.type == model::MemberType::beam; ++axis) {
        const double shear_area = model_.deforms_in_shear(member) ? (axis == 0 ? p.Avz : p.Avy) : model::rigid;
        sum += std::pow(axes[2 - axis][direction_], 2) /
               (h * h * h / (12 * framing::bending_stiffness(model_, member, axis, cut.x)) +
                h / (material.G * shear_area));
      }
    }
    return sum;
  }

 private:
  /// Where a member crosses a storey.
  struct Cut {
    std::size_t member, storey;
    double x;
  };

  double acting(std::size_t m) const {
    return parts_.condition.members.empty() ? 1 : parts_.condition.members[m].axial_share;
  }

  /// Whether a brace ends on a beam where no column does.
  bool ends_on_beam(std::size_t m) const {
    const framing::Topology& topology = framing_.topology();
    const framing::Chain& stretch = topology.stretch(m);
    return std::ranges::any_of(std::array{stretch.nodes.front(), stretch.nodes.back()}, [&](std::size_t node) {
      const auto count = [&](framing::Role role) {
        return std::ranges::count(topology.members_at(node), role,
                                  [&](std::size_t other) { return framing_.role(other); });
      };
      return !topology.grounded(node) && !topology.linked(node) &&
             count(framing::Role::beam) + count(framing::Role::tie) > 0 &&
             count(framing::Role::column) + count(framing::Role::wall) == 0;
    });
  }

  void add_forces(const Cut& cut, const solver::State& state, double* storey) const {
    const std::size_t m = cut.member;
    const model::Placement& placement = parts_.elements[m].placement();
    // In a mode, each diagonal of an X reports the force of the pair.
    const Level& level = levels_.list[cut.storey];
    const model::Vec3 foot =
        placement.start + (level.z - level.height - placement.start.z) / placement.axes[0].z * placement.axes[0];
    const model::Vec6 forces = solver::force_from_above(placement, state.diagram(m), cut.x, foot, state.axial(m));
    const model::Vec3 carried = (state.loads == nullptr ? acting(m) : 1) * model::linear(forces);
    const model::MaterialType material = model_.materials[model_.members[m].material].type;
    if (material != model::MaterialType::general)
      storey[material == model::MaterialType::steel ? steel_shear : concrete_shear] += carried[direction_];
    storey[shear] += carried[direction_];
    storey[vertical] -= carried.z;
    if (framing_.role(m) == framing::Role::brace) {
      storey[brace_shear] += carried[direction_];
      if (ends_on_beam(m)) storey[chevron_shear] += carried[direction_];
    } else if (framing_.role(m) == framing::Role::wall) {
      // Across its thickness, a wall that is drawn as a column works as one.
      const model::Vec3 across = placement.axes[1 + framing::wall_axis(model_, model_.members[m])];
      const double as_column =
          model_.members[m].role == model::Role::wall ? 0 : dot(carried, across) * across[direction_];
      storey[wall_shear] += carried[direction_] - as_column;
      storey[frame_shear] += as_column;
      storey[wall_vertical] -= carried.z;
    } else {
      storey[frame_shear] += carried[direction_];
      storey[foot_moment] += forces[4 - direction_];
    }
  }

  const Model& model_;
  const solver::Parts& parts_;
  const framing::Framing& framing_;
  const Levels& levels_;
  std::size_t direction_;
  std::vector<Cut> cuts_;
};

std::size_t storey_at(const Levels& levels, double z) {
  return static_cast<std::size_t>(
      std::ranges::lower_bound(levels.list.begin(), levels.list.end() - 1, z, {}, &Level::z) - levels.list.begin());
}

/// Gives a storey the theta of one of a block, if that is higher. `real` turns elastic drifts into real ones.
void note_p_delta(const Levels& levels, std::span<const double> values, std::size_t k, double real, Storey& storey) {
  double above = 0;
  for (std::size_t i = k; i < levels.list.size(); ++i) above += levels.list[i].weight;
  const double moved = real * std::abs(values[k * item_count + drift]), V = std::abs(values[k * item_count + shear]),
               theta = V > 0 ? above * moved / (V * levels.list[k].height) : 0;
  if (theta < storey.theta) return;
  storey.theta = theta;
  storey.p_delta = {above, moved, V, levels.list[k].height};
}

/// Blocks that do not touch do not steady one another, so each has its own theta.
bool measure_blocks(const Model& model, const solver::Results& results, const framing::Framing& framing,
                    const Levels& levels, double real, Action& action) {
  const std::vector<std::vector<std::size_t>> blocks = separate_blocks(model, framing.topology());
  if (blocks.size() == 1 || blocks.size() > most_blocks) return false;
  for (const std::vector<std::size_t>& nodes : blocks) {
    const Levels own = levels_of_block(model, framing.topology(), levels, nodes);
    if (own.list.empty()) continue;
    const Survey survey(model, *results.parts, framing, own, action.direction, nodes);
    const std::vector<double> values = solver::LinearQuantities(model, results, [&](const solver::State& state) {
                                         return survey.measure(state, {});
                                       }).of(action.load_case);
    for (std::size_t k = 0; k < own.list.size(); ++k)
      note_p_delta(own, values, k, real, action.storeys[storey_at(levels, own.list[k].z - own.list[k].height / 2)]);
  }
  return true;
}

/// That of the system if it is named; else of the member; and the strictest limit for a material without a type.
System::Material drift_material(const Model& model, const model::Seismic& data, std::size_t direction,
                                std::size_t member) {
  if (!data.systems.empty()) return systems(data.edition)[data.systems[direction]].material;
  const model::MaterialType type = model.materials[model.members[member].material].type;
  return type == model::MaterialType::steel      ? System::Material::steel
         : type == model::MaterialType::concrete ? System::Material::concrete
                                                 : System::Material::masonry;
}

std::vector<double> under_permanent_loads(const Model& model, const solver::Results& results,
                                          solver::LinearQuantities& quantities, std::size_t size) {
  std::vector<double> sum(size);
  for (std::size_t c = 0; c < model.cases.size(); ++c) {
    if (model.cases[c].nature != model::Nature::permanent || !results.list[c].unsolved.empty()) continue;
    std::ranges::transform(sum, quantities.of(c), sum.begin(), std::plus());
  }
  return sum;
}

}  // namespace

void measure_storeys(const Model& model, const solver::Results& results, const framing::Framing& framing,
                     const model::Seismic& data, const Levels& levels, Action& action, std::vector<Check>& checks) {
  const std::string_view rule = action.direction == 0 ? "drift_x" : "drift_y";
  std::vector<framing::Run> columns = storey_columns(model, framing.topology(), levels.weights, levels.heights());
  std::erase_if(columns, [&](const framing::Run& column) {
    return framing.role(column.members[0]) == framing::Role::brace ||
           model.nodes[column.nodes.back()].position.z <= levels.seismic_base() + model::grid_tolerance;
  });
  const bool solved = results.list[action.load_case].unsolved.empty() &&
                      (!action.torsion_case || results.list[*action.torsion_case].unsolved.empty());
  if (!solved || columns.empty()) checks.push_back(not_checked(std::nullopt, "rpa", rule, "reason.no_drift"));
  if (!solved) return;
  const Survey survey(model, *results.parts, framing, levels, action.direction);
  solver::LinearQuantities quantities(model, results,
                                      [&](const solver::State& state) { return survey.measure(state, columns); });
  const std::vector<double> values = quantities.of(action.load_case),
                            permanent = under_permanent_loads(model, results, quantities, values.size());
  const std::vector<double> twisted =
      action.torsion_case ? quantities.of(*action.torsion_case) : std::vector<double>(values.size());
  const double real = displacement_factor(data);

  action.storeys.resize(levels.list.size());
  for (std::size_t k = levels.list.size(); k-- > 0;) {
    const auto at = [&](Item item) { return std::abs(values[k * item_count + item]); };
    const auto over_shear = [&](double value) { return at(shear) > 0 ? value / at(shear) : 0; };
    Storey& storey = action.storeys[k];
    storey = {.force = at(force),
              .shear = at(shear),
              .overturning = at(overturning),
              .displacement = real * at(displacement),
              .drift = real * at(drift),
              .frame_share = over_shear(at(frame_shear)),
              .wall_share = over_shear(at(wall_shear)),
              .brace_share = over_shear(at(brace_shear)),
              .chevron_share = over_shear(at(chevron_shear)),
              .concrete_share = over_shear(at(concrete_shear)),
              .steel_share = over_shear(at(steel_shear)),
              .cantilever_share = at(overturning) > 0 ? at(foot_moment) / at(overturning) : 0,
              .fixed_stiffness = survey.fixed_stiffness(k)};
    if (const double load = permanent[k * item_count + vertical]; load > 0)
      storey.wall_gravity_share = permanent[k * item_count + wall_vertical] / load;
  }

  if (!measure_blocks(model, results, framing, levels, real, action)) {
    for (std::size_t k = 0; k < levels.list.size(); ++k) note_p_delta(levels, values, k, real, action.storeys[k]);
  }

  for (std::size_t i = 0; i < columns.size(); ++i) {
    const framing::Run& column = columns[i];
    const std::size_t member = std::ranges::min(column.members);
    const double foot = model.nodes[column.nodes.front()].position.z,
                 height = model.nodes[column.nodes.back()].position.z - foot;
    const std::size_t at = levels.list.size() * item_count + i;
    const double elastic = std::abs(values[at]) + std::abs(twisted[at]);
    const System::Material material = drift_material(model, data, action.direction, member);
    Check check{
        .member = member, .code = "rpa", .rule = rule, .result = action.load_case, .source = model::Source::secondary};
    check.judge(drift_ratio(data, material, elastic, height, model.members.size() <= 1000 ? &check.steps : nullptr));
    check.values = {{"drift", real * elastic, dim::length},
                    {"limit", drift_limit(data, material) * height, dim::length}};

    Storey& storey = action.storeys[storey_at(levels, foot + height / 2)];
    storey.largest_drift = std::max(storey.largest_drift, real * elastic);
    if (storey.drift_status != Status::fail) storey.drift_status = check.status;
    checks.push_back(std::move(check));
  }
}

std::vector<Indicator> measure_regularity(const model::Seismic& data, const Earthquake& earthquake) {
  std::vector<Indicator> found;
  const auto note = [&](std::string_view name, bool in_plan, double value, double limit) {
    if (!(limit > 0)) return;
    auto known = std::ranges::find(found, name, &Indicator::name);
    if (known == found.end()) known = found.insert(known, {name, in_plan});
    known->ratio = std::max(known->ratio, value / limit);
  };
  const std::vector<Level>& levels = earthquake.levels.list;
  for (std::size_t k = 0; k < levels.size(); ++k) {
    const Level& level = levels[k];
    for (const Action& action : earthquake.actions) {
      const std::size_t d = action.direction;
      note("slenderness", true, level.size(d), 4 * level.size(1 - d));
      if (level.rigidity) {
        note("eccentricity", true, std::abs((level.centre - *level.rigidity)[d]),
             data.edition == Edition::rpa2003 ? 0.15 * level.size(d) : 0.3 * level.torsional_radius[d]);
        if (data.edition == Edition::rpa2024) note("torsional_radius", true, level.gyration, level.torsional_radius[d]);
      }
      if (k == 0) continue;
      note("setback", false, std::abs(level.size(d) - levels[k - 1].size(d)), 0.2 * levels[k - 1].size(d));
      for (const Level& other : levels) note("width_range", false, other.size(d), 1.5 * level.size(d));
      if (action.storeys.empty()) continue;
      const auto change = [&](const auto& stiffness) {
        return std::abs(levels[k].weight / levels[k - 1].weight * stiffness(action.storeys[k - 1]) /
                            stiffness(action.storeys[k]) -
                        1);
      };
      double found_change = change([](const Storey& storey) { return storey.shear / storey.drift; });
      // A wall or a braced bay bends as a cantilever, so its storeys drift more and more upward however regular it is.
      if (action.storeys[0].wall_share + action.storeys[0].brace_share >= least_bracing_share)
        found_change = std::min(found_change, change([](const Storey& storey) { return storey.fixed_stiffness; }));
      note("mass_over_stiffness", false, found_change, 0.25);
    }
  }
  std::ranges::stable_sort(found, std::greater(), &Indicator::in_plan);
  return found;
}

}  // namespace portique::design::rpa
