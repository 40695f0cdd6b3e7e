#include <portique/io/report/ratings.hpp>

#include <algorithm>

namespace portique::io::report {

using design::Status;

void Rating::add(const design::Check& check) {
  checks.push_back(&check);
  open = open || check.status == Status::not_checked;
  if (check.status == Status::not_checked) return;
  const auto weight = [](const design::Check& some) {
    return std::pair{some.status == Status::fail ? 2 : some.conformity ? 0 : 1, some.ratio};
  };
  if (governing == nullptr || weight(check) > weight(*governing)) governing = &check;
}

Status Rating::status() const {
  return governing != nullptr && governing->status == Status::fail ? Status::fail
         : open || governing == nullptr                            ? Status::not_checked
                                                                   : Status::pass;
}

std::size_t Rating::band() const {
  return governing == nullptr ? 0 : status() == Status::fail ? 4 : ratio() > 0.8 ? 3 : ratio() > 0.5 ? 2 : 1;
}

std::vector<Rating> rate_members(const Study& study) {
  std::vector<Rating> ratings(study.model.members.size());
  for (const design::Check& check : study.checks) {
    if (check.member) ratings[*check.member].add(check);
  }
  return ratings;
}

std::size_t storey_of(const Study& study, std::size_t member) {
  const model::Model& model = study.model;
  const auto [a, b] = model.members[member].nodes;
  const double z = std::max(model.nodes[a].position.z, model.nodes[b].position.z);
  if (model.grid) return model.grid->storey_of(z);
  const std::vector<design::rpa::Level>& levels = study.earthquake.levels.list;
  return std::min(levels.size(), 1 + static_cast<std::size_t>(std::ranges::count_if(levels, [&](const auto& level) {
                                   return level.z < z - model::grid_tolerance;
                                 })));
}

}  // namespace portique::io::report
