#include <portique/design/bael/column_check.hpp>

#include <algorithm>
#include <cmath>

#include <portique/design/bael/bending.hpp>
#include <portique/design/bael/interaction.hpp>
#include <portique/design/bael/shear.hpp>
#include <portique/design/cm66/buckling_length.hpp>

namespace portique::design::bael {
namespace {

namespace dim = model::dim;
using elements::Side;

/// One section under one combination, with one sign of any spectrum's axial force.
struct Demand {
  std::size_t result = 0;
  double x = 0;
  Resultant first_order{}, design{};
};

struct Layout {
  std::size_t along_b = 2, along_h = 2;
  double diameter = 0;

  double count() const { return static_cast<double>(2 * (along_b + along_h) - 4); }
  double area() const { return count() * bar_area(diameter); }
};

/// What the RPA asks of a column's bars, where the model has a seismic block.
struct SeismicLimits {
  double least = 0, most = 0.05, spacing = 1, nu = 0;
};

SeismicLimits seismic_limits(const model::Model& model) {
  if (!model.seismic) return {};
  const std::size_t zone = model.seismic->zone;
  if (model.seismic->edition == model::Edition::rpa2024)
    return {.least = zone < 2 ? 0.008 : zone == 2 ? 0.009 : 0.01, .nu = 0.35};
  return {zone == 0 ? 0.007 : zone == 1 ? 0.008 : 0.009, 0.04, zone < 2 ? 0.25 : 0.20, 0.30};
}

class ConcreteColumn {
 public:
  ConcreteColumn(const Context& context, std::size_t m, bool record)
      : context_(context),
        m_(m),
        member_(context.model.members[m]),
        material_(context.model.materials[member_.material]),
        sizes_{context.model.sections[member_.section].outline.h, context.model.sections[member_.section].outline.b},
        record_(record),
        limits_(seismic_limits(context.model)) {
    for (std::size_t axis = 0; axis < 2; ++axis) {
      lf_[axis] = cm66::buckling_length(context, m, axis, record ? &length_steps_ : nullptr).length;
      length_[axis] = context.framing.run(m, context.placement(m).axes[2 - axis]).length;
    }
    solver::MemberResults results(context.model, context.results, m);
    for (const std::size_t result : context.combinations(m)) add_demands(results.response(result), result);
  }

  Check bending() const {
    const std::vector<Layout> layouts = possible_layouts();
    if (layouts.empty()) return not_checked(m_, "bael", "column", "reason.no_room_for_bars");
    // The demand that defeats one layout is tried first on the next.
    const Demand* worst = demands_.data();
    Check check{.member = m_, .code = "bael", .rule = "column"};
    const Layout* chosen = layouts.data();
    for (const Layout& layout : layouts) {
      chosen = &layout;
      check.judge(worst_ratio(layout, worst, &layout == &layouts.back()));
      if (check.status == Status::pass) break;
    }
    describe(check, *chosen, *worst);
    if (check.status == Status::fail) {
      check.reason = {"reason.column_too_small"};
    } else if (!open_.key.empty()) {
      // A failure without the second-order moment stands, but a pass does not.
      check.status = Status::not_checked;
      check.reason = open_;
    }
    return check;
  }

  /// On the side that governs, with any tension and torsion at their largest.
  Check shear() const {
    Check found;
    for (std::size_t i = 0; i < shears_.size(); ++i) {
      const Peak& peak = shears_[i];
      if (!peak.result) continue;
      const std::size_t axis = i % 2;
      const double d = std::min(0.9 * sizes_[axis], sizes_[axis] - inset(0.02));
      Check check = shear_check(m_, "stirrups",
                                {sizes_[1 - axis], sizes_[axis], d, peak.at.value, torque_[i / 2], -tension_[i / 2],
                                 materials(i >= 2), member_.design.cracking, true},
                                record_);
      check.result = peak.result;
      check.x = peak.at.x;
      if (!found.result || check.ratio > found.ratio) std::swap(check, found);
      // Stirrups serve both directions and both kinds of combination.
      for (std::size_t k = 0; k < check.values.size(); ++k) {
        if (check.values[k].symbol.starts_with('A'))
          found.values[k].value = std::max(found.values[k].value, check.values[k].value);
      }
    }
    return found;
  }

