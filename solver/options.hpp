#pragma once

#include <functional>
#include <string_view>

#include <portique/model/parallel.hpp>
#include <portique/solver/factorisation.hpp>

namespace portique::solver {

struct Options {
  Backend backend = Backend::cholmod;
  std::size_t threads = model::available_cores();
  std::size_t stations = 11;  ///< Equally spaced points along each member, ends included.
  /// Told the name of each phase as it starts.
  std::function<void(std::string_view)> progress{};

  void announce(std::string_view phase) const {
    if (progress) progress(phase);
  }
};

}  // namespace portique::solver
