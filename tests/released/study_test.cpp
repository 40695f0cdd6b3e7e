#include <portique/app/pipeline.hpp>
#include <portique/io/hdf5/results.hpp>
#include <portique/io/json/results.hpp>
#include <portique/io/study.hpp>
#include <portique/io/yaml/reader.hpp>

#include <unistd.h>

#include "client.hpp"

namespace released::of_study {

using namespace portique::io;
using namespace portique::model;
namespace app = portique::app;
namespace design = portique::design;
namespace solver = portique::solver;
namespace validation = portique::validation;
using design::Check, design::Listing, design::Outcome, design::Status, design::nv65::Lateral;
using design::rpa::Action, design::rpa::Earthquake, design::rpa::Indicator, design::rpa::Level, design::rpa::Levels,
    design::rpa::Storey;
using solver::Governing, solver::PierForces, validation::Comparison, validation::Verdict;
using Path = std::filesystem::path;

TEST_CASE("Released: the fields of a study") {
  CHECK(starts_with<Model, Warnings, size_t, size_t, solver::Results, vector<solver::Envelope>,
                    vector<solver::Envelope>, vector<validation::Comparison>, design::rpa::Earthquake,
                    vector<design::nv65::Lateral>, vector<solver::PierForces>, vector<design::Check>,
                    vector<design::Listing>, shared_ptr<const design::concrete::Details>>(
      &Study::model, &Study::warnings, &Study::stations, &Study::threads, &Study::results, &Study::member_envelopes,
      &Study::reaction_envelopes, &Study::hand_methods, &Study::earthquake, &Study::lateral, &Study::piers,
      &Study::checks, &Study::listings, &Study::concrete));
  CHECK(starts_with<vector<Calculation::Output>, Steps, design::Status, Phrase, vector<Tableau>,
                    vector<pair<string_view, string>>>(&Calculation::outputs, &Calculation::steps, &Calculation::status,
                                                       &Calculation::reason, &Calculation::tables,
                                                       &Calculation::choices));
  CHECK(starts_with<string, Dimension, vector<double>, bool, Safer>(
      &Calculation::Output::name, &Calculation::Output::dimension, &Calculation::Output::values,
      &Calculation::Output::list, &Calculation::Output::safer));
  CHECK(
      starts_with<string, vector<validation::Verdict>, vector<Verification::Remark>, vector<pair<string, Calculation>>>(
          &Verification::title, &Verification::verdicts, &Verification::remarks, &Verification::calls));
  CHECK(starts_with<string, design::Status, Phrase>(&Verification::Remark::call, &Verification::Remark::status,
                                                    &Verification::Remark::reason));
}

static_assert(yaml::model_format_version >= 1);
static_assert(has<Model(string, const Path&, Warnings&)>(yaml::parse_model));
static_assert(has<Model(string, const Path&, Warnings&)>(yaml::parse_file));
static_assert(has<Model(const Path&, Warnings&)>(yaml::read_model));

static_assert(has<Study(Model, const solver::Options&, Warnings&, const MemberPass&)>(app::analyse));
static_assert(has<Study(const Path&, bool, Warnings&)>(app::restore));

static_assert(std::copyable<Study>);
static_assert(has<size_t(Status) const>(&Study::count));
static_assert(has<bool() const>(&Study::analysis_failed) && has<bool() const>(&Study::failed));
static_assert(std::same_as<MemberVisit, std::function<void(solver::MemberResults&, size_t)>>);
static_assert(std::same_as<MemberPass, std::function<void(const Study&, const MemberVisit&)>>);
static_assert(has<void(bool, string_view, Status)>(&Calculation::require));
static_assert(has<void(const Outcome&)>(&Calculation::require));
static_assert(has<size_t(Verdict::Mark) const>(&Verification::count));
static_assert(has<string_view()>(program_version));
static_assert(has<Dimension(size_t)>(displacement_dimension) && has<Dimension(size_t)>(force_dimension));
static_assert(has<Dimension(size_t)>(quantity_dimension) && has<Dimension(const Probe&)>(probe_dimension));

static_assert(hdf5::format_version >= 1 && hdf5::usual_member_bytes > 0);
static_assert(has<void(const Study&, StagedFile&, size_t, const MemberVisit&)>(hdf5::write_results));
static_assert(has<void(const Study&, const Sink&)>(json::write_results));
static_assert(has<void(const Calculation&, const Sink&)>(json::write_calculation));
static_assert(has<void(const Verification&, const Sink&)>(json::write_verification));

// What a client needs to call those, and what it reads through a study.
static_assert(std::same_as<Sink, std::function<void(string_view)>>);
static_assert(has<const Path&() const>(&StagedFile::path) && has<const Path&() const>(&StagedFile::target));
static_assert(has<void(string_view)>(&StagedFile::write) && has<Sink()>(&StagedFile::sink));
static_assert(has<void()>(&StagedFile::flush) && has<void()>(&StagedFile::commit));
static_assert(std::same_as<solver::Envelope, array<array<Governing, 2>, 6>>);
static_assert(has_fields<size_t, double, Vec6>(&Governing::result, &Governing::x, &Governing::forces));
static_assert(has_fields<Vec3, vector<array<Vec6, 2>>>(&PierForces::centroid, &PierForces::of));
static_assert(numbered(Status::pass, Status::fail, Status::not_checked));
static_assert(names(design::status_names, {"pass", "fail", "not_checked"}));
static_assert(has_fields<Status, string_view>(&Outcome::status, &Outcome::reason));
static_assert(has_fields<optional<size_t>, string_view, string_view, Status, Phrase, optional<size_t>, double, double,
                         Source, vector<Value>, Steps, size_t, string, string, bool>(
    &Check::member, &Check::code, &Check::rule, &Check::status, &Check::reason, &Check::result, &Check::x,
    &Check::ratio, &Check::source, &Check::values, &Check::steps, &Check::storey, &Check::subject, &Check::choice,
    &Check::conformity));
static_assert(has<bool() const>(&Check::computed) && has<double() const>(&Check::rank));
static_assert(has<string_view() const>(&Listing::name) && has<size_t() const>(&Listing::rows));
static_assert(has<const vector<Listing::Column>&() const>(&Listing::columns));
static_assert(has_fields<string_view, Dimension, vector<double>, vector<string>>(
    &Listing::Column::name, &Listing::Column::dimension, &Listing::Column::numbers, &Listing::Column::texts));
static_assert(has_fields<double, double, double, double, double, double, double, double, double, double,
                         optional<double>, Status, Status, Status>(
    &Storey::force, &Storey::shear, &Storey::overturning, &Storey::displacement, &Storey::drift, &Storey::largest_drift,
    &Storey::theta, &Storey::frame_share, &Storey::wall_share, &Storey::brace_share, &Storey::wall_gravity_share,
    &Storey::drift_status, &Storey::theta_status, &Storey::share_status));
static_assert(has_fields<size_t, size_t, optional<size_t>, double, double, double, double, optional<double>,
                         optional<double>, optional<double>, double, double, vector<Storey>, double, Steps>(
    &Action::direction, &Action::load_case, &Action::torsion_case, &Action::weight, &Action::height, &Action::period,
    &Action::static_base_shear, &Action::modal_base_shear, &Action::cqc_base_shear, &Action::code_base_shear,
    &Action::scale, &Action::design_base_shear, &Action::storeys, &Action::joint_width, &Action::steps));
static_assert(has_fields<string_view, bool, double>(&Indicator::name, &Indicator::in_plan, &Indicator::ratio));
static_assert(has_fields<Levels, vector<Action>, vector<Indicator>, vector<Phrase>>(
    &Earthquake::levels, &Earthquake::actions, &Earthquake::regularity, &Earthquake::choices));
static_assert(has_fields<double, double, double, Vec3, Box, double, optional<Vec3>, array<double, 2>, vector<size_t>>(
    &Level::z, &Level::height, &Level::weight, &Level::centre, &Level::plan, &Level::gyration, &Level::rigidity,
    &Level::torsional_radius, &Level::nodes));
static_assert(has_fields<Box, vector<double>, vector<Level>>(&Levels::base, &Levels::weights, &Levels::list));
static_assert(has<double(size_t) const>(&Level::size));
static_assert(has_fields<size_t, double, double, optional<double>>(&Lateral::direction, &Lateral::wind,
                                                                   &Lateral::extreme_wind, &Lateral::seismic));
static_assert(has_fields<string_view, string, optional<size_t>, Dimension, vector<Comparison::Row>, Phrase, Steps,
                         vector<Tableau>, vector<array<double, 3>>, vector<array<double, 2>>>(
    &Comparison::method, &Comparison::subject, &Comparison::result, &Comparison::dimension, &Comparison::rows,
    &Comparison::reason, &Comparison::steps, &Comparison::tables, &Comparison::curve, &Comparison::peaks));
static_assert(has_fields<string_view, size_t, double, double, double, array<double, 5>>(
    &Comparison::Row::kind, &Comparison::Row::member, &Comparison::Row::x, &Comparison::Row::hand,
    &Comparison::Row::solver, &Comparison::Row::causes));
static_assert(has<double() const>(&Comparison::difference) && has<double() const>(&Comparison::shortfall));
static_assert(has<double(validation::Cause) const>(&Comparison::share) && has<bool() const>(&Comparison::flagged));
static_assert(has_fields<Claim, double, double, Verdict::Mark, Verdict::Origin, string, Verdict::Side, Phrase>(
    &Verdict::claim, &Verdict::claimed, &Verdict::correct, &Verdict::mark, &Verdict::origin, &Verdict::cause,
    &Verdict::side, &Verdict::slip));
static_assert(numbered(Verdict::Mark::right, Verdict::Mark::rounded, Verdict::Mark::wrong));
static_assert(numbered(Verdict::Origin::none, Verdict::Origin::own, Verdict::Origin::inherited,
                       Verdict::Origin::undetermined));
static_assert(numbered(Verdict::Side::unknown, Verdict::Side::safe, Verdict::Side::unsafe));

TEST_CASE("Released: a model is read, analysed, stored and restored") {
  const Path folder = std::filesystem::temp_directory_path() / ("portique-released-" + std::to_string(getpid()));
  std::filesystem::create_directories(folder);
  write_file(folder / "model.yaml", [](const Sink& sink) { sink(cantilever_text); });
  Warnings warnings;
  const Study study =
      app::analyse(yaml::read_model(folder / "model.yaml", warnings), {.threads = 1, .stations = 3}, warnings);
  StagedFile file(folder / "results.h5");
  hdf5::write_results(study, file);
  file.flush();
  file.commit();
  const Study restored = app::restore(file.target(), true, warnings);
  std::filesystem::remove_all(folder);

  for (const Study* found : {&study, &restored}) {
    CHECK(found->results.displacement(0, 1)[2] == Approx(tip_deflection));
    CHECK(found->member_envelopes.at(0)[4][0].forces[4] == Approx(-1.5 * 10e3 * 4));
    CHECK(found->results.modes.value_or(solver::Modes{}).list.at(0).omega_squared == Approx(3 * 2e7 / 64 / 2e3));
    CHECK_FALSE(found->failed());
  }
  string text;
  json::write_results(study, [&](string_view piece) { text += piece; });
  CHECK_THAT(text, Catch::Contains("\"Cantilever\""));
}

TEST_CASE("Released: a client lends its own pass over the members") {
  Warnings warnings;
  size_t passes = 0;
  const MemberPass pass = [&](const Study& solved, const MemberVisit& visit) {
    solver::MemberResults member(solved.model, solved.results, 0);
    visit(member, 0);
    ++passes;
  };
  const Study study = app::analyse(yaml::parse_file(cantilever_text, "model.yaml", warnings), {}, warnings, pass);
  CHECK(passes == 1);
  CHECK(study.member_envelopes.at(0)[2][1].forces[2] == Approx(1.5 * 10e3));
  CHECK_THROWS_AS(yaml::parse_model("portique: 1\nnodes: 3", "model.yaml", warnings), Error);
}

TEST_CASE("Released: a client's own calculation and verification are written") {
  Calculation calculation{{{"M", dim::moment, {125e3}}}};
  calculation.require(true, "");
  const Verification verification{.title = "Sheet",
                                  .verdicts = {{.claim = {"R", 7, "2", "kN", 1e3}, .claimed = 2e3, .correct = 2e3}}};
  string text;
  const Sink sink = [&](string_view piece) { text += piece; };
  json::write_calculation(calculation, sink);
  json::write_verification(verification, sink);
  CHECK_THAT(text, Catch::Matches(R"([\s\S]*"M": *125\b[\s\S]*"verdict": *"right"[\s\S]*)"));
  CHECK(verification.count(Verdict::Mark::right) == 1);
}

}  // namespace released::of_study
