#pragma once

#include <portique/solver/algebra/options.hpp>

namespace portique::solver {

/// The back end of the options, ready to factorise. For a large matrix it first tells the time and memory to expect.
/// `pattern` is this rank's share of the matrix. Throws Error, before any work, if the factor cannot fit.
std::unique_ptr<Factorisation> choose_factorisation(const SymmetricMatrix& pattern, Supernodes supernodes,
                                                    const Options& options);

}  // namespace portique::solver
