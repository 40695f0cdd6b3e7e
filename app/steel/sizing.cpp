#include <portique/app/steel/sizing.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <memory>
#include <set>

#include <portique/app/pipeline.hpp>
#include <portique/app/steel/resized_model.hpp>
#include <portique/design/checks.hpp>
#include <portique/design/cm66/member_check.hpp>
#include <portique/design/cm66/structure.hpp>
#include <portique/io/yaml/reader.hpp>

// Every choice is judged by reading and analysing the very text that would be written.
namespace portique::app::steel {
namespace {

using design::Check;
using Choice = std::vector<std::size_t>;  ///< For each group, one of its sections.

/// A rule on the stiffness of the frame, which no one member answers for.
bool of_stiffness(const Check& check) {
  return check.rule == "sway" || check.rule.starts_with("drift_") || check.rule.starts_with("p_delta_");
}

bool of_member(const Check& check) {
  return check.code == "cm66" && check.result && check.subject.empty() && !of_stiffness(check);
}

[[noreturn]] void refuse(const model::Model& model, const model::SizingGroup& group, std::string cause) {
  throw model::Error(model::Failure::input, model.about("sizing group", group.name, 0, std::move(cause)));
}

/// A member that several groups pick stays in the last.
std::vector<model::SizingGroup> find_groups(const model::Model& model) {
  std::vector<model::SizingGroup> groups = model.steelwork.sizing;
  std::set<std::size_t> taken;
  for (std::size_t g = groups.size(); g-- > 0;) {
    std::erase_if(groups[g].members, [&](std::size_t m) { return !taken.insert(m).second; });
    if (groups[g].members.empty()) refuse(model, groups[g], "later groups take all its members");
  }
  std::map<std::string, std::size_t> by_name;
  for (std::size_t m = 0; m < model.members.size() && model.steelwork.sizing.empty(); ++m) {
    const model::Member& member = model.members[m];
    const model::Section& section = model.sections[member.section];
    if (model.materials[member.material].type != model::MaterialType::steel || section.family.empty() ||
        !member.taper.empty())
      continue;
    const std::string name = fmt::format(
        "{} {}", model::role_names[std::max<std::size_t>(static_cast<std::size_t>(member.role), 1) - 1], section.name);
    const auto [place, added] = by_name.try_emplace(name, groups.size());
    if (added) groups.push_back({name, {}, {section.family}});
    groups[place->second].members.push_back(m);
  }
  if (groups.empty())
    throw model::Error(
        model::Failure::input,
        model::Diagnostic{
            model.file, 0, "",
            "there is nothing to size: no steel member has a section of the catalogue, and there is no 'sizing'"});
  return groups;
}

/// One choice, analysed.
struct Trial {
  Choice choice{};
  std::shared_ptr<io::Study> study{};               ///< Null if the structure cannot stand.
  std::vector<std::optional<std::size_t>> worst{};  ///< For each group, its check with the highest ratio.
  double excess = INFINITY;  ///< By how much the worst ratio of each rule of stiffness is over 1, summed.

  bool strong(std::size_t g) const {
    const std::optional<std::size_t>& check = worst[g];
    return !check || study->checks[*check].ratio <= 1;
  }
  bool passes() const {
    bool all = excess == 0;
    for (std::size_t g = 0; g < choice.size() && all; ++g) all = strong(g);
    return all;
  }
};

class Sizer {
 public:
  Sizer(const model::Model& model, const solver::Options& options)
      : model_(model),
        options_(options),
        groups_(find_groups(model)),
        writer_(model, groups_),
        group_of_(model.members.size(), groups_.size()) {
    Choice start;
    for (std::size_t g = 0; g < groups_.size(); ++g) {
      const model::SizingGroup& group = groups_[g];
      std::vector<model::Section>& list = sections_.emplace_back(model::sections_of(group.families));
      std::erase_if(list, [&](const model::Section& s) {
        return group.max_depth > 0 && s.outline.h > group.max_depth * (1 + 1e-9);
      });
      if (list.empty()) refuse(model, group, "no section of its family is within max_depth");
      double area = 0, length = 0;
      for (const std::size_t m : group.members) {
        const model::Member& member = model.members[m];
        if (member.design.steel.net_area > 0)
          refuse(model, group,
                 fmt::format("the net_area of member '{}' would not follow its section: give holes in its place",
                             member.name));
        group_of_[m] = g;
        area = std::max(area, model.sections[member.section].properties.A);
        length += place(model, member).length;
      }
      lengths_.push_back(length);
      const auto same = std::ranges::lower_bound(list.begin(), list.end() - 1, area, {},
                                                 [](const model::Section& s) { return s.properties.A; });
      start.push_back(static_cast<std::size_t>(same - list.begin()));
    }
    now_ = attempt(start, true);
    for (std::size_t g = 0; g < groups_.size(); ++g) {
      if (!now_.worst[g])
        refuse(model, groups_[g], "none of its members can be checked: see the reason that 'portique run' gives");
    }
  }

