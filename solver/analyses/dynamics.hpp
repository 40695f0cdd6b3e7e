#pragma once

#include <portique/solver/analyses/results.hpp>

// The modes and spectra that a model asks for, with what the user must know of their limits.
namespace portique::solver {

/// Nothing if the model does not vibrate. It leaves the structure with the factor that it was built with.
std::optional<Modes> find_modes(Structure& structure, model::Warnings& warnings);

SpectralSolution solve_spectrum_case(const Structure& structure, const Modes& modes, const model::LoadCase& load_case,
                                     const CodeSpectra& code, const std::vector<CrossBrace>& braces,
                                     model::Warnings& warnings);

/// `about` names what is shaken.
void warn_of_mass_left_out(const Modes& modes, std::size_t direction, model::MissingMass missing,
                           model::Diagnostic about, model::Warnings& warnings);

}  // namespace portique::solver
