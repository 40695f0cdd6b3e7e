#pragma once

#include <portique/io/report/page.hpp>
#include <portique/io/report/svg.hpp>
#include <portique/io/study.hpp>

namespace portique::io::report {

/// Curves over two axes with round ticks.
struct Plot {
  struct Series {
    std::string_view style{};
    std::string name{};  ///< For the legend.
    std::vector<Point> points{};
  };
  struct Mark {
    Point at{};
    std::string text{};
  };

  std::string x_title{}, y_title{};
  std::vector<Series> series{};
  std::vector<Mark> marks{};
  bool downward = false;  ///< y grows down the page.

  std::string svg(const Wording& words, double width = half_width) const;
};

/// The spectra with the modes on them.
void add_spectra(Page& page, const Study& study);
/// Drift and shear up the building.
void add_storey_plots(Page& page, const Study& study);
/// Influence lines, and the base shear of time histories.
void add_series(Page& page, const Study& study);
/// The envelope of Caquot's moments over the results, beside the solver's, for this beam.
void add_caquot(Page& page, const Study& study, const std::string& subject);

}  // namespace portique::io::report
