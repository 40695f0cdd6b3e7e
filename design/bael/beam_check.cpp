#include <portique/design/bael/beam_check.hpp>

#include <algorithm>

#include <portique/design/bael/rules.hpp>

namespace portique::design::bael {
namespace {

namespace dim = model::dim;

/// The largest moment on one face under one kind of combination, and what else those combinations put on the beam.
struct Demand {
  std::optional<std::size_t> result;
  elements::Extreme moment;
  double tension = 0, compression = 0, sideways_moment = 0;
};

/// The section as it stands in the vertical plane.
struct Upright {
  double b, h;
  std::size_t moment, sideways_moment;
  double sagging;  // The sign of a moment that stretches the underside.
};

Upright upright(const model::Outline& outline, const model::Axes& axes) {
  if (std::abs(axes[2].z) >= std::abs(axes[1].z))
    return {outline.b, outline.h, elements::My, elements::Mz, std::copysign(1.0, axes[2].z)};
  return {outline.h, outline.b, elements::Mz, elements::My, std::copysign(1.0, axes[1].z)};
}

/// Sagging and hogging for durable combinations, then for accidental ones.
std::array<Demand, 4> demands(const Context& context, std::size_t m, const Upright& section) {
  std::array<Demand, 4> found{};
  solver::MemberResults member(context.model, context.results, m);
  for (const std::size_t result : context.combinations(m)) {
    const solver::Response& response = member.response(result);
    const double tension = worst(response, elements::N, 1).value, compression = worst(response, elements::N, -1).value;
    const double sideways = worst(response, section.sideways_moment).value;
    for (std::size_t face = 0; face < 2; ++face) {
      Demand& demand = found[(context.accidental[result] ? 2 : 0) + face];
      const elements::Extreme moment = worst(response, section.moment, face == 0 ? section.sagging : -section.sagging);
      if (!demand.result || moment.value > demand.moment.value) {
        demand.result = result;
        demand.moment = moment;
      }
      demand.tension = std::max(demand.tension, tension);
      demand.compression = std::max(demand.compression, compression);
      demand.sideways_moment = std::max(demand.sideways_moment, sideways);
    }
  }
  return found;
}

/// Simple bending is a fair model while tension and sideways bending would add under a tenth to the steel, and
/// compression uses under a tenth of the concrete. These limits are this program's, not the code's.
bool simple(const Demand& demand, const Upright& section, const Materials& materials, const Bending& bending) {
  const double extra_force = demand.tension / 2 + demand.sideways_moment / (2 * 0.8 * section.b);
  return extra_force * materials.gamma_s() / materials.fe <= 0.1 * std::max(bending.As, bending.As_min) &&
         demand.compression <= 0.1 * section.b * section.h * 0.85 * materials.fc28 / materials.gamma_b();
}

}  // namespace

std::vector<Check> check_beam(const Context& context, std::size_t m, bool record) {
  const model::Member& member = context.model.members[m];
  const model::Material& material = context.model.materials[member.material];
  const model::Outline& outline = context.model.sections[member.section].outline;
  const model::Axes& axes = context.placement(m).axes;
  const auto nothing = [m](std::string_view reason) { return std::vector{not_checked(m, "bael", "all", reason)}; };
  if (material.fc28 == 0 || material.fe == 0) return nothing("reason.no_concrete_strength");
  if (material.fc28 > highest_fc28) return nothing("reason.strong_concrete");
  if (member.type != model::MemberType::beam || std::abs(axes[0].z) > 0.71) return nothing("reason.concrete_column");
  if (outline.shape != model::Shape::rectangle) return nothing("reason.not_rectangular");

  const Upright section = upright(outline, axes);
  const double d = member.design.d > 0 ? member.design.d : 0.9 * section.h;
  if (d >= section.h || d < 0.7 * section.h) return nothing("reason.bad_depth");
  constexpr std::array<std::string_view, 4> rules{"sagging", "hogging", "sagging_accidental", "hogging_accidental"};
  const std::array<Demand, 4> all = demands(context, m, section);
  std::vector<Check> checks;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const Demand& demand = all[i];
    // A face that is never stretched needs no entry, except to show that the beam was looked at.
    const bool stretched = demand.moment.value > 1e-9 * all[i ^ 1U].moment.value;
    if (!demand.result || (!stretched && (i % 2 == 1 || all[i + 1].moment.value > 0))) continue;
    const BendingInput input{
        section.b, d, section.h - d, std::max(demand.moment.value, 0.0), {material.fc28, material.fe, i >= 2}};
    Check check{.member = m, .code = "bael", .rule = rules[i], .result = demand.result, .x = demand.moment.x};
    const Bending bending = simple_bending(input, record ? &check.steps : nullptr);
    check.judge(bending.ratio);
    check.values = {{"Mu", input.Mu, dim::moment},
                    {"mu", bending.mu},
                    {"As", bending.As, dim::area},
                    {"Asc", bending.Asc, dim::area},
                    {"As_min", bending.As_min, dim::area}};
    if (check.status == Status::fail) {
      check.reason = {"reason.section_too_small"};
    } else if (!simple(demand, section, input.materials, bending)) {
      check.status = Status::not_checked;
      check.reason = {"reason.not_simple_bending"};
    }
    checks.push_back(std::move(check));
  }
  checks.push_back(not_checked(m, "bael", "other", "reason.bael_rest"));
  return checks;
}

}  // namespace portique::design::bael
