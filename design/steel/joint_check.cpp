#include <portique/design/steel/joint_check.hpp>

#include <fmt/core.h>

#include <algorithm>

#include <portique/design/codes/cm66/connections/joints.hpp>

namespace portique::design::connections {
namespace {

namespace dim = model::dim;
using model::Vec3;

/// At one end of a member, under one combination and one sign of its spectra.
struct EndForces : BeamEnd {
  std::size_t result = 0;
  double Vy = 0, Mz = 0;  ///< Magnitudes, like V.
};

std::string millimetres(double length) { return fmt::format("{:g} mm", 1e3 * length); }

std::string described(std::size_t count, const model::Bolts& bolts, double t) {
  return fmt::format("{} M{:g} {}, t = {}", count, 1e3 * bolts.d, class_names[bolts.grade], millimetres(t));
}

/// One use of a connection. The call operators check each kind of detail.
class Joint {
 public:
  Joint(cm66::SteelMember& steel, const model::Connection& connection, std::size_t end)
      : steel_(steel),
        context_(steel.context),
        node_(steel.member.nodes[end]),
        own_{steel.section, context_.model.materials[steel.member.material]},
        plates_(connection.steel ? *connection.steel : own_.steel),
        check_(steel.start(model::connection_names[connection.detail.index()])) {
    check_.subject = fmt::format("{}: {} @ {}", connection.name, steel.member.name, context_.model.nodes[node_].name);
    check_.x = end == 0 ? 0 : context_.placement(steel.m).length;
  }

  Check operator()(const model::Gusset& gusset) {
    check_.choice = described(gusset.count, gusset.bolts, gusset.t);
    return judge(of_brace(), true, [&](const EndForces& at, model::Steps* steps) {
      return assess_gusset(gusset, own_, plates_, at.N, steps);
    });
  }

  Check operator()(const model::Weld& weld) {
    check_.choice = "a = " + millimetres(weld.throat);
    const double sigma_e = std::min(own_.sigma_e(), yield_stress(plates_, thickest_part(own_.section.outline)));
    return judge(of_brace(), true, [&](const EndForces& at, model::Steps* steps) {
      Assessment found;
      check_weld(found, weld, std::hypot(at.N, at.V, at.Vy), sigma_e, steps);
      return found;
    });
  }

  Check operator()(const model::EndPlate& plate) {
    check_.choice =
        described(2 * (plate.rows + (plate.te[0] > 0 ? 1 : 0) + (plate.te[1] > 0 ? 1 : 0)), plate.bolts, plate.t);
    // Where two lengths of column meet, the one with the thinner flange.
    std::optional<Part> column;
    bool covered = context_.topology.members_at(node_).size() > 1;
    for (const std::size_t other : across()) {
      if (context_.framing.role(other) != framing::Role::column) continue;
      const Part part = part_of(other);
      covered = covered && part.section.outline.shape == model::Shape::i && part.sigma_e() > 0 &&
                collinear(context_.placement(other).axes[1], context_.placement(steel_.m).axes[1]);
      if (!column || part.section.outline.tf < column->section.outline.tf) column.emplace(part);
    }
    const Part* flange = covered && column ? &*column : nullptr;
    covered = covered && (column || meets_its_like());
    return judge(of_member(), false, [&](const EndForces& at, model::Steps* steps) {
      Assessment found = assess_end_plate(plate, own_, flange, plates_, at, steps);
      if (!covered) found.open = "reason.plate_support";
      return found;
    });
  }

  Check operator()(const model::Cleats& cleats) {
    check_.choice = described(cleats.count + cleats.support_count, cleats.bolts, cleats.t);
    std::optional<Ply> support;
    if (cleats.support_t > 0) support = ply(cleats.support_t, plates_);
    for (const std::size_t other : across()) {
      const Part part = part_of(other);
      if (cleats.support_t > 0 || context_.framing.role(other) == framing::Role::brace ||
          part.section.outline.tw == 0 || part.sigma_e() == 0)
        continue;
      const Ply web = ply(part.section.outline.tw, part.steel);
      support = weaker(support.value_or(web), web);
    }
    if (!support) return open("reason.cleat_support");
    const Ply carrier = *support;
    const auto opposite = context_.topology.next_in_line(steel_.m, node_);
    return judge(of_member(), true, [&](const EndForces& at, model::Steps* steps) {
      Assessment found = assess_cleats(cleats, own_, carrier, plates_, at.V,
                                       opposite ? forces(*opposite, at.result, 1, 1).V : 0, steps);
      if (std::hypot(at.N, at.Vy) > 0.05 * at.V + 1e3 * steel_.negligible_force()) found.open = "reason.cleat_axial";
      return found;
    });
  }

  Check operator()(const model::BasePlate& plate) {
    check_.choice = fmt::format("{:g} x {:g} x {}", 1e3 * plate.length, 1e3 * plate.width, millimetres(plate.t));
    return judge(of_support(), true, [&](const EndForces& at, model::Steps* steps) {
      return assess_base_plate(plate, own_.section, plates_, std::max(-at.N, 0.0),
                               at.N > steel_.negligible_force() ? at.N : 0, steps);
    });
  }

 private:
  Part part_of(std::size_t member) const {
    const model::Member& data = context_.model.members[member];
    return {context_.model.sections[data.section], context_.model.materials[data.material]};
  }

  /// The members at the node that are not in line with this one.
  std::vector<std::size_t> across() const {
    std::vector<std::size_t> found = context_.topology.members_at(node_);
    std::erase_if(found, [&](std::size_t other) {
      return collinear(context_.placement(other).axes[0], context_.placement(steel_.m).axes[0]);
    });
    return found;
  }

