#pragma once

#include <map>

#include <portique/design/basis/listing.hpp>
#include <portique/design/concrete/columns_and_walls.hpp>
#include <portique/design/concrete/deflections.hpp>
#include <portique/design/foundations/footings.hpp>

namespace portique::design::concrete {

/// What is to be built, for the schedule and the drawings.
struct Details {
  std::vector<Beam> beams{};
  std::vector<Column> columns{};
  std::vector<Wall> walls{};
  std::vector<foundations::Footing> footings{};
  std::vector<foundations::Base> bases{};
};

/// The bar schedule and the quantities.
class Schedule {
 public:
  enum class Kind { foundations, columns, walls, beams, floors };

  explicit Schedule(const model::Model& model);

  /// A part whose top is at z. Foundations are in storey 0.
  void add(Kind kind, const std::string& part, double z, double volume, const std::vector<bael::Piece>& pieces);
  void add_members(const Context& context, const Details& details, const rpa::Seismicity& seismicity);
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

  using ByMember = std::vector<std::vector<Check>>;
  /// Replaces the checks of the concrete members that are `wanted`.
  void design(const std::vector<bool>& wanted, bool record, ByMember& by_member);
  const rpa::Seismicity& seismicity() const { return seismicity_; }

  Details details;

 private:
  struct Pass {
    const std::vector<bool>& wanted;
    std::vector<bool> recorded;
    ByMember& by_member;
    std::vector<char> fresh;  ///< The members whose checks it has replaced. Threads write to it, so it holds no bits.

    void hand_over(std::size_t member, std::vector<Check>& checks);
  };

  void design_beams(Pass& pass, const std::function<bool(const Beam&)>& picked);
  /// Of those picked, the ones that stand, or without joints all the others.
  void design_columns(Pass& pass, const Joints* joints, const std::vector<bool>& picked);
  /// Gives the pieces of a column that is cut the bars of the heaviest.
  void even_out_columns(Pass& pass, const Joints* joints);
  std::vector<std::optional<SpanDeflection>> deflections(const Pass& pass) const;
  /// Adds steel to the beams whose bars are chosen, where that is enough to keep their deflection within its limit.
  void stiffen_beams(Pass& pass);

  const Context& context_;
  std::size_t threads_;
  Neighbours neighbours_;
  rpa::Seismicity seismicity_;
  std::vector<LeastBars> least_;
  std::vector<std::array<double, 2>> resisted_;
  std::vector<std::optional<Flexed>> flexed_;
};

/// Why a concrete member cannot be designed; nothing if it can.
std::string_view objection(const Context& context, std::size_t member);

std::vector<Check> design_floors(const model::Model& model, Schedule& schedule);
/// Fills in the footings.
std::vector<Check> design_foundations(const Context& context, Details& details, Schedule& schedule);

}  // namespace portique::design::concrete
