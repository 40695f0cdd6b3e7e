#include <portique/io/report/plots.hpp>

#include <fmt/core.h>

#include <algorithm>

#include <portique/design/codes/rpa/rules.hpp>

namespace portique::io::report {
namespace {

namespace dim = model::dim;

struct Axis {
  double low = 0, high = 0, step = 1;

  void include(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
  void round_out(double ticks) {
    const double rough = high > low ? (high - low) / ticks : 1, power = std::pow(10.0, std::floor(std::log10(rough)));
    step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1);
    low = step * std::floor(low / step + 1e-9);
    high = std::max(step * std::ceil(high / step - 1e-9), low + step);
  }
  std::vector<double> ticks() const {
    std::vector<double> found;
    for (long i = std::lround(low / step); i <= std::lround(high / step); ++i)
      found.push_back(static_cast<double>(i) * step);
    return found;
  }
};

std::string titled(const std::string& name, const model::Units& units, model::Dimension dimension) {
  return fmt::format("{} ({})", name, printed_unit(units.name(dimension)));
}

/// Modes that carry under 1 % of the mass are left out.
template <class Spectrum>
void add_spectrum(Page& page, const Study& study, const std::string& name, const Spectrum& acceleration) {
  Plot plot{"T (s)", "Sa/g", {{"curve"}}};
  double longest = 1;
  for (std::size_t k = 0; study.results.modes && k < study.results.modes->list.size(); ++k) {
    const solver::Modes& modes = *study.results.modes;
    const double period = modes.list[k].period();
    longest = std::max(longest, period);
    if (k < 3 || std::max(modes.mass_ratio(k, 0), modes.mass_ratio(k, 1)) >= 0.01)
      plot.marks.push_back({{period, acceleration(period)}, std::to_string(k + 1)});
  }
  for (int i = 0; i <= 400; ++i) {
    const double period = std::ceil(1.5 * longest) * i / 400;
    plot.series[0].points.push_back({period, acceleration(period)});
  }
  page.figure(plot.svg(page.words, full_width),
              page.words(plot.marks.empty() ? "figure.spectrum_alone" : "figure.spectrum", {name}));
}

}  // namespace

std::string Plot::svg(const Wording& words, double width) const {
  Axis x, y;
  for (const Series& curve : series) {
    for (const Point p : curve.points) {
      x.include(p.x);
      y.include(p.y);
    }
  }
  for (const Mark& mark : marks) {
    x.include(mark.at.x);
    y.include(mark.at.y);
  }
  x.round_out(width / 70);
  y.round_out(6);
  constexpr double left = 50, top = 26, bottom = 232;
  const double right = width - 20;
  const auto at = [&](Point p) {
    const double up = (p.y - y.low) / (y.high - y.low);
    return Point{std::lerp(left, right, (p.x - x.low) / (x.high - x.low)),
                 downward ? std::lerp(top, bottom, up) : std::lerp(bottom, top, up)};
  };
  Drawing drawing(width, 268);
  for (const double tick : x.ticks()) {
    drawing.line(tick == 0 ? "thin" : "faint", at({tick, y.low}), at({tick, y.high}));
    drawing.label("size", {at({tick, 0}).x, bottom + 2}, {0, 1}, words.number(tick));
  }
  for (const double tick : y.ticks()) {
    drawing.line(tick == 0 ? "thin" : "faint", at({x.low, tick}), at({x.high, tick}));
    drawing.label("size", {left - 2, at({0, tick}).y}, {-1, 0}, words.number(tick));
  }
  drawing.label("", {(left + right) / 2, bottom + 19}, {0, 1}, x_title);
  drawing.label("", {2, 10}, {1, 0}, y_title);
  double legend = right;
  for (const Series& curve : series) {
    std::vector<Point> points(curve.points.size());
    std::ranges::transform(curve.points, points.begin(), at);
    drawing.line(curve.style, points);
    if (curve.name.empty()) continue;
    drawing.label("", {legend, 10}, {-1, 0}, curve.name);
    legend -= 6.6 * static_cast<double>(report::width(curve.name)) + 26;
    drawing.line(curve.style, {legend + 4, 10}, {legend + 20, 10});
  }
  for (const Mark& mark : marks) {
    drawing.circle("dot", at(mark.at), 2.6);
    if (!mark.text.empty())
      drawing.label("value", at(mark.at), {0.3, (mark.at.y >= 0) == downward ? 1.0 : -1.0}, mark.text);
  }
  return drawing.svg();
}

void add_spectra(Page& page, const Study& study) {
  if (const auto& site = study.model.seismic)
    add_spectrum(page, study, std::string(design::rpa::title(site->edition)),
                 [&](double T) { return design::rpa::design_spectrum(study.model.seismic.value(), T); });
  for (const model::Spectrum& spectrum : study.model.spectra)
    add_spectrum(page, study, spectrum.name, [&](double T) { return solver::interpolate(spectrum, T); });
}

void add_storey_plots(Page& page, const Study& study) {
  const model::Units& units = study.model.units;
  const std::string z = titled("z", units, dim::length);
  Plot drifts{page.words("column.drift") + " (%)", z}, shears{titled(page.words("column.shear"), units, dim::force), z};
  for (const design::rpa::Action& action : study.earthquake.actions) {
    if (action.storeys.empty()) continue;
    for (Plot* plot : {&drifts, &shears}) {
      Plot::Series& series = plot->series.emplace_back(
          Plot::Series{action.direction == 0 ? "curve" : "second", std::string(model::axis_names[action.direction])});
      for (std::size_t k = 0; k < action.storeys.size(); ++k) {
        const design::rpa::Level& level = study.earthquake.levels.list[k];
        const double value = plot == &drifts ? 100 * action.storeys[k].largest_drift / level.height
                                             : action.storeys[k].shear / units.force;
        series.points.insert(series.points.end(),
                             {{value, (level.z - level.height) / units.length}, {value, level.z / units.length}});
      }
    }
  }
  if (drifts.series.empty()) return;
  // The limit is that of the worst column, since it may depend on the material.
  const design::Check* worst = nullptr;
  for (const design::Check& check : study.checks) {
    if (check.rule.starts_with("drift_") && check.member && (worst == nullptr || check.ratio > worst->ratio))
      worst = &check;
  }
  if (worst != nullptr) {
    const double limit =
        100 * worst->values.back().value / study.results.parts->elements[worst->member.value()].placement().length;
    drifts.series.push_back({"limit",
                             page.words("page.limit"),
                             {{limit, drifts.series[0].points.front().y}, {limit, drifts.series[0].points.back().y}}});
  }
  page.figure(drifts.svg(page.words), page.words("figure.drifts"), true);
  page.figure(shears.svg(page.words), page.words("figure.shears"), true);
}

void add_series(Page& page, const Study& study) {
  const model::Model& model = study.model;
  const model::Units& units = model.units;
  const auto curve = [](const std::vector<double>& x, double x_unit, const std::vector<double>& y, double y_unit) {
    // Of a long series, the largest of each stretch is kept.
    Plot::Series series{"curve"};
    const std::size_t stretch = 1 + x.size() / 2000;
    for (std::size_t first = 0; first < x.size(); first += stretch) {
      std::size_t kept = first;
      for (std::size_t i = first; i < std::min(first + stretch, x.size()); ++i)
        kept = std::abs(y[i]) > std::abs(y[kept]) ? i : kept;
      series.points.push_back({x[kept] / x_unit, y[kept] / y_unit});
    }
    return series;
  };
  for (std::size_t i = 0; i < model.moving_loads.size(); ++i) {
    const solver::MovingSolution& found = study.results.moving_loads[i];
    for (std::size_t p = 0; p < std::min<std::size_t>(found.influence.size(), 6); ++p) {
      const model::Probe& probe = model.moving_loads[i].influence[p];
      const Plot plot{titled("x", units, dim::length),
                      fmt::format("{} / {}", printed_unit(units.name(probe_dimension(probe))), units.force_name),
                      {curve(found.positions, units.length, found.influence[p],
                             units.scale(probe_dimension(probe)) / units.force)}};
      page.figure(plot.svg(page.words), page.words("figure.influence", {model.moving_loads[i].name, probe.name}), true);
    }
  }
  for (std::size_t i = 0; i < model.histories.size(); ++i) {
    const solver::HistorySolution& found = study.results.histories[i];
    const Plot plot{"t (s)", titled("V", units, dim::force), {curve(found.times, 1, found.base_shear, units.force)}};
    page.figure(plot.svg(page.words, full_width), page.words("figure.history", {model.histories[i].name}));
  }
}

void add_caquot(Page& page, const Study& study, const std::string& subject) {
  const model::Units& units = study.model.units;
  Plot plot{titled("x", units, dim::length),
            titled("M", units, dim::moment),
            {{"second", page.words("column.solver")}, {"second"}, {"curve", page.words("method.caquot")}, {"curve"}},
            {},
            true};
  const std::vector<std::size_t> over = study.results.enveloped();
  for (const validation::Comparison& comparison : study.hand_methods) {
    if (comparison.method != "caquot" || comparison.subject != subject || comparison.curve.empty() ||
        std::ranges::count(over, comparison.result) == 0)
      continue;
    for (std::size_t k = 0; k < 4; ++k) {
      std::vector<Point>& points = plot.series[k].points;
      for (std::size_t i = 0; i < comparison.curve.size(); ++i) {
        const Point p{comparison.curve[i][0] / units.length,
                      comparison.curve[i][k < 2 ? 2 : 1] / units.scale(dim::moment)};
        if (i == points.size()) points.push_back(p);
        points[i].y = k % 2 == 0 ? std::max(points[i].y, p.y) : std::min(points[i].y, p.y);
      }
    }
    // Peaks are those of the rows, which are exact.
    for (std::size_t i = 0; i < comparison.peaks.size(); ++i) {
      const Point p{comparison.peaks[i][0] / units.length, comparison.peaks[i][1] / units.scale(dim::moment)};
      if (i == plot.marks.size()) plot.marks.push_back({p});
      if (i % 3 == 1 ? p.y > plot.marks[i].at.y : p.y < plot.marks[i].at.y) plot.marks[i].at = p;
    }
  }
  if (plot.series[0].points.empty()) return;
  for (std::size_t i = 0; i < plot.marks.size(); ++i) {
    const Point at = plot.marks[i].at;
    if (std::abs(at.y) > 1e-9 && (i == 0 || size(at - plot.marks[i - 1].at) > 1e-6))
      plot.marks[i].text = page.words.number(at.y);
  }
  page.figure(plot.svg(page.words, full_width), page.words("figure.caquot", {subject}));
}

}  // namespace portique::io::report
