#include <portique/design/bael/beam_check.hpp>

#include <algorithm>

#include <portique/design/bael/bending.hpp>
#include <portique/design/bael/service.hpp>
#include <portique/design/bael/shear.hpp>

namespace portique::design::bael {
namespace {

namespace dim = model::dim;

/// What the combinations of one kind put on the beam.
struct Demand {
  std::array<Peak, 2> faces{};  // Sagging, hogging.
  Peak shear{};
  double tension = 0, compression = 0, sideways_moment = 0, torque = 0;
};

/// The section as it stands in the vertical plane. b is the web of a T.
struct Upright {
  double b, h;
  std::size_t moment, sideways_moment, shear;
  double sagging;  // The sign of a moment that stretches the underside.
  double flange = 0, h0 = 0;
};

Upright upright(const model::Outline& outline, const model::Axes& axes) {
  if (outline.shape == model::Shape::tee)
    return {outline.tw, outline.h, elements::My, elements::Mz, elements::Vz, 1, outline.b, outline.tf};
  if (std::abs(axes[2].z) >= std::abs(axes[1].z))
    return {outline.b, outline.h, elements::My, elements::Mz, elements::Vz, std::copysign(1.0, axes[2].z)};
  return {outline.h, outline.b, elements::Mz, elements::My, elements::Vy, std::copysign(1.0, axes[1].z)};
}

class Beam {
 public:
  Beam(const Context& context, std::size_t m, const Upright& section, double d, bool record)
      : m_(m),
        member_(context.model.members[m]),
        material_(context.model.materials[member_.material]),
        gross_(context.model.sections[member_.section].properties),
        section_(section),
        d_(d),
        record_(record) {
    solver::MemberResults member(context.model, context.results, m);
    for (const std::size_t result : context.combinations(m)) {
      const solver::Response& response = member.response(result);
      Demand& demand = demands_[context.accidental[result] ? 1 : 0];
      note_moments(demand.faces, response, result);
      demand.shear.note(result, worst(response, section.shear));
      demand.tension = std::max(demand.tension, worst(response, elements::N, 1).value);
      demand.compression = std::max(demand.compression, worst(response, elements::N, -1).value);
      demand.sideways_moment = std::max(demand.sideways_moment, worst(response, section.sideways_moment).value);
      demand.torque = std::max(demand.torque, worst(response, elements::T).value);
    }
    for (const std::size_t result : context.combinations(m, true))
      note_moments(service_, member.response(result), result);
  }

  std::vector<Check> checks() {
    std::vector<Check> found;
    for (std::size_t i = 0; i < 4; ++i) {
      if (worth_an_entry(demands_[i / 2].faces, i % 2)) found.push_back(bending(i / 2, i % 2));
    }
    for (std::size_t kind = 0; kind < 2; ++kind) {
      const Demand& demand = demands_[kind];
      if (!demand.shear.result) continue;
      // A construction joint may lie anywhere, so the stirrups take all the shear.
      Check& check = found.emplace_back(shear_check(m_, kind == 0 ? "stirrups" : "stirrups_accidental",
                                                    {section_.b, section_.h, d_, demand.shear.at.value, demand.torque,
                                                     -demand.tension, materials(kind), member_.design.cracking, true},
                                                    record_));
      check.result = demand.shear.result;
      check.x = demand.shear.at.x;
    }
    for (std::size_t face = 0; face < 2; ++face) {
      if (worth_an_entry(service_, face)) found.push_back(service(face));
    }
    if (!service_[0].result) found.push_back(not_checked(m_, "bael", "service", "reason.no_service"));
    found.push_back(not_checked(m_, "bael", "other", "reason.bael_rest"));
    return found;
  }

 private:
  Materials materials(std::size_t kind) const { return {material_.fc28, material_.fe, kind == 1}; }

  void note_moments(std::array<Peak, 2>& faces, const solver::Response& response, std::size_t result) const {
    faces[0].note(result, worst(response, section_.moment, section_.sagging));
    faces[1].note(result, worst(response, section_.moment, -section_.sagging));
  }

  /// A face that is never stretched needs no entry, except to show that the beam was looked at.
  static bool worth_an_entry(const std::array<Peak, 2>& faces, std::size_t face) {
    return faces[face].result &&
           (faces[face].at.value > 1e-9 * faces[1 - face].at.value || (face == 0 && faces[1].at.value <= 0));
  }

  /// Simple bending is a fair model while tension and sideways bending would add under a tenth to the steel, and
  /// compression uses under a tenth of the concrete. These limits are this program's, not the code's.
  bool simple(const Demand& demand, const Materials& given, const Bending& steel) const {
    const double extra_force = demand.tension / 2 + demand.sideways_moment / (2 * 0.8 * section_.b);
    return extra_force / given.fsu() <= 0.1 * std::max(steel.As, steel.As_min) &&
           demand.compression <= 0.1 * section_.b * section_.h * given.fbu();
  }

