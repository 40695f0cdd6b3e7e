#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <portique/model/geometry.hpp>

namespace portique::model {

/// Six global components at a node: a force and moment, or a movement of the ground under it.
struct NodalLoad {
  std::size_t node = 0;
  Vec6 values{};
  int line = 0;
};

struct MemberLoad {
  enum class Kind {
    distributed,  ///< N/m, linear from `value` at `from` to `end_value` at `to`.
    point,        ///< N at `from`.
    moment,       ///< N.m at `from`, right-handed about the axis.
    strain,       ///< Free axial strain of the whole member.
    gradient      ///< Free strain of the face on the positive side of the local axis, less that of the other face.
  };

  std::size_t member = 0;
  Kind kind = Kind::distributed;
  std::size_t axis = 2;
  bool local = false;
  bool projected = false;  ///< Per length seen along the load.
  double value = 0, end_value = 0;
  double from = 0, to = 0;  ///< m from the start of the flexible part.
};

/// The global vector that one unit of a force or moment load stands for; for a distributed load, per true length.
Vec3 load_direction(const MemberLoad& load, const Axes& member_axes);

/// Loads that act together. `members` is sorted by member.
struct Loading {
  double self_weight = 0;  ///< The factor on the members' own weight.
  std::vector<NodalLoad> nodes{}, settlements{};
  std::vector<MemberLoad> members{};

  std::span<const MemberLoad> on_member(std::size_t member) const;
  void add(const Loading& other, double factor);
  /// Restores the order of `members` after it was filled by hand.
  void sort();
};

enum class Nature { unspecified, permanent, live, snow, wind, temperature, seismic, accidental };
inline constexpr std::array<std::string_view, 7> nature_names{"permanent",   "live",    "snow",      "wind",
                                                              "temperature", "seismic", "accidental"};

/// How the responses of the modes combine.
enum class ModalRule { cqc, srss, absolute, ten_percent };
inline constexpr std::array<std::string_view, 4> modal_rule_names{"cqc", "srss", "abs", "10%"};

/// What becomes of the mass that the modes leave out.
enum class MissingMass {
  none,
  rigid,    ///< It follows the ground.
  flexible  ///< It responds at its own periods.
};
inline constexpr std::array<std::string_view, 3> missing_mass_names{"none", "rigid", "flexible"};

/// A case that is a response spectrum, not a set of loads.
struct SpectrumAction {
  std::size_t spectrum = 0;  ///< Index into Model::spectra; unused for a case made by the seismic block.
  std::size_t direction = 0;
  bool srss = false;  ///< Stands for `rule` = srss.
  ModalRule rule = ModalRule::cqc;
  std::optional<MissingMass> missing_mass{};  ///< Without a value, the modal analysis chooses.

  struct Component {
    std::size_t spectrum = 0, direction = 0;
    double factor = 1;
  };
  double factor = 1;
  std::vector<Component> others{};  ///< Further directions, which are shaken at the same time.
  /// Each direction leads in turn, with this share of the others. With 0, the directions combine by SRSS.
  double accompanying = 0;

  ModalRule modal_rule() const { return srss ? ModalRule::srss : rule; }
  std::vector<Component> components() const {
    std::vector<Component> all{{spectrum, direction, factor}};
    all.insert(all.end(), others.begin(), others.end());
    return all;
  }
};

struct LoadCase {
  std::string name{};
  int line = 0;
  Nature nature = Nature::unspecified;
  Loading loading{};
  std::optional<SpectrumAction> spectrum{};
  std::optional<std::size_t> seismic_direction{};  ///< Set on the cases that the seismic block makes and fills in.
  bool second_order = false;
  bool torsion = false;        ///< The accidental torsion that goes with the earthquake in that direction.
  bool pattern = false;        ///< Some of the spans of another case, with which it shares `alternatives`.
  std::string alternatives{};  ///< Cases that share this name never act together.
  double psi0 = 0.77;          ///< BAEL's factor on a live load that accompanies another action.
  double area_weight = 0;      ///< The heaviest that it puts on a floor panel; 0 if it loads none.
};

struct Factored {
  std::size_t index = 0;
  double factor = 0;
};

/// A combination without a limit state counts as ultimate, or as accidental if it holds such a case.
enum class LimitState { unspecified, uls, sls, accidental };
inline constexpr std::array<std::string_view, 3> limit_state_names{"uls", "sls", "accidental"};

/// The members that a combination is meant for.
enum class Scope { all, concrete, steel, columns, braces };
inline constexpr std::array<std::string_view, 5> scope_names{"all", "concrete", "steel", "columns", "braces"};

struct Combination {
  std::string name{};
  int line = 0;
  std::vector<Factored> cases{};
  bool second_order = false;
  LimitState limit_state = LimitState::unspecified;
  Scope scope = Scope::all;
  std::string_view code{};  ///< The code that generated it; empty for the user's own.
  /// Into Model::moving_loads. The checks add their trains; the combination's own results are without them.
  std::vector<Factored> moving_loads{};
};

}  // namespace portique::model
