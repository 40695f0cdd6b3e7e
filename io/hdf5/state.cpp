#include <portique/io/hdf5/state.hpp>

#include <algorithm>
#include <mutex>
#include <set>

#include <portique/io/hdf5/checksum.hpp>
#include <portique/io/hdf5/soundness.hpp>

namespace portique::io::hdf5 {
namespace {

/// The order of the fields below is the format. To change it, raise this and keep reading the older ones.
constexpr double layout = 2;

template <class T>
concept Scalar = std::is_arithmetic_v<T> || std::is_enum_v<T>;

/// Turns a study into numbers and texts, or back: the same calls do both.
class Archive {
 public:
  explicit Archive(bool reading) : reading_(reading) {}

  template <class... Items>
  void operator()(Items&... items) {
    (pass(items), ...);
  }
  bool used_up() const { return next_number_ == numbers.size() && next_text_ == texts.size(); }

  std::vector<double> numbers;
  std::vector<std::string> texts;

 private:
  static void require(bool holds) {
    if (!holds) throw model::Error(model::Failure::input, "its state is damaged");
  }

  template <Scalar T>
  void pass(T& value) {
    if (!reading_) return numbers.push_back(static_cast<double>(value));
    require(next_number_ < numbers.size());
    const double number = numbers[next_number_++];
    if constexpr (std::is_floating_point_v<T>) {
      value = number;
    } else {
      require(std::abs(number) < 2e9);
      value = static_cast<T>(static_cast<int>(number));
    }
  }
  void pass(std::string& text) {
    if (!reading_) return texts.push_back(text);
    require(next_text_ < texts.size());
    text = texts[next_text_++];
  }
  /// Views are of text that lasts as long as the program.
  void pass(std::string_view& view) {
    std::string text(view);
    pass(text);
    static std::set<std::string> kept;
    static std::mutex mutex;
    const std::lock_guard lock(mutex);
    if (reading_) view = *kept.insert(text).first;
  }
  std::size_t count(std::size_t size) {
    pass(size);
    require(!reading_ || size <= numbers.size() + texts.size());
    return size;
  }
  template <class T>
  void pass(std::vector<T>& items) {
    if (const std::size_t size = count(items.size()); reading_) items.resize(size);
    for (T& item : items) pass(item);
  }
  void pass(std::vector<bool>& flags) {
    std::vector<int> items(flags.begin(), flags.end());
    pass(items);
    if (reading_) flags.assign(items.begin(), items.end());
  }
  template <class T, std::size_t size>
  void pass(std::array<T, size>& items) {
    for (T& item : items) pass(item);
  }
  template <class T>
  void pass(std::optional<T>& item) {
    if (count(item ? 1 : 0) == 1) pass(reading_ ? item.emplace() : item.value());
  }
  void pass(elements::Polynomial& polynomial) {
    std::vector<double> terms(polynomial.coefficients().begin(), polynomial.coefficients().end());
    pass(terms);
    require(terms.size() <= elements::Polynomial::capacity);
    if (reading_) polynomial = elements::Polynomial(terms);
  }

