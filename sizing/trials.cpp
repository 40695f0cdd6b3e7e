#include <portique/sizing/trials.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include <portique/design/checks.hpp>
#include <portique/design/steel/member_check.hpp>
#include <portique/io/wording/wording.hpp>
#include <portique/io/yaml/reader.hpp>

namespace portique::sizing {
namespace {

using design::Check;

/// A rule on the stiffness of the frame, which no one member answers for.
bool of_stiffness(const Check& check) {
  return check.rule == "sway" || check.rule == "stability" || check.rule.starts_with("drift_") ||
         check.rule.starts_with("p_delta_");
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

double excess_of(const io::Study& study) {
  std::map<std::string_view, double> worst;
  for (const Check& check : study.checks) {
    if (check.result && of_stiffness(check)) worst[check.rule] = std::max(worst[check.rule], check.ratio);
  }
  for (const solver::Buckling& buckling : study.results.buckling) {
    if (!buckling.factors.empty()) worst["buckling"] = std::max(worst["buckling"], 1 / buckling.factors[0]);
  }
  double sum = 0;
  for (const auto& rule : worst) sum += std::max(rule.second - 1, 0.0);
  return sum;
}

double area_of(const model::Section& section) { return section.properties.A; }

}  // namespace

bool Trial::strong(std::size_t group) const {
  const std::optional<std::size_t>& check = worst[group];
  return check && study->checks[*check].ratio <= 1;
}

bool Trial::passes() const {
  bool all = excess == 0;
  for (std::size_t g = 0; g < choice.size() && all; ++g) all = strong(g);
  return all;
}

Trials::Trials(const model::Model& model, const Analysis& analyse)
    : model_(model),
      analyse_(analyse),
      groups_(find_groups(model)),
      writer_(model, groups_),
      group_of_(model.members.size(), groups_.size()) {
  for (std::size_t g = 0; g < groups_.size(); ++g) {
    const model::SizingGroup& group = groups_[g];
    double length = 0, holes = 0;
    for (const std::size_t m : group.members) {
      const model::Member& member = model.members[m];
      if (member.design.steel.net_area > 0)
        refuse(model, group,
               fmt::format("the net_area of member '{}' would not follow its section: give holes in its place",
                           member.name));
      group_of_[m] = g;
      length += length_of(model, member);
      holes = std::max(holes, member.design.steel.holes);
    }
    lengths_.push_back(length);
    std::vector<model::Section>& list = sections_.emplace_back(model::sections_of(group.families));
    std::erase_if(list, [&](const model::Section& section) {
      return (group.max_depth > 0 && section.outline.h > group.max_depth * (1 + 1e-9)) ||
             holes * thickest_part(section.outline) > area_of(section) / 2;
    });
    if (list.empty()) refuse(model, group, "no section of its family is within max_depth and has room for the holes");
  }
}

double Trials::volume(const Choice& choice) const {
  double sum = 0;
  for (std::size_t g = 0; g < choice.size(); ++g) sum += lengths_[g] * area_of(sections_[g][choice[g]]);
  return sum;
}

Trial Trials::first() {
  Choice start;
  for (std::size_t g = 0; g < groups_.size(); ++g) {
    double area = 0;
    for (const std::size_t m : groups_[g].members)
      area = std::max(area, area_of(model_.sections[model_.members[m].section]));
    const std::vector<model::Section>& list = sections_[g];
    start.push_back(static_cast<std::size_t>(std::ranges::lower_bound(list.begin(), list.end() - 1, area, {}, area_of) -
                                             list.begin()));
  }
  Trial trial = attempt(start, true);
  for (std::size_t g = 0; g < groups_.size(); ++g) {
    const auto check = std::ranges::find(trial.study->checks, groups_[g].members[0], &Check::member);
    if (!trial.worst[g])
      refuse(model_, groups_[g], "none of its members can be checked: " + io::english(check->reason));
  }
  return trial;
}

io::Study Trials::study_of(const Choice& choice, bool combinations) {
  std::vector<std::string> names(choice.size());
  for (std::size_t g = 0; g < choice.size(); ++g) names[g] = sections_[g][choice[g]].name;
  ++analyses_;
  model::Warnings warnings;
  model::Model model = io::yaml::parse_model(writer_.text(names), model_.file, warnings);
  if (!combinations) model.moving_loads.clear();
  model.histories.clear();
  if (!combinations) model.combinations.clear();
  return analyse_(std::move(model));
}

Trial Trials::attempt(const Choice& choice, bool must_stand) {
  Trial trial{choice, nullptr, std::vector<std::optional<std::size_t>>(groups_.size())};
  try {
    trial.study = std::make_shared<io::Study>(study_of(choice, true));
  } catch (const model::Error& error) {
    if (must_stand || error.failure() == model::Failure::resource) throw;
    return trial;
  }
  const std::vector<Check>& checks = trial.study->checks;
  for (std::size_t i = 0; i < checks.size(); ++i) {
    const Check& check = checks[i];
    if (!check.member || !of_member(check) || group_of_[*check.member] == groups_.size()) continue;
    std::optional<std::size_t>& worst = trial.worst[group_of_[*check.member]];
    if (!worst || !(check.ratio <= checks[*worst].ratio)) worst = i;
  }
  if (!unstable_ &&
      std::ranges::any_of(checks, [](const Check& check) { return check.rule == "stability" && check.ratio > 1; })) {
    unstable_ = true;
    excesses_.clear();
  }
  excesses_[choice] = trial.excess = excess_of(*trial.study);
  return trial;
}

double Trials::excess(const Choice& choice) {
  if (const auto known = excesses_.find(choice); known != excesses_.end()) return known->second;
  // The RPA's drifts come from its cases, and need no combination.
  if (!model_.buckling && !unstable_ &&
      std::ranges::none_of(model_.members, [](const model::Member& member) { return member.design.steel.drift > 0; })) {
    try {
      return excesses_[choice] = model_.seismic ? excess_of(study_of(choice, false)) : 0;
    } catch (const model::Error& error) {
      // A case may stand only within its combinations.
      if (error.failure() == model::Failure::resource) throw;
    }
  }
  return excesses_[choice] = attempt(choice).excess;
}

double Trials::predict(const Trial& trial, std::size_t group, std::size_t candidate) const {
  std::map<std::string_view, std::pair<double, std::size_t>> by_rule;
  for (const Check& check : trial.study->checks) {
    if (check.member && group_of_[*check.member] == group && of_member(check))
      by_rule[check.rule] = std::max(by_rule[check.rule], {check.ratio, *check.member});
  }
  std::set<std::size_t> worst;
  for (const auto& rule : by_rule) worst.insert(rule.second.second);
  // The study's model is changed for a moment, since a copy of a large one would cost more than the checks.
  model::Model& model = trial.study->model;
  const std::vector<std::size_t>& members = groups_[group].members;
  const std::size_t own = model.members[members[0]].section;
  model.sections.push_back(sections_[group][candidate]);
  for (const std::size_t m : members) model.members[m].section = model.sections.size() - 1;
  const double softer = model.sections[own].properties.Iy / model.sections.back().properties.Iy;
  const design::Context context(model, trial.study->results, *trial.study->basis);
  double most = 0;
  for (const std::size_t m : worst) {
    for (const Check& check : design::cm66::check_member(context, m, false)) {
      if (of_member(check)) most = std::max(most, check.ratio * (check.rule == "span_deflection" ? softer : 1));
    }
  }
  for (const std::size_t m : members) model.members[m].section = own;
  model.sections.pop_back();
  return most;
}

}  // namespace portique::sizing
