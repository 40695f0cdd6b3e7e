#include <algorithm>

#include <portique/design/codes/bael/supports.hpp>
#include <portique/design/concrete/beam.hpp>

namespace portique::design::concrete {
namespace {

using bael::bottom;
using bael::top;
using Extra = FaceCage::Extra;

class FaceDesigner {
 public:
  FaceDesigner(const Line& line, const BeamForces& forces, const bael::Flexure& section, const bael::Web& web,
               Face face)
      : compression(forces.stations.size()),
        tension(forces.stations.size()),
        other_inset(web.cover + web.stirrup + 0.01),
        line_(line),
        stations_(forces.stations),
        section_(section),
        web_(web),
        face_(face),
        shallowest_(web.cover + web.stirrup + 0.004) {
    for (std::size_t i = 0; i < stations_.size(); ++i) lowest_.push_back(need(i, shallowest_).As);
  }

  FaceCage given(const Bars& running, const Bars& over_supports) const {
    FaceCage cage{running, inset(web_, running)};
    for (std::size_t j = 0; j < line_.joints.size() && !over_supports.empty(); ++j) {
      if (!line_.joints[j].held) continue;
      const double reach = line_.joints[j].face + longer_span(j) / 4;
      cage.extras.push_back({.bars = over_supports,
                             .from = line_.joints[j].at - reach,
                             .to = line_.joints[j].at + reach,
                             .inset = inset(web_, running + over_supports)});
      if (cage.extras.back().inset == 0) cage.inset = 0;
    }
    return cage;
  }

  FaceCage chosen(double least) const {
    for (std::size_t i = 0; i < stations_.size(); ++i) {
      least = std::max({least, lowest_[i] / 2, compression[i], tension[i]});
      const auto at_support = [&](const Line::Joint& joint) {
        return joint.held && std::abs(joint.at - stations_[i].place) <= joint.face + 1e-9;
      };
      const std::size_t span = line_.parts[stations_[i].part].span;
      if (face_ != bottom || !(at_support(line_.joints[span]) || at_support(line_.joints[span + 1]))) continue;
      least = std::max(least, stations_[i].anchored);
      // At an end support, the bottom bars anchor the whole shear: As >= Vu / fsu.
      if (i == 0 || i + 1 == stations_.size())
        least = std::max({least, bael::durable_gamma_s * stations_[i].shears.durable.V.at.value / section_.materials.fe,
                          stations_[i].shears.accidental.V.at.value / section_.materials.fe});
    }
    const std::vector<Bars::Group> options = running_options(web_);
    FaceCage best;
    double lightest = 1e9;
    int tried = 0;
    for (const Bars::Group& group : options) {
      FaceCage cage{{{group}}};
      cage.inset = inset(web_, cage.running);
      if (group.area() < least || !add_extras(cage)) continue;
      double weight = group.area() * line_.joints.back().at;
      // Each set of extra bars is work, as well as steel.
      for (const Extra& extra : cage.extras) weight += extra.bars.area() * (extra.to - extra.from + 0.5);
      if (weight < lightest) std::tie(lightest, best) = std::pair{weight, cage};
      if (cage.extras.empty() || ++tried == 2) break;
    }
    return !best.running.empty() || options.empty() ? best : given({{options.back()}}, {});
  }

  /// Extra bars count at a station only if, after the shift, they reach the stations on each side too.
  void evaluate(FaceCage& cage) const {
    const double shift = bael::curtailment(0, section_.h, false).shift - 1e-9;
    cage.at.clear();
    for (std::size_t i = 0; i < stations_.size(); ++i) {
      FaceCage::At at{.provided = cage.running.area(),
                      .inset = fits(cage.inset) ? cage.inset : std::min(shallowest_, deepest())};
      for (const Extra& extra : cage.extras) {
        const bool covered = (extra.from <= 0 || extra.from + shift <= before(i)) &&
                             (extra.to >= line_.joints.back().at || extra.to - shift >= after(i));
        if (covered && fits(extra.inset))
          at = {.provided = cage.running.area() + extra.bars.area(),
                .inset = extra.inset,
                .extra = static_cast<std::size_t>(&extra - cage.extras.data())};
      }
      const bael::Bending steel = need(i, at.inset);
      at.needed = std::max(steel.As, compression[i]);
      at.compression = steel.Asc;
      cage.at.push_back(at);
    }
  }

