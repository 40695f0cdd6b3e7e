#pragma once

#include <portique/model/model.hpp>

namespace portique::sizing {

/// The text of a model with other sections, as entries added to its `assign`. A YAML file keeps its comments, unless
/// it, or its `assign`, is written between brackets.
class ResizedModel {
 public:
  ResizedModel(const model::Model& model, const std::vector<model::SizingGroup>& groups);

  /// A name of the catalogue for each group.
  std::string text(const std::vector<std::string>& sections) const;

 private:
  std::vector<std::string> targets_;  ///< What picks each group's members.
  std::string before_, after_, indent_;
  bool in_brackets_ = false, after_others_ = false;
};

}  // namespace portique::sizing