  void pass(model::Vec3& v) { (*this)(v.x, v.y, v.z); }
  void pass(model::Box& v) { (*this)(v.low, v.high); }
  void pass(model::Factored& v) { (*this)(v.index, v.factor); }
  void pass(model::Diagnostic& v) { (*this)(v.file, v.line, v.item, v.cause); }
  void pass(model::Dimension& v) {
    (*this)(v.force, v.length, v.time, v.temperature, v.angle, v.on_area, v.per_length);
  }
  void pass(model::Value& v) { (*this)(v.symbol, v.value, v.dimension, v.from); }
  void pass(model::Step& v) { (*this)(v.key, v.result, v.formula, v.inputs, v.clause, v.source); }
  void pass(model::Phrase& v) { (*this)(v.key, v.arguments); }
  void pass(model::NodalLoad& v) { (*this)(v.node, v.values); }
  void pass(model::MemberLoad& v) {
    (*this)(v.member, v.kind, v.axis, v.local, v.projected, v.value, v.end_value, v.from, v.to);
  }
  void pass(model::Loading& v) { (*this)(v.self_weight, v.nodes, v.settlements, v.members); }
  void pass(elements::Field::Patch& v) { (*this)(v.from, v.to, v.shape); }
  void pass(elements::MemberState& v) {
    (*this)(v.axial_share, v.axial.constant, v.axial.patches, v.arm_tension, v.lifted);
  }
  void pass(elements::Extremes& v) { (*this)(v.min.value, v.min.x, v.min.side, v.max.value, v.max.x, v.max.side); }
  void pass(solver::Condition& v) { (*this)(v.members, v.open_springs, v.link_tension); }
  void pass(solver::Equilibrium& v) { (*this)(v.applied, v.reactions, v.force_error, v.moment_error, v.nodal_error); }
  void pass(solver::Solution& v) { (*this)(v.loading, v.condition, v.displacements, v.reactions, v.equilibrium); }
  void pass(solver::SpectralSolution& v) {
    (*this)(v.weights, v.base_shear, v.scale, v.joins_previous, v.displacements, v.reactions, v.added_axial,
            v.equilibrium);
  }
  void pass(solver::Result& v) {
    (*this)(v.name, v.combination, v.second_order, v.superposed, v.statics, v.spectra, v.unsolved);
  }
  void pass(solver::Mode& v) { (*this)(v.omega_squared, v.shape, v.reactions, v.participation, v.equilibrium); }
  void pass(solver::Modes& v) { (*this)(v.list, v.total_mass, v.free_mass, v.mass_loading); }
  void pass(elements::Segmentation& v) { (*this)(v.segments, v.directions, v.twists); }
  void pass(solver::Residual& v) { (*this)(v.direction, v.kind, v.mode, v.mode.inner, v.mode.acceleration); }
  void pass(solver::Buckling& v) { (*this)(v.result, v.factors, v.shapes, v.lengths); }
  void pass(solver::Range& v) { (*this)(v.min, v.max); }
  void pass(solver::MovingSolution::MemberRanges& v) { (*this)(v.stations, v.extremes); }
  void pass(solver::MovingSolution& v) { (*this)(v.positions, v.influence, v.members, v.displacements, v.reactions); }
  void pass(solver::Peak& v) { (*this)(v.value, v.time); }
  void pass(solver::HistorySolution& v) {
    (*this)(v.times, v.base_shear, v.probes, v.peak_base_shear, v.displacements, v.reactions, v.members, v.periods,
            v.spectrum);
  }
  void pass(design::rpa::Level& v) {
    (*this)(v.z, v.height, v.weight, v.centre, v.plan, v.gyration, v.rigidity, v.torsional_radius, v.nodes);
  }
  void pass(design::rpa::Action& v) {
    (*this)(v.direction, v.load_case, v.torsion_case, v.weight, v.height, v.period, v.static_base_shear,
            v.modal_base_shear, v.cqc_base_shear, v.code_base_shear, v.scale, v.design_base_shear, v.steps);
  }

