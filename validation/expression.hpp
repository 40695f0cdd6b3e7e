#pragma once

#include <functional>
#include <string_view>

namespace portique::validation {

/// Gives the value of a name, or throws Error.
using Lookup = std::function<double(std::string_view)>;

/// Arithmetic with + - * / ^, brackets, pi, and sqrt, abs, min, max, and sin, cos, tan of degrees. Names may hold dots
/// and primes. Throws Error, with a cause but no place, for anything else and for a result that is not finite.
double evaluate(std::string_view text, const Lookup& lookup);

/// The same for the formula of a step, where a product needs no sign and a comma starts a remark.
double evaluate_formula(std::string_view text, const Lookup& lookup);

}  // namespace portique::validation
