#include <fmt/core.h>

#include <algorithm>
#include <set>

#include <portique/io/s2k/reading.hpp>
#include <portique/model/text.hpp>

// Load cases and combinations. One that Portique cannot solve as SAP2000 does is skipped, with the reason.
namespace portique::io::s2k {
namespace {

using model::LoadCase;

struct Skip {
  std::string reason;
};

bool of_type(const Row& row, std::string_view type) { return model::same_word(row.text("Type"), type); }

void need(const Row& row, std::string_view key, std::string_view word) {
  if (!row.is(key, word)) throw Skip{fmt::format("{}={} is not supported", key, row.text(key))};
}

void need_zero(const Row& row, std::initializer_list<std::string_view> keys) {
  for (const std::string_view key : keys) {
    if (row.number(key, 0) != 0) need(row, key, "0");
  }
}

/// Runs the work, and says whether it came to its end.
template <class Work>
bool attempt(Reading& reading, const Row& row, const Work& work) try {
  work();
  return true;
} catch (const Skip& skip) {
  reading.warnings.push_back(row.remark("skipped: " + skip.reason));
  return false;
}

const Row& only_row(const Reading& reading, const Row& row, std::string_view table) {
  const auto& rows = reading.tables.about(table, row.text("Case"));
  if (rows.size() != 1) throw Skip{fmt::format("it has {} rows in {}, and one is supported", rows.size(), table)};
  return *rows[0];
}

void need_plain_start(const Row& row) {
  if (!row.yes("RunCase", true)) throw Skip{"it is set not to run"};
  need(row, "InitialCond", "Zero");
}

bool one_way(const model::Model& model) { return std::ranges::any_of(model.members, &model::Member::one_way); }

void read_modal(Reading& reading, const Row& row) {
  need_plain_start(row);
  if (reading.model.modal) throw Skip{"a model has one modal case"};
  if (one_way(reading.model)) throw Skip{"SAP2000 ignores force limits in modes, and Portique does not"};
  if (row.has("MassSource") && reading.tables["MASS SOURCE"].size() > 1)
    throw Skip{"only the default mass source is read"};
  std::size_t modes = 12;
  for (const Row* general : reading.tables.about("CASE - MODAL 1 - GENERAL", row.text("Case"))) {
    need(*general, "ModeType", "Eigen");
    need_zero(*general, {"EigenShift", "EigenCutoff"});
    modes = static_cast<std::size_t>(std::clamp(general->number("MaxNumModes"), 1.0, 1e6));
  }
  reading.model.modal = {row.line, modes};
  reading.modal_case = row.text("Case");
}

void read_nonlinear(const Reading& reading, const Row& row, LoadCase& made) {
  if (!reading.nonlinear_obstacle.empty()) throw Skip{std::string(reading.nonlinear_obstacle)};
  if (!reading.tables.about("CASE - STATIC 5 - NONLINEAR STAGE DEFINITIONS", made.name).empty())
    throw Skip{"stages are not supported"};
  for (const Row* control : reading.tables.about("CASE - STATIC 2 - NONLINEAR LOAD APPLICATION", made.name))
    need(*control, "LoadApp", "Full Load");
  const Row& parameters = only_row(reading, row, "CASE - STATIC 4 - NONLINEAR PARAMETERS");
  made.second_order = !parameters.is("GeoNonLin", "None");
  if (made.second_order) need(parameters, "GeoNonLin", "P-Delta");
}

void read_static(const Reading& reading, LoadCase& made) {
  const auto& terms = reading.tables.about("CASE - STATIC 1 - LOAD ASSIGNMENTS", made.name);
  for (const Row* term : terms) {
    need(*term, "LoadType", "Load pattern");
    const Reading::Pattern& pattern = reading.patterns[reading.pattern_names(*term, "LoadName")];
    need(*pattern.row, "AutoLoad", "None");
    if (model::same_word(pattern.row->text("DesignType", ""), "Notional"))
      throw Skip{"notional loads are not supported"};
    made.loading.add(pattern.loading, term->number("LoadSF"));
    const auto type =
        std::ranges::find_if(design_types, [&](std::string_view word) { return pattern.row->is("DesignType", word); });
    if (terms.size() == 1 && type != design_types.end())
      made.nature = static_cast<model::Nature>(type - design_types.begin());
  }
  if (made.loading.self_weight == 1 && !reading.weight_as_loads) return;
  for (std::size_t m = 0; m < reading.extras.size(); ++m)
    add_uniform(reading.model, made.loading, m, -made.loading.self_weight * reading.extras[m].weight);
  made.loading.self_weight = 0;
}

std::size_t shaken_direction(const Row& load) {
  need(load, "CoordSys", "GLOBAL");
  const auto* axis = std::ranges::find_if(
      freedom_fields, [&](std::string_view name) { return model::same_word(name, load.text("LoadName")); });
  const auto direction = static_cast<std::size_t>(axis - freedom_fields.begin());
  if (direction > 2) need(load, "LoadName", "U1");
  if (direction == 2 || std::remainder(load.number("Angle", 0), 180) == 0) return direction;
  if (std::remainder(load.number("Angle"), 90) != 0) need(load, "Angle", "0");
  return 1 - direction;
}

void need_constant_damping(const Reading& reading, const Row& general) {
  need(general, "DampingType", "Constant");
  for (const std::string_view table : {"3 - INTERPOLATED DAMPING", "4 - PROPORTIONAL DAMPING", "5 - DAMPING OVERRIDES",
                                       "6 - ECCENTRICITY OVERRIDES"}) {
    if (!reading.tables.about(fmt::format("CASE - RESPONSE SPECTRUM {}", table), general.text("Case")).empty())
      throw Skip{fmt::format("{} is not supported", table.substr(4))};
  }
  for (const model::Material& material : reading.model.materials) {
    for (const Row* row : reading.tables.about("MATERIAL PROPERTIES 06 - DAMPING PARAMETERS", material.name))
      need_zero(*row, {"ModalRatio"});
  }
}

void read_spectrum(Reading& reading, const Row& row, LoadCase& made) {
  model::Model& model = reading.model;
  if (!model.modal || !row.is("ModalCase", reading.modal_case)) throw Skip{"its modal case is not solved"};
  const Row &general = only_row(reading, row, "CASE - RESPONSE SPECTRUM 1 - GENERAL"),
            &load = only_row(reading, row, "CASE - RESPONSE SPECTRUM 2 - LOAD ASSIGNMENTS");
  if (!general.is("ModalCombo", "SRSS")) need(general, "ModalCombo", "CQC");
  if (!general.is("DirCombo", "ABS")) need(general, "DirCombo", "SRSS");
  need_zero(general, {"GMCf2", "EccenRatio"});
  need_constant_damping(reading, general);
  made.spectrum = {model.spectra.size(), shaken_direction(load), !general.is("ModalCombo", "CQC")};
  if (!reading.active[made.spectrum->direction]) throw Skip{"its direction is not active"};
  const auto& points = reading.tables.about("FUNCTION - RESPONSE SPECTRUM - USER", load.text("Function"));
  if (points.size() < 2)
    throw Skip{fmt::format("the function '{}' is not a user table of points", load.text("Function"))};
  model::Spectrum spectrum{made.name, points[0]->line, general.number("ConstDamp")};
  double scale = std::abs(load.number("TransAccSF")) / model.gravity;
  if (const double drawn_for = points[0]->amount("FuncDamp"); drawn_for > 0 && drawn_for != spectrum.damping) {
    if (spectrum.damping <= 0) throw Skip{"its function is for a damping above zero"};
    const auto velocity = [](double damping) { return 2.31 - 0.41 * std::log(100 * damping); };
    const double factor = velocity(spectrum.damping) / velocity(drawn_for);
    scale *= factor;
    reading.warnings.push_back(row.remark(
        fmt::format("its function is for another damping, so it is multiplied by {:.4f} (Newmark and Hall)", factor)));
  }
  for (const Row* point : points) spectrum.points.emplace_back(point->number("Period"), scale * point->number("Accel"));
  model.spectra.push_back(std::move(spectrum));
}

class Combinations {
 public:
  using Terms = std::map<std::size_t, double>;

