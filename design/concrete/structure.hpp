#pragma once

#include <map>

#include <portique/design/bael/footings.hpp>
#include <portique/design/concrete/uprights.hpp>
#include <portique/design/listing.hpp>

namespace portique::design::concrete {

/// What is to be built, for the schedule and the drawings.
struct Details {
  std::vector<Beam> beams{};
  std::vector<Column> columns{};
  std::vector<Wall> walls{};
  std::vector<bael::Footing> footings{};
  std::vector<bael::Base> bases{};
};

/// The bar schedule and the quantities.
class Schedule {
 public:
  enum class Kind { foundations, columns, walls, beams, floors };

  explicit Schedule(const model::Model& model);

  /// A part whose top is at z. Foundations are in storey 0.
  void add(Kind kind, const std::string& part, double z, double volume, const std::vector<bael::Piece>& pieces);
  void add_members(const Context& context, const Details& details, const bael::Quake& quake);
  /// Those that have rows.
  std::vector<Listing> listings() &&;

 private:
  std::vector<double> levels_;
  Listing bars_, steel_;
  std::map<std::pair<std::size_t, Kind>, std::array<double, 2>> totals_;  ///< Volume and mass.
};

/// Designs the concrete members together: beams first, since columns must be stronger than they are.
class Members {
 public:
  Members(const Context& context, std::size_t threads);

  /// Replaces the checks of the concrete members that are `wanted`.
  void design(const std::vector<bool>& wanted, bool record, std::vector<std::vector<Check>>& by_member);
  const bael::Quake& quake() const { return quake_; }

  Details details;

 private:
  const Context& context_;
  std::size_t threads_;
  Neighbours neighbours_;
  bael::Quake quake_;
  std::vector<std::array<double, 2>> resisted_;
};

/// Why a concrete member cannot be designed; nothing if it can.
std::string_view objection(const Context& context, std::size_t member);

std::vector<Check> design_floors(const model::Model& model, Schedule& schedule);
/// Fills in the footings.
std::vector<Check> design_foundations(const Context& context, Details& details, Schedule& schedule);

}  // namespace portique::design::concrete