  /// At a splice or a ridge: another member of the same section, in the same plane.
  bool meets_its_like() const {
    return std::ranges::any_of(context_.topology.members_at(node_), [&](std::size_t other) {
      return other != steel_.m && part_of(other).section.properties == own_.section.properties &&
             collinear(context_.placement(other).axes[1], context_.placement(steel_.m).axes[1]);
    });
  }

  /// With the spectra adding to N and to M in the senses given.
  EndForces forces(std::size_t member, std::size_t result, double axial, double bending) {
    const solver::Response& response = steel_.forces.response(member, result);
    const double x = context_.model.members[member].nodes[0] == node_ ? 0 : response.length();
    const auto steady = [&](std::size_t q) { return response.steady().value(q, x); };
    const auto swing = [&](std::size_t q) { return response.swing(q, x, elements::Side::after); };
    const auto size = [&](std::size_t q) { return std::abs(steady(q)) + swing(q); };
    return {{steady(elements::N) + axial * swing(elements::N), size(elements::Vz),
             bending * swing(elements::My) - steady(elements::My)},
            result,
            size(elements::Vy),
            size(elements::Mz)};
  }

  std::vector<EndForces> of_member() {
    std::vector<EndForces> all;
    for (const std::size_t result : steel_.forces.combinations()) {
      const unsigned senses = steel_.forces.response(steel_.m, result).swings() ? 4 : 1;
      for (unsigned i = 0; i < senses; ++i)
        all.push_back(forces(steel_.m, result, i % 2 == 0 ? 1 : -1, i < 2 ? 1 : -1));
    }
    return all;
  }

  /// The RPA asks a brace's connections for 1.5 times the seismic force, or else for all that the brace can carry.
  std::vector<EndForces> of_brace() {
    std::vector<EndForces> all = of_member();
    const model::Model& model = context_.model;
    for (EndForces& at : all) {
      if (context_.framing.role(steel_.m) != framing::Role::brace || !context_.seismic[at.result]) continue;
      const bool sum = context_.results.list[at.result].superposed && !steel_.member.one_way();
      double factor = 0, seismic = 0;
      for (const model::Factored& term : context_.combination(at.result).cases) {
        if (model.cases[term.index].nature != model::Nature::seismic) continue;
        factor = std::max(factor, std::abs(term.factor));
        if (sum) seismic += std::abs(term.factor * forces(steel_.m, term.index, 1, 1).N);
      }
      // Where the cases do not add up, the whole force is taken as seismic.
      const double own = std::abs(at.N), raised = own + (1.5 / factor - 1) * (sum ? seismic : own);
      at.N = std::copysign(std::max(own, std::min(raised, own_.section.properties.A * own_.sigma_e())), at.N);
    }
    return all;
  }

  /// From the reactions, so that what braces bring to the foot is counted.
  std::vector<EndForces> of_support() const {
    const Vec3 inward = (check_.x == 0 ? 1 : -1) * context_.placement(steel_.m).axes[0];
    std::vector<EndForces> all;
    for (const std::size_t result : steel_.forces.combinations()) {
      model::Vec6 steady{}, swing{};
      const solver::Result& parts = context_.results.list[result];
      for (const model::Factored& part : parts.statics)
        model::add(steady, context_.results.solutions[part.index].reactions[node_], part.factor);
      for (const model::Factored& part : parts.spectra)
        model::add(swing, context_.results.spectra[part.index].reactions[node_], std::abs(part.factor));
      const auto square_to_it = [&](Vec3 (*part)(const model::Vec6&)) {
        return norm(cross(part(steady), inward)) + norm(cross(part(swing), inward));
      };
      const double either_way = dot(model::linear(swing), {std::abs(inward.x), std::abs(inward.y), std::abs(inward.z)});
      for (const double sense : {1.0, -1.0})
        all.push_back({{sense * either_way - dot(model::linear(steady), inward), square_to_it(model::linear),
                        square_to_it(model::angular)},
                       result});
    }
    return all;
  }

  Check open(std::string_view why) {
    check_.reason = {why};
    return std::move(check_);
  }

  template <class Rule>
  Check judge(const std::vector<EndForces>& all, bool pinned, const Rule& rule) {
    EndForces governing;
    std::string_view why_open;
    for (const EndForces& at : all) {
      const Assessment found = rule(at, nullptr);
      if (cm66::takes_over(check_, at.result, {found.worst, check_.x})) governing = at;
      if (!found.open.empty()) why_open = found.open;
      if (pinned && std::hypot(at.M, at.Mz) > 0.01 * steel_.moduli[0] * steel_.sigma_e + steel_.negligible_moment())
        why_open = "reason.not_pinned";
    }
    model::Steps* steps = steel_.steps(check_);
    const Assessment found = rule(governing, steps).conclude({steps});
    check_.judge(found.worst, found.governing);
    check_.values = {{"N", governing.N, dim::force}, {"V", governing.V, dim::force}};
    if (!pinned) check_.values.push_back({"My", -governing.M, dim::moment});
    if (!why_open.empty()) check_.leave_open({why_open});
    return std::move(check_);
  }

  cm66::SteelMember& steel_;
  const Context& context_;
  std::size_t node_;
  Part own_;
  const model::Material& plates_;
  Check check_;
};

}  // namespace

void check_joints(cm66::SteelMember& steel, std::vector<Check>& checks) {
  for (const model::Connection& connection : steel.context.model.steelwork.connections) {
    for (std::size_t end = 0; end < 2; ++end) {
      if (!std::ranges::binary_search(connection.ends, std::array{steel.m, end})) continue;
      checks.push_back(std::visit(Joint(steel, connection, end), connection.detail));
      Check rest = steel.skip("joint_rest", uncovered[connection.detail.index()]);
      rest.subject = checks.back().subject;
      checks.push_back(std::move(rest));
    }
  }
}

}  // namespace portique::design::connections
