#include <portique/io/json/parts.hpp>

namespace portique::io::json {
namespace {

void write_scaled(Writer& out, model::Vec6 values, double first_unit, double second_unit) {
  for (std::size_t k = 0; k < 6; ++k) values[k] /= k < 3 ? first_unit : second_unit;
  out.numbers(values);
}

void write_member(Writer& out, const Study& study, std::size_t m, const solver::Response& response) {
  const model::Units& units = study.model.units;
  const model::Member& member = study.model.members[m];
  const auto given = [&](std::size_t q) { return q < elements::Px || member.bed[q - elements::Px] > 0; };
  write_stations(out, study, m);
  std::vector<double> values(study.stations);
  for (std::size_t q = 0; q < elements::quantity_count; ++q) {
    if (!given(q)) continue;
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] = response.value(q, elements::station(response.length(), i, values.size()));
    out.key(elements::quantity_names[q]).numbers(values, units.scale(quantity_dimension(q)));
  }
  out.key("extremes").object([&] {
    for (std::size_t q = 0; q < elements::quantity_count; ++q) {
      if (given(q) && (q < elements::Rx || q > elements::Rz)) write_extremes(out, units, q, response.extremes(q));
    }
  });
}

void write_result(Writer& out, const Study& study, std::size_t r, const std::vector<std::size_t>& grounded) {
  const model::Model& model = study.model;
  const solver::Results& results = study.results;
  out.key("displacements").object([&] {
    for (std::size_t n = 0; n < model.nodes.size(); ++n)
      write_displacement(out.key(model.nodes[n].name), model.units, results.displacement(r, n));
  });
  out.key("reactions").object([&] {
    for (const std::size_t n : grounded) write_force(out.key(model.nodes[n].name), model.units, results.reaction(r, n));
  });
  out.key("members").object([&] {
    for (std::size_t m = 0; m < model.members.size(); ++m) {
      solver::MemberResults member(model, results, m);
      out.key(model.members[m].name).object([&] { write_member(out, study, m, member.response(r)); });
    }
  });
  const solver::Equilibrium equilibrium = results.equilibrium(r);
  out.key("equilibrium").object([&] {
    write_force(out.key("applied"), model.units, equilibrium.applied);
    write_force(out.key("reactions"), model.units, equilibrium.reactions);
    out.key("force_error").number(equilibrium.force_error);
    out.key("moment_error").number(equilibrium.moment_error);
    out.key("nodal_error").number(equilibrium.nodal_error);
    out.key("status").text(equilibrium.holds() ? "pass" : "fail");
  });
}

void write_envelope(Writer& out, const Study& study, const solver::Envelope& envelope, bool of_member) {
  const model::Units& units = study.model.units;
  for (std::size_t k = 0; k < 6; ++k) {
    out.key(of_member ? elements::quantity_names[k] : model::load_names[k]).object([&] {
      for (std::size_t greatest = 0; greatest < 2; ++greatest) {
        const solver::Governing& governing = envelope[k][greatest];
        out.key(greatest == 1 ? "max" : "min").object([&] {
          out.key("value").number(governing.forces[k] / units.scale(force_dimension(k)));
          out.key("combination").text(study.results.list[governing.result].name);
          if (of_member) out.key("x").number(governing.x / units.length);
          write_force(out.key("forces"), units, governing.forces);
        });
      }
    });
  }
}

void write_buckling(Writer& out, const Study& study, const solver::Buckling& buckling) {
  out.key("factors").numbers(buckling.factors);
  out.key("shapes").array([&] {
    for (const solver::NodalValues& shape : buckling.shapes)
      write_shape(out, study.model, shape, study.model.units.length);
  });
  out.key("lengths").object([&] {
    for (std::size_t m = 0; m < buckling.lengths.size(); ++m) {
      if (buckling.lengths[m] == std::array<double, 2>{}) continue;
      out.key(study.model.members[m].name).object([&] {
        for (std::size_t axis = 0; axis < 2; ++axis) {
          if (buckling.lengths[m][axis] > 0)
            out.key(axis == 0 ? "lfy" : "lfz").number(buckling.lengths[m][axis] / study.model.units.length);
        }
      });
    }
  });
}

}  // namespace

void write_displacement(Writer& out, const model::Units& units, model::Vec6 values) {
  write_scaled(out, values, units.length, 1);
}

void write_force(Writer& out, const model::Units& units, model::Vec6 values) {
  write_scaled(out, values, units.force, units.force * units.length);
}

void write_shape(Writer& out, const model::Model& model, const solver::NodalValues& shape, double factor) {
  out.object([&] {
    for (std::size_t n = 0; n < shape.size(); ++n)
      write_scaled(out.key(model.nodes[n].name), shape[n], model.units.length / factor, 1 / factor);
  });
}

void write_stations(Writer& out, const Study& study, std::size_t member) {
  std::vector<double> x(study.stations);
  for (std::size_t i = 0; i < x.size(); ++i)
    x[i] = elements::station(study.results.parts->elements[member].placement().length, i, x.size());
  out.key("x").numbers(x, study.model.units.length);
}

void write_extremes(Writer& out, const model::Units& units, std::size_t quantity, const elements::Extremes& extremes) {
  const double unit = units.scale(quantity_dimension(quantity));
  out.key(elements::quantity_names[quantity]).object([&] {
    out.key("min").number(extremes.min.value / unit);
    out.key("x_min").number(extremes.min.x / units.length);
    out.key("max").number(extremes.max.value / unit);
    out.key("x_max").number(extremes.max.x / units.length);
  });
}

void write_static(Writer& out, const Study& study) {
  const model::Model& model = study.model;
  const std::vector<std::size_t> grounded = grounded_nodes(model);
  out.key("results").object([&] {
    for (const std::size_t r : study.results.solved())
      out.key(study.results.list[r].name).object([&] { write_result(out, study, r, grounded); });
  });
  out.key("envelopes").object([&] {
    out.key("members").object([&] {
      for (std::size_t m = 0; m < study.member_envelopes.size(); ++m) {
        out.key(model.members[m].name).object([&] { write_envelope(out, study, study.member_envelopes[m], true); });
      }
    });
    out.key("reactions").object([&] {
      for (std::size_t i = 0; i < study.reaction_envelopes.size(); ++i) {
        out.key(model.nodes[grounded[i]].name).object([&] {
          write_envelope(out, study, study.reaction_envelopes[i], false);
        });
      }
    });
  });
  if (study.results.buckling.empty()) return;
  out.key("buckling").object([&] {
    for (const solver::Buckling& buckling : study.results.buckling) {
      out.key(study.results.list[buckling.result].name).object([&] { write_buckling(out, study, buckling); });
    }
  });
}

}  // namespace portique::io::json
