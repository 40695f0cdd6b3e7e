#include <portique/io/json/parts.hpp>

namespace portique::io::json {
namespace {

namespace dim = model::dim;

/// One field of each item of a range.
template <class Items, class Field>
std::vector<double> column(const Items& items, Field field) {
  std::vector<double> values;
  values.reserve(items.size());
  for (const auto& item : items) values.push_back(std::invoke(field, item));
  return values;
}

template <class Item>
model::Vec6 six(const std::array<Item, 6>& items, double Item::*field) {
  model::Vec6 values{};
  for (std::size_t k = 0; k < 6; ++k) values[k] = items[k].*field;
  return values;
}

/// Writes "displacements" and "reactions", calling body(node, is_reaction) for the members of each node's object.
template <class Body>
void write_nodes(Writer& out, const model::Model& model, const Body& body) {
  out.key("displacements").object([&] {
    for (std::size_t n = 0; n < model.nodes.size(); ++n) out.key(model.nodes[n].name).object([&] { body(n, false); });
  });
  out.key("reactions").object([&] {
    for (const std::size_t n : grounded_nodes(model)) out.key(model.nodes[n].name).object([&] { body(n, true); });
  });
}

void write_modes(Writer& out, const model::Model& model, const solver::Modes& modes) {
  const double mass_unit = model.units.scale(dim::mass);
  const auto by_axis = [&](std::string_view key, const auto& write) {
    out.key(key).object([&] {
      for (std::size_t d = 0; d < 3; ++d) write(out.key(model::axis_names[d]), d);
    });
  };
  out.key("periods").numbers(column(modes.list, &solver::Mode::period));
  by_axis("mass_ratios", [&](Writer& to, std::size_t d) {
    std::vector<double> ratios(modes.list.size());
    for (std::size_t k = 0; k < ratios.size(); ++k) ratios[k] = modes.mass_ratio(k, d);
    to.numbers(ratios);
  });
  out.key("torsional_mass_ratios").numbers(torsional_mass_ratios(model, modes));
  by_axis("participation", [&](Writer& to, std::size_t d) {
    to.numbers(column(modes.list, [d](const solver::Mode& mode) { return mode.participation[d]; }),
               std::sqrt(mass_unit));
  });
  out.key("total_mass").number(modes.total_mass / mass_unit);
  by_axis("free_mass", [&](Writer& to, std::size_t d) { to.number(modes.free_mass[d] / mass_unit); });
  out.key("shapes").array([&] {
    for (const solver::Mode& mode : modes.list)
      write_shape(out, model, mode.shape, std::sqrt(mass_unit) * model.units.length);
  });
}

void write_moving_load(Writer& out, const Study& study, const model::MovingLoad& load,
                       const solver::MovingSolution& solution) {
  const model::Model& model = study.model;
  const model::Units& units = model.units;
  out.key("positions").numbers(solution.positions, units.length);
  out.key("influence").object([&] {
    for (std::size_t p = 0; p < load.influence.size(); ++p) {
      out.key(load.influence[p].name)
          .numbers(solution.influence[p], units.scale(probe_dimension(load.influence[p])) / units.force);
    }
  });
  if (load.train.empty()) return;
  write_nodes(out, model, [&](std::size_t n, bool reaction) {
    const auto write = reaction ? write_force : write_displacement;
    const auto& ranges = (reaction ? solution.reactions : solution.displacements)[n];
    write(out.key("min"), units, six(ranges, &solver::Range::min));
    write(out.key("max"), units, six(ranges, &solver::Range::max));
  });
  out.key("members").object([&] {
    for (std::size_t m = 0; m < model.members.size(); ++m) {
      out.key(model.members[m].name).object([&] {
        write_stations(out, study, m);
        for (std::size_t q = 0; q < elements::force_count; ++q) {
          out.key(elements::quantity_names[q]).object([&] {
            out.key("min").numbers(column(solution.members[m].stations[q], &solver::Range::min),
                                   units.scale(force_dimension(q)));
            out.key("max").numbers(column(solution.members[m].stations[q], &solver::Range::max),
                                   units.scale(force_dimension(q)));
          });
        }
        out.key("extremes").object([&] {
          for (std::size_t q = 0; q < elements::force_count; ++q)
            write_extremes(out, units, q, solution.members[m].extremes[q]);
        });
      });
    }
  });
}

void write_history(Writer& out, const Study& study, const model::TimeHistory& history,
                   const solver::HistorySolution& solution) {
  const model::Model& model = study.model;
  const model::Units& units = model.units;
  out.key("times").numbers(solution.times);
  out.key("base_shear").numbers(solution.base_shear, units.force);
  out.key("probes").object([&] {
    for (std::size_t p = 0; p < history.probes.size(); ++p)
      out.key(history.probes[p].name).numbers(solution.probes[p], units.scale(probe_dimension(history.probes[p])));
  });
  out.key("spectrum").object([&] {
    out.key("periods").numbers(solution.periods);
    out.key("Sa_g").numbers(solution.spectrum);
  });
  out.key("peak_base_shear").object([&] {
    out.key("peak").number(solution.peak_base_shear.value / units.force);
    out.key("time").number(solution.peak_base_shear.time);
  });
  write_nodes(out, model, [&](std::size_t n, bool reaction) {
    const auto& peaks = (reaction ? solution.reactions : solution.displacements)[n];
    (reaction ? write_force : write_displacement)(out.key("peak"), units, six(peaks, &solver::Peak::value));
    out.key("time").numbers(six(peaks, &solver::Peak::time));
  });
  out.key("members").object([&] {
    for (std::size_t m = 0; m < model.members.size(); ++m) {
      out.key(model.members[m].name).object([&] {
        write_stations(out, study, m);
        for (std::size_t q = 0; q < elements::force_count; ++q) {
          out.key(elements::quantity_names[q]).object([&] {
            out.key("peak").numbers(column(solution.members[m][q], &solver::Peak::value),
                                    units.scale(force_dimension(q)));
            out.key("time").numbers(column(solution.members[m][q], &solver::Peak::time));
          });
        }
      });
    }
  });
}

}  // namespace

void write_dynamic(Writer& out, const Study& study) {
  const model::Model& model = study.model;
  const solver::Results& results = study.results;
  if (const auto& modes = results.modes) out.key("modal").object([&] { write_modes(out, model, *modes); });
  if (!model.moving_loads.empty()) {
    out.key("moving_loads").object([&] {
      for (std::size_t i = 0; i < model.moving_loads.size(); ++i) {
        out.key(model.moving_loads[i].name).object([&] {
          write_moving_load(out, study, model.moving_loads[i], results.moving_loads[i]);
        });
      }
    });
  }
  if (!model.histories.empty()) {
    out.key("time_histories").object([&] {
      for (std::size_t i = 0; i < model.histories.size(); ++i) {
        out.key(model.histories[i].name).object([&] {
          write_history(out, study, model.histories[i], results.histories[i]);
        });
      }
    });
  }
}

}  // namespace portique::io::json