  Bending design(std::size_t face, double Mu, const Materials& given, model::Steps* steps) const {
    const Upright& s = section_;
    if (s.flange > 0 && face == 0) return tee_bending({s.flange, d_, s.h - d_, Mu, given}, s.b, s.h0, s.h, steps);
    Bending found = simple_bending({s.b, d_, s.h - d_, Mu, given}, steps);
    if (s.flange > 0) {
      const double to_top =
          (s.b * s.h * s.h + (s.flange - s.b) * s.h0 * s.h0) / (2 * (s.b * s.h + (s.flange - s.b) * s.h0));
      found.As_min = minimum_steel(gross_.Iy, s.h, to_top, given, steps);
    }
    return found;
  }

  Check bending(std::size_t kind, std::size_t face) {
    constexpr std::array<std::string_view, 4> rules{"sagging", "hogging", "sagging_accidental", "hogging_accidental"};
    const Peak& peak = demands_[kind].faces[face];
    const double Mu = std::max(peak.at.value, 0.0);
    Check check{.member = m_, .code = "bael", .rule = rules[2 * kind + face], .result = peak.result, .x = peak.at.x};
    const Bending steel = design(face, Mu, materials(kind), record_ ? &check.steps : nullptr);
    check.judge(steel.ratio);
    check.values = {{"Mu", Mu, dim::moment},
                    {"mu", steel.mu},
                    {"As", steel.As, dim::area},
                    {"Asc", steel.Asc, dim::area},
                    {"As_min", steel.As_min, dim::area}};
    steel_[face] = {.As = std::max({steel_[face].As, steel.As, steel.As_min}),
                    .Asc = std::max(steel_[face].Asc, steel.Asc)};
    if (check.status == Status::fail) {
      check.reason = {"reason.section_too_small"};
    } else if (!simple(demands_[kind], materials(kind), steel)) {
      check.status = Status::not_checked;
      check.reason = {"reason.not_simple_bending"};
      not_simple_[face] = true;
    }
    return check;
  }

  /// With the ultimate steel, or more where its own stress asks for it. The ratio is that of the concrete.
  Check service(std::size_t face) const {
    const Peak& peak = service_[face];
    const bool flanged = section_.flange > 0 && face == 0;
    const double Mser = std::max(peak.at.value, 0.0);
    Check check{.member = m_,
                .code = "bael",
                .rule = face == 0 ? "sagging_service" : "hogging_service",
                .result = peak.result,
                .x = peak.at.x,
                .source = model::Source::secondary};
    model::Steps* steps = record_ ? &check.steps : nullptr;
    const double limit = steel_limit(materials(0), member_.design.cracking, member_.design.revised_99, steps);
    Cracked cracked{flanged ? section_.flange : section_.b,
                    section_.b,
                    section_.h0,
                    d_,
                    section_.h - d_,
                    std::max(steel_[face].As, design(face, 0, materials(0), nullptr).As_min),
                    steel_[face].Asc};
    if (service_stresses(cracked, Mser).steel > limit) cracked.As = service_steel(cracked, Mser, limit);
    const Stresses found = service_stresses(cracked, Mser, steps);
    check.judge(found.concrete / concrete_limit(materials(0)));
    check.values = {{"Mser", Mser, dim::moment},
                    {"As", cracked.As, dim::area},
                    {"sigma_bc", found.concrete, dim::stress},
                    {"sigma_s", found.steel, dim::stress}};
    if (check.status == Status::fail) {
      check.reason = {"reason.concrete_stress"};
    } else if (not_simple_[face]) {
      check.status = Status::not_checked;
      check.reason = {"reason.not_simple_bending"};
    }
    return check;
  }

  std::size_t m_;
  const model::Member& member_;
  const model::Material& material_;
  const model::Properties& gross_;
  Upright section_;
  double d_;
  bool record_;
  std::array<Demand, 2> demands_{};  // Durable, accidental.
  std::array<Peak, 2> service_{};
  std::array<Bending, 2> steel_{};  // The most that each face needs at the ultimate limit state.
  std::array<bool, 2> not_simple_{};
};

}  // namespace

std::vector<Check> check_beam(const Context& context, std::size_t m, bool record) {
  const model::Member& member = context.model.members[m];
  const model::Outline& outline = context.model.sections[member.section].outline;
  const model::Axes& axes = context.placement(m).axes;
  const bool flange_up = outline.shape == model::Shape::tee && axes[2].z > std::abs(axes[1].z);
  if (outline.shape != model::Shape::rectangle && !flange_up)
    return {not_checked(m, "bael", "all", "reason.concrete_shape")};
  const Upright section = upright(outline, axes);
  const double d = member.design.d > 0 ? member.design.d : 0.9 * section.h;
  if (d >= section.h || d < 0.7 * section.h) return {not_checked(m, "bael", "all", "reason.bad_depth")};
  return Beam(context, m, section, d, record).checks();
}

}  // namespace portique::design::bael
