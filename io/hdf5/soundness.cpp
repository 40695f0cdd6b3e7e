#include <portique/io/hdf5/soundness.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <portique/io/wording/wording.hpp>
#include <portique/io/xml_text.hpp>

namespace portique::io::hdf5 {
namespace {

template <class Enum>
bool up_to(Enum value, Enum last) {
  return static_cast<std::size_t>(value) <= static_cast<std::size_t>(last);
}

template <class Items>
bool none_or(const Items& items, std::size_t count) {
  return items.empty() || items.size() == count;
}

template <class Rows>
bool each_of_size(const Rows& rows, std::size_t size) {
  return std::ranges::all_of(rows, [size](const auto& row) { return row.size() == size; });
}

bool is_plain_text(std::string_view text) { return xml_text(text) == text; }

bool can_be_worded(const model::Phrase& phrase) try {
  const Wording& words = Wording::of(Language::en);
  return words.table().contains(phrase.key) && !words(phrase).empty();
} catch (const fmt::format_error&) {
  return false;
}

class Soundness {
 public:
  explicit Soundness(const Study& study) : study_(study), model_(study.model) {}

  template <class Items>
  bool all(const Items& items) const {
    return std::ranges::all_of(items, [this](const auto& item) { return holds(item); });
  }

  bool holds(const solver::Condition& condition) const {
    for (std::size_t m = 0; m < condition.members.size(); ++m) {
      if (!holds(condition.members[m], m)) return false;
    }
    return none_or(condition.open_springs, model_.springs.size());
  }

  bool holds(const solver::Results& results) const {
    for (std::size_t i = 0; i < results.moving_loads.size(); ++i) {
      if (!holds(results.moving_loads[i], model_.moving_loads[i])) return false;
    }
    for (std::size_t i = 0; i < results.histories.size(); ++i) {
      if (!holds(results.histories[i], model_.histories[i])) return false;
    }
    for (std::size_t r = 0; r < results.list.size(); ++r) {
      if (results.list[r].combination != (r >= model_.cases.size())) return false;
    }
    return all(results.solutions) && all(results.spectra) && all(results.buckling) &&
           (!results.modes || holds(*results.modes));
  }

  bool holds(const design::rpa::Earthquake& earthquake) const {
    const design::rpa::Levels& levels = earthquake.levels;
    if (model_.seismic && (levels.weights.size() != model_.nodes.size() || levels.list.empty())) return false;
    if (!model_.seismic && !(earthquake.actions.empty() && levels.list.empty())) return false;
    return all(levels.list) && all(earthquake.actions) && all(earthquake.choices);
  }

 private:
  bool is_node(std::size_t node) const { return node < model_.nodes.size(); }
  double length_of(std::size_t member) const { return place(model_, model_.members[member]).length; }
  bool along(std::size_t member, double x) const {
    return x >= -model::grid_tolerance && x <= length_of(member) + model::grid_tolerance;
  }

  bool holds(const model::NodalLoad& load) const { return is_node(load.node); }
  bool holds(const model::MemberLoad& load) const {
    using Kind = model::MemberLoad::Kind;
    return load.member < model_.members.size() && up_to(load.kind, Kind::gradient) && load.axis < 3 &&
           along(load.member, load.from) && along(load.member, load.to) &&
           (load.kind != Kind::distributed || load.from <= load.to);
  }
  bool holds(const model::Loading& loading) const {
    return all(loading.nodes) && all(loading.settlements) && all(loading.members) &&
           std::ranges::is_sorted(loading.members, {}, &model::MemberLoad::member);
  }
  bool holds(const model::LoadCase& load_case) const {
    return !load_case.seismic_direction || holds(load_case.loading);
  }

  bool holds(const elements::MemberState& state, std::size_t m) const {
    // The work on a member grows with its axial force, so a wild one would never end.
    constexpr double wildest_strain = 100;
    const model::Member& member = model_.members[m];
    const double stiffness = model_.materials[member.material].E * model_.sections[member.section].properties.A;
    return state.axial_share >= 0 && state.axial_share <= 1 &&
           std::ranges::all_of(state.lifted, [&](const auto& x) { return along(m, x[0]) && along(m, x[1]); }) &&
           std::ranges::all_of(state.axial.patches, [&](const auto& patch) { return along(m, patch.from); }) &&
           state.axial.peak(length_of(m)) <= wildest_strain * stiffness;
  }