  std::vector<double> compression;  ///< What the other face needs here.
  std::vector<double> tension;      ///< What the running bars must be, for the stress of the concrete here.
  double other_inset;

 private:
  double deepest() const { return deepest_inset * section_.h; }
  bool fits(double inset) const { return inset > 0 && inset < deepest(); }
  double before(std::size_t i) const { return stations_[i == 0 ? 0 : i - 1].place; }
  double after(std::size_t i) const { return stations_[std::min(i + 1, stations_.size() - 1)].place; }
  double longer_span(std::size_t j) const {
    return std::max(j > 0 ? line_.span(j - 1) : 0, j + 1 < line_.joints.size() ? line_.span(j) : 0);
  }

  bael::Bending need(std::size_t i, double depth) const {
    const Station& station = stations_[i];
    depth = std::min(depth, deepest());
    bael::Bending most;
    for (const Demand& demand : station.demands[face_]) {
      const bael::Bending steel =
          steel_for(station.section, face_, {depth, other_inset}, demand, line_.span(line_.parts[station.part].span));
      most.As = std::max({most.As, steel.As, steel.As_min});
      most.Asc = std::max(most.Asc, steel.Asc);
    }
    most.As =
        station.section.for_service(face_, depth, most.As, station.service.M[face_].at.value, station.service.tension);
    return most;
  }

  bool enough(std::size_t i, double area, double depth) const {
    // The steel grows no faster than the square of the depth falls.
    const double growth = std::pow((section_.h - shallowest_) / (section_.h - std::min(depth, deepest())), 2);
    return area >= lowest_[i] && (area >= lowest_[i] * growth || area >= need(i, depth).As);
  }

  /// Where the running bars are not enough, with the shift, the anchorage and the customary lengths.
  std::vector<Extra> stretches(const FaceCage& cage) const {
    const double ls = bael::anchorage(1.3 * cage.running.thickest(), section_.materials).straight,
                 area = cage.running.area();
    std::vector<Extra> found;
    for (std::size_t i = 0; i < stations_.size(); ++i) {
      if (enough(i, area, cage.inset)) continue;
      const double here = stations_[i].place, shift = bael::curtailment(0, section_.h, false).shift;
      Extra extra{.from = std::min(before(i) - shift, here - ls), .to = std::max(after(i) + shift, here + ls)};
      const std::size_t span = line_.parts[stations_[i].part].span;
      const Line::Joint &west = line_.joints[span], &east = line_.joints[span + 1];
      const std::size_t j = here - west.at < east.at - here ? span : span + 1;
      const Line::Joint& joint = line_.joints[j];
      const bael::Curtailment rule = bael::curtailment(face_ == top ? longer_span(j) : line_.span(span), section_.h,
                                                       j < 2 || j + 2 >= line_.joints.size());
      const bool near = std::abs(here - joint.at) < line_.span(span) / 4;
      const auto extend = [&](double from, double to) {
        extra = {.from = std::min(extra.from, from), .to = std::max(extra.to, to)};
      };
      if (face_ == top && joint.held && near)
        extend(joint.at - joint.face - rule.top, joint.at + joint.face + rule.top);
      if (face_ == bottom && !near && west.held && east.held)
        extend(west.at + west.face + rule.bottom, east.at - east.face - rule.bottom);
      // Stretches that overlap become one.
      for (; !found.empty() && extra.from <= found.back().to; found.pop_back())
        extend(found.back().from, found.back().to);
      found.push_back(extra);
    }
    return found;
  }

  bool add_extras(FaceCage& cage) const {
    cage.extras = stretches(cage);
    for (Extra& extra : cage.extras) {
      const auto index = [&](double place) {
        return static_cast<std::size_t>(std::ranges::lower_bound(stations_, place, {}, &Station::place) -
                                        stations_.begin());
      };
      const std::size_t first = index(extra.from), last = index(extra.to);
      const auto group = choose_extra(web_, cage.running, [&](double area, double depth) {
        for (std::size_t i = first; i < last; ++i) {
          if (area < lowest_[i]) return false;
        }
        for (std::size_t i = first; i < last; ++i) {
          if (!enough(i, area, depth)) return false;
        }
        return true;
      });
      if (!group) return false;
      extra.bars = {{*group}};
      extra.inset = inset(web_, cage.running + extra.bars);
    }
    return true;
  }

