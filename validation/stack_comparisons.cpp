#include <algorithm>

#include <portique/validation/isolated.hpp>
#include <portique/validation/lines.hpp>
#include <portique/validation/working.hpp>

// The load take-down of a stack of columns. Each beam is taken as simply supported, which under a floor gives the
// column its tributary area. What continuity adds is measured from the solver's end moments.
namespace portique::validation {
namespace {

namespace dim = model::dim;
using model::Model;
using model::Value;
using Row = Comparison::Row;

constexpr model::Vec3 down{0, 0, -1};

/// A column, with what arrives at its head.
struct Storey {
  std::size_t column = 0, head = 0;
  std::vector<Line> beams{};
  std::vector<std::size_t> braces{};
};

struct Stack {
  std::vector<Storey> storeys{};  // Downward.
  std::size_t foot = 0;
  model::Phrase objection{};
};

Stack stack_under(const Model& model, const Lines& lines, std::size_t top) {
  Stack stack{.foot = top};
  for (auto column = lines.column(top, 0); column; column = lines.column(stack.foot, 0)) {
    Storey storey{*column, stack.foot};
    const model::Member& member = model.members[*column];
    if (lines.grounded(storey.head) || lines.linked(storey.head))
      stack.objection = {"hand.held", {model.nodes[storey.head].name}};
    if (member.on_bed() || !member.taper.empty() || !collinear(place(model, member).axes[0], down))
      stack.objection = {"hand.member", {member.name}};
    for (const std::size_t m : lines.members_at(storey.head)) {
      if (m == *column || (!stack.storeys.empty() && m == stack.storeys.back().column)) continue;
      if (model.members[m].type != model::MemberType::beam &&
          std::abs(place(model, model.members[m]).axes[0].z) > 1e-6) {
        storey.braces.push_back(m);
        continue;
      }
      storey.beams.push_back(lines.span_from(storey.head, m));
      if (!storey.beams.back().objection.key.empty()) stack.objection = storey.beams.back().objection;
    }
    stack.foot = lines.other_node(*column, storey.head);
    stack.storeys.push_back(std::move(storey));
  }
  return stack;
}

void add_beam(Row& row, const Lines& lines, const Line& line, const model::Loading& loading, const View& view) {
  const std::size_t last = line.members.size();
  const BarLoads loads = lines.loads_between(line, loading, 0, last);
  const bool overhang = line.supports.size() == 1;
  const double length = line.positions.back();
  for (const auto& [x, force] : loads.sampled()) row.hand += force * (overhang ? 1 : 1 - x / length);
  if (overhang) return;
  // The solver's end moments are those inside the member, so they hold the couples at its very ends.
  for (const auto& [x, couple] : loads.couples) {
    row.hand += couple / length;
    if (x < 1e-9 * length || x > (1 - 1e-9) * length) row[Cause::design] -= couple / length;
  }
  const auto moment = [&](const Station& at) { return at.sign * view.value(at.member, at.quantity, at.x); };
  row[Cause::design] +=
      (moment(station(view.model, line, last - 1, last)) - moment(station(view.model, line, 0, 0))) / length;
}

/// The compression of a bar at one of its nodes, with what is applied to its very end.
double compression(const View& view, std::size_t m, std::size_t node, const model::Loading& loading) {
  const model::Placement placement = place(view.model, view.model.members[m]);
  const bool start = view.model.members[m].nodes[0] == node;
  const double x = start ? 0 : placement.length;
  double found = -view.value(m, elements::N, x);
  for (const auto& [at, force] : bar_loads(view.model, m, loading, placement.axes[0], {}).forces) {
    if (std::abs(at - x) < 1e-9 * placement.length) found += start ? -force : force;
  }
  return found;
}

void add_brace(Row& row, std::size_t m, std::size_t node, const model::Loading& loading, const View& view) {
  const model::Placement placement = place(view.model, view.model.members[m]);
  const bool start = view.model.members[m].nodes[0] == node;
  const auto share = [&](model::Vec3 direction) {
    double sum = 0;
    for (const auto& [x, force] : bar_loads(view.model, m, loading, direction, {}).sampled())
      sum += force * (start ? 1 - x / placement.length : x / placement.length);
    return sum;
  };
  const model::Vec3 away = (start ? 1 : -1) * placement.axes[0];
  row.hand += share(down);
  // A one-way bar sends its loads to its ends as by hand, and reports one force for its whole length.
  const double force = view.model.members[m].one_way() ? -view.value(m, elements::N, 0)
                                                       : compression(view, m, node, loading) + share(away);
  row[Cause::surroundings] += force * away.z;
}

Comparison take_down(const Lines& lines, const Stack& stack, const model::Loading& loading, const View& view) {
  Comparison comparison{.method = "take_down", .result = view.result, .dimension = dim::force};
  Row row{"foot"};
  Value above{"", 0, dim::force};
  for (const Storey& storey : stack.storeys) {
    const model::Member& column = view.model.members[storey.column];
    for (const model::NodalLoad& load : loading.nodes) row.hand -= load.node == storey.head ? load.values[2] : 0;
    for (const Line& beam : storey.beams) add_beam(row, lines, beam, loading, view);
    for (const std::size_t brace : storey.braces) add_brace(row, brace, storey.head, loading, view);
    const double floor = row.hand - above.value;
    for (const BarLoads::Point& load : bar_loads(view.model, storey.column, loading, down, {}).sampled())
      row.hand += load.value;
    above = Working{&comparison.steps}.note(
        {"down.column",
         {"N(" + column.name + ")", row.hand, dim::force},
         "Nabove + floor + own",
         {as("Nabove", above), {"floor", floor, dim::force}, {"own", row.hand - above.value - floor, dim::force}}});
    row.member = storey.column;
    row.x = column.nodes[0] == storey.head ? length_of(view.model, column) : 0;
    row.solver = compression(view, storey.column, lines.other_node(storey.column, storey.head), loading);
    row[Cause::unexplained] = row.solver - row.hand - row[Cause::design] - row[Cause::surroundings];
    comparison.rows.push_back(row);
  }
  return comparison;
}

}  // namespace

void compare_stacks(const Model& model, const solver::Results& results, const Lines& lines,
                    const std::vector<StaticResult>& loads, Comparisons& found) {
  std::vector<const StaticResult*> gravity;
  for (const StaticResult& load : loads) {
    if (!pushes_sideways(model, load.loading)) gravity.push_back(&load);
  }
  for (std::size_t top = 0; top < model.nodes.size() && !gravity.empty(); ++top) {
    const auto column = lines.column(top, 0);
    if (!column || lines.column(top, 1) || model.members[*column].role == model::Role::wall) continue;
    const Stack stack = stack_under(model, lines, top);
    const std::string subject = model.nodes[top].name + " - " + model.nodes[stack.foot].name;
    if (!stack.objection.key.empty()) {
      found.push_back({.method = "take_down", .subject = subject, .reason = stack.objection});
      continue;
    }
    for (const StaticResult* load : gravity) {
      Comparison comparison = take_down(lines, stack, load->loading, {model, results, load->result});
      comparison.subject = subject;
      if (std::ranges::any_of(comparison.rows, [](const Row& row) { return std::abs(row.hand) > 1e-3; }))
        found.push_back(std::move(comparison));
    }
  }
}

}  // namespace portique::validation
