#include <portique/validation/claims.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace portique::validation {
namespace {

namespace dim = model::dim;
using model::Phrase;

/// A number with the unit of its last digit.
struct Written {
  double value = 0, last = 1;

  explicit Written(std::string_view digits) {
    std::from_chars(digits.data(), digits.data() + digits.size(), value);
    const std::size_t e = std::min(digits.find_first_of("eE"), digits.size()), point = digits.find('.');
    int exponent = 0;
    if (e + 1 < digits.size())
      std::from_chars(digits.data() + e + (digits[e + 1] == '+' ? 2 : 1), digits.data() + digits.size(), exponent);
    last = std::pow(10.0, exponent - (point < e ? static_cast<int>(e - point - 1) : 0));
  }

  /// Rounded, or cut short, at its last digit, unless that is so coarse that it changes the value; or within tolerance.
  bool stands_for(double exact, double tolerance) const {
    const double error = std::abs(value - exact), size = std::abs(exact);
    return error <= tolerance * size || error <= std::min(0.5000001 * last, 0.05 * size) ||
           (std::abs(value) < size && error < std::min(last, 0.01 * size));
  }
};

/// A unit that the trade uses for this dimension, in which the number would be right.
Phrase other_unit(const Written& written, double exact, const model::Claim& claim) {
  model::Units units;
  for (const char* length : {"m", "cm", "mm"}) {
    for (const char* force : {"kN", "daN", "N", "MN", "tf", "kgf"}) {
      units.set_force(force);
      units.set_length(length);
      const double scale = units.scale(claim.dimension);
      if (scale != claim.scale && written.stands_for(exact / scale, claim.tolerance))
        return {"slip.unit",
                {claim.dimension == dim::stress && scale == model::MPa ? "MPa" : units.name(claim.dimension)}};
    }
  }
  return {};
}

Phrase likely_slip(const model::Claim& claim, double exact) {
  const Written written(claim.digits);
  const double due = exact / claim.scale;
  if (written.value == 0 || due == 0) return {};
  if (written.stands_for(-due, claim.tolerance)) return {"slip.sign"};
  const std::string mantissa = claim.digits.substr(0, claim.digits.find_first_of("eE"));
  for (std::size_t i = mantissa.find_first_of("0123456789"), j = 0; i != std::string::npos; i = j) {
    j = mantissa.find_first_of("0123456789", i + 1);
    std::string swapped = claim.digits;
    if (j != std::string::npos) std::swap(swapped[i], swapped[j]);
    // A loose fit would find a swap in the last digits of any number that is nearly right.
    if (swapped != claim.digits && Written(swapped).stands_for(due, claim.tolerance / 10))
      return {"slip.swap", {swapped}};
  }
  if (Phrase unit = other_unit(written, exact, claim); !unit.key.empty()) return unit;
  const double power = std::round(std::log10(std::abs(written.value / due)));
  if (power != 0 && written.stands_for(due * std::pow(10, power), claim.tolerance))
    return {power > 0 ? "slip.too_large" : "slip.too_small", {fmt::format("{:g}", std::pow(10, std::abs(power)))}};
  return {};
}

}  // namespace

Verdict::Side side_of(double value, double correct, model::Safer safer, model::Dimension dimension) {
  using model::Safer;
  if (safer == Safer::by_dimension) {
    constexpr std::array demands{dim::force, dim::moment, dim::line_load, dim::pressure, dim::area};
    safer = std::ranges::count(demands, dimension) > 0 ? Safer::larger : Safer::neither;
  }
  if (safer == Safer::neither) return Verdict::Side::unknown;
  const bool safe = value * correct >= 0 && (std::abs(value) > std::abs(correct)) == (safer == Safer::larger);
  return safe ? Verdict::Side::safe : Verdict::Side::unsafe;
}

Verdict judge(const model::Claim& claim, const Tracked& value, double size) {
  const Written written(claim.digits);
  const double claimed = written.value * claim.scale;
  const auto fits = [&](double exact) {
    return std::abs(exact) <= 1e-9 * size ? std::abs(claimed) <= claim.tolerance * size
                                          : written.stands_for(exact / claim.scale, claim.tolerance);
  };
  Verdict verdict{claim, claimed, std::abs(value.correct) <= 1e-9 * size ? 0 : value.correct};
  if (std::abs(claimed - verdict.correct) <= 1e-9 * std::abs(claimed)) return verdict;
  verdict.mark = Verdict::Mark::rounded;
  const bool replayed = !std::isnan(value.followed), follows = replayed && fits(value.followed);
  if (fits(value.correct) || (follows && value.cause.empty())) return verdict;
  verdict.mark = Verdict::Mark::wrong;
  verdict.side = side_of(claimed, value.correct, claim.safer, claim.dimension);
  verdict.cause = value.cause;
  if (!follows) verdict.slip = likely_slip(claim, replayed ? value.followed : value.correct);
  verdict.origin = follows                                                        ? Verdict::Origin::inherited
                   : replayed || value.cause.empty() || !verdict.slip.key.empty() ? Verdict::Origin::own
                                                                                  : Verdict::Origin::undetermined;
  return verdict;
}

}  // namespace portique::validation
