#pragma once

#include <portique/io/report/ratings.hpp>
#include <portique/io/wording/wording.hpp>

// The JSON that page/model.js reads.
namespace portique::io::report {

struct ViewData {
  std::string json{};
  std::size_t detailed = 0;  ///< The members whose forces and checks it holds: those with the highest ratios.
  bool every_result = true;
};

/// It stays under about 18 MB, whatever the model.
ViewData view_data(const Study& study, const std::vector<Rating>& ratings, const Wording& words);
/// A model with one shape, which is animated.
std::string mechanism_data(const model::Model& model, const solver::NodalValues& shape, const Wording& words);

}  // namespace portique::io::report
