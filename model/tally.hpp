#pragma once

#include <portique/model/error.hpp>

namespace portique::model {

/// Keeps the first few warnings of one kind and counts the rest.
class Tally {
 public:
  void add(Diagnostic diagnostic) {
    if (++count_ <= shown) kept_.push_back(std::move(diagnostic));
  }
  /// A search whose every find is costly may stop here.
  bool full() const { return count_ > shown + counted; }
  void move_to(Warnings& warnings) {
    if (count_ > shown) {
      kept_.back().cause +=
          " (and " + (full() ? "over " + std::to_string(counted) : std::to_string(count_ - shown)) + " more like this)";
    }
    warnings.insert(warnings.end(), kept_.begin(), kept_.end());
  }

 private:
  static constexpr std::size_t shown = 10, counted = 1000;
  std::size_t count_ = 0;
  Warnings kept_;
};

}  // namespace portique::model
