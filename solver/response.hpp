#pragma once

// Public: The results along one member.
#include <portique/solver/recovery/response.hpp>
