#include <algorithm>
#include <cmath>

#include <portique/validation/cross.hpp>

// Cross's working as tables, with a column for each end of a bar, joint by joint.
namespace portique::validation {
namespace {

namespace dim = model::dim;
using model::Tableau;

class Layout {
 public:
  explicit Layout(const CrossFrame& frame) {
    for (std::size_t joint = 0; joint < frame.joints.size(); ++joint) {
      for (std::size_t i = 0; i < 2 * frame.bars.size(); ++i) {
        const CrossFrame::Bar& bar = frame.bars[i / 2];
        if (bar.joints[i % 2] != joint || bar.hinged[i % 2]) continue;
        ends_.push_back(i);
        names.push_back(frame.joints[joint].name + "-" + frame.joints[bar.joints[1 - i % 2]].name);
      }
    }
  }

  std::vector<double> row(const EndMoments& values, double factor = 1) const {
    std::vector<double> found(ends_.size());
    std::ranges::transform(ends_, found.begin(), [&](std::size_t i) { return factor * values[i / 2][i % 2]; });
    return found;
  }

  /// Cells where nothing happens are left empty.
  std::vector<double> sparse_row(const EndMoments& values, double factor = 1) const {
    std::vector<double> found = row(values, factor);
    std::ranges::replace(found, 0.0, NAN);
    return found;
  }

  void add(Tableau& table, const Distribution& moments, const std::string& suffix, model::Dimension dimension,
           double factor) const {
    table.rows.push_back({{"cross.fixed"}, "MF" + suffix, dimension, row(moments.fixed, factor)});
    EndMoments rest = moments.balanced;
    const auto deduct = [&](const EndMoments& part) {
      for (const std::size_t i : ends_) rest[i / 2][i % 2] -= part[i / 2][i % 2];
    };
    deduct(moments.fixed);
    for (std::size_t cycle = 0; cycle < moments.cycles.size(); ++cycle) {
      for (std::size_t part = 0; part < 2; ++part) {
        table.rows.push_back({{part == 0 ? "cross.shared" : "cross.carried", {std::to_string(cycle + 1)}},
                              suffix.empty() ? (part == 0 ? "D" : "C") + std::to_string(cycle + 1) : "",
                              dimension,
                              sparse_row(moments.cycles[cycle][part], factor)});
        deduct(moments.cycles[cycle][part]);
      }
    }
    table.rows.push_back({{"cross.rest"}, "", dimension, sparse_row(rest, factor)});
  }

  std::vector<std::string> names;

 private:
  std::vector<std::size_t> ends_;
};

}  // namespace

Tableau Cross::storey_equations(const CrossSolution& solution) const {
  const std::size_t count = sways_.size();
  Tableau table{{"cross.title_equations"}};
  std::vector<double> amounts;
  for (std::size_t k = 0; k < count; ++k) {
    const std::string number = std::to_string(k + 1);
    table.columns.push_back(number);
    Tableau::Row& row = table.rows.emplace_back(Tableau::Row{{"cross.shear_of_sway", {number}}, "T" + number, {0, -1}});
    for (std::size_t i = 0; i < count; ++i)
      row.values.push_back(sway_stiffness_[i * count + k] / sways_[k].moments.largest);
    amounts.push_back(solution.drifts[k] * sways_[k].moments.largest);
  }
  table.rows.insert(table.rows.end(), {{{"cross.unbalanced"}, "V", dim::force, solution.unbalanced},
                                       {{"cross.amount"}, "k", dim::moment, amounts},
                                       {{"cross.drift"}, "Delta", dim::length, solution.drifts}});
  return table;
}

std::vector<Tableau> Cross::tables(const CrossSolution& solution, bool each_sway) const {
  const Layout layout(frame_);
  EndMoments stiffnesses, shares;
  for (std::size_t b = 0; b < frame_.bars.size(); ++b) {
    stiffnesses.push_back({stiffness(b, 0), stiffness(b, 1)});
    shares.push_back({share(b, 0), share(b, 1)});
  }
  const bool one_material = frame_.modulus > 0;
  std::vector<Tableau> found{{{"cross.title_held"},
                              layout.names,
                              {{{"cross.stiffness"},
                                "R",
                                one_material ? dim::modulus : dim::moment,
                                layout.sparse_row(stiffnesses, one_material ? 1 / frame_.modulus : 1)},
                               {{"cross.share"}, "mu", dim::none, layout.sparse_row(shares)}}}};
  layout.add(found[0], solution.held, "", dim::moment, 1);
  const Tableau::Row total{{"cross.total"}, "M", dim::moment, layout.row(solution.moments)};
  if (sways_.empty()) {
    found[0].rows.push_back(total);
    return found;
  }
  found[0].rows.push_back({{"cross.without_sway"}, "M0", dim::moment, layout.row(solution.held.balanced)});
  Tableau sum{{"cross.title_sum"}, layout.names, {found[0].rows.back()}};
  sum.rows[0].symbol.clear();
  for (std::size_t k = 0; k < sways_.size(); ++k) {
    const Distribution& moments = sways_[k].moments;
    const std::string number = std::to_string(k + 1);
    sum.rows.push_back(
        {{"cross.of_sway", {number}}, "", dim::moment, layout.row(moments.balanced, solution.drifts[k])});
    if (!each_sway) continue;
    Tableau& table = found.emplace_back(Tableau{{"cross.title_sway", {number}}, layout.names});
    layout.add(table, moments, number, dim::none, 1 / moments.largest);
    table.rows.push_back({{"cross.total"}, "M" + number, dim::none, layout.row(moments.balanced, 1 / moments.largest)});
  }
  sum.rows.push_back(total);
  found.insert(found.end(), {storey_equations(solution), sum});
  return found;
}

}  // namespace portique::validation
