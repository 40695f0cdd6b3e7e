#include <portique/io/hdf5/copies.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include <portique/io/fields.hpp>
#include <portique/io/hdf5/parts.hpp>
#include <portique/model/text.hpp>

namespace portique::io::hdf5 {
namespace {

namespace dim = model::dim;

/// Shares of a dataset's largest value: for what was copied, and for what is computed again, perhaps in another way.
constexpr double copied = 1e-12, recomputed = 1e-6;

void take_each(Source& source, const std::string& group, std::string_view names) {
  for (const std::string_view name : model::split(names, ' ')) source.take(fmt::format("{}{}", group, name));
}

void take_series(Source& source, std::string_view series, std::string_view names) {
  for (std::size_t i = 0; source.has(fmt::format("{}/{}", series, i)); ++i)
    take_each(source, fmt::format("{}/{}", series, i), names);
}

class Copies {
 public:
  Copies(const Study& study, const Contents& contents)
      : study_(study), model_(study.model), units_(study.model.units), results_(study.results), contents_(contents) {}

  /// What takes the least trust in the state comes first.
  void compare() const {
    compare_model();
    if (results_.modes) compare_modes(*results_.modes);
    for (std::size_t i = 0; i < results_.buckling.size(); ++i) compare_buckling(i);
    for (std::size_t i = 0; i < results_.moving_loads.size(); ++i) compare_moving_load(i);
    for (std::size_t i = 0; i < results_.histories.size(); ++i) compare_history(i);
    if (model_.seismic) compare_earthquake();
    const std::vector<std::size_t> stored = stored_results();
    compare_nodal(stored);
    compare_loads();
    compare_members(stored);
  }

 private:
  using Values = std::vector<double>;

  static void require(bool holds, std::string_view name) {
    if (!holds) throw model::Error(model::Failure::input, fmt::format("its state does not agree with /{}", name));
  }

  /// `noise` is a difference that never counts.
  static bool agree(std::span<const double> a, std::span<const double> b, double tolerance, double noise = 0) {
    const auto largest = [](std::span<const double> values) {
      double most = 0;
      for (const double value : values) most = std::fmax(most, std::abs(value));
      return most;
    };
    const double allowed = noise + tolerance * std::min(largest(a), largest(b));
    return std::ranges::equal(a, b, [allowed](double x, double y) {
      return x == y || std::abs(x - y) <= allowed || (std::isnan(x) && std::isnan(y));
    });
  }

  void numbers(const std::string& name, Values values, model::Dimension dimension = dim::none,
               double tolerance = copied, double noise = 0) const {
    const double unit = units_.scale(dimension);
    for (double& value : values) value /= unit;
    const auto found = contents_.find(name);
    require(found == contents_.end() || agree(values, found->second.numbers, tolerance, noise), name);
  }

  void texts(const std::string& name, std::vector<std::string> values) const {
    for (std::string& value : values) value.resize(std::min(value.find('\0'), value.size()));
    const auto found = contents_.find(name);
    require(found == contents_.end() || values == found->second.texts, name);
  }

  template <class Row>
  void sixes(const std::string& name, Sixes::Kind kind, std::size_t rows, const Row& row, double factor = 1) const {
    const Sixes units(units_, kind);
    Values values(6 * rows);
    for (std::size_t i = 0; i < rows; ++i) {
      const model::Vec6 six = row(i);
      for (std::size_t k = 0; k < 6; ++k) values[6 * i + k] = units.scaled(factor * six[k], k);
    }
    numbers(name, std::move(values));
  }

  void compare_model() const {
    texts(".@title", {model_.title});
    texts("warnings", column<std::string>(study_.warnings, [](const auto& warning) { return to_string(warning); }));
    texts("model/nodes/names", column<std::string>(model_.nodes, &model::Node::name));
    texts("model/members/names", column<std::string>(model_.members, &model::Member::name));
    texts("model/members/sections",
          column<std::string>(model_.members, [&](const model::Member& m) { return model_.sections[m.section].name; }));
    Values coordinates, factors(model_.combinations.size() * model_.cases.size());
    for (const model::Node& node : model_.nodes)
      coordinates.insert(coordinates.end(), {node.position.x, node.position.y, node.position.z});
    numbers("model/nodes/coordinates", coordinates, dim::length);
    for (std::size_t c = 0; c < model_.combinations.size(); ++c) {
      for (const model::Factored& term : model_.combinations[c].cases)
        factors[c * model_.cases.size() + term.index] = term.factor;
    }
    numbers("combinations/factors", factors);
    numbers("combinations/superposed",
            column<double>(std::span(results_.list).subspan(model_.cases.size()), &solver::Result::superposed));
  }