  explicit Combinations(Reading& reading) : reading_(reading), model_(reading.model) {}

  /// Only a linear case can be added to others.
  void offer(const std::string& name, std::size_t index) { known_[model::lower(name)] = {{index, 1}}; }

  void read() {
    std::vector<std::pair<const Row*, Terms>> read;
    for (const Row& row : reading_.tables["COMBINATION DEFINITIONS"]) {
      const std::string_view name = row.text("ComboName");
      if (&row != reading_.tables.about("COMBINATION DEFINITIONS", name)[0]) continue;
      attempt(reading_, row, [&] { read.emplace_back(&row, sum(name, 0)); });
    }
    std::set<Terms> present;
    for (const auto& [row, terms] : read) {
      add(*row, "", terms);
      present.insert(terms);
    }
    // SAP2000 takes each spectrum both ways. Portique takes it with the sign of its factor.
    for (const auto& [row, terms] : read) {
      for (const double sign : {1, -1}) {
        Terms extreme = terms;
        for (auto& [index, factor] : extreme) factor = model_.cases[index].spectrum ? sign * std::abs(factor) : factor;
        if (present.insert(extreme).second) add(*row, sign > 0 ? " max" : " min", extreme);
      }
    }
  }

 private:
  void add(const Row& row, std::string_view suffix, const Terms& terms) {
    model_.combinations.push_back({fmt::format("{}{}", row.text("ComboName"), suffix), row.line});
    for (const auto& [index, factor] : terms) model_.combinations.back().cases.push_back({index, factor});
  }

