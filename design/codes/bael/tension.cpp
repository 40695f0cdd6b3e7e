#include <portique/design/codes/bael/tension.hpp>

#include <algorithm>

#include <portique/design/codes/bael/service.hpp>
#include <portique/design/codes/values.hpp>

namespace portique::design::bael {

double tie_steel(double Nu, double Nser, double gross_area, const Materials& m, const model::Exposure& exposure,
                 model::Steps* steps) {
  const Recorder note{steps, "BAEL A.4.2"};
  const Value limit = stress("sigma_s_max", steel_limit(m, exposure.cracking, exposure.revised_99, steps));
  const Value ultimate =
                  note("bael.As", area("Au", Nu / m.fsu()), "Nu / fsu", {force("Nu", Nu), stress("fsu", m.fsu())}),
              service = note.recalled()("bael.service_steel", area("Aser", Nser / limit.value), "Nser / sigma_s_max",
                                        {force("Nser", Nser), limit}),
              least = note("bael.brittle_tie", area("As_min", gross_area * m.ft28() / m.fe), "B ft28 / fe",
                           {area("B", gross_area), stress("ft28", m.ft28()), stress("fe", m.fe)});
  return note("bael.column_As", area("As", std::max({ultimate.value, service.value, least.value})),
              "max(Au, Aser, As_min)", {ultimate, service, least})
      .value;
}

}  // namespace portique::design::bael