  void compare_modes(const solver::Modes& modes) const {
    const double root = std::sqrt(units_.scale(dim::mass));
    const std::size_t nodes = model_.nodes.size();
    Values participation;
    for (std::size_t i = 0; i < 3 * modes.list.size(); ++i)
      participation.push_back(modes.list[i / 3].participation[i % 3] / root);
    numbers("modal/periods", column<double>(modes.list, &solver::Mode::period));
    numbers("modal/participation", participation);
    numbers("modal/total_mass", {modes.total_mass}, dim::mass);
    numbers("modal/free_mass", {modes.free_mass.x, modes.free_mass.y, modes.free_mass.z}, dim::mass);
    const auto shape = [&](std::size_t i) { return modes.list[i / nodes].shape[i % nodes]; };
    sixes("modal/shapes", Sixes::Kind::displacement, modes.list.size() * nodes, shape, root * units_.length);
  }

  void compare_buckling(std::size_t index) const {
    const solver::Buckling& found = results_.buckling[index];
    const std::string group = fmt::format("buckling/{}", index);
    const std::size_t nodes = model_.nodes.size();
    Values lengths;
    for (const auto& both : found.lengths) {
      for (const double length : both) lengths.push_back(length > 0 ? length : NAN);
    }
    texts(group + "@name", {results_.list[found.result].name});
    numbers(group + "/factors", found.factors);
    numbers(group + "/lengths", lengths, dim::length);
    const auto shape = [&](std::size_t i) { return found.shapes[i / nodes][i % nodes]; };
    sixes(group + "/shapes", Sixes::Kind::displacement, found.shapes.size() * nodes, shape, units_.length);
  }

  void compare_probes(const std::string& name, const std::vector<model::Probe>& probes,
                      const std::vector<Values>& series, double per) const {
    Values values;
    for (std::size_t p = 0; p < probes.size(); ++p) {
      for (const double value : series[p]) values.push_back(per / units_.scale(probe_dimension(probes[p])) * value);
    }
    numbers(name, values);
  }

  /// One field of the items that are kept for every node, support and station.
  template <class Solution, class Item, class AtStation>
  void compare_field(const std::string& group, const Solution& found, double Item::*field, const AtStation& at_station,
                     bool times = false) const {
    const auto six = [field](const auto& item) {
      model::Vec6 values{};
      for (std::size_t k = 0; k < 6; ++k) values[k] = item(k).*field;
      return values;
    };
    const Sixes::Kind forces = times ? Sixes::Kind::time : Sixes::Kind::force;
    const std::size_t stations = study_.stations;
    sixes(group + "/displacements", times ? Sixes::Kind::time : Sixes::Kind::displacement, model_.nodes.size(),
          [&](std::size_t n) { return six([&](std::size_t k) { return found.displacements[n][k]; }); });
    sixes(group + "/reactions", forces, grounded_.size(),
          [&](std::size_t s) { return six([&](std::size_t k) { return found.reactions[grounded_[s]][k]; }); });
    sixes(group + "/member_forces", forces, model_.members.size() * stations, [&](std::size_t i) {
      return six([&](std::size_t q) { return at_station(found.members[i / stations], q, i % stations); });
    });
  }

  void compare_moving_load(std::size_t index) const {
    const solver::MovingSolution& found = results_.moving_loads[index];
    const std::string group = fmt::format("moving_loads/{}", index);
    numbers(group + "/positions", found.positions, dim::length);
    compare_probes(group + "/influence", model_.moving_loads[index].influence, found.influence, units_.force);
    if (found.members.empty()) return;
    const auto range = [](const auto& member, std::size_t q, std::size_t i) { return member.stations[q][i]; };
    compare_field(group + "/min", found, &solver::Range::min, range);
    compare_field(group + "/max", found, &solver::Range::max, range);
  }

  void compare_history(std::size_t index) const {
    const solver::HistorySolution& found = results_.histories[index];
    const std::string group = fmt::format("time_histories/{}", index);
    numbers(group + "/times", found.times);
    numbers(group + "/base_shear", found.base_shear, dim::force);
    numbers(group + "/spectrum_periods", found.periods);
    numbers(group + "/spectrum_Sa_g", found.spectrum);
    compare_probes(group + "/probes", model_.histories[index].probes, found.probes, 1);
    const auto peak = [](const auto& member, std::size_t q, std::size_t i) { return member[q][i]; };
    compare_field(group + "/peak", found, &solver::Peak::value, peak);
    compare_field(group + "/peak_time", found, &solver::Peak::time, peak, true);
  }

  void compare_earthquake() const {
    const design::rpa::Levels& levels = study_.earthquake.levels;
    for (const auto& field : action_fields) {
      // The checks find this one again.
      if (std::string_view(field.name) == "joint_width") continue;
      numbers(fmt::format("seismic/{}", field.name), column<double>(study_.earthquake.actions, field.value),
              field.dimension);
    }
    for (const auto& field : level_fields)
      numbers(fmt::format("seismic/levels/{}", field.name), column<double>(levels.list, field.value), field.dimension);
    const auto weight_of_nodes = [&](const design::rpa::Level& level) {
      double sum = 0;
      for (const std::size_t node : level.nodes) sum += levels.weights[node];
      return sum;
    };
    numbers("seismic/levels/weight", column<double>(levels.list, weight_of_nodes), dim::force, recomputed);
  }