  const Line& line_;
  const std::vector<Station>& stations_;
  const bael::Flexure& section_;
  const bael::Web& web_;
  Face face_;
  double shallowest_;
  std::vector<double> lowest_;  // What each station needs at the best depth that bars can have.
};

/// Where the concrete is overstressed in service, asks the other face for the compression steel that cures it, up to as
/// much as there is in tension, and past that asks for more tension steel. False if nothing more was asked.
bool relieve_concrete(const BeamForces& forces, const std::array<FaceCage, 2>& cages, Face face,
                      std::array<bool, 2> chosen, std::array<FaceDesigner, 2>& designers) {
  bool asked = false;
  for (std::size_t i = 0; i < forces.stations.size() && cages[face].inset > 0; ++i) {
    const Station& station = forces.stations[i];
    const FaceCage::At& at = cages[face].at[i];
    const bael::Flexure& section = station.section;
    const double M = station.service.M[face].at.value, limit = concrete_limit(section.materials),
                 d = section.h - at.inset;
    // No section with its least steel is overstressed under this.
    if (M + station.service.compression * section.h / 2 < 0.08 * section.b * d * d * limit) continue;
    const auto overstressed = [&](double Asc) {
      return section
                 .stresses(face, {at.inset, cages[opposite(face)].at[i].inset}, at.provided, Asc, M,
                           station.service.compression)
                 .concrete > limit;
    };
    double low = cages[opposite(face)].running.area(), high = at.provided;
    if (M <= 0 || !overstressed(low)) continue;
    if (chosen[opposite(face)] && high > low) {
      while (!overstressed(high) && high - low > 0.02 * high)
        (overstressed((low + high) / 2) ? low : high) = (low + high) / 2;
      designers[opposite(face)].compression[i] = std::max(designers[opposite(face)].compression[i], high);
      asked = true;
    } else if (chosen[face]) {
      designers[face].tension[i] = std::max(designers[face].tension[i], 1.15 * cages[face].running.area());
      asked = true;
    }
  }
  return asked;
}

}  // namespace

std::array<FaceCage, 2> choose_cages(const Line& line, const BeamForces& forces, const bael::Flexure& section,
                                     const bael::Web& web, const model::ConcreteData& given,
                                     std::array<double, 2> least) {
  std::array designers{FaceDesigner(line, forces, section, web, bottom), FaceDesigner(line, forces, section, web, top)};
  std::array<FaceCage, 2> cages;
  // Compression steel ties each face to the other, so they are chosen in turn until neither asks for more.
  std::optional<std::array<FaceCage, 2>> strong_enough;
  for (int turn = 0; turn < 16; ++turn) {
    cages[bottom] =
        given.bottom.empty() ? designers[bottom].chosen(least[bottom]) : designers[bottom].given(given.bottom, {});
    cages[top] =
        given.top.empty() ? designers[top].chosen(least[top]) : designers[top].given(given.top, given.over_supports);
    for (const Face face : {bottom, top}) {
      designers[face].other_inset = std::max(designers[face].other_inset, cages[opposite(face)].inset);
      designers[face].evaluate(cages[face]);
    }
    bool settled = true;
    for (const Face face : {bottom, top}) {
      for (std::size_t i = 0; i < forces.stations.size(); ++i) {
        FaceCage::At& at = cages[face].at[i];
        double& asked = designers[face].compression[i];
        asked = std::max(asked, cages[opposite(face)].at[i].compression);
        at.needed = std::max(at.needed, cages[opposite(face)].at[i].compression);
        settled = settled && at.needed <= at.provided;
      }
    }
    if (!settled && (strong_enough || turn < 3)) continue;
    if (!settled) break;
    const bool fit = cages[bottom].inset > 0 && cages[top].inset > 0;
    if (!strong_enough) strong_enough = cages;
    if (!fit) break;
    const std::array chosen{given.bottom.empty(), given.top.empty()};
    const bool below = relieve_concrete(forces, cages, bottom, chosen, designers);
    if (!relieve_concrete(forces, cages, top, chosen, designers) && !below) return cages;
  }
  // No bars that fit relieve the concrete, so the section fails with the lightest ones.
  return strong_enough ? std::move(*strong_enough) : std::move(cages);
}

}  // namespace portique::design::concrete
