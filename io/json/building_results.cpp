#include <portique/io/json/parts.hpp>

namespace portique::io::json {
namespace {

namespace dim = model::dim;

/// Writes the fields of one item, each in the model's units.
template <class Item, std::size_t count>
void write_fields(Writer& out, const model::Units& units, const Item& item,
                  const std::array<Field<Item>, count>& fields) {
  for (const Field<Item>& field : fields) out.key(field.name).number(field.value(item) / units.scale(field.dimension));
}

void write_action(Writer& out, const model::Units& units, const design::rpa::Action& action) {
  write_fields(out, units, action, action_fields);
  out.key("storeys").array([&] {
    for (const design::rpa::Storey& storey : action.storeys) {
      out.object([&] {
        write_fields(out, units, storey, storey_fields);
        for (const auto& [name, status] : storey_verdicts)
          out.key(name).text(design::status_names[static_cast<std::size_t>(storey.*status)]);
      });
    }
  });
  write_steps(out, units, action.steps);
}

void write_earthquake(Writer& out, const Study& study, model::Edition edition) {
  const design::rpa::Earthquake& earthquake = study.earthquake;
  out.key("seismic").object([&] {
    for (const design::rpa::Action& action : earthquake.actions)
      out.key(model::axis_names[action.direction]).object([&] { write_action(out, study.model.units, action); });
  });
  out.key("building").object([&] {
    out.key("code").text(model::edition_names[static_cast<std::size_t>(edition)]);
    out.key("choices").array([&] {
      for (const model::Phrase& choice : earthquake.choices) out.text(Wording::of(Language::en)(choice));
    });
    out.key("levels").array([&] {
      for (const design::rpa::Level& level : earthquake.levels.list)
        out.object([&] { write_fields(out, study.model.units, level, level_fields); });
    });
    out.key("regularity").object([&] {
      for (const design::rpa::Indicator& indicator : earthquake.regularity)
        out.key(indicator.name).number(indicator.ratio);
    });
  });
}

void write_piers(Writer& out, const Study& study) {
  const model::Model& model = study.model;
  for (std::size_t p = 0; p < model.piers.size(); ++p) {
    out.object([&] {
      const model::Vec3 centroid = study.piers[p].centroid;
      out.key("name").text(model.piers[p].name);
      out.key("storey").number(static_cast<double>(model.piers[p].storey));
      out.key("centroid").numbers(std::array{centroid.x, centroid.y, centroid.z}, model.units.length);
      out.key("results").object([&] {
        for (const std::size_t r : study.results.solved()) {
          out.key(study.results.list[r].name).object([&] {
            write_force(out.key("bottom"), model.units, study.piers[p].of[r][0]);
            write_force(out.key("top"), model.units, study.piers[p].of[r][1]);
          });
        }
      });
    });
  }
}

void write_combination(Writer& out, const model::Model& model, const model::Combination& combination) {
  out.key("factors").object([&] {
    for (const model::Factored& term : combination.cases) out.key(model.cases[term.index].name).number(term.factor);
  });
  out.key("limit_state").text(limit_state_name(combination));
  out.key("applies_to").text(model::scope_names[static_cast<std::size_t>(combination.scope)]);
  out.key("code").text(combination.code);
}

}  // namespace

void write_building(Writer& out, const Study& study) {
  const model::Model& model = study.model;
  out.key("combinations").object([&] {
    for (const model::Combination& combination : model.combinations)
      out.key(combination.name).object([&] { write_combination(out, model, combination); });
  });
  if (!model.weights.empty()) {
    out.key("weights").array([&] {
      for (const model::WeightTotal& total : model.weights) {
        out.object([&] {
          out.key("source").text(total.source);
          out.key("case").text(model.cases[total.load_case].name);
          out.key("given").number(total.given / model.units.scale(dim::force));
          out.key("applied").number(total.applied / model.units.scale(dim::force));
        });
      }
    });
  }
  if (!model.piers.empty()) out.key("piers").array([&] { write_piers(out, study); });
  if (model.seismic) write_earthquake(out, study, model.seismic->edition);
  if (study.lateral.empty()) return;
  out.key("wind").object([&] {
    for (const design::nv65::Lateral& lateral : study.lateral)
      out.key(model::axis_names[lateral.direction]).object([&] {
        write_fields(out, model.units, lateral, wind_fields);
      });
  });
}

}  // namespace portique::io::json
