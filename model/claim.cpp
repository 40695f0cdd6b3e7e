#include <portique/model/claim.hpp>

namespace portique::model {

void Claim::resolve(Dimension wanted, const Units& units) {
  dimension = wanted;
  if (unit == "%" && wanted == dim::none) {
    scale = 0.01;
    return;
  }
  // For its errors, which quote what was written.
  parse_quantity(unit.empty() ? digits : digits + " " + unit, wanted, units);
  scale = parse_quantity("1 " + unit, wanted, units);
  if (unit.empty()) unit = units.name(wanted);
}

}  // namespace portique::model
