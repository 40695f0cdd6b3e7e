#include <portique/sizing/sizing.hpp>

#include <algorithm>
#include <set>

#include <portique/design/steel/structure.hpp>
#include <portique/sizing/trials.hpp>

namespace portique::sizing {
namespace {

/// The search. `now_` is always a choice that stands.
class Search {
 public:
  explicit Search(Trials& trials) : trials_(trials), groups_(trials.groups().size()), now_(trials.first()) {}

  Trial run() {
    // Lighter sections draw other forces, so the choice may go round in circles; after a few rounds they only grow.
    for (int round = 0; round < 6 && strengthen(true); ++round) {
    }
    while (strengthen(false) || move_to(stiffened(), true)) {
    }
    while (now_.passes() && lighten()) {
    }
    return std::move(now_);
  }

 private:
  /// False if that is no change, or does not stand.
  bool move_to(const Choice& next, bool must_stand) {
    if (next == now_.choice) return false;
    Trial trial = trials_.attempt(next, must_stand);
    if (!trial.study) return false;
    now_ = std::move(trial);
    return true;
  }

  /// Gives each group the lightest section that the present forces allow.
  bool strengthen(bool may_shrink) {
    Choice next = now_.choice;
    for (std::size_t g = 0; g < groups_; ++g) {
      if (now_.strong(g) && !may_shrink) continue;
      const std::size_t last = now_.strong(g) ? next[g] : trials_.sections(g).size() - 1;
      next[g] = now_.strong(g) ? 0 : std::min(next[g] + 1, last);
      while (next[g] < last && trials_.predict(now_, g, next[g]) > 1) ++next[g];
    }
    return move_to(next, !may_shrink);
  }

  /// With the next section of a group that is stiffer, and heavier by a step worth an analysis; if there is one.
  Choice stepped_up(Choice choice, std::size_t g) const {
    const std::vector<model::Section>& list = trials_.sections(g);
    const model::Properties own = list[choice[g]].properties;
    for (std::size_t i = choice[g] + 1; i < list.size() && list[choice[g]].properties.A <= 1.05 * own.A; ++i) {
      if (list[i].properties.Iy > own.Iy) choice[g] = i;
    }
    return choice;
  }

  /// While the frame is too soft, enlarges the group that helps most for its weight.
  Choice grown() {
    // What a step gains falls as a group grows, so an old gain is measured again only when it is the best.
    Choice choice = now_.choice;
    std::vector<double> gains(groups_, INFINITY);
    for (double excess = now_.excess; excess > 0 && std::ranges::max(gains) > 0;) {
      const auto g = static_cast<std::size_t>(std::ranges::max_element(gains) - gains.begin());
      const Choice next = stepped_up(choice, g);
      const double gained = excess - trials_.excess(next);
      gains[g] = gained > 1e-4 * excess ? gained / std::max(trials_.volume(next) - trials_.volume(choice), 1e-12) : 0;
      if (gains[g] == 0 || gains[g] < std::ranges::max(gains)) continue;
      choice = next;
      excess = trials_.excess(next);
    }
    return choice;
  }

  /// Takes each group but one back, by halves, as far towards its present section as stiffness allows.
  Choice trimmed(Choice choice, std::size_t kept) {
    for (std::size_t g = groups_; g-- > 0;) {
      for (Choice low = now_.choice; g != kept && low[g] < choice[g];) {
        Choice middle = choice;
        middle[g] = (low[g] + choice[g]) / 2;
        if (trials_.excess(middle) == 0)
          choice = middle;
        else
          low[g] = middle[g] + 1;
      }
    }
    return choice;
  }

  /// Sections, none lighter than the present ones, that are stiff enough; or as near as the families come.
  Choice stiffened() {
    Choice best = grown();
    if (best == now_.choice || trials_.excess(best) > 0) return best;
    // Many small steps of one group may have gone where one step of another would do.
    for (bool better = true; better;) {
      better = false;
      for (std::size_t g = 0; g < groups_; ++g) {
        const Choice larger = stepped_up(best, g);
        if (best[g] == now_.choice[g] || trials_.excess(larger) > 0) continue;
        if (const Choice other = trimmed(larger, g); trials_.volume(other) < trials_.volume(best)) {
          best = other;
          better = true;
        }
      }
    }
    return best;
  }

  /// Tries the next lighter section of each group, then a few more that might do. False if none passes.
  bool lighten() {
    bool changed = false;
    for (std::size_t g = 0; g < groups_; ++g) {
      Choice next = now_.choice;
      for (int tries = 0; next[g] > 0 && tries < 3;) {
        --next[g];
        if (tries > 0 && trials_.predict(now_, g, next[g]) > 1.05) continue;
        ++tries;
        if (!tried_.insert(next).second || trials_.excess(next) > 0) continue;
        Trial trial = trials_.attempt(next);
        if (!trial.passes()) continue;
        now_ = std::move(trial);
        changed = true;
        tries = 0;
      }
    }
    return changed;
  }

  Trials& trials_;
  std::size_t groups_;
  Trial now_;
  std::set<Choice> tried_;
};

design::Status status_of(const Trial& trial, const std::vector<model::SizingGroup>& groups) {
  if (!trial.passes()) return design::Status::fail;
  constexpr std::array<std::string_view, 6> deciding{
      "all", "stress", "buckling", "lateral_torsional", "span_deflection", "sway"};
  for (const design::Check& check : trial.study->checks) {
    if (check.status != design::Status::not_checked || !check.member || std::ranges::count(deciding, check.rule) == 0)
      continue;
    for (const model::SizingGroup& group : groups) {
      if (std::ranges::binary_search(group.members, *check.member)) return design::Status::not_checked;
    }
  }
  return design::Status::pass;
}

}  // namespace

Sizing size_members(const model::Model& model, const Analysis& analyse) {
  Trials trials(model, analyse);
  const Trial last = Search(trials).run();
  Sizing found{.analyses = trials.analyses(), .status = status_of(last, trials.groups())};
  const model::Model& resized = last.study->model;
  for (std::size_t g = 0; g < last.choice.size(); ++g) {
    Sizing::Group group{
        .given = trials.groups()[g], .after = trials.sections(g)[last.choice[g]].name, .governing = last.worst[g]};
    std::set<std::string_view> seen;
    for (const std::size_t m : group.given.members) {
      const std::string& name = model.sections[model.members[m].section].name;
      if (seen.insert(name).second) group.before += (group.before.empty() ? "" : ", ") + name;
      group.weight_before += design::cm66::steel_weight(model, model.members[m]);
      group.weight_after += design::cm66::steel_weight(resized, resized.members[m]);
    }
    found.groups.push_back(std::move(group));
  }
  found.study = std::move(*last.study);
  return found;
}

}  // namespace portique::sizing
