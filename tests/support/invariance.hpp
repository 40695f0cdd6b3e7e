#pragma once

#include "solved.hpp"

// Cutting a member in two, reversing a member, or turning the model about Z must change no physical result. Each
// function makes that change, solves again, and returns the largest change in any force, moment, displacement or
// rotation, at the nodes and along the members, ends included, as a share of the largest of its kind.
namespace portique::tests {

double change_on_cutting(const Solved& original, std::size_t member, double fraction);
double change_on_reversing(const Solved& original, std::size_t member);
double change_on_turning(const Solved& original, double angle);

}  // namespace portique::tests
