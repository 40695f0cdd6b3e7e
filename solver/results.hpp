#pragma once

// Public: `solve`, and the results that it gives at the nodes.
#include <portique/solver/analyses/results.hpp>
