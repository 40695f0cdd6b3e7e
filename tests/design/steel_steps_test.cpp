#include <algorithm>
#include <set>

#include <portique/calculators/calculators.hpp>
#include <portique/io/wording/wording.hpp>
#include <portique/model/text.hpp>
#include <portique/validation/expression.hpp>

#include "support/solved.hpp"

namespace portique::tests {
namespace {

/// The note typesets a formula, and `verify` replays it, so it must be the arithmetic that was done.
void replay(const model::Steps& steps) {
  for (const model::Step& step : steps) {
    CAPTURE(step.key, step.result.symbol, step.formula);
    CHECK(io::Wording::of(io::Language::fr).table().contains(step.key));
    if (step.formula.empty()) continue;
    const double value = validation::evaluate_formula(step.formula, [&](std::string_view name) {
      const auto input = std::ranges::find(step.inputs, name, &model::Value::symbol);
      REQUIRE(input != step.inputs.end());
      return input->value;
    });
    CHECK(value == near(step.result.value, 1e-12));
  }
}

}  // namespace

TEST_CASE("The formulas of the steel and thermal calculators give their steps' results") {
  const std::string joist = "composite-joist section=IPE160 steel=E24 fc28=25MPa L=5 h0=9cm q=7 qu=9.5 connector=10 ",
                    plate =
                        "end-plate section=IPE400 steel=E24 bolt=M20 class=HR8.8 throat=6mm gauge=0.12 rows=6 "
                        "pitch=0.06 ts=0.035 t=16mm V=90 N=20 ",
                    weld = "fillet-weld steel=E28 F=90 throat=5mm lengths=0.1,0.2 ";
  const std::string line = GENERATE_COPY(
      as<std::string>(), "cm66-length l=4 KA=0.3 beams_B=30cm3 columns_B=40cm3",
      "cm66-length l=4 KA=0.3 KB=1 sway=false",
      "cm66-member section=IPE300 steel=E24 N=90 My=30 Mz=2 V=20 Vy=70 lfy=6 lfz=3 ld=3 loading=ends rho=-0.4 psi=1.05",
      "cm66-member section=IPE300 steel=E24 N=900 My=30 lfy=6 lfz=9 ld=3 loading=point load_level=bottom",
      "cm66-member section=L70x7 steel=E24 N=-90 holes=18mm lfy=3 V=2 Vy=1",
      "cm66-bracing section=L70x7 steel=E24 width=5 height=4 H=50 holes=18mm shared=true",
      "cm66-bracing section=L70x7 steel=E24 width=5 height=4 H=50 holes=0 seismic=true",
      "cm66-beam section=IPE steel=E36 L=6 q=1 qu=2 bays=5 R=10 Ru=14",
      "cm66-beam section=HEA steel=E24 L=6 at=1,4 P=10 Pu=14",
      "cm66-column V=50 h=4 n=100 factor=4 columns=4 base=pinned", joist + "spacing=1 propped=true",
      joist + "spacing=0.3 propped=false q_wet=2",
      "steel-stair rise=2.04 risers=12 going=0.3 width=1.2 G=0.5 Q=4 steel=E24",
      "bolts bolt=M16 class=8.8 count=2 planes=2 N=30 V=50 t=8mm steel=E24 pitch=0.06 end=0.03 edge=0.03 exposed=true",
      "gusset section=L70x7 steel=E24 N=90 bolt=M16 class=HR8.8 count=3 pitch=0.06 end=0.03 edge=0.03 t=8mm width=0.1 "
      "throat=4mm lengths=0.1",
      plate + "column=HEB260 stiffened=true te=0.04 M=90", plate + "column=HEB260 te_bottom=0.04 M=-90",
      plate + "column=none M=90",
      "web-cleats section=IPE240 steel=E24 V=40 V2=20 bolt=M12 class=6.8 t=6mm height=0.15 count=3 pitch=0.05 ex=0.035 "
      "end=0.025 edge=0.025 ha=0.19 notch=0.08 support_t=8mm",
      weld + "frontal=true", weld + "method=nfp22-470", weld + "method=nfp22-470 frontal=true",
      "base-plate section=HEB200 steel=E24 fc28=25MPa length=0.3 width=0.25 t=20mm N=300 U=40 rod=M20 rod_offset=0.05 "
      "l1=0.4 d1=0.15 cement=300",
      "thermal-wall e=0.1,0.05 lambda=1,0.04 roof=true", "thermal-window K_bare=5 curtain=true e=0.01 lambda=0.2",
      "heat-loss wall=48 K_wall=0.5,1 roof=80 K_roof=0.7 floor=80 Dsol=40 unheated_wall=20 tau=0.4 reference=A Vh=300 "
      "Qvmin=100 Qvmax=120 PoA=70 ev=4 ti=21 te=-2 cin=0.1 cr=0.2");
  CAPTURE(line);
  const std::vector<std::string_view> words = model::split(line, ' ');
  const calculators::Calculator& calculator = calculators::find_calculator(words[0]);
  const io::Calculation found =
      calculators::calculate(calculator, std::vector<std::string>(words.begin() + 1, words.end()));
  REQUIRE(found.steps.size() > 1);
  replay(found.steps);
  // Keys ignore letter case.
  std::set<std::string> keys;
  for (const std::string_view key : calculator.key_names()) CHECK(keys.insert(model::lower(key)).second);
}

TEST_CASE("The formulas of a run's steel checks give their steps' results") {
  std::set<std::string_view> rules;
  const Solved solved = Solved::from_cases("guelma-offices.yaml");
  for (const design::Check& check : solved.study.checks) {
    if (check.code == "cm66" && !check.steps.empty() && rules.insert(check.rule).second) replay(check.steps);
  }
  CHECK(rules.size() == 11);
}

}  // namespace portique::tests