  /// The RPA's reduced axial force, under the combinations that hold an earthquake.
  std::optional<Check> reduced_force() const {
    if (limits_.nu == 0 || !seismic_.result) return std::nullopt;
    const double nu = std::max(seismic_.at.value, 0.0) / (sizes_[0] * sizes_[1] * material_.fc28);
    Check check{.member = m_,
                .code = "rpa",
                .rule = "reduced_force",
                .result = seismic_.result,
                .x = seismic_.at.x,
                .values = {{"Nd", seismic_.at.value, dim::force}, {"nu", nu}}};
    model::Recorder{record_ ? &check.steps : nullptr, "RPA"}.recalled()(
        "rpa.nu", {"nu", nu}, "Nd / (B fc28)",
        {check.values[0], {"B", sizes_[0] * sizes_[1], dim::area}, {"fc28", material_.fc28, dim::stress}});
    check.judge(nu / limits_.nu);
    if (check.status == Status::fail) check.reason = {"reason.enlarge"};
    return check;
  }

 private:
  Materials materials(bool accidental) const { return {material_.fc28, material_.fe, accidental}; }
  /// From a face to the axis of a bar, inside ties of 8 mm.
  double inset(double diameter) const { return member_.design.cover + 0.008 + diameter / 2; }

  Slender slender(const Resultant& forces, std::size_t axis) const {
    return {forces.N, axis == 0 ? forces.My : forces.Mz, sizes_[axis], length_[axis], lf_[axis]};
  }

  void add_demands(const solver::Response& response, std::size_t result) {
    std::vector<std::pair<double, Side>> places{{0, Side::after}, {response.length(), Side::before}};
    for (const std::size_t quantity : {elements::N, elements::My, elements::Mz, elements::Vy, elements::Vz}) {
      const elements::Extremes extremes = response.steady().extremes(quantity);
      for (const elements::Extreme& peak : {extremes.min, extremes.max}) {
        if (peak.x > 0 && peak.x < response.length() && extremes.max.value > extremes.min.value)
          places.emplace_back(peak.x, peak.side);
      }
    }
    const std::size_t kind = context_.accidental[result] ? 1 : 0;
    for (const auto& place : places) {
      const auto size = [&](std::size_t q) {
        return std::abs(response.steady().value(q, place.first, place.second)) +
               response.swing(q, place.first, place.second);
      };
      const double N = -response.steady().value(elements::N, place.first, place.second),
                   swing = response.swing(elements::N, place.first, place.second);
      const double My = size(elements::My), Mz = size(elements::Mz);
      add_demand({result, place.first, {N + swing, My, Mz}});
      if (swing > 0) add_demand({result, place.first, {N - swing, My, Mz}});
      shears_[2 * kind].note(result, {size(elements::Vz), place.first});
      shears_[2 * kind + 1].note(result, {size(elements::Vy), place.first});
      torque_[kind] = std::max(torque_[kind], size(elements::T));
      tension_[kind] = std::max(tension_[kind], swing - N);
      if (context_.seismic[result]) seismic_.note(result, {N + swing, place.first});
    }
  }

  /// In compression, the additional and second-order eccentricities act about both axes at once.
  void add_demand(Demand demand) {
    demand.design = demand.first_order;
    const bool compressed = demand.design.N > 1e-6 * material_.fc28 * sizes_[0] * sizes_[1];
    for (std::size_t axis = 0; axis < 2 && compressed; ++axis) {
      const Eccentricity found = eccentricity(slender(demand.first_order, axis));
      (axis == 0 ? demand.design.My : demand.design.Mz) = demand.design.N * (found.e1 + found.e2);
      if (lf_[axis] == 0 || !found.covered)
        open_ = {lf_[axis] == 0 ? "reason.no_buckling_length" : "reason.stability_analysis", {axis == 0 ? "y" : "z"}};
    }
    demands_.push_back(demand);
  }

  /// Those of one diameter that fit and keep to the limits on area and spacing, by increasing area.
  std::vector<Layout> possible_layouts() const {
    const double area = sizes_[0] * sizes_[1],
                 least = std::max({8e-4 * (sizes_[0] + sizes_[1]), 0.002 * area, limits_.least * area});
    const double widest = std::min({std::min(sizes_[0], sizes_[1]) + 0.10, 0.40, limits_.spacing});
    std::vector<Layout> layouts;
    for (const double diameter : {0.012, 0.014, 0.016, 0.020, 0.025, 0.032}) {
      const double b = sizes_[1] - 2 * inset(diameter), h = sizes_[0] - 2 * inset(diameter),
                   closest = diameter + std::max(diameter, 0.0375);
      if (std::min(b, h) < closest) continue;
      const auto gaps = [&](double side) { return static_cast<std::size_t>(std::ceil(side / widest - 1e-9)); };
      // Each further pair of bars goes where they are farthest apart.
      for (Layout layout{gaps(b) + 1, gaps(h) + 1, diameter}; layout.area() <= limits_.most * area;) {
        const double on_b = b / static_cast<double>(layout.along_b - 1),
                     on_h = h / static_cast<double>(layout.along_h - 1);
        if (std::min(on_b, on_h) < closest) break;
        if (layout.area() >= least) layouts.push_back(layout);
        if (on_b >= on_h) ++layout.along_b;
        if (on_h >= on_b) ++layout.along_h;
      }
    }
    std::ranges::stable_sort(layouts, {}, &Layout::area);
    return layouts;
  }