  /// A large file leaves out the combinations that are sums of cases, which are then held against those sums.
  std::vector<std::size_t> stored_results() const {
    std::vector<std::size_t> stored = results_.solved();
    const auto names = contents_.find("results/names");
    if (names != contents_.end() && names->second.texts.size() < stored.size()) {
      std::erase_if(stored, [&](std::size_t r) { return results_.list[r].superposed; });
      for (std::size_t c = 0; c < model_.combinations.size(); ++c) compare_sum(c);
    }
    texts("results/names", column<std::string>(stored, [&](std::size_t r) { return results_.list[r].name; }));
    return stored;
  }

  void compare_sum(std::size_t combination) const {
    const solver::Result& result = results_.list[model_.cases.size() + combination];
    if (!result.superposed) return;
    const auto add = [&](Values& shares, const solver::Result& part, double factor) {
      for (const model::Factored& term : part.statics) shares[term.index] += factor * term.factor;
      for (const model::Factored& term : part.spectra)
        shares[results_.solutions.size() + term.index] += factor * term.factor;
    };
    Values own(results_.solutions.size() + results_.spectra.size()), summed = own;
    add(own, result, 1);
    for (const model::Factored& term : model_.combinations[combination].cases)
      add(summed, results_.list[term.index], term.factor);
    require(agree(own, summed, copied), "combinations/factors");
  }

  void compare_nodal(const std::vector<std::size_t>& stored) const {
    const std::size_t nodes = model_.nodes.size(), supports = grounded_.size();
    sixes("results/displacements", Sixes::Kind::displacement, stored.size() * nodes,
          [&](std::size_t i) { return results_.displacement(stored[i / nodes], i % nodes); });
    sixes("results/reactions", Sixes::Kind::force, stored.size() * supports,
          [&](std::size_t i) { return results_.reaction(stored[i / supports], grounded_[i % supports]); });
    sixes("results/resultants", Sixes::Kind::force, stored.size() * 2, [&](std::size_t i) {
      const solver::Equilibrium equilibrium = results_.equilibrium(stored[i / 2]);
      return i % 2 == 0 ? equilibrium.applied : equilibrium.reactions;
    });
    Values errors;
    for (const std::size_t r : stored) {
      const solver::Equilibrium equilibrium = results_.equilibrium(r);
      errors.insert(errors.end(), {equilibrium.force_error, equilibrium.moment_error, equilibrium.nodal_error});
    }
    numbers("results/equilibrium_errors", errors);
  }

  void compare_loads() const {
    constexpr double noise = 1e-3;  // N and N.m.
    for (const solver::Solution& solution : results_.solutions) {
      solver::Balance balance(model_);
      balance.apply(solution.loading);
      require(agree(balance.result(0).applied, solution.equilibrium.applied, recomputed, noise), "results/resultants");
    }
  }

  /// These rest on the model's sections and materials too.
  void compare_members(const std::vector<std::size_t>& stored) const {
    const std::size_t members = model_.members.size(), size = 6 * study_.stations;
    const std::string name = "results/member_forces";
    const auto found = contents_.find(name);
    if (found == contents_.end()) return;
    require(found->second.numbers.size() == stored.size() * members * size, name);
    std::array<double, 6> units{};
    for (std::size_t q = 0; q < units.size(); ++q) units[q] = units_.scale(quantity_dimension(q));
    Values forces(found->second.numbers.size());
    model::parallel_for(members, study_.threads, [&](std::size_t m) {
      solver::MemberResults member(model_, results_, m);
      for (std::size_t r = 0; r < stored.size(); ++r)
        member.response(stored[r]).sample(elements::N, units,
                                          std::span(forces).subspan((r * members + m) * size, size));
    });
    constexpr double noise = 1e-3;  // N.
    numbers(name, std::move(forces), dim::none, recomputed, noise / units_.force);
  }

  const Study& study_;
  const model::Model& model_;
  const model::Units& units_;
  const solver::Results& results_;
  const Contents& contents_;
  std::vector<std::size_t> grounded_ = grounded_nodes(model_);
};

}  // namespace

void take_copies(Source& source) {
  take_each(source, "", ".@title warnings combinations/factors combinations/superposed");
  take_each(source, "model/", "nodes/names nodes/coordinates members/names members/sections");
  take_each(source, "results/", "names displacements reactions resultants equilibrium_errors member_forces");
  take_each(source, "modal/", "periods participation total_mass free_mass shapes");
  for (const auto& field : action_fields) take_each(source, "seismic/", field.name);
  for (const auto& field : level_fields) take_each(source, "seismic/levels/", field.name);
  take_series(source, "buckling", "/factors /lengths /shapes @name");
  take_series(source, "moving_loads",
              "/positions /influence /min/displacements /min/reactions /min/member_forces /max/displacements "
              "/max/reactions /max/member_forces");
  take_series(source, "time_histories",
              "/times /base_shear /spectrum_periods /spectrum_Sa_g /probes /peak/displacements /peak/reactions "
              "/peak/member_forces /peak_time/displacements /peak_time/reactions /peak_time/member_forces");
}

void compare_with_copies(const Study& study, const Contents& contents) { Copies(study, contents).compare(); }

}  // namespace portique::io::hdf5
