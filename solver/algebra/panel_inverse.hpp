#pragma once

#include <cstdint>
#include <vector>

#include <portique/solver/algebra/blas.hpp>
#include <portique/solver/algebra/panels.hpp>

namespace portique::solver {

/// What one thread needs to invert panels. `place` has an entry for each unknown.
struct InverseSpace {
  std::vector<std::uint32_t> place{};
  std::vector<double> multipliers{}, gathered{}, product{};
};

/// Fills one panel of the inverse Z of L LT, which is stored as L is, from the panels after it, and returns it.
/// With U = L21 / L11: Z21 = -Z22 U, and Z11 = (L11 L11T)^-1 - UT Z21. Z11 is stored whole.
blas::Block invert_panel(const Panels& panels, std::size_t panel, blas::Block factor, double* inverse,
                         InverseSpace& space, const Panels::Await& await);

}  // namespace portique::solver
