#include <portique/calculators/steel/inputs.hpp>
#include <portique/design/codes/cm66/floors/composite.hpp>
#include <portique/design/codes/cm66/floors/stair.hpp>
#include <portique/design/codes/cm66/presizing.hpp>

namespace portique::calculators::steel {
namespace {

namespace cm66 = design::cm66;
namespace floors = design::steel_floors;

double deflection_limit(const Fields& in) { return in["n"].between(20, 5000, 300); }

/// A load without its factors, then with them.
std::array<double, 2> load(const Fields& in, std::string_view plain, std::string_view weighted,
                           model::Dimension dimension, bool required) {
  required = required || in[plain] || in[weighted];
  const auto read = [&](std::string_view key) {
    return (required ? in.require(key) : in[key]).non_negative(dimension);
  };
  const std::array found{read(plain), read(weighted)};
  if (in[weighted] && found[1] < found[0]) in[weighted].fail("the weighted load cannot be under the unweighted one");
  return found;
}

Calculation beam(const Fields& in, Log& log) {
  const std::vector<model::Section> sections = candidates(in.require("section"));
  const model::Material steel = read_steel(in.require("steel"));
  const auto [q, qu] = load(in, "q", "qu", dim::line_load, !in["R"] && !in["P"]);
  const auto [R, Ru] = load(in, "R", "Ru", dim::force, static_cast<bool>(in["bays"]));
  cm66::SimpleSpan span{in.require("L").positive(dim::length), deflection_limit(in), q, qu, {}, 0, R, Ru};
  if (in["R"]) span.bays = static_cast<double>(in.require("bays").count(1000, 1));
  if (in["R"] && in["P"]) in["P"].fail("give the joists as point loads too, or leave the point loads out");
  if (in["at"] || in["P"] || in["Pu"]) {
    const std::vector<double> at = numbers(in.require("at"), &Entry::non_negative, dim::length),
                              P = one_or_each(in.require("P"), &Entry::non_negative, dim::force, at.size()),
                              Pu = one_or_each(in.require("Pu"), &Entry::non_negative, dim::force, at.size());
    for (std::size_t i = 0; i < at.size(); ++i) {
      if (in["L"] && at[i] > span.L) in["at"].fail("a load lies past the end of the span");
      span.points.push_back({at[i], P[i], Pu[i]});
    }
  }
  log.finish();
  Calculation out;
  const cm66::SpanDemand demand = span_demand(span, &out.steps);
  const model::Section& chosen = cm66::lightest(
      sections, [&](const model::Section& section) { return assess_span(span, demand, section, steel); });
  const design::Assessment found = assess_span(span, demand, chosen, steel, &out.steps);
  give(out, {"I_min", "W_min", "M", "V", "sigma", "f"});
  out.outputs.push_back({"h", dim::length, {chosen.outline.h}, false, Safer::neither});
  conclude(out, found, {"reason.presized", {chosen.name}});
  return out;
}

Calculation column(const Fields& in, Log& log) {
  const double V = in.require("V").positive(dim::force), h = in.require("h").positive(dim::length),
               n = in.require("n").between(20, 5000), factor = in["factor"].positive(dim::none, 1),
               count = static_cast<double>(in.require("columns").count(10000, 1));
  const bool pinned = in.require("base").choice(std::array<std::string_view, 2>{"fixed", "pinned"}) == 1;
  const std::vector<model::Section> sections = candidates(in["section"], "HEB");
  log.finish();
  Calculation out;
  const design::Term needed{"I_min", cm66::column_inertia(V, h, n, factor, count, pinned, &out.steps), dim::inertia};
  const auto assess = [&](const model::Section& section, model::Steps* steps = nullptr) {
    design::Assessment found;
    found.limit(design::Working{steps}.derived(), "rule.sway", {"ratio", needed / section.properties.Iy}, "I_min / Iy",
                {needed, {"Iy", section.properties.Iy, dim::inertia}});
    return found;
  };
  const model::Section& chosen = cm66::lightest(sections, assess);
  const design::Assessment found = assess(chosen, &out.steps);
  give(out, {"K_min", "I_sum", "I_min"});
  conclude(out, found, {"reason.presized_column", {chosen.name}});
  return out;
}

Calculation composite(const Fields& in, Log& log) {
  const model::Section section =
      with_properties(catalogue_section(in.require("section"), {model::Shape::i}, "an I or H section"), in);
  const auto [q, qu] = load(in, "q", "qu", dim::line_load, true);
  const bool propped = in.require("propped").flag(true);
  const floors::CompositeJoist joist{in.require("L").positive(dim::length),
                                     part_size(in.require("spacing"), 0, 10),
                                     part_size(in.require("h0"), 0, 0.5),
                                     yield_stress(read_steel(in.require("steel")), thickest_part(section.outline)),
                                     in.require("fc28").strength(5, 150),
                                     q,
                                     qu,
                                     propped ? 0 : in.require("q_wet").positive(dim::line_load),
                                     deflection_limit(in),
                                     in["modular_ratio"].between(5, 30, 15),
                                     in["shrinkage"].between(0, 1e-3, 4e-4),
                                     in["connector"].positive(dim::force)};
  if (propped && in["q_wet"]) in["q_wet"].fail("this goes with propped=false");
  if (log.errors.empty() && (joist.wet > q || 4 * joist.wet / 3 > qu * (1 + 1e-9)))
    in["q_wet"].fail("this is part of q, and 4/3 of it part of qu");
  if (log.errors.empty() && qu == 0) in["qu"].fail("must be above zero");
  log.finish();
  Calculation out;
  const design::Assessment found = assess_composite(joist, section, &out.steps);
  give(out, {"x"}, Safer::neither);
  give(out, {"I0", "pitch"}, Safer::smaller);
  give(out, {"sigma_c", "sigma_top", "sigma_bottom", "f", "s", "F_end", "end_connectors", "M_support", "M_span"});
  conclude(out, found, {"reason.composite_rest"});
  return out;
}

Calculation stair(const Fields& in, Log& log) {
  const double going = part_size(in.require("going"), 0, 1),
               risers = static_cast<double>(in.require("risers").count(100, 2));
  const floors::Stair flight{in.require("rise").positive(dim::length),
                             risers,
                             going,
                             part_size(in.require("width"), 0, 10),
                             in["L"].positive(dim::length, std::max(risers - 1, 1.0) * going),
                             in.require("G").positive(dim::pressure),
                             in.require("Q").non_negative(dim::pressure),
                             deflection_limit(in),
                             read_steel(in.require("steel"))};
  const std::vector<model::Section> angles = candidates(in["tread"], "L"),
                                    stringers = candidates(in["stringer"], "UAP");
  log.finish();
  Calculation out;
  const model::Section& angle =
      cm66::lightest(angles, [&](const model::Section& section) { return assess_tread(flight, section); });
  const model::Section& stringer =
      cm66::lightest(stringers, [&](const model::Section& section) { return assess_stringer(flight, section); });
  const design::Assessment found = assess_stair(flight, angle, stringer, &out.steps);
  give(out, {"r", "pace", "alpha"}, Safer::neither);
  give(out, {"I_tread", "sigma_tread", "I_stringer", "sigma_stringer", "R", "V"});
  conclude(out, found, {"reason.stair_chosen", {angle.name, stringer.name}});
  return out;
}

}  // namespace

std::vector<Calculator> presizing_calculators() {
  constexpr Calculator::Key L{"L", "m", "", "span"},
      q{"q", "kN/m", "", "uniform load, own weight included, without factors"},
      qu{"qu", "kN/m", "", "the same, weighted"};
  return {
      {"cm66-beam",
       "The lightest section of a family for a simple span, by deflection and strength",
       {{"section", "", "", "a family such as IPE, or one section to check"},
        steel_key,
        L,
        limit_key,
        q,
        qu,
        {"bays", "", "none", "joists from both sides cut the span into this many equal bays"},
        {"R", "kN", "none", "from the end of each joist; q is then optional"},
        {"Ru", "kN", "none", "the same, weighted"},
        {"at", "m", "none", "positions of point loads; q is then optional", true},
        {"P", "kN", "none", "one for all, or one each", true},
        {"Pu", "kN", "none", "the same, weighted", true}},
       beam},
      {"cm66-column",
       "The lightest columns that keep a storey's drift within a limit, between rigid beams",
       {{"V", "kN", "", "storey shear"},
        {"h", "m", "", "storey height"},
        {"columns", "", "", "how many share it"},
        {"base", "", "", "fixed or pinned"},
        {"n", "", "", "drift is limited to h over n; 100 under RPA 99/2003"},
        {"factor", "", "1", "on the elastic drift, such as the RPA's R"},
        {"section", "", "HEB", "a family, or one section to check"}},
       column},
      {"composite-joist", "Steel joist connected to its slab: stresses with shrinkage, deflection and connectors",
       joined({{section_key,
                steel_key,
                fc28_key,
                L,
                {"spacing", "m", "", "of the joists"},
                {"h0", "m", "", "thickness of the slab"},
                q,
                qu,
                {"propped", "", "", "true or false, while the slab is cast"},
                {"q_wet", "kN/m", "none", "the part of q on the bare steel, required if it is not propped"},
                {"connector", "kN", "none", "resistance of one connector; without it they are not checked"},
                limit_key,
                {"modular_ratio", "", "15", "of steel to concrete"},
                {"shrinkage", "", "4e-4", "free strain of the slab"}},
               property_keys()}),
       composite},
      {"steel-stair",
       "Straight flight on two stringers: its pace, the angles under its treads, and the stringers",
       {{"rise", "m", "", "height climbed"},
        {"risers", "", "", "how many"},
        {"going", "m", "", "of one tread"},
        {"width", "m", "", "of the flight"},
        {"L", "m", "the goings", "span of the stringers, in plan"},
        {"G", "kN/m2", "", "weight of the treads"},
        {"Q", "kN/m2", "", "live load"},
        steel_key,
        {"tread", "", "L", "a section, or a family to choose from"},
        {"stringer", "", "UAP", "likewise"},
        limit_key},
       stair},
  };
}

}  // namespace portique::calculators::steel
