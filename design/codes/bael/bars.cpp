#include <portique/design/codes/bael/bars.hpp>

#include <algorithm>

#include <portique/design/codes/values.hpp>

namespace portique::design::bael {
namespace {

/// Calls place(depth, group) for the bars of each group in each layer, and says whether all fit.
template <class Place>
bool fill_layers(const Web& web, const Bars& bars, const Place& place) {
  double edge = web.cover + web.stirrup, used = 0, thickest = 0;
  int layers = 1;
  for (const Bars::Group& group : bars.groups) {
    const double gap = web.gap(std::max(group.diameter, thickest)), pitch = group.diameter + gap;
    for (std::size_t left = group.count; left > 0;) {
      const double room = (web.clear() - used + (used > 0 ? 0 : gap)) / pitch + 1e-9;
      if (used > 0 && room < static_cast<double>(left)) {
        edge += thickest + std::max({thickest, group.diameter, web.aggregate});
        used = thickest = 0;
        if (++layers > 3) return false;
        continue;
      }
      if (room < 1) return false;
      const std::size_t count = std::min(left, static_cast<std::size_t>(room));
      place(edge + group.diameter / 2, Bars::Group{count, group.diameter});
      used += static_cast<double>(count) * pitch - (used > 0 ? 0 : gap);
      thickest = std::max(thickest, group.diameter);
      left -= count;
    }
  }
  return true;
}

/// Of two sets of about one area, that with fewer bars is the easier to fix.
double cost(Bars::Group group) { return group.area() + 0.04e-4 * static_cast<double>(group.count); }

}  // namespace

Anchorage anchorage(double diameter, const Materials& m, model::Steps* steps) {
  const Recorder note{steps, "BAEL A.6.1"};
  const bool ribbed = m.fe >= 300 * model::MPa;
  const Value psi{"psi_s", ribbed ? 1.5 : 1};
  const Value bond = note("bael.bond", stress("tau_su", 0.6 * psi.value * psi.value * m.ft28()), "0.6 psi_s^2 ft28",
                          {psi, stress("ft28", m.ft28())});
  const Value ls = note("bael.ls", length("ls", diameter * m.fe / (4 * bond.value)), "phi fe / (4 tau_su)",
                        {length("phi", diameter), stress("fe", m.fe), bond});
  return {ls.value,
          note("bael.hook", length("la", (ribbed ? 0.4 : 0.6) * ls.value), ribbed ? "0.4 ls" : "0.6 ls", {ls}).value};
}

std::vector<Layer> lay(const Web& web, const Bars& bars) {
  std::vector<Layer> layers;
  if (!fill_layers(web, bars, [&](double depth, Bars::Group group) { layers.push_back({depth, group}); })) return {};
  return layers;
}

double inset(const Web& web, const Bars& bars) {
  double sum = 0;
  const bool fits = fill_layers(web, bars, [&](double depth, Bars::Group group) { sum += depth * group.area(); });
  return fits && sum > 0 ? sum / bars.area() : 0;
}

std::vector<Bars::Group> running_options(const Web& web) {
  if (!(web.b <= widest_web)) return {};
  // Bars are at most 15 cm apart.
  const auto fewest = static_cast<std::size_t>(std::max(2.0, std::ceil(web.clear() / 0.15 - 1e-9) + 1));
  std::vector<Bars::Group> options;
  for (const double diameter : bar_diameters) {
    if (diameter < web.thinnest || diameter > web.thickest) continue;
    const auto across = static_cast<std::size_t>(
        std::max(0.0, (web.clear() + web.gap(diameter)) / (diameter + web.gap(diameter)) + 1e-9));
    if (across >= fewest) options.push_back({fewest, diameter});
    // More bars than that are worth their stirrups only once they are thick.
    for (std::size_t count = fewest + 1; count <= across && diameter >= std::min(0.016, web.thickest); ++count)
      options.push_back({count, diameter});
    if (across >= fewest && diameter >= std::min(0.020, web.thickest)) options.push_back({2 * across, diameter});
  }
  std::ranges::stable_sort(options, {}, cost);
  return options;
}

std::optional<Bars::Group> choose_extra(const Web& web, const Bars& running, const Enough& enough) {
  std::vector<Bars::Group> options;
  const double most = running.area() * (1 + 1e-9), size = running.thickest();
  for (const double diameter : bar_diameters) {
    if (diameter < std::max(0.7 * size, web.thinnest) || diameter > std::min(1.3 * size, web.thickest)) continue;
    // A single bar goes in the middle, which must be free.
    for (Bars::Group group{1 + running.count() % 2, diameter}; group.area() <= most; ++group.count)
      options.push_back(group);
  }
  std::ranges::stable_sort(options, {}, cost);
  Bars all = running + Bars{{{}}};
  for (const Bars::Group& group : options) {
    all.groups.back() = group;
    if (const double depth = inset(web, all); depth > 0 && enough(all.area(), depth)) return group;
  }
  return std::nullopt;
}

Bars choose_bars(const Web& web, const Enough& enough) {
  Bars best;
  double least = 1;
  for (const Bars::Group& group : running_options(web)) {
    if (cost(group) >= least) break;
    Bars running{{group}};
    if (enough(group.area(), inset(web, running))) return running;
    const auto extra = choose_extra(web, running, enough);
    if (!extra || cost(group) + cost(*extra) >= least) continue;
    least = cost(group) + cost(*extra);
    best = running + Bars{{*extra}};
  }
  return best;
}

void add_running(std::vector<Piece>& pieces, std::string_view position, Bars::Group bars, double length, int hooks,
                 double lap) {
  length += hooks * hook_length(bars.diameter);
  const double cuts = std::max(1.0, std::ceil((length - lap) / (stock_length - lap) - 1e-9));
  pieces.push_back({position, hooks > 0 ? "hooked" : "straight", cuts * static_cast<double>(bars.count), bars.diameter,
                    (length + (cuts - 1) * lap) / cuts});
}

void add_stirrups(std::vector<Piece>& pieces, double sets, std::array<std::size_t, 2> legs, double diameter, double b,
                  double h, double cover) {
  pieces.push_back({"stirrups", "closed", sets, diameter, closed_length(b, h, cover, diameter)});
  for (std::size_t i = 0; i < 2; ++i) {
    if (legs[i] > 2)
      pieces.push_back({"stirrups", "cross_tie", sets * static_cast<double>(legs[i] - 2), diameter,
                        (i == 0 ? h : b) - 2 * cover + 20 * diameter});
  }
}

Bars even_bars(double area, double fewest, double thinnest) {
  for (const double diameter : {0.010, 0.012, 0.014, 0.016, 0.020, 0.025}) {
    const double count = 2 * std::ceil(std::max(area / bar_area(diameter), fewest) / 2 - 1e-9);
    if (diameter >= thinnest && (count <= fewest + 2 || diameter == 0.025))
      return {{{static_cast<std::size_t>(count), diameter}}};
  }
  return {};
}

Mesh choose_mesh(double area, double thinnest, double thickest, double widest) {
  Mesh best;
  for (const double spacing : {0.33, 0.30, 0.25, 0.20, 0.15, 0.12, 0.10}) {
    for (const double diameter : bar_diameters) {
      const Mesh mesh{diameter, std::min(spacing, std::floor(100 * widest + 1e-9) / 100)};
      if (diameter < thinnest || diameter > std::max(thinnest, thickest) + 1e-9 || mesh.area() < area) continue;
      // Closer bars must save some steel.
      if (best.empty() || mesh.area() < 0.95 * best.area()) best = mesh;
    }
  }
  return best;
}

Mesh space_stirrups(std::size_t legs, double diameter, double leg, double widest) {
  const double centimetres = std::floor(100 * std::min(widest, bar_area(diameter) / leg) + 1e-9);
  return {diameter, std::max(centimetres, 5.0) / 100, legs};
}

}  // namespace portique::design::bael
