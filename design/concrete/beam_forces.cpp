#include <algorithm>

#include <portique/design/codes/bael/bending.hpp>
#include <portique/design/concrete/beam.hpp>
#include <portique/framing/ramp.hpp>

namespace portique::design::concrete {
namespace {

using bael::bottom;
using bael::LoadKind;
using bael::top;
using elements::Side;

// Past these limits a member is designed as a column. A floor keeps its beams from buckling sideways, and shares their
// compression.
constexpr double most_compression = 0.2, most_compression_in_a_floor = 0.4;  ///< Shares of b h fbu.
constexpr double most_sideways_mu = 0.08;  ///< The reduced moment of sideways bending, with d = 0.8 b.

/// A demand whose rough measure is within this share of the largest may govern once it is computed exactly.
constexpr double near_the_largest = 0.9;

/// The pull on one face that comes from sideways bending and from half the torsion's bars.
double further_pull(const bael::Flexure& s, const Demand& demand) {
  const double wall = std::min(s.b, s.h) / 6;
  return demand.sideways / (0.8 * s.b) + demand.torque * (s.b + s.h - 2 * wall) / (2 * (s.b - wall) * (s.h - wall));
}

std::vector<Station> place_stations(const Context& context, const Line& line, std::size_t p) {
  const Line::Part& part = line.parts[p];
  const model::Member& member = context.model.members[part.member];
  double first = 0, last = part.length;
  if (member.design.concrete.at_faces) {
    const Line::Joint &west = line.joints[part.span], &east = line.joints[part.span + 1];
    first = std::clamp(west.at + west.face - part.from, 0.0, part.length);
    last = std::clamp(east.at - east.face - part.from, first, part.length);
    if (part.reversed) std::tie(first, last) = std::pair{part.length - last, part.length - first};
  }
  constexpr std::size_t count = 11;
  std::vector<Station> stations;
  stations.reserve(count);
  for (std::size_t i = 0; i < count; ++i)
    stations.push_back({.x = first + elements::station(last - first, i, count),
                        .side = i + 1 < count ? Side::after : Side::before,
                        .regular = true});
  for (const model::LoadCase& load_case : context.model.cases) {
    for (const model::MemberLoad& load : load_case.loading.on_member(part.member)) {
      using Kind = model::MemberLoad::Kind;
      const auto there = [&](const Station& station) { return !station.regular && station.x == load.from; };
      // A torque makes no jump in the moment or in the shear.
      const bool torque = load.kind == Kind::moment &&
                          collinear(load_direction(load, context.placement(part.member).axes), line.direction);
      if ((load.kind != Kind::point && load.kind != Kind::moment) || torque || load.from <= first ||
          load.from >= last || std::ranges::any_of(stations, there))
        continue;
      stations.insert(stations.end(), {{.x = load.from, .side = Side::before}, {.x = load.from}});
    }
  }
  // Where the depth varies, the most steel is not at the largest moment.
  for (std::size_t i = 1; i < 4 * (count - 1) && !member.taper.empty(); ++i) {
    if (i % 4 != 0) stations.push_back({.x = first + elements::station(last - first, i, 4 * count - 3)});
  }
  for (const model::TaperPoint& point : member.taper) {
    if (point.x > first && point.x < last) stations.push_back({.x = point.x});
  }
  std::ranges::stable_sort(stations, {}, [](const Station& station) { return std::pair{station.x, station.side}; });
  if (part.reversed) std::ranges::reverse(stations);
  for (Station& station : stations) {
    station.part = p;
    station.place = part.place(station.x);
    station.section = flexure_at(context, part.member, station.x);
  }
  return stations;
}

class Sampler {
 public:
  Sampler(const Context& context, const Line& line, std::size_t p, const bael::Flexure& section)
      : stations(place_stations(context, line, p)),
        context_(context),
        member_(line.parts[p].member),
        section_(section),
        axes_(upright(context, member_).value()),
        results_(context, member_),
        most_(stations.size()) {
    for (const std::size_t result : context.combinations(member_)) add_ultimate(result);
    const std::vector<std::size_t> service = context.combinations(member_, true);
    for (const std::size_t result : service) add_service(result);
    if (!service.empty()) add_permanent(service[0]);
    for (std::size_t i = 0; i < stations.size(); ++i) {
      for (const Face face : {bottom, top})
        std::erase_if(stations[i].demands[face], [&](const Demand& demand) { return !may_govern(i, face, demand); });
    }
  }

  std::vector<Station> stations;
  bool like_a_column = false;
  double compression = 0, sideways = 0;

 private:
  /// Rough measures of the steel and of the concrete that a demand takes.
  struct Measures {
    double steel = 0, concrete = -1e300;
  };