  Sizing run() {
    // Lighter sections draw other forces, so the choice may go round in circles; in the end sections only grow.
    for (int round = 0; round < 6 && strengthen(true); ++round) {
    }
    do {
      while (strengthen(false)) {
      }
    } while (stiffen());
    while (now_.passes() && lighten()) {
    }
    Sizing found{.analyses = analyses_, .passes = now_.passes()};
    for (std::size_t g = 0; g < groups_.size(); ++g) {
      Sizing::Group group{.given = groups_[g], .after = sections_[g][now_.choice[g]].name, .governing = now_.worst[g]};
      std::set<std::string_view> seen;
      for (const std::size_t m : groups_[g].members) {
        const std::string& name = model_.sections[model_.members[m].section].name;
        if (seen.insert(name).second) group.before += (group.before.empty() ? "" : ", ") + name;
        group.weight_before += design::cm66::steel_weight(model_, model_.members[m]);
        group.weight_after += design::cm66::steel_weight(now_.study->model, now_.study->model.members[m]);
      }
      found.groups.push_back(std::move(group));
    }
    found.study = std::move(*now_.study);
    return found;
  }

 private:
  Trial attempt(const Choice& choice, bool must_stand = false) {
    Trial trial{choice, nullptr, std::vector<std::optional<std::size_t>>(groups_.size())};
    std::vector<std::string> names(choice.size());
    for (std::size_t g = 0; g < choice.size(); ++g) names[g] = sections_[g][choice[g]].name;
    ++analyses_;
    try {
      model::Warnings warnings;
      model::Model model = io::yaml::parse_model(writer_.text(names), model_.file, warnings);
      trial.study = std::make_shared<io::Study>(analyse(std::move(model), options_, warnings));
    } catch (const model::Error& error) {
      if (must_stand || error.failure() == model::Failure::resource) throw;
      return trial;
    }
    std::map<std::string_view, double> stiffness;
    const std::vector<Check>& checks = trial.study->checks;
    for (std::size_t i = 0; i < checks.size(); ++i) {
      const Check& check = checks[i];
      if (check.result && of_stiffness(check)) stiffness[check.rule] = std::max(stiffness[check.rule], check.ratio);
      if (!check.member || !of_member(check) || group_of_[*check.member] == groups_.size()) continue;
      std::optional<std::size_t>& worst = trial.worst[group_of_[*check.member]];
      if (!worst || !(check.ratio <= checks[*worst].ratio)) worst = i;
    }
    for (const solver::Buckling& buckling : trial.study->results.buckling) {
      if (!buckling.factors.empty()) stiffness["buckling"] = std::max(stiffness["buckling"], 1 / buckling.factors[0]);
    }
    trial.excess = 0;
    for (const auto& rule : stiffness) trial.excess += std::max(rule.second - 1, 0.0);
    return trial;
  }

  /// The highest ratio that another section would have in the worst members of a group, under the present forces.
  double predict(std::size_t g, std::size_t candidate) {
    std::map<std::string_view, std::pair<double, std::size_t>> by_rule;
    for (const Check& check : now_.study->checks) {
      if (check.member && group_of_[*check.member] == g && of_member(check))
        by_rule[check.rule] = std::max(by_rule[check.rule], {check.ratio, *check.member});
    }
    std::set<std::size_t> worst;
    for (const auto& rule : by_rule) worst.insert(rule.second.second);
    model::Model& model = now_.study->model;
    // Other groups may have the same section, so this one's members are pointed at a copy.
    const std::size_t own = model.members[groups_[g].members[0]].section;
    model.sections.push_back(sections_[g][candidate]);
    for (const std::size_t m : groups_[g].members) model.members[m].section = model.sections.size() - 1;
    const double softer = model.sections[own].properties.Iy / model.sections.back().properties.Iy;
    const design::Context context = design::make_context(model, now_.study->results);
    double most = 0;
    for (const std::size_t m : worst) {
      for (const Check& check : design::cm66::check_member(context, m, false)) {
        if (of_member(check)) most = std::max(most, check.ratio * (check.rule == "span_deflection" ? softer : 1));
        if (check.rule == "stress" && !check.result) most = INFINITY;
      }
    }
    for (const std::size_t m : groups_[g].members) model.members[m].section = own;
    model.sections.pop_back();
    return most;
  }

