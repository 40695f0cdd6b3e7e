#pragma once

#include <functional>
#include <string>

#include <portique/model/model.hpp>
#include <portique/solver/algebra/team.hpp>

// Each process of a team assembles its share of the members. Without a team, rank 0's calls do nothing.
namespace portique::solver {

/// Has the others assemble their shares, and adds their diagonals and typical stiffnesses to rank 0's.
void assemble_shares(Team* team, const model::Model& model, std::span<double> diagonal, std::span<double> typical);
/// xT K x over the others' shares.
double energy_of_shares(Team* team, std::span<double> x);

/// The other ranks' side. Returns the exit status that rank 0 stops them with, or throws what went wrong on this one.
int follow(Team& team, std::size_t threads, const std::function<model::Model(std::string text)>& parse);

}  // namespace portique::solver
