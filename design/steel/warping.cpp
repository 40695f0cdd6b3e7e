#include <algorithm>

#include <portique/design/codes/cm66/section_rules.hpp>
#include <portique/design/codes/working.hpp>
#include <portique/design/steel/steel_member.hpp>

// An I section resists part of a torque by bending its flanges sideways. CM66 has no rule for it, so this is Vlasov's
// theory.
namespace portique::design::cm66 {
namespace {

namespace dim = model::dim;
using elements::Side;

/// A stress under this share of the yield stress gets no entry.
constexpr double negligible_stress = 0.01;

/// The bimoment along members between two points that hold them against twist and leave them free to warp. Only a
/// torque that varies along them causes one. A cantilever is half of such a span: its root does not warp.
class Bimoment {
 public:
  /// `decay` is sqrt(E Iw / (G J)).
  Bimoment(SteelMember& steel, const framing::Run& run, std::size_t result, double decay) : decay_(decay) {
    for (std::size_t i = 0; i < run.members.size(); ++i) {
      const std::size_t m = run.members[i];
      const solver::Response& response = steel.forces.response(m, result);
      const bool forward = steel.context.topology.end_at(m, run.nodes[i]) == 0;
      std::vector<double> places = response.steady().breaks();
      for (std::size_t k = 0; k < stations; ++k) places.push_back(elements::station(response.length(), k, stations));
      std::ranges::sort(places);
      const auto along = [&](double x) { return length_ + (forward ? x : response.length() - x); };
      for (std::size_t k = 1; k < places.size(); ++k) {
        const double a = along(places[k - 1]), b = along(places[k]);
        pieces_.push_back(
            {std::min(a, b), std::max(a, b), response.steady().value(elements::T, (places[k - 1] + places[k]) / 2)});
      }
      if (m == steel.m) {
        for (const double x : places) own.push_back({x, along(x)});
      }
      length_ += response.length();
    }
    if (run.held[0] != run.held[1]) mirror(run.held[0] ? 0 : length_);
  }

  struct Place {
    double x, along;
  };
  std::vector<Place> own;  ///< The sections of the member that is checked.

  double at(double along) const {
    // sinh(p) sinh(q) / sinh(L), in lengths of decay, written so that a long member does not overflow.
    const auto influence = [&](double p, double q) {
      const auto rest = [&](double x) { return -std::expm1(-2 * x / decay_); };
      return std::exp((p + q - length_) / decay_) * rest(p) * rest(q) / (2 * rest(length_));
    };
    const double x = along - start_;
    const auto green = [&](double s) {
      return s - start_ < x ? influence(s - start_, length_ - x) : influence(x, length_ - (s - start_));
    };
    double sum = 0;
    for (const Piece& piece : pieces_) sum += piece.T * (green(piece.to) - green(piece.from));
    return std::abs(decay_ * sum);
  }

 private:
  static constexpr std::size_t stations = 21;
  struct Piece {
    double from, to, T;
  };

  void mirror(double root) {
    for (const Piece& piece : std::vector(pieces_))
      pieces_.push_back({2 * root - piece.to, 2 * root - piece.from, -piece.T});
    start_ = root - length_;
    length_ *= 2;
  }

  double decay_, start_ = 0, length_ = 0;
  std::vector<Piece> pieces_;
};

}  // namespace

void check_warping(SteelMember& steel, std::vector<Check>& checks) {
  const model::Outline& o = steel.section.outline;
  const model::Properties& p = steel.section.properties;
  if (o.shape != model::Shape::i || steel.context.model.planar || p.J == 0) return;
  const framing::Flanges& flanges = steel.context.framing.flanges();
  const auto [top, bottom] = flanges.of_member[steel.m].value();
  const framing::Run& run =
      flanges.runs[flanges.runs[top.run].length > flanges.runs[bottom.run].length ? top.run : bottom.run];
  const model::Material& material = steel.context.model.materials[steel.member.material];
  const double arm = o.h - o.tf, modulus = p.Iz * arm / o.b,
               decay = std::sqrt(material.E * p.Iz * arm * arm / (4 * material.G * p.J)),
               negligible = negligible_stress * steel.sigma_e * modulus;

  Check check = steel.start("warping");
  double bimoment = 0, direct = 0, largest = 0;
  for (std::size_t c = 0; c < steel.forces.combinations().size(); ++c) {
    const auto twisted = [&](std::size_t m) { return steel.forces.peaks(m)[c].T.value * decay > negligible; };
    if (std::ranges::none_of(run.members, twisted)) continue;
    const std::size_t result = steel.forces.combinations()[c];
    const Bimoment diagram(steel, run, result, decay);
    const solver::Response& response = steel.forces.response(steel.m, result);
    for (const Bimoment::Place& place : diagram.own) {
      const double x = place.x, B = diagram.at(place.along);
      const model::Section section =
          steel.member.taper.empty() ? steel.section : checked_section(steel.context.model, steel.member, x);
      largest = std::max(largest, B);
      for (const Side side : {Side::before, Side::after}) {
        const auto size = [&](std::size_t q) {
          return std::abs(response.steady().value(q, x, side)) + response.swing(q, x, side);
        };
        const double sigma = size(elements::N) / section.properties.A + size(elements::My) / section.Wy +
                             size(elements::Mz) / section.Wz;
        if (takes_over(check, result, {sigma + B / modulus, x})) std::tie(bimoment, direct) = std::pair{B, sigma};
      }
    }
  }
  if (largest <= negligible) return;
  const Working step = Working{steel.steps(check)}.derived();
  const Term sigma{"sigma", direct, dim::stress}, Mf{"Mf", bimoment / arm, dim::moment};
  const Term warping = step("cm66.sigma_w", {"sigma_w", bimoment / modulus, dim::stress}, "Mf b / Iz",
                            {Mf, {"b", o.b, dim::length}, {"Iz", p.Iz, dim::inertia}});
  check.source = model::Source::derived;
  check.judge(step("rule.warping", {"r_warping", (sigma + warping) / steel.sigma_e}, "(sigma + sigma_w) / sigma_e",
                   {sigma, warping, {"sigma_e", steel.sigma_e, dim::stress}}));
  check.values = {{"sigma", direct, dim::stress}, {"sigma_w", bimoment / modulus, dim::stress}};
  checks.push_back(std::move(check));
}

}  // namespace portique::design::cm66
