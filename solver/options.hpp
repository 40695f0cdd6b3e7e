#pragma once

// Public: How the solver is to run.
#include <portique/solver/algebra/options.hpp>
