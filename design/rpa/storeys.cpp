#include <portique/design/rpa/storeys.hpp>

#include <algorithm>

#include <portique/design/framing.hpp>
#include <portique/design/rpa/rules.hpp>
#include <portique/solver/linear_quantities.hpp>
#include <portique/solver/mass.hpp>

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
  vertical,
  wall_vertical,
  item_count
};

struct Column {
  std::size_t member;
  std::array<std::size_t, 2> nodes;
  double length;
};

std::vector<Column> find_columns(const Model& model, std::size_t direction) {
  // A mass of its own makes a node a level even where no beam arrives, as in a stick model.
  Framing framing(model);
  for (const model::NodalMass& mass : model.mass.nodes) framing.stop_at(mass.node);
  for (const model::NodalLoad& load : solver::mass_loading(model).nodes) framing.stop_at(load.node);
  std::vector<Column> columns;
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    if (std::abs(place(model, model.members[m]).axes[0].z) < 0.99) continue;
    const Framing::Run run = framing.run(m, model::global_axes[direction]);
    if (m == std::ranges::min(run.members)) columns.push_back({m, run.nodes, run.length});
  }
  return columns;
}

/// Adds the forces of the members that cross a storey just under its middle.
void cut_storeys(const Model& model, const solver::Parts& parts, const Levels& levels, const solver::State& state,
                 std::size_t direction, std::vector<double>& values) {
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    const model::Member& member = model.members[m];
    const auto [low, high] =
        std::minmax(model.nodes[member.nodes[0]].position.z, model.nodes[member.nodes[1]].position.z);
    for (std::size_t k = 0; k < levels.list.size() && low < high; ++k) {
      const double z = levels.list[k].z - 0.5013 * levels.list[k].height;
      if (z <= low || z > high) continue;
      const model::Placement& placement = parts.elements[m].placement();
      const double x = std::clamp((z - placement.start.z) / placement.axes[0].z, 0.0, placement.length);
      // In a mode, each diagonal of an X reports the force of the pair.
      const double share =
          state.loads == nullptr && !parts.condition.members.empty() ? parts.condition.members[m].axial_share : 1;
      const model::Vec3 carried = share * model::linear(solver::force_from_above(placement, state.diagram(m), x, {}));
      double* storey = &values[k * item_count];
      storey[shear] += carried[direction];
      storey[member.role == model::Role::wall    ? wall_shear
             : member.role == model::Role::brace ? brace_shear
                                                 : frame_shear] += carried[direction];
      storey[vertical] -= carried.z;
      if (member.role == model::Role::wall) storey[wall_vertical] -= carried.z;
    }
  }
}

std::vector<double> measure(const Model& model, const solver::Parts& parts, const Levels& levels,
                            const std::vector<Column>& columns, const solver::State& state, std::size_t direction) {
  const std::size_t count = levels.list.size();
  std::vector<double> values(count * item_count);
  cut_storeys(model, parts, levels, state, direction, values);
  const auto at = [&](std::size_t k, Item item) { return k < count ? values[k * item_count + item] : 0; };
  for (std::size_t k = 0; k < count; ++k) {
    values[k * item_count + displacement] = levels.mean(levels.list[k], state.displacements, direction);
    values[k * item_count + drift] = at(k, displacement) - (k == 0 ? 0 : at(k - 1, displacement));
  }
  for (std::size_t k = count; k-- > 0;) {
    values[k * item_count + force] = at(k, shear) - at(k + 1, shear);
    values[k * item_count + overturning] = at(k + 1, overturning) + at(k, shear) * levels.list[k].height;
  }
  for (const Column& column : columns)
    values.push_back(state.displacements[column.nodes[1]][direction] - state.displacements[column.nodes[0]][direction]);
  return values;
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

void measure_storeys(const Model& model, const solver::Results& results, const model::Seismic& data,
                     const Levels& levels, Action& action, std::vector<Check>& checks) {
  const std::string_view rule = action.direction == 0 ? "drift_x" : "drift_y";
  const std::vector<Column> columns = find_columns(model, action.direction);
  const bool solved = results.list[action.load_case].unsolved.empty() &&
                      (!action.torsion_case || results.list[*action.torsion_case].unsolved.empty());
  if (!solved || columns.empty()) checks.push_back(not_checked(std::nullopt, "rpa", rule, "reason.no_drift"));
  if (!solved) return;
  solver::LinearQuantities quantities(model, results, [&](const solver::State& state) {
    return measure(model, *results.parts, levels, columns, state, action.direction);
  });
  const std::vector<double> values = quantities.of(action.load_case),
                            permanent = under_permanent_loads(model, results, quantities, values.size());
  const std::vector<double> twisted =
      action.torsion_case ? quantities.of(*action.torsion_case) : std::vector<double>(values.size());
  const double real = displacement_factor(data);

  double above = 0;
  action.storeys.resize(levels.list.size());
  for (std::size_t k = levels.list.size(); k-- > 0;) {
    const auto at = [&](Item item) { return std::abs(values[k * item_count + item]); };
    const auto over_shear = [&](double value) { return at(shear) > 0 ? value / at(shear) : 0; };
    above += levels.list[k].weight;
    Storey& storey = action.storeys[k];
    storey = {at(force),
              at(shear),
              at(overturning),
              real * at(displacement),
              real * at(drift),
              0,
              over_shear(above * real * at(drift) / levels.list[k].height),
              over_shear(at(frame_shear)),
              over_shear(at(wall_shear)),
              over_shear(at(brace_shear))};
    if (const double load = permanent[k * item_count + vertical]; load > 0)
      storey.wall_gravity_share = permanent[k * item_count + wall_vertical] / load;
  }

  for (std::size_t i = 0; i < columns.size(); ++i) {
    const Column& column = columns[i];
    const std::size_t at = levels.list.size() * item_count + i;
    const double elastic = std::abs(values[at]) + std::abs(twisted[at]);
    const System::Material material = drift_material(model, data, action.direction, column.member);
    Check check{.member = column.member,
                .code = "rpa",
                .rule = rule,
                .result = action.load_case,
                .source = model::Source::secondary};
    check.judge(
        drift_ratio(data, material, elastic, column.length, model.members.size() <= 1000 ? &check.steps : nullptr));
    check.values = {{"drift", real * elastic, dim::length},
                    {"limit", drift_limit(data, material) * column.length, dim::length}};

    const double middle = (model.nodes[column.nodes[0]].position.z + model.nodes[column.nodes[1]].position.z) / 2;
    const auto level = std::ranges::lower_bound(levels.list.begin(), levels.list.end() - 1, middle, {}, &Level::z);
    Storey& storey = action.storeys[static_cast<std::size_t>(level - levels.list.begin())];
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
      const auto weight_over_stiffness = [&](std::size_t i) {
        return levels[i].weight * action.storeys[i].drift / action.storeys[i].shear;
      };
      note("mass_over_stiffness", false, std::abs(weight_over_stiffness(k) - weight_over_stiffness(k - 1)),
           0.25 * weight_over_stiffness(k - 1));
    }
  }
  std::ranges::stable_sort(found, std::greater(), &Indicator::in_plan);
  return found;
}

}  // namespace portique::design::rpa
