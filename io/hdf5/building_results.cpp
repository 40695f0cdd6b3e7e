#include <fmt/core.h>

#include <portique/io/fields.hpp>
#include <portique/io/hdf5/parts.hpp>
#include <portique/io/wording/wording.hpp>

namespace portique::io::hdf5 {
namespace {

namespace dim = model::dim;
using design::rpa::Action;
using design::rpa::Storey;

template <class Item, std::size_t count>
void write_fields(const Handle& group, const Study& study, const std::vector<Item>& items,
                  const std::array<Field<Item>, count>& fields) {
  for (const Field<Item>& field : fields) write_column(group, field.name, study, items, field.value, field.dimension);
}

void write_seismic(const Handle& group, const Study& study, model::Edition edition) {
  const design::rpa::Earthquake& earthquake = study.earthquake;
  group.note("code", model::edition_names[static_cast<std::size_t>(edition)]);
  group.texts("choices", column<std::string>(earthquake.choices, [](const model::Phrase& choice) {
                return Wording::of(Language::en)(choice);
              }));
  group.texts("directions",
              column<std::string>(earthquake.actions, [](const Action& a) { return model::axis_names[a.direction]; }));
  write_fields(group, study, earthquake.actions, action_fields);
  write_fields(group.group("levels"), study, earthquake.levels.list, level_fields);
  const Handle regularity = group.group("regularity");
  regularity.texts("names", column<std::string>(earthquake.regularity, &design::rpa::Indicator::name));
  write_column(regularity, "ratio", study, earthquake.regularity, &design::rpa::Indicator::ratio, dim::none);
  for (const Action& action : earthquake.actions) {
    const Handle storeys = group.group(fmt::format("storeys_{}", model::axis_names[action.direction]));
    write_fields(storeys, study, action.storeys, storey_fields);
    for (const auto& verdict : storey_verdicts) {
      storeys.texts(verdict.first, column<std::string>(action.storeys, [&](const Storey& s) {
                      return design::status_names[static_cast<std::size_t>(s.*verdict.second)];
                    }));
    }
  }
}

void write_piers(const Handle& group, const Study& study) {
  const model::Model& model = study.model;
  const std::vector<std::size_t> solved = study.results.solved();
  const std::size_t count = model.piers.size();
  std::vector<double> centroids;
  for (std::size_t i = 0; i < 3 * count; ++i)
    centroids.push_back(study.piers[i / 3].centroid[i % 3] / model.units.length);
  group.texts("names", column<std::string>(model.piers, &model::Pier::name));
  group.integers("storeys", {count}, column<std::int64_t>(model.piers, &model::Pier::storey));
  group.numbers("centroids", {count, 3}, centroids).describe("pier, x y z", model.units.length_name);
  group.texts("results", column<std::string>(solved, [&](std::size_t r) { return study.results.list[r].name; }));
  Sixes(model.units, Sixes::Kind::force)
      .write(group, "forces", {solved.size(), count, 2}, fmt::format("result, pier, bottom top, {}", load_axis),
             [&](std::size_t i) { return study.piers[i / 2 % count].of[solved[i / 2 / count]][i % 2]; });
}

}  // namespace

void write_building(const Handle& file, const Study& study) {
  const model::Model& model = study.model;
  if (model.seismic) write_seismic(file.group("seismic"), study, model.seismic->edition);
  if (!model.piers.empty()) write_piers(file.group("piers"), study);
  if (!model.weights.empty()) {
    const Handle weights = file.group("weights");
    weights.texts("source", column<std::string>(model.weights, &model::WeightTotal::source));
    weights.texts("case", column<std::string>(model.weights, [&](const model::WeightTotal& total) {
                    return model.cases[total.load_case].name;
                  }));
    write_column(weights, "given", study, model.weights, &model::WeightTotal::given, dim::force);
    write_column(weights, "applied", study, model.weights, &model::WeightTotal::applied, dim::force);
  }
  if (!study.lateral.empty()) {
    const Handle wind = file.group("wind");
    wind.texts("directions", column<std::string>(study.lateral, [](const design::nv65::Lateral& l) {
                 return model::axis_names[l.direction];
               }));
    write_fields(wind, study, study.lateral, wind_fields);
  }
}

}  // namespace portique::io::hdf5