  Interaction interaction(const Layout& layout, bool accidental) const {
    return {Reinforced::rectangle(sizes_[1], sizes_[0], layout.along_b, layout.along_h, layout.diameter,
                                  inset(layout.diameter)),
            materials(accidental)};
  }

  /// Unless `to_the_end`, it stops at the first demand that fails.
  double worst_ratio(const Layout& layout, const Demand*& worst, bool to_the_end) const {
    const std::array sections{interaction(layout, false), interaction(layout, true)};
    const auto section = [&](const Demand& demand) -> const Interaction& {
      return sections[context_.accidental[demand.result] ? 1 : 0];
    };
    double highest = section(*worst).ratio(worst->design);
    if (highest > 1 && !to_the_end) return highest;
    std::vector<std::pair<double, const Demand*>> bounds;
    bounds.reserve(demands_.size());
    for (const Demand& demand : demands_) bounds.emplace_back(-section(demand).ratio_at_most(demand.design), &demand);
    std::ranges::sort(bounds);
    for (const auto& [bound, demand] : bounds) {
      if (-bound <= highest || (highest > 1 && !to_the_end)) break;
      if (const double ratio = section(*demand).ratio(demand->design);
          ratio > highest * (1 + 1e-6) || (ratio > 1 && highest <= 1)) {
        highest = ratio;
        worst = demand;
      }
    }
    return highest;
  }

  void describe(Check& check, const Layout& layout, const Demand& demand) const {
    check.result = demand.result;
    check.x = demand.x;
    check.values = {{"Nu", demand.design.N, dim::force},
                    {"My", demand.design.My, dim::moment},
                    {"Mz", demand.design.Mz, dim::moment},
                    {"As", layout.area(), dim::area},
                    {"bars", layout.count()},
                    {"diameter", layout.diameter, dim::length},
                    {"bars_b", static_cast<double>(layout.along_b)},
                    {"bars_h", static_cast<double>(layout.along_h)}};
    for (std::size_t axis = 0; axis < 2; ++axis) {
      if (lf_[axis] > 0) check.values.push_back({axis == 0 ? "lfy" : "lfz", lf_[axis], dim::length});
    }
    if (!record_) return;
    check.steps = length_steps_;
    for (std::size_t axis = 0; axis < 2 && demand.design.My != demand.first_order.My; ++axis) {
      const std::size_t first = check.steps.size();
      eccentricity(slender(demand.first_order, axis), &check.steps);
      for (std::size_t i = first; i < check.steps.size(); ++i) check.steps[i].result.symbol += axis == 0 ? "_y" : "_z";
    }
    model::Recorder{&check.steps, "BAEL A.4.3"}.recalled()(
        "bael.resisted",
        {"Mr", interaction(layout, context_.accidental[demand.result]).resisted(demand.design), dim::moment}, "",
        {check.values[0], check.values[1], check.values[2], check.values[3]});
  }

  const Context& context_;
  std::size_t m_;
  const model::Member& member_;
  const model::Material& material_;
  std::array<double, 2> sizes_, lf_{}, length_{};  // For bending about y, and about z.
  bool record_;
  SeismicLimits limits_;
  model::Steps length_steps_;
  std::vector<Demand> demands_;
  std::array<Peak, 4> shears_{};  // Vz and Vy, under durable and then accidental combinations.
  std::array<double, 2> torque_{}, tension_{};
  Peak seismic_;
  model::Phrase open_;  // Why a pass would not be complete.
};

}  // namespace

std::vector<Check> check_column(const Context& context, std::size_t member, bool record) {
  const ConcreteColumn column(context, member, record);
  std::vector<Check> checks{column.bending(), column.shear()};
  if (const auto check = column.reduced_force()) checks.push_back(*check);
  checks.push_back(not_checked(member, "bael", "other", "reason.column_rest"));
  return checks;
}

}  // namespace portique::design::bael
