#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include <portique/io/fields.hpp>
#include <portique/io/hdf5/parts.hpp>

namespace portique::io::hdf5 {
namespace {

using Indices = std::vector<std::size_t>;

Indices stored_results(const Study& study, std::size_t member_bytes) {
  Indices stored = study.results.solved();
  if (stored.size() * study.model.members.size() * (12 * study.stations + 24) * sizeof(double) > member_bytes) {
    std::erase_if(stored, [&](std::size_t r) { return study.results.list[r].superposed; });
  }
  return stored;
}

void write_stored(const Handle& group, const Study& study, const Indices& stored) {
  const model::Model& model = study.model;
  const solver::Results& results = study.results;
  const Indices grounded = grounded_nodes(model);
  const std::size_t nodes = model.nodes.size();
  const Sixes forces(model.units, Sixes::Kind::force);
  group.texts("names", column<std::string>(stored, [&](std::size_t r) { return results.list[r].name; }));
  group.texts("kinds", column<std::string>(stored, [&](std::size_t r) {
                return results.list[r].combination ? "combination" : model.cases[r].spectrum ? "spectrum" : "case";
              }));
  Sixes(model.units, Sixes::Kind::displacement)
      .write(group, "displacements", {stored.size(), nodes}, fmt::format("result, node, {}", freedom_axis),
             [&](std::size_t i) { return results.displacement(stored[i / nodes], i % nodes); });
  forces.write(
      group, "reactions", {stored.size(), grounded.size()}, fmt::format("result, support, {}", load_axis),
      [&](std::size_t i) { return results.reaction(stored[i / grounded.size()], grounded[i % grounded.size()]); });
  forces.write(group, "resultants", {stored.size(), 2}, fmt::format("result, applied reactions, {}", load_axis),
               [&](std::size_t i) {
                 const solver::Equilibrium equilibrium = results.equilibrium(stored[i / 2]);
                 return i % 2 == 0 ? equilibrium.applied : equilibrium.reactions;
               });
  std::vector<double> errors;
  for (const std::size_t r : stored) {
    const solver::Equilibrium equilibrium = results.equilibrium(r);
    errors.insert(errors.end(), {equilibrium.force_error, equilibrium.moment_error, equilibrium.nodal_error});
  }
  group.numbers("equilibrium_errors", {stored.size(), 3}, errors).describe("result, force moment nodal");
}

void write_combinations(const Handle& group, const Study& study) {
  const model::Model& model = study.model;
  std::vector<double> factors(model.combinations.size() * model.cases.size());
  std::vector<std::int64_t> superposed;
  for (std::size_t c = 0; c < model.combinations.size(); ++c) {
    for (const model::Factored& term : model.combinations[c].cases)
      factors[c * model.cases.size() + term.index] = term.factor;
    superposed.push_back(study.results.list[model.cases.size() + c].superposed ? 1 : 0);
  }
  group.texts("names", column<std::string>(model.combinations, &model::Combination::name));
  group.texts("cases", column<std::string>(model.cases, &model::LoadCase::name));
  group.texts("limit_state", column<std::string>(model.combinations, limit_state_name));
  group.texts("applies_to", column<std::string>(model.combinations, [](const model::Combination& c) {
                return model::scope_names[static_cast<std::size_t>(c.scope)];
              }));
  group.texts("code", column<std::string>(model.combinations, &model::Combination::code));
  group.numbers("factors", {model.combinations.size(), model.cases.size()}, factors).describe("combination, case");
  group.integers("superposed", {superposed.size()}, superposed).describe("combination");
}

void write_buckling(const Handle& group, const Study& study, const solver::Buckling& buckling) {
  const model::Model& model = study.model;
  group.note("name", study.results.list[buckling.result].name);
  group.numbers("factors", {buckling.factors.size()}, buckling.factors).describe("mode");
  Sixes(model.units, Sixes::Kind::displacement)
      .write(group, "shapes", {buckling.shapes.size(), model.nodes.size()}, fmt::format("mode, node, {}", freedom_axis),
             [&](std::size_t i) {
               model::Vec6 scaled{};
               model::add(scaled, buckling.shapes[i / model.nodes.size()][i % model.nodes.size()], model.units.length);
               return scaled;
             });
  std::vector<double> lengths;
  for (const auto& both : buckling.lengths) {
    for (const double length : both) lengths.push_back(length > 0 ? length / model.units.length : NAN);
  }
  group.numbers("lengths", {model.members.size(), 2}, lengths).describe("member, lfy lfz", model.units.length_name);
}

}  // namespace

Sixes::Sixes(const model::Units& units, Kind kind) {
  if (kind == Kind::displacement) {
    first_ = units.length;
    unit_ = units.length_name + ", rad";
  } else if (kind == Kind::force) {
    first_ = units.force;
    second_ = units.force * units.length;
    unit_ = units.force_name + ", " + units.name(model::dim::moment);
  }
}

void Sixes::write(const Handle& group, const char* name, Shape shape, const std::string& axes,
                  const std::function<model::Vec6(std::size_t)>& row) const {
  const std::size_t rows = std::accumulate(shape.begin(), shape.end(), std::size_t{1}, std::multiplies());
  std::vector<double> values(6 * rows);
  for (std::size_t i = 0; i < rows; ++i) {
    const model::Vec6 six = row(i);
    for (std::size_t k = 0; k < 6; ++k) values[6 * i + k] = scaled(six[k], k);
  }
  shape.push_back(6);
  group.numbers(name, shape, values).describe(axes, unit_);
}

void write_static(const Handle& root, StagedFile& file, const Study& study, std::size_t member_bytes,
                  const MemberVisit& visit, const std::function<void()>& meanwhile) {
  const Handle results = root.group("results"), envelopes = root.group("envelopes");
  const Indices stored = stored_results(study, member_bytes);
  write_member_arrays(results, envelopes, file, study, stored, visit, [&] {
    write_stored(results, study, stored);
    meanwhile();
  });
  write_combinations(root.group("combinations"), study);
  envelopes.texts("names", column<std::string>(study.results.enveloped(),
                                               [&](std::size_t r) { return study.results.list[r].name; }));
  write_reaction_envelopes(envelopes.group("reactions"), file, study);
  if (study.results.buckling.empty()) return;
  const Handle buckling = root.group("buckling");
  for (std::size_t i = 0; i < study.results.buckling.size(); ++i)
    write_buckling(buckling.group(std::to_string(i)), study, study.results.buckling[i]);
}

}  // namespace portique::io::hdf5