  Measures measures(const Demand& demand) const {
    return {.steel = std::max(demand.M / (0.8 * section_.h) + demand.tension / 2, 0.0) + further_pull(section_, demand),
            .concrete = demand.M + demand.compression * section_.h / 2};
  }
  bool may_govern(std::size_t i, Face face, const Demand& demand) const {
    const auto [steel, concrete] = measures(demand);
    const Measures& most = most_[i][face][demand.kind()];
    return steel > std::max(near_the_largest * most.steel, 1e-3) || concrete >= most.concrete;
  }
  void keep(std::size_t i, Face face, const Demand& demand) {
    if (!may_govern(i, face, demand)) return;
    Measures& most = most_[i][face][demand.kind()];
    const auto [steel, concrete] = measures(demand);
    if (steel <= 1e-3 && concrete == most.concrete && !stations[i].demands[face].empty()) return;
    most = {.steel = std::max(most.steel, steel), .concrete = std::max(most.concrete, concrete)};
    stations[i].demands[face].push_back(demand);
  }

  static double size(const solver::Response& response, std::size_t q, double x, Side side) {
    return std::abs(response.steady().value(q, x, side)) + response.swing(q, x, side);
  }
  bool in_a_floor() const {
    const framing::Chain& stretch = context_.topology.stretch(member_);
    return context_.topology.diaphragm(stretch.nodes.front()) && context_.topology.diaphragm(stretch.nodes.back());
  }

  /// A compressed beam that no floor holds also bows sideways. The eccentricities of a column act on it by degrees, as
  /// its buckling length goes from 20 to 30 times its width.
  void add_slenderness(Demand& demand) const {
    const std::size_t vertical = axes_.moment == elements::My ? 0 : 1;
    demand.buckling_length = context_.framing.buckling_length(member_, vertical, demand.result).length;
    if (in_a_floor()) return;
    const double width = std::max(section_.b, section_.flange),
                 measured = context_.framing.buckling_length(member_, 1 - vertical, demand.result).length,
                 lf = measured > 0 ? measured : context_.framing.between_joints(member_, vertical).length;
    const double share = framing::Ramp{20, 30}(lf / width);
    if (share == 0) return;
    const bael::Eccentricity e = bael::eccentricity({.Nu = demand.compression, .h = width, .length = lf, .lf = lf});
    demand.sideways += share * demand.compression * (e.e1 + e.e2);
  }

  std::array<Demand, 2> demands_at(const solver::Response& response, std::size_t result, double x, Side side) const {
    const double M = axes_.sagging * response.steady().value(axes_.moment, x, side),
                 swing = response.swing(axes_.moment, x, side), N = response.steady().value(elements::N, x, side),
                 pull = response.swing(elements::N, x, side);
    // Under 1 N, a force is rounding.
    const auto real = [](double force) { return force > 1 ? force : 0; };
    Demand below{.result = result,
                 .x = x,
                 .accidental = context_.accidental[result],
                 .M = swing + M,
                 .tension = real(pull + N),
                 .compression = real(pull - N),
                 .sideways = real(size(response, axes_.sideways_moment, x, side)),
                 .torque = real(size(response, elements::T, x, side))};
    if (below.compression > 0 && context_.combination(result).limit_state != model::LimitState::sls)
      add_slenderness(below);
    Demand above = below;
    above.M = swing - M;
    return {below, above};
  }

  /// The true peak, where the stations inside the member come near the largest moment so far.
  std::optional<elements::Extreme> peak_between(const solver::Response& response, Face face, double inside,
                                                double most) const {
    if (inside <= 0 || inside < near_the_largest * most) return std::nullopt;
    const elements::Extreme peak = worst(response, axes_.moment, face == bottom ? axes_.sagging : -axes_.sagging);
    const auto [first, last] = std::minmax(stations.front().x, stations.back().x);
    return peak.x > first && peak.x < last ? std::optional(peak) : std::nullopt;
  }
  std::size_t nearest(double x) const {
    return static_cast<std::size_t>(
        std::ranges::min_element(stations, {}, [&](const Station& s) { return std::abs(s.x - x); }) - stations.begin());
  }

  void add_ultimate(std::size_t result) {
    const solver::Response& response = results_.response(result);
    const LoadKind kind = bael::ultimate_kind(context_.accidental[result]);
    const bael::Materials materials = section_.materials.under(kind);
    std::array<double, 2> inside{};
    for (std::size_t i = 0; i < stations.size(); ++i) {
      Station& station = stations[i];
      const std::array demands = demands_at(response, result, station.x, station.side);
      for (const Face face : {bottom, top}) {
        keep(i, face, demands[face]);
        largest_[face][kind] = std::max(largest_[face][kind], demands[face].M);
        if (i > 0 && i + 1 < stations.size()) inside[face] = std::max(inside[face], demands[face].M);
      }
      const Demand& d = demands[bottom];
      const double V = size(response, axes_.shear, station.x, station.side);
      Station::Shear& shear = station.shears[kind];
      shear.V.note(result, {V, station.x});
      shear.sideways = std::max(shear.sideways, size(response, axes_.sideways_shear, station.x, station.side));
      shear.torque = std::max(shear.torque, d.torque);
      shear.tension = std::max(shear.tension, d.tension);
      if (context_.seismic[result]) station.seismic_shear = std::max(station.seismic_shear, V);
      // The shear, less the compression that a hogging moment puts in the bottom bars.
      station.anchored = std::max(station.anchored, (V + std::min(d.M, 0.0) / (0.8 * section_.h)) / materials.fsu());
      compression = std::max(compression, d.compression);
      sideways = std::max(sideways, d.sideways);
      like_a_column = like_a_column ||
                      d.compression > (in_a_floor() ? most_compression_in_a_floor : most_compression) * section_.b *
                                          section_.h * materials.fbu() ||
                      d.sideways > most_sideways_mu * section_.h * std::pow(0.8 * section_.b, 2) * materials.fbu();
    }
    for (const Face face : {bottom, top}) {
      if (const auto peak = peak_between(response, face, inside[face], largest_[face][kind]))
        keep(nearest(peak->x), face, demands_at(response, result, peak->x, peak->side)[face]);
    }
  }