  Terms sum(std::string_view name, int depth) {
    const auto& rows = reading_.tables.about("COMBINATION DEFINITIONS", name);
    if (rows.empty()) throw Skip{fmt::format("'{}' is not a linear case that is solved", name)};
    if (depth > 64) rows[0]->refuse("it holds itself");
    need(*rows[0], "ComboType", "Linear Add");
    Terms terms;
    for (const Row* row : rows) {
      const std::string part = model::lower(row->text("CaseName"));
      if (!known_.contains(part)) known_.emplace(part, sum(row->text("CaseName"), depth + 1));
      for (const auto& [index, factor] : known_[part]) {
        double &total = terms[index], more = factor * row->number("ScaleFactor");
        // A spectrum has no sign, so it never cancels itself.
        total += model_.cases[index].spectrum && total != 0 ? std::copysign(more, total) : more;
      }
    }
    return terms;
  }

  Reading& reading_;
  model::Model& model_;
  std::map<std::string, Terms> known_;
};

}  // namespace

void choose_analyses(Reading& reading) {
  const std::vector<Row>& cases = reading.tables["LOAD CASE DEFINITIONS"];
  if (cases.empty() && !reading.patterns.empty())
    reading.patterns[0].row->refuse("no case uses it: the table LOAD CASE DEFINITIONS is missing");
  const auto any = [&](std::string_view type) {
    return std::ranges::any_of(cases, [&](const Row& row) { return of_type(row, type) && row.yes("RunCase", true); });
  };
  if (reading.tables.has_hinges()) reading.nonlinear_obstacle = "plastic hinges are not supported";
  const bool linear = any("LinStatic") || any("LinRespSpec") || !any("NonStatic");
  for (std::size_t m = 0; m < reading.extras.size() && reading.nonlinear_obstacle.empty(); ++m) {
    if (reading.extras[m].limited == model::MemberType::beam) continue;
    if (linear)
      reading.nonlinear_obstacle = "force limits would act in the file's linear cases too; set those not to run";
    else
      reading.model.members[m].type = reading.extras[m].limited;
  }
  for (const Row& row : cases) {
    if (of_type(row, "LinModal")) attempt(reading, row, [&] { read_modal(reading, row); });
  }
}

void read_cases(Reading& reading) {
  Combinations combinations(reading);
  for (const Row& row : reading.tables["LOAD CASE DEFINITIONS"]) {
    if (of_type(row, "LinModal")) continue;
    LoadCase made{std::string(row.text("Case")), row.line};
    const bool solved = attempt(reading, row, [&] {
      need_plain_start(row);
      if (of_type(row, "LinRespSpec")) return read_spectrum(reading, row, made);
      if (of_type(row, "NonStatic"))
        read_nonlinear(reading, row, made);
      else
        need(row, "Type", "LinStatic");
      read_static(reading, made);
    });
    if (solved && !of_type(row, "NonStatic")) combinations.offer(made.name, reading.model.cases.size());
    if (solved) reading.model.cases.push_back(std::move(made));
  }
  combinations.read();
}

}  // namespace portique::io::s2k
