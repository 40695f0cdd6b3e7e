#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <portique/model/claim.hpp>
#include <portique/model/loads.hpp>

// The analyses a model asks for beyond its static cases. SI; damping is a fraction of critical.
namespace portique::model {

struct NodalMass {
  std::size_t node = 0;
  double mass = 0;    ///< Along all three axes.
  Vec6 by_freedom{};  ///< More mass along x, y or z alone, and the inertias about these axes.

  Vec6 values() const {
    return {mass + by_freedom[0], mass + by_freedom[1], mass + by_freedom[2],
            by_freedom[3],        by_freedom[4],        by_freedom[5]};
  }
};

/// The members' own mass always counts, once. Downward loads of `cases` add to it.
struct MassSource {
  static constexpr std::size_t most_segments = 64;

  int line = 0;
  std::vector<Factored> cases{};
  std::vector<NodalMass> nodes{};
  bool consistent = false;
  /// The parts that each member's mass is cut into; 0 for as many as the modes need. Without a value, see segments_of.
  std::optional<std::size_t> segments{};
};

struct ModalRequest {
  int line = 0;
  std::size_t modes = 0;          ///< 0: as many as carry 90 % of the mass in each direction that is shaken.
  std::vector<Factored> after{};  ///< Cases whose axial forces the structure vibrates under.
};

struct Spectrum {
  std::string name{};
  int line = 0;
  double damping = 0.05;
  std::vector<std::pair<double, double>> points{};  ///< Period and Sa/g, by increasing period.
};

enum class Edition { rpa2003, rpa2024 };
inline constexpr std::array<std::string_view, 2> edition_names{"rpa99-2003", "rpa2024"};
inline constexpr std::array<std::string_view, 4> group_names{"1A", "1B", "2", "3"};
inline constexpr std::array<std::string_view, 4> site_names{"S1", "S2", "S3", "S4"};

/// The earthquake of the Algerian rules. The values come from the edition's tables, or from the user.
struct Seismic {
  int line = 0;
  Edition edition = Edition::rpa2003;
  std::size_t zone = 0, group = 0, site = 0;  ///< Indices into the edition's zones, and the names above.
  double A = 0, I = 1, S = 1, T1 = 0, T2 = 0, T3 = 0;
  double damping = 0.05, R = 1, Q = 1;
  std::array<double, 2> CT{};          ///< Along x and y.
  std::vector<std::size_t> systems{};  ///< Along x and y, into the edition's table; empty if not named.
  /// In plan and in elevation, where the quality factor says so.
  std::array<std::optional<bool>, 2> regular{};
  std::optional<double> live_share{};  ///< Beta or psi.
  bool static_method = false;
  bool code_combination = false;  ///< Modes combine by the edition's own rule, not by CQC.
  bool torsion = true, vertical = false;
  double period_cap = 0;             ///< A computed period counts up to this times the empirical one; 0: never.
  bool displacement_over_Q = false;  ///< Displacements are R / QF times the elastic ones, not R times.
  bool ductile_partitions = false;
  double amplification = 1;
  std::optional<double> neighbour{};  ///< The displacement of the block across the seismic joint.
  std::optional<double> base{};       ///< The z at which the earthquake enters, in place of the one that is measured.
};

struct BucklingRequest {
  int line = 0;
  std::vector<std::size_t> of{};  ///< Results: cases first, then combinations.
  std::size_t modes = 1;
};

/// One value to follow as a load moves or time passes.
struct Probe {
  enum class Kind { displacement, reaction, force };

  std::string name{};
  Kind kind = Kind::displacement;
  std::size_t index = 0;      ///< The node or member.
  std::size_t component = 0;  ///< A global freedom, or N, Vy, Vz, T, My, Mz.
  double x = 0;
};

/// What a hand calculation says that one of the model's results should be.
struct ResultClaim {
  enum class Kind { probe, least, greatest, period, check };

  Claim claim{};
  Kind kind = Kind::probe;
  std::size_t index = 0;  ///< The result or the mode.
  Probe probe{};          ///< For a check, only its member.
  std::string rule{}, symbol{};
};

/// A train of downward point loads that runs along a line of members, both ways.
struct MovingLoad {
  struct Leg {
    std::size_t member = 0;
    bool reversed = false;
  };
  struct Axle {
    double behind = 0;  ///< Distance behind the head of the train.
    double load = 0;    ///< Along global z: negative downward.
  };

  std::string name{};
  int line = 0;
  std::vector<Leg> path{};
  std::vector<Axle> train{};
  std::vector<Probe> influence{};
  double step = 0;  ///< Largest distance between two positions.
};

/// Ground acceleration in m/s2, linear between samples.
struct Record {
  std::vector<double> times{}, accelerations{};
};

struct TimeHistory {
  std::string name{};
  int line = 0;
  Record record{};
  std::size_t direction = 0;
  double damping = 0.05;
  std::vector<Probe> probes{};
};

}  // namespace portique::model