  /// Gives each group the lightest section that the present forces allow. False if nothing changes.
  bool strengthen(bool may_shrink) {
    Choice next = now_.choice;
    for (std::size_t g = 0; g < groups_.size(); ++g) {
      if (now_.strong(g) && !may_shrink) continue;
      const std::size_t last = now_.strong(g) ? next[g] : sections_[g].size() - 1;
      next[g] = std::min(may_shrink && now_.strong(g) ? 0 : next[g] + 1, last);
      while (next[g] < last && predict(g, next[g]) > 1) ++next[g];
    }
    if (next == now_.choice) return false;
    Trial trial = attempt(next, !may_shrink);
    if (!trial.study) return false;
    now_ = std::move(trial);
    return true;
  }

  /// The next section that is stiffer, and heavier by a step worth an analysis.
  std::optional<std::size_t> stiffer(std::size_t g) const {
    const model::Properties& own = sections_[g][now_.choice[g]].properties;
    std::optional<std::size_t> found;
    for (std::size_t i = now_.choice[g] + 1; i < sections_[g].size(); ++i) {
      if (sections_[g][i].properties.Iy > own.Iy) found = i;
      if (found == i && sections_[g][i].properties.A > 1.05 * own.A) break;
    }
    return found;
  }

  /// While the frame is too soft, enlarges the group that helps most for its weight. False if none did.
  bool stiffen() {
    // What a step gains falls as a group grows, so an old gain is measured again only when it is the best.
    std::vector<double> gains(groups_.size(), INFINITY);
    std::map<std::size_t, Trial> fresh;
    bool changed = false;
    while (now_.excess > 0) {
      const auto g = static_cast<std::size_t>(std::ranges::max_element(gains) - gains.begin());
      if (gains[g] <= 0) break;
      if (const auto measured = fresh.find(g); measured != fresh.end()) {
        now_ = std::move(measured->second);
        fresh.clear();
        changed = true;
        continue;
      }
      gains[g] = 0;
      const std::optional<std::size_t> step = stiffer(g);
      if (!step) continue;
      Choice next = now_.choice;
      next[g] = *step;
      const Trial& trial = fresh[g] = attempt(next);
      const double added = lengths_[g] * (sections_[g][*step].properties.A - sections_[g][now_.choice[g]].properties.A);
      if (now_.excess - trial.excess > 1e-4 * now_.excess)
        gains[g] = (now_.excess - trial.excess) / std::max(added, 1e-12);
      // Only the best of the trials can be taken before the others are out of date.
      std::erase_if(fresh, [&](const auto& other) { return other.first != g && gains[other.first] < gains[g]; });
    }
    return changed;
  }

  /// Tries the next lighter section of each group, then a few more that might do. False if none passes.
  bool lighten() {
    bool changed = false;
    for (std::size_t g = 0; g < groups_.size(); ++g) {
      Choice next = now_.choice;
      for (int tries = 0; next[g] > 0 && tries < 3;) {
        --next[g];
        if (tries > 0 && predict(g, next[g]) > 1.05) continue;
        ++tries;
        if (!tried_.insert(next).second) continue;
        Trial trial = attempt(next);
        // A section that is too soft is followed by softer ones, unless the group has several families.
        if (!trial.passes() && trial.excess > 0 && groups_[g].families.size() == 1) break;
        if (!trial.passes()) continue;
        now_ = std::move(trial);
        changed = true;
        tries = 0;
      }
    }
    return changed;
  }

  const model::Model& model_;
  const solver::Options& options_;
  std::vector<model::SizingGroup> groups_;
  ResizedModel writer_;
  std::vector<std::size_t> group_of_;  ///< For each member; the number of groups if it is in none.
  std::vector<std::vector<model::Section>> sections_;
  std::vector<double> lengths_;
  std::set<Choice> tried_;
  Trial now_;
  std::size_t analyses_ = 0;
};

}  // namespace

Sizing size_members(const model::Model& model, const solver::Options& options) { return Sizer(model, options).run(); }

}  // namespace portique::app::steel
