#include <fmt/core.h>

#include <algorithm>
#include <future>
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

/// A run of quantities along the members, filled one batch of members at a time.
struct Along {
  Handle dataset;
  std::size_t first, count;
  std::vector<double> values{}, written{};
};

void write_members(const Handle& group, const Study& study, const Indices& stored) {
  const model::Model& model = study.model;
  const std::size_t results = stored.size(), members = model.members.size(), stations = study.stations;
  std::array<double, elements::quantity_count> unit{};
  for (std::size_t q = 0; q < unit.size(); ++q) unit[q] = model.units.scale(quantity_dimension(q));
  const std::string force_unit = Sixes(model.units, Sixes::Kind::force).unit();

  std::vector<Along> sets;
  const auto add = [&](const char* name, std::size_t first, std::size_t count, std::string_view components,
                       const std::string& units) {
    sets.push_back({group.numbers(name, {results, members, stations, count}), first, count});
    sets.back().dataset.describe(fmt::format("result, member, station, {}", components), units);
  };
  add("member_forces", elements::N, 6, force_axis, force_unit);
  add("member_displacements", elements::Ux, 6, freedom_axis, Sixes(model.units, Sixes::Kind::displacement).unit());
  if (std::ranges::any_of(model.members, &model::Member::on_bed))
    add("bed_reactions", elements::Px, 3, "px py pz", model.units.name(model::dim::line_load));
  const Handle extremes = group.numbers("member_extremes", {results, members, 6, 4});
  extremes.describe(fmt::format("result, member, {}, min x_min max x_max", force_axis),
                    force_unit + "; x in " + model.units.length_name);

  constexpr std::size_t batch_values = 500'000;
  const std::size_t batch = std::max<std::size_t>(1, batch_values / std::max<std::size_t>(1, 6 * results * stations));
  std::vector<double> peaks, written_peaks;
  // One batch is written while the next is filled. Only one thread at a time calls HDF5.
  std::future<void> writing;
  for (std::size_t first = 0; first < members && results > 0; first += batch) {
    const std::size_t count = std::min(batch, members - first);
    for (Along& set : sets) set.values.resize(results * count * stations * set.count);
    peaks.resize(results * count * 24);
    model::parallel_for(count, study.threads, [&](std::size_t m) {
      solver::MemberResults member(model, study.results, first + m);
      for (std::size_t r = 0; r < results; ++r) {
        const solver::Response& response = member.response(stored[r]);
        for (std::size_t i = 0; i < stations; ++i) {
          const double x = elements::station(response.length(), i, stations);
          for (Along& set : sets) {
            double* row = &set.values[((r * count + m) * stations + i) * set.count];
            response.values(set.first, x, {row, set.count});
            for (std::size_t k = 0; k < set.count; ++k) row[k] /= unit[set.first + k];
          }
        }
        for (std::size_t q = 0; q < 6; ++q) {
          const auto [min, max] = response.extremes(q);
          std::ranges::copy(std::array{min.value / unit[q], min.x / model.units.length, max.value / unit[q],
                                       max.x / model.units.length},
                            &peaks[(r * count + m) * 24 + 4 * q]);
        }
      }
    });
    if (writing.valid()) writing.get();
    for (Along& set : sets) set.values.swap(set.written);
    peaks.swap(written_peaks);
    writing = std::async(study.threads > 1 && members > batch ? std::launch::async : std::launch::deferred,
                         [&, first, count] {
                           Handle::keep_quiet();
                           for (const Along& set : sets)
                             set.dataset.put({0, first, 0, 0}, {results, count, stations, set.count}, set.written);
                           extremes.put({0, first, 0, 0}, {results, count, 6, 4}, written_peaks);
                           extremes.start_saving();
                         });
  }
  if (writing.valid()) writing.get();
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
  write_members(group, study, stored);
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

void write_envelope(const Handle& group, const Study& study, const std::vector<solver::Envelope>& envelopes,
                    bool of_members) {
  const Indices over = study.results.enveloped();
  const std::string_view components = of_members ? force_axis : load_axis;
  const std::string axes = fmt::format("{}, {}, min max", of_members ? "member" : "support", components);
  const Shape shape{envelopes.size(), 6, 2};
  const auto governing = [&](std::size_t i) -> const solver::Governing& { return envelopes[i / 12][i / 2 % 6][i % 2]; };
  const Sixes forces(study.model.units, Sixes::Kind::force);
  std::vector<double> values, x;
  std::vector<std::int64_t> names;
  for (std::size_t i = 0; i < 12 * envelopes.size(); ++i) {
    values.push_back(forces.scaled(governing(i).forces[i / 2 % 6], i / 2 % 6));
    x.push_back(governing(i).x / study.model.units.length);
    names.push_back(std::ranges::lower_bound(over, governing(i).result) - over.begin());
  }
  group.numbers("values", shape, values).describe(axes, forces.unit());
  group.integers("governing", shape, names).describe(axes).note("indexes", "/envelopes/names");
  if (of_members) group.numbers("x", shape, x).describe(axes, study.model.units.length_name);
  forces.write(group, "forces", shape, fmt::format("{}, {}", axes, components),
               [&](std::size_t i) { return governing(i).forces; });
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

void write_static(const Handle& file, const Study& study, std::size_t member_bytes) {
  write_stored(file.group("results"), study, stored_results(study, member_bytes));
  write_combinations(file.group("combinations"), study);
  const Handle envelopes = file.group("envelopes");
  envelopes.texts("names", column<std::string>(study.results.enveloped(),
                                               [&](std::size_t r) { return study.results.list[r].name; }));
  write_envelope(envelopes.group("members"), study, study.member_envelopes, true);
  write_envelope(envelopes.group("reactions"), study, study.reaction_envelopes, false);
  if (study.results.buckling.empty()) return;
  const Handle buckling = file.group("buckling");
  for (std::size_t i = 0; i < study.results.buckling.size(); ++i)
    write_buckling(buckling.group(std::to_string(i)), study, study.results.buckling[i]);
}

}  // namespace portique::io::hdf5
