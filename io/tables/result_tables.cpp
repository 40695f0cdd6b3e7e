#include <fmt/core.h>

#include <portique/io/fields.hpp>
#include <portique/io/tables/tables.hpp>
#include <portique/io/wording/wording.hpp>

namespace portique::io::tables {
namespace {

namespace dim = model::dim;
using model::Dimension;
using Names = std::span<const std::string_view>;
using Dimensions = Dimension (*)(std::size_t);

constexpr Names force_names = std::span(elements::quantity_names).first(6);

/// Fills rows from left to right. The first row also gives the headings.
class Rows {
 public:
  Rows(const Study& study, const RowSink& sink) : units_(study.model.units), sink_(sink) {}

  Rows& operator()(std::string_view heading, std::string_view text) {
    if (first_) headings_.emplace_back(std::string(heading));
    row_.emplace_back(std::string(text));
    return *this;
  }
  Rows& operator()(std::string_view heading, double value, Dimension dimension = {}) {
    if (first_) {
      const std::string unit = units_.name(dimension);
      headings_.emplace_back(unit.empty() ? std::string(heading) : fmt::format("{} ({})", heading, unit));
    }
    row_.emplace_back(value / units_.scale(dimension));
    return *this;
  }
  Rows& six(Names headings, const model::Vec6& values, Dimensions dimension) {
    for (std::size_t k = 0; k < 6; ++k) (*this)(headings[k], values[k], dimension(k));
    return *this;
  }
  void end() {
    if (first_) sink_(headings_);
    first_ = false;
    sink_(row_);
    row_.clear();
  }

