#pragma once

#include <functional>
#include <string_view>

#include <portique/model/parallel.hpp>
#include <portique/solver/algebra/factorisation.hpp>

namespace portique::solver {

struct Options {
  Backend backend = Backend::automatic;
  std::size_t threads = model::available_cores();
  std::size_t stations = 11;  ///< Equally spaced points along each member, ends included.
  /// Told the name of each phase as it starts.
  std::function<void(std::string_view)> progress{};
  /// Told what to expect of a large factorisation.
  std::function<void(std::string_view)> inform{};
  double memory = 0;     ///< The bytes that the process may hold, if fewer than it can; 0 for no such cap.
  Team* team = nullptr;  ///< With `mumps`, the other ranks, which know only the model's text.

  void announce(std::string_view phase) const {
    if (progress) progress(phase);
  }
};

}  // namespace portique::solver
