#include <portique/sizing/resized_model.hpp>

#include <fmt/core.h>

#include <algorithm>

#include <portique/io/document/emit.hpp>
#include <portique/io/json/writer.hpp>
#include <portique/model/text.hpp>

namespace portique::sizing {
namespace {

using io::yaml::Node;

/// A role, if the group is all of it; else the names.
std::string listed(const model::Model& model, const model::SizingGroup& group, bool json) {
  const model::Role role = model.members[group.members[0]].role;
  if (role != model::Role::other &&
      std::ranges::count(model.members, role, &model::Member::role) == std::ssize(group.members))
    return fmt::format(fmt::runtime(json ? R"({{"role": "{}"}})" : "{{role: {}}}"),
                       model::role_names[static_cast<std::size_t>(role) - 1]);
  std::string text;
  for (const std::size_t m : group.members)
    text += (text.empty() ? "" : ", ") + io::json::quoted(model.members[m].name);
  return "[" + text + "]";
}

}  // namespace

ResizedModel::ResizedModel(const model::Model& model, const std::vector<model::SizingGroup>& groups) {
  const io::yaml::Document document(model.text, model.file);
  const auto top = document.root().children;
  const std::vector<std::string_view> lines = model::split(model.text, '\n');
  const auto line_of = [&](const Node* node) {
    return lines[std::min(static_cast<std::size_t>(node->line), lines.size()) - 1];
  };
  const auto indent_of = [&](const Node* node) {
    return std::string(line_of(node).substr(0, line_of(node).find_first_not_of(' ')));
  };
  const std::size_t assign = position_of(document.root(), "assign"), sizing = position_of(document.root(), "sizing");
  const Node* entries = assign < top.size() ? top[assign + 1] : nullptr;
  const bool dashed = entries != nullptr && entries->kind == Node::Kind::list && !entries->children.empty() &&
                      entries->line > top[assign]->line && model::trim(line_of(entries)).starts_with('-');
  in_brackets_ =
      line_of(&document.root()).find('{') < line_of(&document.root()).find(':') || (entries != nullptr && !dashed);

  for (std::size_t g = 0; g < groups.size(); ++g) {
    const Node* given = model.steelwork.sizing.empty() ? nullptr : top[sizing + 1]->children[2 * g + 1];
    targets_.push_back(given != nullptr ? as_written(*given->children[position_of(*given, "members") + 1])
                                        : listed(model, groups[g], in_brackets_));
  }
  if (in_brackets_) {
    for (std::size_t i = 0; i < top.size(); i += 2) {
      if (i != assign)
        before_ +=
            fmt::format("{}{}: {},\n", before_.empty() ? "{" : " ", as_written(*top[i]), as_written(*top[i + 1]));
    }
    std::string old = entries == nullptr || entries->children.empty() ? "" : as_written(*entries);
    if (old.starts_with('[')) old = old.substr(1, old.size() - 2);
    after_others_ = !old.empty();
    before_ += R"( "assign": [)" + old;
    after_ = "]}\n";
    return;
  }
  // The new entries go after the last line of `assign`, or of the file, that is not blank or a comment.
  std::size_t end = assign + 2 < top.size() ? static_cast<std::size_t>(top[assign + 2]->line) - 1 : lines.size();
  const auto empty = [](std::string_view line) {
    return model::trim(line).empty() || line.starts_with('#') || line.starts_with("...");
  };
  while (end > 0 && empty(lines[end - 1])) --end;
  for (std::size_t i = 0; i < lines.size(); ++i)
    (i < end ? before_ : after_).append(lines[i]).append(i < end || i + 1 < lines.size() ? "\n" : "");
  if (!dashed) before_ += indent_of(top[0]) + "assign:\n";
  indent_ = dashed ? indent_of(entries) : indent_of(top[0]) + "  ";
}

std::string ResizedModel::text(const std::vector<std::string>& sections) const {
  std::string added;
  for (std::size_t g = 0; g < targets_.size(); ++g) {
    added += in_brackets_
                 ? fmt::format("{}\n  {{\"to\": {}, \"section\": \"{}\"}}", after_others_ || !added.empty() ? "," : "",
                               targets_[g], sections[g])
                 : fmt::format("{}- {{to: {}, section: {}}}  # portique size\n", indent_, targets_[g], sections[g]);
  }
  return before_ + added + after_;
}

}  // namespace portique::sizing