  bool reading_;
  std::size_t next_number_ = 0, next_text_ = 0;
};

void pass_study(Archive& archive, Study& study, solver::Condition& condition) {
  solver::Results& results = study.results;
  design::rpa::Earthquake& earthquake = study.earthquake;
  archive(results.unknowns, condition, results.solutions, results.spectra, results.list, results.modes,
          results.buckling, results.moving_loads, results.histories, earthquake.levels.base, earthquake.levels.weights,
          earthquake.levels.list, earthquake.actions, earthquake.choices, study.warnings, study.model.file);
  for (model::LoadCase& load_case : study.model.cases) {
    if (load_case.seismic_direction) archive(load_case.loading);
  }
}

/// What layout 2 adds, after all of layout 1. `loaded` is the condition under `modal.after`.
void pass_dynamics(Archive& archive, solver::Results& results, std::optional<solver::Condition>& loaded) {
  archive(loaded);
  for (solver::SpectralSolution& spectrum : results.spectra)
    archive(spectrum.other_weights, spectrum.accompanying, spectrum.on_magnitudes);
  if (!results.modes) return;
  archive(results.modes->segmentations, results.modes->residuals, results.modes->completed);
  for (solver::Mode& mode : results.modes->list) archive(mode.inner);
}

/// Whether the sizes and indices are those of the model.
bool fits(const Study& study, const solver::Condition& condition) {
  const model::Model& model = study.model;
  const solver::Results& results = study.results;
  const auto nodal = [&](const solver::NodalValues& a, const solver::NodalValues& b) {
    return a.size() == model.nodes.size() && b.size() == a.size();
  };
  const auto of_members = [&](const solver::Condition& some) {
    return some.members.empty() || some.members.size() == model.members.size();
  };
  const auto within = [](const std::vector<model::Factored>& parts, std::size_t count) {
    return std::ranges::all_of(parts, [count](const model::Factored& part) { return part.index < count; });
  };
  const std::size_t cases = model.cases.size(), modes = results.modes ? results.modes->shape_count() : 0;
  bool sound = of_members(condition) && results.list.size() == cases + model.combinations.size() &&
               results.moving_loads.size() == model.moving_loads.size() &&
               results.histories.size() == model.histories.size();
  for (std::size_t r = 0; sound && r < results.list.size(); ++r) {
    sound = results.list[r].name == (r < cases ? model.cases[r].name : model.combinations[r - cases].name) &&
            within(results.list[r].statics, results.solutions.size()) &&
            within(results.list[r].spectra, results.spectra.size());
  }
  for (const solver::Solution& s : results.solutions)
    sound = sound && nodal(s.displacements, s.reactions) && of_members(s.condition);
  for (const solver::SpectralSolution& s : results.spectra)
    sound = sound && nodal(s.displacements, s.reactions) && s.weights.size() == modes * modes;
  for (std::size_t k = 0; k < modes; ++k)
    sound = sound && nodal(results.modes.value().shape(k).shape, results.modes.value().shape(k).reactions);
  return sound;
}

}  // namespace

void write_state(const Handle& group, const Study& study) {
  Archive archive(false);
  double version = layout;
  solver::Condition condition = study.results.parts->condition;
  archive(version);
  // An archive that writes changes nothing.
  pass_study(archive, const_cast<Study&>(study), condition);
  std::optional<solver::Condition> loaded;
  if (const auto& modes = study.results.modes; modes && modes->loaded) loaded = modes->loaded->condition;
  pass_dynamics(archive, const_cast<Study&>(study).results, loaded);
  group.numbers("numbers", {archive.numbers.size()}, archive.numbers);
  group.texts("texts", archive.texts);
  group.note("checksum", checksum(program_version(), study.stations, study.model.text, archive.numbers, archive.texts));
}

void read_state(const std::vector<double>& numbers, const std::vector<std::string>& texts, Study& study) {
  Archive archive(true);
  archive.numbers = numbers;
  archive.texts = texts;
  double version = 0;
  archive(version);
  if (version != 1 && version != layout)
    throw model::Error(model::Failure::input, "it was written by a later version of Portique");
  solver::Condition condition;
  pass_study(archive, study, condition);
  std::optional<solver::Condition> loaded;
  if (version >= 2) pass_dynamics(archive, study.results, loaded);
  if (!archive.used_up() || !fits(study, condition) || !is_usable(study, condition) ||
      (loaded && (!fits(study, *loaded) || !is_usable(study, *loaded))))
    throw model::Error(model::Failure::input, "its results are not those of its model");
  study.results.parts = std::make_shared<solver::Parts>(study.model, std::move(condition));
  if (auto& modes = study.results.modes) {
    modes->set_segmentations(std::move(modes->segmentations));
    if (loaded) modes->loaded = std::make_shared<solver::Parts>(study.model, std::move(*loaded));
  }
}

}  // namespace portique::io::hdf5