  void add_service(std::size_t result) {
    const solver::Response& response = results_.response(result);
    std::array<double, 2> inside{};
    for (Station& station : stations) {
      const std::array demands = demands_at(response, result, station.x, station.side);
      station.service.tension = std::max(station.service.tension, demands[bottom].tension);
      station.service.compression = std::max(station.service.compression, demands[bottom].compression);
      for (const Face face : {bottom, top}) {
        station.service.M[face].note(result, {demands[face].M, station.x});
        largest_in_service_[face] = std::max(largest_in_service_[face], demands[face].M);
        if (&station != &stations.front() && &station != &stations.back())
          inside[face] = std::max(inside[face], demands[face].M);
      }
    }
    for (const Face face : {bottom, top}) {
      if (const auto peak = peak_between(response, face, inside[face], largest_in_service_[face]))
        stations[nearest(peak->x)].service.M[face].note(result, *peak);
    }
  }

  void add_permanent(std::size_t service) {
    const model::Model& model = context_.model;
    bool known = false;
    for (const auto& [load_case, factor] : context_.combination(service).cases) {
      if (model.cases[load_case].nature != model::Nature::permanent) continue;
      known = context_.results.list[load_case].unsolved.empty();
      if (!known) break;
      const elements::Diagram& diagram = results_.response(load_case).steady();
      for (Station& station : stations)
        station.service.permanent += factor * axes_.sagging * diagram.value(axes_.moment, station.x, station.side);
    }
    for (Station& station : stations) {
      if (!known) station.service.permanent = NAN;
    }
  }

  const Context& context_;
  std::size_t member_;
  const bael::Flexure& section_;
  Upright axes_;
  MemberForces results_;
  std::vector<std::array<bael::PerUltimate<Measures>, 2>> most_;  // For each station and face.
  std::array<bael::PerUltimate<double>, 2> largest_{};            // The moment on each face.
  std::array<double, 2> largest_in_service_{};
};

}  // namespace

bael::Flexure flexure_at(const Context& context, std::size_t m, std::optional<double> x) {
  const model::Member& member = context.model.members[m];
  const model::Material& material = context.model.materials[member.material];
  const auto [b, h, flange, h0] = upright(context, m, x).value().sizes;
  return {.b = b,
          .h = h,
          .flange = flange,
          .h0 = h0,
          .materials = {material.fc28, material.fe},
          .exposure = member.design.concrete.exposure};
}

BeamForces sample(const Context& context, const Line& line, const bael::Flexure& section) {
  BeamForces forces;
  for (std::size_t p = 0; p < line.parts.size(); ++p) {
    Sampler sampler(context, line, p, section);
    forces.like_a_column = forces.like_a_column || sampler.like_a_column;
    forces.compression = std::max(forces.compression, sampler.compression);
    forces.sideways = std::max(forces.sideways, sampler.sideways);
    std::ranges::move(sampler.stations, std::back_inserter(forces.stations));
  }
  return forces;
}

bael::Bending steel_for(const bael::Flexure& section, Face face, bael::Insets insets, const Demand& demand, double span,
                        model::Steps* steps) {
  const auto under = [&](double N, model::Steps* to) {
    return section.ultimate(face, insets, demand.M, N, std::max(span, demand.buckling_length), demand.accidental, to);
  };
  bael::Bending found = under(demand.tension > 0 ? -demand.tension : demand.compression, steps);
  if (demand.tension > 0 && demand.compression > 0) found.envelop(under(demand.compression, nullptr));
  // A section that is stretched throughout must not be brittle.
  if (!demand.accidental && 6 * std::abs(demand.M) < demand.tension * section.h &&
      demand.tension > 0.05 * section.gross_area() * section.materials.ft28())
    found.As_min = std::max(found.As_min, section.gross_area() * section.materials.ft28() / (2 * section.materials.fe));
  const double pull = further_pull(section, demand), fsu = section.materials.under(demand.kind()).fsu();
  if (pull > 0 && steps != nullptr)
    model::Recorder{steps, "BAEL A.5.4"}.derived()(
        "bael.further_steel", {"As", found.As + pull / fsu, model::dim::area}, "As + F / fsu",
        {{"As", found.As, model::dim::area}, {"F", pull, model::dim::force}, {"fsu", fsu, model::dim::stress}});
  found.As += pull / fsu;
  return found;
}

}  // namespace portique::design::concrete
