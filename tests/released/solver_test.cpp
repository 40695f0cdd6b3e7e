#include <portique/solver/options.hpp>
#include <portique/solver/response.hpp>
#include <portique/solver/results.hpp>

#include "client.hpp"

namespace released::of_solver {

using namespace portique::elements;
using namespace portique::model;
using namespace portique::solver;
namespace elements = portique::elements;

TEST_CASE("Released: the fields of the solver's options and results") {
  CHECK(starts_with<Backend, size_t, size_t, std::function<void(string_view)>, std::function<void(string_view)>, double,
                    Team*>(&Options::backend, &Options::threads, &Options::stations, &Options::progress,
                           &Options::inform, &Options::memory, &Options::team));
  CHECK(starts_with<string, bool, bool, bool, vector<Factored>, vector<Factored>, string>(
      &Result::name, &Result::combination, &Result::second_order, &Result::superposed, &Result::statics,
      &Result::spectra, &Result::unsolved));
  CHECK(starts_with<size_t, shared_ptr<const Parts>, vector<Solution>, vector<SpectralSolution>, vector<Result>,
                    optional<Modes>, vector<Buckling>, vector<MovingSolution>, vector<HistorySolution>>(
      &Results::unknowns, &Results::parts, &Results::solutions, &Results::spectra, &Results::list, &Results::modes,
      &Results::buckling, &Results::moving_loads, &Results::histories));
  CHECK(starts_with<std::function<double(double)>, double, size_t, bool, double, double, double>(
      &Excitation::acceleration, &Excitation::damping, &Excitation::direction, &Excitation::srss,
      &Excitation::least_base_shear, &Excitation::amplification, &Excitation::group_ratio));
}

static_assert(numbered(Backend::automatic, Backend::panels, Backend::cholmod, Backend::mumps, Backend::eigen));
static_assert(names(backend_names, {"auto", "panels", "cholmod", "mumps", "eigen"}));
static_assert(has<void(string_view) const>(&Options::announce));

static_assert(std::same_as<CodeSpectra, array<optional<Excitation>, 3>>);
static_assert(std::same_as<SeismicCode, std::function<CodeSpectra(const Structure&, const optional<Modes>&)>>);
static_assert(has<Results(const Model&, const Options&, Warnings&, const SeismicCode&)>(solve));
static_assert(has<vector<size_t>() const>(&Results::solved) && has<vector<size_t>() const>(&Results::enveloped));
static_assert(has<Vec6(size_t, size_t) const>(&Results::displacement));
static_assert(has<Vec6(size_t, size_t) const>(&Results::reaction));
static_assert(has<Equilibrium(size_t) const>(&Results::equilibrium));

static_assert(has<double() const>(&Response::length) && has<bool() const>(&Response::has_spectrum));
static_assert(has<const Diagram&() const>(&Response::steady));
static_assert(has<double(size_t, double, Side) const>(&Response::swing));
static_assert(has<double(size_t, double, Side) const>(&Response::value));
static_assert(has<Vec6(double, Side) const>(&Response::forces));
static_assert(has<void(size_t, std::span<const double>, std::span<double>) const>(&Response::sample));
static_assert(has<Extremes(size_t) const>(&Response::extremes));
static_assert(has<Extreme(const std::function<double(double, Side)>&) const>(&Response::maximise));
static_assert(std::constructible_from<MemberResults, const Model&, const Results&, size_t>);
static_assert(has<const Response&(size_t)>(&MemberResults::response));
static_assert(has<const Diagram&(size_t)>(&MemberResults::solved));
static_assert(has<const Results&() const>(&MemberResults::results));

// What a client reads through those.
static_assert(std::same_as<NodalValues, vector<Vec6>>);
static_assert(numbered(N, Vy, Vz, T, My, Mz, Ux, Uy, Uz, Rx, Ry, Rz, Px, Py, Pz) && force_count == 6);
static_assert(names(quantity_names,
                    {"N", "Vy", "Vz", "T", "My", "Mz", "ux", "uy", "uz", "rx", "ry", "rz", "px", "py", "pz"}));
static_assert(numbered(Side::before, Side::after));
static_assert(has_fields<double, double, Side>(&Extreme::value, &Extreme::x, &Extreme::side));
static_assert(has_fields<Extreme, Extreme>(&Extremes::min, &Extremes::max));
static_assert(has<double() const>(&Diagram::length) && has<const vector<double>&() const>(&Diagram::breaks));
static_assert(has<double(size_t, double, Side) const>(&Diagram::value));
static_assert(has<Vec6(double, Side) const>(&Diagram::forces) && has<Extremes(size_t) const>(&Diagram::extremes));
static_assert(has_fields<Vec6, Vec6, double, double, double>(&Equilibrium::applied, &Equilibrium::reactions,
                                                             &Equilibrium::force_error, &Equilibrium::moment_error,
                                                             &Equilibrium::nodal_error));
static_assert(has<double() const>(&Equilibrium::error) && has<bool() const>(&Equilibrium::holds));
static_assert(has_fields<Loading, NodalValues, NodalValues, Equilibrium>(&Solution::loading, &Solution::displacements,
                                                                         &Solution::reactions, &Solution::equilibrium));
static_assert(has_fields<double, double, NodalValues, NodalValues, Equilibrium>(
    &SpectralSolution::base_shear, &SpectralSolution::scale, &SpectralSolution::displacements,
    &SpectralSolution::reactions, &SpectralSolution::equilibrium));
static_assert(has_fields<double, NodalValues, NodalValues, Vec3, Equilibrium>(&Mode::omega_squared, &Mode::shape,
                                                                              &Mode::reactions, &Mode::participation,
                                                                              &Mode::equilibrium));
static_assert(has_fields<vector<Mode>, double, Vec3, Loading>(&Modes::list, &Modes::total_mass, &Modes::free_mass,
                                                              &Modes::mass_loading));
static_assert(has<double() const>(&Mode::period) && has<double(size_t) const>(&Modes::summed_ratio));
static_assert(has<double(size_t, size_t) const>(&Modes::mass_ratio));
static_assert(has_fields<size_t, vector<double>, vector<NodalValues>, vector<array<double, 2>>>(
    &Buckling::result, &Buckling::factors, &Buckling::shapes, &Buckling::lengths));
static_assert(has_fields<double, double>(&Range::min, &Range::max));
static_assert(has_fields<vector<double>, vector<vector<double>>, vector<MovingSolution::MemberRanges>,
                         vector<array<Range, 6>>, vector<array<Range, 6>>>(
    &MovingSolution::positions, &MovingSolution::influence, &MovingSolution::members, &MovingSolution::displacements,
    &MovingSolution::reactions));
static_assert(has_fields<array<vector<Range>, elements::force_count>, array<elements::Extremes, elements::force_count>>(
    &MovingSolution::MemberRanges::stations, &MovingSolution::MemberRanges::extremes));
static_assert(has_fields<double, double>(&Peak::value, &Peak::time));
static_assert(has_fields<vector<double>, vector<double>, vector<vector<double>>, Peak, vector<array<Peak, 6>>,
                         vector<array<Peak, 6>>, vector<array<vector<Peak>, elements::force_count>>, vector<double>,
                         vector<double>>(&HistorySolution::times, &HistorySolution::base_shear,
                                         &HistorySolution::probes, &HistorySolution::peak_base_shear,
                                         &HistorySolution::displacements, &HistorySolution::reactions,
                                         &HistorySolution::members, &HistorySolution::periods,
                                         &HistorySolution::spectrum));

/// A cantilever of 4 m with E I = 2e7 N.m2 under 3 kN/m, and a factor of 1.5 on that.
Model by_position() {
  Model frame{"Cantilever", "", "", {"kN", "m", 1e3, 1}, true, false, 9.81};
  frame.materials = {{"m", MaterialType::general, 2e11, 8e10}};
  frame.sections = {{"s", {}, {0.01, 1e-4, 1e-5, 1e-6}}};
  frame.nodes = {{"A", {0, 0, 0}}, {"B", {4, 0, 0}}};
  frame.members = {{"AB", 0, {0, 1}, 0, 0, MemberType::beam}};
  frame.supports = {{0, {true, true, true, true, true, true}}};
  frame.cases = {{"G",
                  0,
                  Nature::permanent,
                  {0, {}, {}, {{0, MemberLoad::Kind::distributed, 2, false, false, -3e3, -3e3, 0, 4}}}}};
  frame.combinations = {{"ULS", 0, {{0, 1.5}}, false, LimitState::uls, Scope::all}};
  return frame;
}

Model by_name() {
  const MemberLoad load{.member = 0, .value = -3e3, .end_value = -3e3, .to = 4};
  return {.planar = true,
          .materials = {{.name = "m", .E = 2e11, .G = 8e10}},
          .sections = {{.name = "s", .properties = {.A = 0.01, .Iy = 1e-4, .Iz = 1e-5, .J = 1e-6}}},
          .nodes = {{.name = "A"}, {.name = "B", .position = {.x = 4}}},
          .members = {{.name = "AB", .nodes = {0, 1}, .section = 0, .material = 0}},
          .supports = {{.node = 0, .held = {true, true, true, true, true, true}}},
          .cases = {{.name = "G", .nature = Nature::permanent, .loading = {.members = {load}}}},
          .combinations = {{.name = "ULS", .cases = {{.index = 0, .factor = 1.5}}}}};
}

TEST_CASE("Released: a model made in code is solved") {
  for (const Model& frame : {by_position(), by_name()}) {
    Warnings warnings;
    size_t phases = 0;
    const Results results = solve(frame, {Backend::automatic, 1, 5, [&](string_view) { ++phases; }}, warnings);
    const double q = 1.5 * 3e3;
    CHECK(phases > 0);
    REQUIRE(results.enveloped() == vector<size_t>{1});
    CHECK(results.displacement(1, 1)[2] == Approx(-q * 256 / (8 * 2e7)));
    CHECK(results.reaction(1, 0)[2] == Approx(q * 4));
    CHECK(results.equilibrium(1).holds());

    MemberResults member(frame, results, 0);
    const Response& response = member.response(1);
    CHECK(response.value(My, 2) == Approx(-q * 4 / 2));
    CHECK(response.steady().value(Vz, 1) == Approx(q * 3));
    const auto [least, greatest] = response.extremes(My);
    CHECK(least.value == Approx(-q * 16 / 2));
    CHECK(greatest.x == Approx(4));
  }
}

}  // namespace released::of_solver