 private:
  const model::Units& units_;
  const RowSink& sink_;
  Row headings_, row_;
  bool first_ = true;
};

void nodes(const Study& study, Rows& rows) {
  for (const model::Node& node : study.model.nodes)
    rows("node", node.name)("x", node.position.x, dim::length)("y", node.position.y, dim::length)("z", node.position.z,
                                                                                                  dim::length)
        .end();
}

void members(const Study& study, Rows& rows) {
  const model::Model& model = study.model;
  for (const model::Member& m : model.members) {
    rows("member", m.name)("start", model.nodes[m.nodes[0]].name)("end", model.nodes[m.nodes[1]].name)(
        "section", model.sections[m.section].name)("material", model.materials[m.material].name)(
        "length", length_of(model, m), dim::length)
        .end();
  }
}

void displacements(const Study& study, Rows& rows) {
  for (const std::size_t r : study.results.solved()) {
    for (std::size_t n = 0; n < study.model.nodes.size(); ++n)
      rows("result", study.results.list[r].name)("node", study.model.nodes[n].name)
          .six(model::freedom_names, study.results.displacement(r, n), displacement_dimension)
          .end();
  }
}

void reactions(const Study& study, Rows& rows) {
  const std::vector<std::size_t> grounded = grounded_nodes(study.model);
  for (const std::size_t r : study.results.solved()) {
    for (const std::size_t n : grounded)
      rows("result", study.results.list[r].name)("node", study.model.nodes[n].name)
          .six(model::load_names, study.results.reaction(r, n), force_dimension)
          .end();
  }
}

void member_forces(const Study& study, Rows& rows) {
  const std::vector<std::size_t> solved = study.results.solved();
  for (std::size_t m = 0; m < study.model.members.size(); ++m) {
    solver::MemberResults member(study.model, study.results, m);
    for (const std::size_t r : solved) {
      const solver::Response& response = member.response(r);
      for (std::size_t i = 0; i < study.stations; ++i) {
        const double x = elements::station(response.length(), i, study.stations);
        rows("result", study.results.list[r].name)("member", study.model.members[m].name)("x", x, dim::length);
        for (std::size_t q = 0; q < 6; ++q) rows(force_names[q], response.value(q, x), force_dimension(q));
        rows.end();
      }
    }
  }
}

void envelopes(const Study& study, Rows& rows, bool of_members) {
  const std::vector<std::size_t> grounded = grounded_nodes(study.model);
  const std::vector<solver::Envelope>& all = of_members ? study.member_envelopes : study.reaction_envelopes;
  const Names names = of_members ? force_names : model::load_names;
  for (std::size_t i = 0; i < 12 * all.size(); ++i) {
    const solver::Governing& governing = all[i / 12][i / 2 % 6][i % 2];
    if (!study.model.active(i / 2 % 6) && !of_members) continue;
    of_members ? rows("member", study.model.members[i / 12].name)
               : rows("node", study.model.nodes[grounded[i / 12]].name);
    rows("extreme", fmt::format("{} {}", names[i / 2 % 6], i % 2 == 0 ? "min" : "max"))(
        "result", study.results.list[governing.result].name);
    if (of_members) rows("x", governing.x, dim::length);
    rows.six(names, governing.forces, force_dimension).end();
  }
}

void modes(const Study& study, Rows& rows) {
  const auto& found = study.results.modes;
  const std::vector<double> twisting = found ? torsional_mass_ratios(study.model, *found) : std::vector<double>();
  for (std::size_t k = 0; found && k < found->list.size(); ++k) {
    rows("mode", static_cast<double>(k + 1))("period", found->list[k].period(), dim::time);
    for (std::size_t i = 0; i < 3; ++i)
      rows(fmt::format("mass ratio {}", model::axis_names[i]), found->mass_ratio(k, i));
    rows("mass ratio rz", twisting[k]);
    rows.end();
  }
}

void buckling(const Study& study, Rows& rows) {
  for (const solver::Buckling& found : study.results.buckling) {
    for (std::size_t k = 0; k < found.factors.size(); ++k)
      rows("result", study.results.list[found.result].name)("mode", static_cast<double>(k + 1))("factor",
                                                                                                found.factors[k])
          .end();
  }
}

void storeys(const Study& study, Rows& rows) {
  for (const design::rpa::Action& action : study.earthquake.actions) {
    for (std::size_t k = 0; k < action.storeys.size(); ++k) {
      rows("direction", model::axis_names[action.direction])("storey", static_cast<double>(k + 1));
      for (const auto& field : storey_fields) rows(field.name, field.value(action.storeys[k]), field.dimension);
      for (const auto& [name, status] : storey_verdicts)
        rows(name, design::status_names[static_cast<std::size_t>(action.storeys[k].*status)]);
      rows.end();
    }
  }
}

void piers(const Study& study, Rows& rows) {
  for (const std::size_t r : study.results.solved()) {
    for (std::size_t i = 0; i < 2 * study.piers.size(); ++i) {
      const model::Pier& pier = study.model.piers[i / 2];
      rows("result", study.results.list[r].name)("wall", pier.name)("storey", static_cast<double>(pier.storey))(
          "at", i % 2 == 0 ? "bottom" : "top")
          .six(model::load_names, study.piers[i / 2].of[r][i % 2], force_dimension)
          .end();
    }
  }
}

void checks(const Study& study, Rows& rows) {
  for (const design::Check& c : study.checks) {
    rows("member", c.member ? study.model.members[*c.member].name : "")("subject", c.subject)(
        "storey", c.storey > 0 ? static_cast<double>(c.storey) : NAN);
    rows("code", c.code)("rule", c.rule)("combination", c.result ? study.results.list[*c.result].name : "")(
        "x", c.result ? c.x : NAN, dim::length);
    rows("ratio", c.status == design::Status::not_checked ? NAN : c.ratio)(
        "status", design::status_names[static_cast<std::size_t>(c.status)]);
    rows("choice", c.choice)("reason", english(c.reason)).end();
  }
}

void listing(const design::Listing& source, Rows& rows) {
  for (std::size_t i = 0; i < source.rows(); ++i) {
    for (const design::Listing::Column& column : source.columns())
      column.texts.empty() ? rows(column.name, column.numbers[i], column.dimension)
                           : rows(column.name, column.texts[i]);
    rows.end();
  }
}

void warnings(const Study& study, Rows& rows) {
  for (const model::Diagnostic& warning : study.warnings) rows("warning", to_string(warning)).end();
}

}  // namespace

std::vector<Table> result_tables(const Study& study) {
  std::vector<Table> all;
  const auto add = [&](std::string_view name, bool present, auto fill) {
    if (!present) return;
    all.push_back({std::string(name), [&study, fill](const RowSink& sink) {
                     Rows rows(study, sink);
                     fill(study, rows);
                   }});
  };
  const bool solved = !study.results.solved().empty();
  add("coordinates", true, nodes);
  add("connectivity", true, members);
  add("displacements", solved, displacements);
  add("reactions", solved, reactions);
  add("member_forces", solved, member_forces);
  add("member_envelopes", !study.member_envelopes.empty(),
      [](const Study& s, Rows& rows) { envelopes(s, rows, true); });
  add("reaction_envelopes", !study.reaction_envelopes.empty(),
      [](const Study& s, Rows& rows) { envelopes(s, rows, false); });
  add("modes", study.results.modes.has_value(), modes);
  add("buckling", !study.results.buckling.empty(), buckling);
  add("storeys", !study.earthquake.actions.empty(), storeys);
  add("piers", !study.piers.empty(), piers);
  add("checks", !study.checks.empty(), checks);
  for (const design::Listing& source : study.listings)
    add(source.name(), source.rows() > 0, [&source](const Study& /*study*/, Rows& rows) { listing(source, rows); });
  add("warnings", !study.warnings.empty(), warnings);
  return all;
}

}  // namespace portique::io::tables
