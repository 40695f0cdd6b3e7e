#include <algorithm>

#include <portique/design/codes/bael/floor.hpp>
#include <portique/design/concrete/structure.hpp>

namespace portique::design::concrete {
namespace {

using model::Panel;
using model::Spanning;

class Floors {
 public:
  Floors(const model::Model& model, Schedule& schedule) : model_(model), schedule_(schedule) {
    for (const Panel& panel : model.panels) {
      if (!panel.slab || panel.cantilever) continue;
      for (std::size_t axis = 0; axis < 2; ++axis) {
        starts_[side(panel, axis, panel.low)] = &panel;
        ends_[side(panel, axis, panel.high)] = &panel;
      }
    }
    for (const Panel& panel : model.panels) {
      if (!panel.slab) continue;
      const std::size_t axis = panel.spanning == Spanning::along_y ? 1 : 0;
      if (panel.cantilever)
        add(panel, axis,
            cantilever_floor({size(panel, axis), panel.weights}, panel.tip, *panel.slab, materials(panel), true));
      else if (panel.spanning == Spanning::two_way)
        two_way(panel);
      else if (next(panel, axis, false) == nullptr)
        one_way(panel, axis);
    }
  }

  std::vector<Check> checks;

 private:
  using Side = std::array<long long, 5>;

  static double size(const Panel& panel, std::size_t axis) { return panel.high[axis] - panel.low[axis]; }
  static Side side(const Panel& panel, std::size_t axis, model::Vec3 corner) {
    const auto rounded = [](double place) { return std::llround(place / model::grid_tolerance); };
    return {static_cast<long long>(axis), rounded(corner.z), rounded(corner[axis]), rounded(panel.low[1 - axis]),
            rounded(panel.high[1 - axis])};
  }
  /// The panel of the same kind beyond one side.
  const Panel* next(const Panel& panel, std::size_t axis, bool forward) const {
    const auto& sides = forward ? starts_ : ends_;
    const auto found = sides.find(side(panel, axis, forward ? panel.high : panel.low));
    return found != sides.end() && found->second->slab == panel.slab && found->second->spanning == panel.spanning
               ? found->second
               : nullptr;
  }
  bael::Materials materials(const Panel& panel) const {
    const model::Material& material = model_.materials[panel.slab.value().material];
    return {material.fc28, material.fe};
  }

  /// Floors repeat, so each is designed once. Only the first of a kind keeps its steps.
  template <class Design>
  std::vector<bael::FloorDesign> once(const Panel& panel, std::vector<double> key, const Design& design) {
    const model::Slab& slab = panel.slab.value();
    if (std::ranges::find(slabs_, slab) == slabs_.end()) slabs_.push_back(slab);
    key.push_back(static_cast<double>(std::ranges::find(slabs_, slab) - slabs_.begin()));
    for (double& value : key) value = std::round(1e6 * value);
    const auto [entry, is_new] = known_.try_emplace(std::move(key));
    if (!is_new) return entry->second;
    std::vector<bael::FloorDesign> found = entry->second = design();
    for (bael::FloorDesign& floor : entry->second) {
      for (Check& check : floor.checks) check.steps.clear();
    }
    return found;
  }

  void one_way(const Panel& first, std::size_t axis) {
    std::vector<const Panel*> row;
    std::vector<bael::FloorBay> bays;
    std::vector<double> key{1};
    for (const Panel* panel = &first; panel != nullptr; panel = next(*panel, axis, true)) {
      row.push_back(panel);
      bays.push_back({size(*panel, axis), panel->weights});
      key.insert(key.end(), {size(*panel, axis), panel->weights[0], panel->weights[1]});
    }
    const auto found =
        once(first, key, [&] { return one_way_floor(bays, first.slab.value(), materials(first), true); });
    for (std::size_t i = 0; i < row.size(); ++i) add(*row[i], axis, found[i]);
  }

  void two_way(const Panel& panel) {
    const std::size_t axis = size(panel, 0) <= size(panel, 1) ? 0 : 1;
    const auto count = [&](std::size_t along) {
      return (next(panel, along, false) != nullptr ? 1 : 0) + (next(panel, along, true) != nullptr ? 1 : 0);
    };
    const double lx = size(panel, axis), ly = size(panel, 1 - axis);
    const std::array continuous{count(axis), count(1 - axis)};
    add(panel, axis,
        once(panel, {2, lx, ly, 3.0 * continuous[0] + continuous[1], panel.weights[0], panel.weights[1]}, [&] {
          return std::vector{
              bael::two_way_floor(lx, ly, continuous, panel.weights, panel.slab.value(), materials(panel), true)};
        })[0]);
  }

  void add(const Panel& panel, std::size_t axis, bael::FloorDesign floor) {
    for (Check& check : floor.checks) {
      check.subject = panel.name;
      checks.push_back(std::move(check));
    }
    const double width = size(panel, 1 - axis);
    for (bael::Piece& piece : floor.along) piece.count *= width;
    for (bael::Piece piece : floor.across) {
      if (piece.length == 0) piece.length = width;
      floor.along.push_back(piece);
    }
    const model::Slab& slab = panel.slab.value();
    const double thickness = slab.web > 0 ? slab.topping + (slab.h - slab.topping) * slab.web / slab.spacing : slab.h;
    schedule_.add(Schedule::Kind::floors, panel.name, panel.low.z, thickness * width * size(panel, axis), floor.along);
  }

  const model::Model& model_;
  Schedule& schedule_;
  std::map<Side, const Panel*> starts_, ends_;
  std::vector<model::Slab> slabs_;
  std::map<std::vector<double>, std::vector<bael::FloorDesign>> known_;
};

}  // namespace

std::vector<Check> design_floors(const model::Model& model, Schedule& schedule) {
  return Floors(model, schedule).checks;
}

}  // namespace portique::design::concrete
