#include <portique/design/concrete/sections/presizing.hpp>

#include <algorithm>
#include <cmath>

#include <portique/design/codes/rpa/detailing.hpp>

namespace portique::design::concrete {

namespace dim = model::dim;
using model::Source;
using model::Value;

bool size_beam(const BeamSizing& in, model::Steps& steps) {
  const Value l{"l", in.span, dim::length}, h{"h", in.h > 0 ? in.h : in.span / 10, dim::length};
  steps.insert(steps.end(),
               {{"size.depth", {"h_min", in.span / 15, dim::length}, "l / 15", {l}, "", Source::secondary},
                {"size.depth", {"h_max", in.span / 10, dim::length}, "l / 10", {l}, "", Source::secondary},
                {"size.width", {"b_min", 0.3 * h.value, dim::length}, "0.3 h", {h}, "", Source::recalled},
                {"size.width", {"b_max", 0.7 * h.value, dim::length}, "0.7 h", {h}, "", Source::recalled}});
  if (in.Mu > 0) {
    steps.push_back({"size.rule_of_thumb",
                     {"d_min", std::cbrt(12 * in.Mu / in.fc28), dim::length},
                     "(12 Mu / fc28)^(1/3)",
                     {{"Mu", in.Mu, dim::moment}, {"fc28", in.fc28, dim::stress}},
                     "",
                     Source::secondary});
  }
  const double steel = 0.01 * in.b * in.h;
  const rpa::BeamSection beam{
      .b = in.b, .h = in.h, .column = in.column_width, .least_steel = steel, .most_steel = steel};
  return in.b == 0 || rpa::beam_detailing(beam, {}, false).status == Status::pass;
}

void size_column(const ColumnSizing& in, model::Steps& steps) {
  const Value lambda{"lambda", in.lambda}, slender{"a_lambda", std::sqrt(12) * in.lf / in.lambda, dim::length},
      alpha{"alpha", 0.85 / (1 + 0.2 * std::pow(in.lambda / 35, 2))},
      Br{"Br_min", in.Nu / (alpha.value * (in.fc28 / (0.9 * 1.5) + in.steel * in.fe / 1.15)), dim::area};
  steps.insert(steps.end(),
               {{"size.slenderness", slender, "sqrt(12) lf / lambda", {{"lf", in.lf, dim::length}, lambda}},
                {"size.alpha", alpha, "0.85 / (1 + 0.2 (lambda / 35)^2)", {lambda}, "BAEL B.8.4", Source::secondary},
                {"size.Br",
                 Br,
                 "Nu / (alpha (fc28 / 1.35 + rho fe / 1.15))",
                 {{"Nu", in.Nu, dim::force},
                  alpha,
                  {"fc28", in.fc28, dim::stress},
                  {"rho", in.steel},
                  {"fe", in.fe, dim::stress}}},
                {"size.side",
                 {"a_min", std::max(slender.value, std::sqrt(Br.value) + 0.02), dim::length},
                 "max(a_lambda, sqrt(Br_min) + 0.02)",
                 {slender, Br}}});
}

}  // namespace portique::design::concrete