  bool holds(const solver::Solution& solution) const { return holds(solution.loading) && holds(solution.condition); }
  bool holds(const solver::Modes& modes) const {
    std::size_t coefficients = 0;
    for (const elements::Segmentation& cut : modes.segmentations) {
      if (cut.segments > model::MassSource::most_segments || cut.directions.size() > 3) return false;
      coefficients += cut.coefficients();
    }
    for (std::size_t k = 0; k < modes.shape_count(); ++k) {
      const solver::Mode& mode = modes.shape(k);
      if (!(mode.omega_squared > 0) || mode.inner.size() != coefficients ||
          !none_or(mode.acceleration, model_.nodes.size()))
        return false;
    }
    return none_or(modes.segmentations, model_.members.size()) && holds(modes.mass_loading) &&
           std::ranges::all_of(modes.residuals,
                               [](const solver::Residual& residual) { return residual.direction < 3; });
  }
  bool holds(const solver::SpectralSolution& spectrum) const {
    const auto& modes = study_.results.modes;
    return modes && none_or(spectrum.joins_previous, modes->list.size()) &&
           none_or(spectrum.added_axial, model_.members.size()) && spectrum.directions() <= 3 &&
           each_of_size(spectrum.other_weights, spectrum.weights.size());
  }
  bool holds(const solver::Buckling& buckling) const {
    return buckling.result < study_.results.list.size() && buckling.shapes.size() == buckling.factors.size() &&
           each_of_size(buckling.shapes, model_.nodes.size()) && buckling.lengths.size() == model_.members.size();
  }
  bool holds(const solver::MovingSolution& found, const model::MovingLoad& load) const {
    const std::size_t nodes = load.train.empty() ? 0 : model_.nodes.size();
    return found.influence.size() == load.influence.size() && each_of_size(found.influence, found.positions.size()) &&
           found.displacements.size() == nodes && found.reactions.size() == nodes &&
           found.members.size() == (load.train.empty() ? 0 : model_.members.size()) &&
           std::ranges::all_of(found.members, [&](const auto& m) { return each_of_size(m.stations, study_.stations); });
  }
  bool holds(const solver::HistorySolution& found, const model::TimeHistory& history) const {
    return !found.times.empty() && found.base_shear.size() == found.times.size() &&
           found.probes.size() == history.probes.size() && each_of_size(found.probes, found.times.size()) &&
           found.displacements.size() == model_.nodes.size() && found.reactions.size() == model_.nodes.size() &&
           found.members.size() == model_.members.size() && found.spectrum.size() == found.periods.size() &&
           std::ranges::all_of(found.members, [&](const auto& m) { return each_of_size(m, study_.stations); });
  }

  bool holds(const design::rpa::Level& level) const {
    return level.height > 0 && level.weight > 0 && !level.nodes.empty() &&
           std::ranges::all_of(level.nodes, [&](std::size_t node) { return is_node(node); });
  }
  bool holds(const design::rpa::Action& action) const {
    const std::size_t cases = model_.cases.size();
    return action.load_case < cases && model_.cases[action.load_case].seismic_direction == action.direction &&
           action.torsion_case.value_or(0) < cases && all(action.steps);
  }
  bool holds(const model::Value& value) const {
    constexpr int highest_power = 12;
    const model::Dimension& unit = value.dimension;
    return !value.symbol.empty() && is_plain_text(value.symbol) &&
           std::ranges::all_of(std::array{unit.force, unit.length, unit.time, unit.temperature},
                               [](int power) { return std::abs(power) <= highest_power; });
  }
  bool holds(const model::Step& step) const {
    return holds(model::Phrase{step.key}) && is_plain_text(step.formula) && is_plain_text(step.clause) &&
           holds(step.result) && all(step.inputs) && up_to(step.source, model::Source::derived);
  }
  bool holds(const model::Phrase& phrase) const { return can_be_worded(phrase); }

  const Study& study_;
  const model::Model& model_;
};

}  // namespace

bool is_usable(const Study& study, const solver::Condition& condition) {
  const Soundness sound(study);
  return sound.holds(condition) && sound.holds(study.results) && sound.holds(study.earthquake) &&
         sound.all(study.model.cases);
}

}  // namespace portique::io::hdf5
