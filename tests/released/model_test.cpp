#include <portique/model/model.hpp>

#include "client.hpp"

namespace released::of_model {

using namespace portique::model;

TEST_CASE("Released: the fields of a model and its structure") {
  CHECK(starts_with<string, Vec3, int>(&Node::name, &Node::position, &Node::line));
  CHECK(starts_with<size_t, array<bool, 6>, Axes, int>(&Support::node, &Support::held, &Support::axes, &Support::line));
  CHECK(
      starts_with<size_t, Vec6, array<int, 3>, int>(&Spring::node, &Spring::stiffness, &Spring::pushes, &Spring::line));
  CHECK(starts_with<string, vector<size_t>, int>(&Diaphragm::name, &Diaphragm::nodes, &Diaphragm::line));
  CHECK(starts_with<string, vector<size_t>, int>(&RigidLink::name, &RigidLink::nodes, &RigidLink::line));
  CHECK(starts_with<array<size_t, 2>, array<bool, 3>>(&WallArm::nodes, &WallArm::turns));
  CHECK(starts_with<string, size_t, vector<size_t>>(&Pier::name, &Pier::storey, &Pier::members));
  CHECK(starts_with<string_view, size_t, double, double>(&WeightTotal::source, &WeightTotal::load_case,
                                                         &WeightTotal::given, &WeightTotal::applied));
  CHECK(starts_with<string, string, string, Units, bool, bool, double, vector<Material>, vector<Section>, vector<Node>,
                    vector<Member>, vector<Support>, vector<Spring>, vector<Diaphragm>, vector<RigidLink>,
                    vector<WallArm>, vector<Pier>, optional<Grid>, vector<WeightTotal>, vector<Panel>,
                    optional<Foundations>, vector<LoadCase>, vector<Combination>, MassSource, optional<ModalRequest>,
                    vector<Spectrum>, optional<Seismic>, optional<BucklingRequest>, vector<MovingLoad>,
                    vector<TimeHistory>, vector<ResultClaim>, Steelwork>(
      &Model::title, &Model::file, &Model::text, &Model::units, &Model::planar, &Model::shear_deformation,
      &Model::gravity, &Model::materials, &Model::sections, &Model::nodes, &Model::members, &Model::supports,
      &Model::springs, &Model::diaphragms, &Model::links, &Model::wall_arms, &Model::piers, &Model::grid,
      &Model::weights, &Model::panels, &Model::foundations, &Model::cases, &Model::combinations, &Model::mass,
      &Model::modal, &Model::spectra, &Model::seismic, &Model::buckling, &Model::moving_loads, &Model::histories,
      &Model::claims, &Model::steelwork));
  CHECK(starts_with<Vec3, double, Axes>(&Placement::start, &Placement::length, &Placement::axes));
  CHECK(starts_with<Vec3, Vec3>(&Box::low, &Box::high));
  CHECK(starts_with<string, int, string, string>(&Diagnostic::file, &Diagnostic::line, &Diagnostic::item,
                                                 &Diagnostic::cause));
  CHECK(starts_with<double, double, double>(&Vec3::x, &Vec3::y, &Vec3::z));
  CHECK(starts_with<string, MaterialType, double, double, double, double, optional<size_t>, double, double, double>(
      &Material::name, &Material::type, &Material::E, &Material::G, &Material::unit_weight, &Material::alpha,
      &Material::grade, &Material::sigma_e, &Material::fc28, &Material::fe));
  CHECK(starts_with<Vec6, Vec3, double>(&MemberEnd::joint, &MemberEnd::offset, &MemberEnd::zone));
  CHECK(starts_with<double, size_t>(&TaperPoint::x, &TaperPoint::section));
  CHECK(starts_with<array<double, 2>, array<bool, 2>, SteelData, ConcreteData>(
      &DesignData::buckling_length, &DesignData::braced, &DesignData::steel, &DesignData::concrete));
  CHECK(starts_with<string, int, array<size_t, 2>, size_t, size_t, MemberType, double, array<MemberEnd, 2>, Properties,
                    vector<TaperPoint>, Vec3, bool, DesignData, Role>(
      &Member::name, &Member::line, &Member::nodes, &Member::section, &Member::material, &Member::type, &Member::roll,
      &Member::ends, &Member::modifiers, &Member::taper, &Member::bed, &Member::lift_off, &Member::design,
      &Member::role));
  CHECK(starts_with<Shape, double, double, double, double, double>(&Outline::shape, &Outline::b, &Outline::h,
                                                                   &Outline::tw, &Outline::tf, &Outline::r));
  CHECK(starts_with<double, double, double, double, double, double>(
      &Properties::A, &Properties::Iy, &Properties::Iz, &Properties::J, &Properties::Avy, &Properties::Avz));
  CHECK(starts_with<string, Outline, Properties, double, double, double, string_view>(
      &Section::name, &Section::outline, &Section::properties, &Section::Wy, &Section::Wz, &Section::Iv,
      &Section::family));
  CHECK(starts_with<int, int, int, int, bool, bool, bool>(&Dimension::force, &Dimension::length, &Dimension::time,
                                                          &Dimension::temperature, &Dimension::angle,
                                                          &Dimension::on_area, &Dimension::per_length));
  CHECK(starts_with<string, string, double, double>(&Units::force_name, &Units::length_name, &Units::force,
                                                    &Units::length));
  CHECK(starts_with<array<vector<Grid::Line>, 2>, vector<double>, vector<bool>>(&Grid::lines, &Grid::levels,
                                                                                &Grid::omitted));
  CHECK(starts_with<string, double>(&Grid::Line::name, &Grid::Line::position));
  CHECK(starts_with<array<vector<array<double, 2>>, 2>, vector<size_t>, vector<Role>, optional<size_t>, optional<bool>>(
      &Selector::plan, &Selector::storeys, &Selector::roles, &Selector::along, &Selector::perimeter));
}

TEST_CASE("Released: the fields of loads and requests") {
  CHECK(starts_with<size_t, Vec6, int>(&NodalLoad::node, &NodalLoad::values, &NodalLoad::line));
  CHECK(starts_with<size_t, MemberLoad::Kind, size_t, bool, bool, double, double, double, double>(
      &MemberLoad::member, &MemberLoad::kind, &MemberLoad::axis, &MemberLoad::local, &MemberLoad::projected,
      &MemberLoad::value, &MemberLoad::end_value, &MemberLoad::from, &MemberLoad::to));
  CHECK(starts_with<double, vector<NodalLoad>, vector<NodalLoad>, vector<MemberLoad>>(
      &Loading::self_weight, &Loading::nodes, &Loading::settlements, &Loading::members));
  CHECK(
      starts_with<size_t, size_t, bool>(&SpectrumAction::spectrum, &SpectrumAction::direction, &SpectrumAction::srss));
  CHECK(starts_with<string, int, Nature, Loading, optional<SpectrumAction>, optional<size_t>, bool, bool, bool, string,
                    double, double>(&LoadCase::name, &LoadCase::line, &LoadCase::nature, &LoadCase::loading,
                                    &LoadCase::spectrum, &LoadCase::seismic_direction, &LoadCase::second_order,
                                    &LoadCase::torsion, &LoadCase::pattern, &LoadCase::alternatives, &LoadCase::psi0,
                                    &LoadCase::area_weight));
  CHECK(starts_with<size_t, double>(&Factored::index, &Factored::factor));
  CHECK(starts_with<string, int, vector<Factored>, bool, LimitState, Scope, string_view>(
      &Combination::name, &Combination::line, &Combination::cases, &Combination::second_order,
      &Combination::limit_state, &Combination::scope, &Combination::code));
  CHECK(starts_with<size_t, double>(&NodalMass::node, &NodalMass::mass));
  CHECK(starts_with<int, vector<Factored>, vector<NodalMass>, bool>(&MassSource::line, &MassSource::cases,
                                                                    &MassSource::nodes, &MassSource::consistent));
  CHECK(starts_with<int, size_t>(&ModalRequest::line, &ModalRequest::modes));
  CHECK(starts_with<string, int, double, vector<pair<double, double>>>(&Spectrum::name, &Spectrum::line,
                                                                       &Spectrum::damping, &Spectrum::points));
  CHECK(starts_with<int, Edition, size_t, size_t, size_t, double, double, double, double, double, double, double,
                    double, double, array<double, 2>, vector<size_t>, array<optional<bool>, 2>, optional<double>, bool,
                    bool, bool, bool, double, bool, bool, double, optional<double>>(
      &Seismic::line, &Seismic::edition, &Seismic::zone, &Seismic::group, &Seismic::site, &Seismic::A, &Seismic::I,
      &Seismic::S, &Seismic::T1, &Seismic::T2, &Seismic::T3, &Seismic::damping, &Seismic::R, &Seismic::Q, &Seismic::CT,
      &Seismic::systems, &Seismic::regular, &Seismic::live_share, &Seismic::static_method, &Seismic::code_combination,
      &Seismic::torsion, &Seismic::vertical, &Seismic::period_cap, &Seismic::displacement_over_Q,
      &Seismic::ductile_partitions, &Seismic::amplification, &Seismic::neighbour));
  CHECK(
      starts_with<int, vector<size_t>, size_t>(&BucklingRequest::line, &BucklingRequest::of, &BucklingRequest::modes));
  CHECK(starts_with<string, Probe::Kind, size_t, size_t, double>(&Probe::name, &Probe::kind, &Probe::index,
                                                                 &Probe::component, &Probe::x));
  CHECK(starts_with<Claim, ResultClaim::Kind, size_t, Probe, string, string>(&ResultClaim::claim, &ResultClaim::kind,
                                                                             &ResultClaim::index, &ResultClaim::probe,
                                                                             &ResultClaim::rule, &ResultClaim::symbol));
  CHECK(starts_with<string, int, vector<MovingLoad::Leg>, vector<MovingLoad::Axle>, vector<Probe>, double>(
      &MovingLoad::name, &MovingLoad::line, &MovingLoad::path, &MovingLoad::train, &MovingLoad::influence,
      &MovingLoad::step));
  CHECK(starts_with<size_t, bool>(&MovingLoad::Leg::member, &MovingLoad::Leg::reversed));
  CHECK(starts_with<double, double>(&MovingLoad::Axle::behind, &MovingLoad::Axle::load));
  CHECK(starts_with<vector<double>, vector<double>>(&Record::times, &Record::accelerations));
  CHECK(starts_with<string, int, Record, size_t, double, vector<Probe>>(&TimeHistory::name, &TimeHistory::line,
                                                                        &TimeHistory::record, &TimeHistory::direction,
                                                                        &TimeHistory::damping, &TimeHistory::probes));
  CHECK(starts_with<string, int, string, string, double, Dimension, double, Safer>(
      &Claim::name, &Claim::line, &Claim::digits, &Claim::unit, &Claim::scale, &Claim::dimension, &Claim::tolerance,
      &Claim::safer));
  CHECK(starts_with<string, double, Dimension, string>(&Value::symbol, &Value::value, &Value::dimension, &Value::from));
  CHECK(starts_with<string_view, Value, string_view, vector<Value>, string_view, Source>(
      &Step::key, &Step::result, &Step::formula, &Step::inputs, &Step::clause, &Step::source));
  CHECK(starts_with<Steps*, string_view, Source>(&Recorder::steps, &Recorder::clause, &Recorder::source));
  CHECK(starts_with<string_view, vector<string>>(&Phrase::key, &Phrase::arguments));
  CHECK(starts_with<Phrase, vector<string>, vector<Tableau::Row>>(&Tableau::title, &Tableau::columns, &Tableau::rows));
  CHECK(starts_with<Phrase, string, Dimension, vector<double>>(&Tableau::Row::label, &Tableau::Row::symbol,
                                                               &Tableau::Row::dimension, &Tableau::Row::values));
}

TEST_CASE("Released: the fields of design data") {
  CHECK(starts_with<vector<Bars::Group>>(&Bars::groups));
  CHECK(starts_with<size_t, double>(&Bars::Group::count, &Bars::Group::diameter));
  CHECK(starts_with<double, double, size_t>(&Mesh::diameter, &Mesh::spacing, &Mesh::legs));
  CHECK(starts_with<double, Cracking, bool>(&Exposure::cover, &Exposure::cracking, &Exposure::revised_99));
  CHECK(starts_with<Exposure, double, bool, bool, double, double, optional<bool>, Bars, Bars, Bars, Bars,
                    array<size_t, 2>, array<Mesh, 2>, Mesh, Mesh, Mesh>(
      &ConcreteData::exposure, &ConcreteData::d, &ConcreteData::at_faces, &ConcreteData::joint, &ConcreteData::bearing,
      &ConcreteData::before_partitions, &ConcreteData::lintel, &ConcreteData::top, &ConcreteData::bottom,
      &ConcreteData::over_supports, &ConcreteData::bars, &ConcreteData::faces, &ConcreteData::stirrups,
      &ConcreteData::vertical, &ConcreteData::ends, &ConcreteData::horizontal));
  CHECK(starts_with<size_t, double, double, double, double, Exposure, double>(
      &Slab::material, &Slab::h, &Slab::topping, &Slab::web, &Slab::spacing, &Slab::exposure,
      &Slab::before_partitions));
  CHECK(starts_with<string, Vec3, Vec3, Spanning, bool, array<double, 2>, array<double, 2>, optional<Slab>>(
      &Panel::name, &Panel::low, &Panel::high, &Panel::spanning, &Panel::cantilever, &Panel::weights, &Panel::tip,
      &Panel::slab));
  CHECK(starts_with<double, bool, double, double>(&Soil::limit, &Soil::ultimate, &Soil::seismic, &Soil::K));
  CHECK(starts_with<double, double, double, double, bool>(&Earth::height, &Earth::gamma, &Earth::friction,
                                                          &Earth::surcharge, &Earth::at_rest));
  CHECK(starts_with<optional<FoundationType>, size_t, Soil, double, double, Exposure, optional<size_t>, double, double,
                    array<double, 2>, optional<Foundations::Basement>>(
      &Foundations::type, &Foundations::material, &Foundations::soil, &Foundations::depth, &Foundations::fill,
      &Foundations::exposure, &Foundations::along, &Foundations::water, &Foundations::pile_diameter,
      &Foundations::tie_beam, &Foundations::basement));
  CHECK(starts_with<double, double, Earth>(&Foundations::Basement::thickness, &Foundations::Basement::height,
                                           &Foundations::Basement::earth));
  CHECK(starts_with<array<double, 2>, LoadLevel, bool, array<bool, 2>, double, double, double, double, double, double>(
      &SteelData::restraints, &SteelData::load_level, &SteelData::moment_gradient, &SteelData::lf_from_buckling,
      &SteelData::net_area, &SteelData::holes, &SteelData::psi, &SteelData::deflection, &SteelData::drift,
      &SteelData::span));
  CHECK(starts_with<double, double, size_t, double, double, bool, bool>(
      &Bolts::d, &Bolts::hole, &Bolts::grade, &Bolts::friction, &Bolts::bearing, &Bolts::shank, &Bolts::exposed));
  CHECK(starts_with<double, double, double>(&Spacing::pitch, &Spacing::end, &Spacing::edge));
  CHECK(starts_with<double, vector<double>, bool, bool>(&Weld::throat, &Weld::lengths, &Weld::frontal,
                                                        &Weld::nf_p_22_470));
  CHECK(starts_with<Bolts, size_t, Spacing, double, double, optional<Weld>>(
      &Gusset::bolts, &Gusset::count, &Gusset::spacing, &Gusset::t, &Gusset::width, &Gusset::weld));
  CHECK(starts_with<Bolts, size_t, double, double, double, double, double, array<double, 2>, bool, array<double, 3>,
                    vector<double>>(&EndPlate::bolts, &EndPlate::rows, &EndPlate::t, &EndPlate::throat,
                                    &EndPlate::gauge, &EndPlate::pitch, &EndPlate::ts, &EndPlate::te,
                                    &EndPlate::stiffened, &EndPlate::toes, &EndPlate::levers));
  CHECK(starts_with<Bolts, size_t, size_t, Spacing, double, double, double, double, double, double>(
      &Cleats::bolts, &Cleats::count, &Cleats::support_count, &Cleats::spacing, &Cleats::t, &Cleats::height,
      &Cleats::ex, &Cleats::ha, &Cleats::notch, &Cleats::support_t));
  CHECK(starts_with<size_t, double, double, double, double, double, double, Material>(
      &Anchors::count, &Anchors::d, &Anchors::l1, &Anchors::r, &Anchors::l2, &Anchors::d1, &Anchors::cement,
      &Anchors::steel));
  CHECK(starts_with<double, double, double, double, double, optional<Anchors>>(
      &BasePlate::length, &BasePlate::width, &BasePlate::t, &BasePlate::fc28, &BasePlate::rod_offset,
      &BasePlate::anchors));
  CHECK(starts_with<string, ConnectionDetail, optional<Material>, vector<array<size_t, 2>>>(
      &Connection::name, &Connection::detail, &Connection::steel, &Connection::ends));
  CHECK(starts_with<string, vector<size_t>, vector<string_view>, double>(
      &SizingGroup::name, &SizingGroup::members, &SizingGroup::families, &SizingGroup::max_depth));
  CHECK(starts_with<vector<Connection>, vector<SizingGroup>>(&Steelwork::connections, &Steelwork::sizing));
}

static_assert(std::same_as<Vec6, array<double, 6>> && std::same_as<Axes, array<Vec3, 3>>);
static_assert(std::same_as<Warnings, vector<Diagnostic>> && std::same_as<Steps, vector<Step>>);
static_assert(std::same_as<Grid::Index, array<size_t, 3>>);
static_assert(std::same_as<std::variant_alternative_t<0, ConnectionDetail>, Gusset> &&
              std::same_as<std::variant_alternative_t<1, ConnectionDetail>, EndPlate> &&
              std::same_as<std::variant_alternative_t<2, ConnectionDetail>, Cleats> &&
              std::same_as<std::variant_alternative_t<3, ConnectionDetail>, Weld> &&
              std::same_as<std::variant_alternative_t<4, ConnectionDetail>, BasePlate>);
static_assert(std::equality_comparable<Vec3> && std::equality_comparable<Properties> &&
              std::equality_comparable<Dimension> && std::equality_comparable<Bars> &&
              std::equality_comparable<Bars::Group> && std::equality_comparable<Mesh> &&
              std::equality_comparable<Exposure> && std::equality_comparable<ConcreteData> &&
              std::equality_comparable<Slab>);
static_assert(std::copyable<Model>);

static_assert(static_cast<int>(Failure::input) == 2 && static_cast<int>(Failure::structure) == 3 &&
              static_cast<int>(Failure::resource) == 4);
static_assert(numbered(MemberLoad::Kind::distributed, MemberLoad::Kind::point, MemberLoad::Kind::moment,
                       MemberLoad::Kind::strain, MemberLoad::Kind::gradient));
static_assert(numbered(Nature::unspecified, Nature::permanent, Nature::live, Nature::snow, Nature::wind,
                       Nature::temperature, Nature::seismic, Nature::accidental));
static_assert(numbered(LimitState::unspecified, LimitState::uls, LimitState::sls, LimitState::accidental));
static_assert(numbered(Scope::all, Scope::concrete, Scope::steel, Scope::columns, Scope::braces));
static_assert(numbered(MaterialType::general, MaterialType::steel, MaterialType::concrete));
static_assert(numbered(MemberType::beam, MemberType::truss, MemberType::tension, MemberType::compression));
static_assert(numbered(Edition::rpa2003, Edition::rpa2024));
static_assert(numbered(Probe::Kind::displacement, Probe::Kind::reaction, Probe::Kind::force));
static_assert(numbered(ResultClaim::Kind::probe, ResultClaim::Kind::least, ResultClaim::Kind::greatest,
                       ResultClaim::Kind::period, ResultClaim::Kind::check));
static_assert(numbered(Shape::general, Shape::rectangle, Shape::tee, Shape::circle, Shape::tube, Shape::box, Shape::i,
                       Shape::channel, Shape::angle));
static_assert(numbered(Role::other, Role::column, Role::beam, Role::brace, Role::wall));
static_assert(numbered(Source::official, Source::secondary, Source::recalled, Source::derived));
static_assert(numbered(Safer::by_dimension, Safer::larger, Safer::smaller, Safer::neither));
static_assert(numbered(Cracking::not_harmful, Cracking::harmful, Cracking::very_harmful));
static_assert(numbered(Spanning::along_x, Spanning::along_y, Spanning::two_way));
static_assert(numbered(FoundationType::pads, FoundationType::strips, FoundationType::raft, FoundationType::piles));
static_assert(numbered(LoadLevel::top, LoadLevel::centroid, LoadLevel::bottom));

static_assert(names(axis_names, {"x", "y", "z"}));
static_assert(names(freedom_names, {"ux", "uy", "uz", "rx", "ry", "rz"}));
static_assert(names(load_names, {"fx", "fy", "fz", "mx", "my", "mz"}));
static_assert(names(nature_names, {"permanent", "live", "snow", "wind", "temperature", "seismic", "accidental"}));
static_assert(names(limit_state_names, {"uls", "sls", "accidental"}));
static_assert(names(scope_names, {"all", "concrete", "steel", "columns", "braces"}));
static_assert(names(steel_grade_names, {"E24", "E28", "E36", "S235", "S275", "S355"}));
static_assert(names(edition_names, {"rpa99-2003", "rpa2024"}));
static_assert(names(group_names, {"1A", "1B", "2", "3"}));
static_assert(names(site_names, {"S1", "S2", "S3", "S4"}));
static_assert(names(family_names, {"IPE", "IPN", "HEA", "HEB", "HEM", "UPN", "UAP", "L"}));
static_assert(names(role_names, {"column", "beam", "brace", "wall"}));
static_assert(names(source_names, {"official", "secondary", "recalled", "derived"}));
static_assert(names(cracking_names, {"FPP", "FP", "FTP"}));
static_assert(names(concrete_code_names, {"bael99", "bael91", "cba93"}));
static_assert(names(foundation_names, {"pads", "strips", "raft", "piles"}));
static_assert(names(load_level_names, {"top", "centroid", "bottom"}));
static_assert(names(connection_names, {"gusset", "end_plate", "cleats", "weld", "base_plate"}));

static_assert(rigid == std::numeric_limits<double>::infinity() &&
              unrestrained == std::numeric_limits<double>::infinity());
static_assert(MPa == 1e6 && degree == std::numbers::pi / 180 && grid_tolerance == 1e-3 &&
              global_axes[2] == Vec3{0, 0, 1});
static_assert(dim::none == Dimension{} && dim::angle.angle && dim::length == Dimension{0, 1} &&
              dim::area == Dimension{0, 2} && dim::modulus == Dimension{0, 3} && dim::inertia == Dimension{0, 4} &&
              dim::force == Dimension{1} && dim::moment == Dimension{1, 1} && dim::line_load == Dimension{1, -1} &&
              dim::stress == Dimension{1, -2} && dim::unit_weight == Dimension{1, -3} &&
              dim::time == Dimension{0, 0, 1} && dim::mass == Dimension{1, -1, 2} &&
              dim::acceleration == Dimension{0, 1, -2} && dim::temperature == Dimension{0, 0, 0, 1} &&
              dim::expansion == Dimension{0, 0, 0, -1} && dim::pressure.on_area && dim::area_per_length.per_length &&
              dim::moment_per_length.per_length);

// model.hpp
static_assert(has<bool(size_t) const>(&Model::active));
static_assert(has<bool(const Member&) const>(&Model::deforms_in_shear));
static_assert(has<Diagnostic(string_view, string_view, int, string) const>(&Model::about));
static_assert(has<Diagnostic(const Node&, string) const>(&Model::about));
static_assert(has<Diagnostic(const Member&, string) const>(&Model::about));
static_assert(has<Placement(const Model&, const Member&)>(place));
static_assert(has<double(const Model&, const Member&)>(length_of));
static_assert(has<Section(const Model&, const Member&, double)>(section_at));
static_assert(has<size_t(const Axes&)>(bending_axis_in_plane));
static_assert(has<vector<vector<size_t>>(const Model&)>(members_at_nodes));
static_assert(has<bool(const Model&, const Combination&, const Member&)>(applies));
static_assert(has<vector<size_t>(const Model&)>(linked_nodes) && has<vector<size_t>(const Model&)>(grounded_nodes));
static_assert(has<Vec3() const>(&Box::centre) && has<double() const>(&Box::diagonal) && has<Box(const Model&)>(bounds));
static_assert(has<bool(const Model&)>(has_one_way_parts));

// error.hpp
static_assert(has<string(const Diagnostic&)>(to_string));
static_assert(std::derived_from<Error, std::runtime_error> &&
              std::constructible_from<Error, Failure, vector<Diagnostic>> &&
              std::constructible_from<Error, Failure, Diagnostic> && std::constructible_from<Error, Failure, string>);
static_assert(has<Failure() const>(&Error::failure) && has<const vector<Diagnostic>&() const>(&Error::diagnostics));

// geometry.hpp
static_assert(has<double(size_t) const>(&Vec3::operator[]) && has<double&(size_t)>(&Vec3::operator[]));
static_assert(has<Vec3(Vec3, Vec3)>(operator+) && has<Vec3(Vec3, Vec3)>(operator-));
static_assert(has<Vec3(double, Vec3)>(operator*) && has<Vec3&(Vec3&, Vec3)>(operator+=));
static_assert(has<double(Vec3, Vec3)>(dot) && has<Vec3(Vec3, Vec3)>(cross) && has<bool(Vec3, Vec3)>(collinear));
static_assert(has<double(Vec3)>(norm) && has<Vec3(Vec3)>(unit));
static_assert(has<Vec3(const Axes&, Vec3)>(to_local) && has<Vec3(const Axes&, Vec3)>(to_global));
static_assert(has<Vec3(const Vec6&)>(linear) && has<Vec3(const Vec6&)>(angular) && has<Vec6(Vec3, Vec3)>(join));
static_assert(has<void(Vec6&, const Vec6&, double)>(add) && has<bool(size_t)>(in_xz_plane));

// loads.hpp, material.hpp and member.hpp
static_assert(has<Vec3(const MemberLoad&, const Axes&)>(load_direction));
static_assert(has<std::span<const MemberLoad>(size_t) const>(&Loading::on_member));
static_assert(has<void(const Loading&, double)>(&Loading::add) && has<void()>(&Loading::sort));
static_assert(has<double(const Material&, double)>(yield_stress) && has<double(double)>(concrete_modulus));
static_assert(has<bool() const>(&Member::one_way) && has<bool() const>(&Member::on_bed));
static_assert(has<bool() const>(&Member::has_offsets) && has<double(size_t, size_t) const>(&Member::joint));

// section.hpp
static_assert(has<Section(const Outline&)>(make_section) && has<double(const Outline&)>(thickest_part));
static_assert(has<Section(const Section&, const Section&, double)>(interpolate));
static_assert(has<optional<Section>(string_view)>(find_in_catalogue) && has<vector<string_view>()>(catalogue_names));
static_assert(has<vector<Section>(std::span<const string_view>)>(sections_of));

// units.hpp, claim.hpp and steps.hpp
static_assert(has<void(string_view)>(&Units::set_force) && has<void(string_view)>(&Units::set_length));
static_assert(has<double(Dimension) const>(&Units::scale) && has<string(Dimension) const>(&Units::name));
static_assert(has<double(string_view, Dimension, const Units&)>(parse_quantity));
static_assert(has<Dimension(string_view)>(dimension_of));
static_assert(has<void(double, string_view, double, double)>(require_plausible_stress));
static_assert(has<void(Dimension, const Units&)>(&Claim::resolve));
static_assert(has<Recorder() const>(&Recorder::recalled) && has<Recorder() const>(&Recorder::derived));
static_assert(has<Value(string_view, Value, string_view, std::initializer_list<Value>) const>(&Recorder::operator()));

// grid.hpp
static_assert(has<size_t() const>(&Grid::storeys) && has<size_t(size_t) const>(&Grid::bays));
static_assert(has<size_t(Grid::Index) const>(&Grid::bay_number) && has<vector<Grid::Index>() const>(&Grid::all_bays));
static_assert(has<Vec3(Grid::Index) const>(&Grid::point) && has<Vec3(Grid::Index) const>(&Grid::far_corner));
static_assert(has<string(Grid::Index) const>(&Grid::name) && has<string(Grid::Index) const>(&Grid::plan_name));
static_assert(has<size_t(double) const>(&Grid::storey_of) && has<bool(Vec3, size_t) const>(&Grid::covers));
static_assert(has<int(Vec3, size_t) const>(&Grid::quadrants));
static_assert(has<vector<size_t>(const vector<Vec3>&, size_t) const>(&Grid::blocks));
static_assert(has<bool(const Grid*, Vec3, Vec3, Role) const>(&Selector::picks));

// bars.hpp and steel.hpp
static_assert(has<double(double)>(bar_area) && has<double() const>(&Bars::Group::area));
static_assert(has<bool() const>(&Bars::empty) && has<size_t() const>(&Bars::count) && has<double() const>(&Bars::area));
static_assert(has<double() const>(&Bars::thickest) && has<double() const>(&Bars::thinnest));
static_assert(has<string() const>(&Bars::text) && has<Bars(Bars, const Bars&)>(operator+));
static_assert(has<bool() const>(&Mesh::empty) && has<double() const>(&Mesh::area) && has<string() const>(&Mesh::text));
static_assert(has<Bars(string_view)>(parse_bars) && has<Mesh(string_view)>(parse_mesh));
static_assert(has<bool() const>(&SteelData::laterally_held));

TEST_CASE("Released: what a client leaves out keeps its default") {
  const Model model;
  CHECK((!model.planar && !model.shear_deformation && model.gravity == 9.81 && !model.mass.consistent));
  CHECK(model.units.name(dim::moment) == "kN.m");
  const Member member;
  CHECK((member.type == MemberType::beam && member.role == Role::other && member.joint(1, 4) == rigid));
  CHECK((member.modifiers == Properties{1, 1, 1, 1, 1, 1} && Support{}.axes == global_axes));
  const MemberLoad load;
  CHECK((load.kind == MemberLoad::Kind::distributed && load.axis == 2 && !load.local && !load.projected));
  CHECK((Combination{}.scope == Scope::all && Combination{}.limit_state == LimitState::unspecified));
  CHECK((Spectrum{}.damping == 0.05 && TimeHistory{}.damping == 0.05 && BucklingRequest{}.modes == 1));

  Vec6 sum{};
  add(sum, join({1, 2, 3}, {4, 5, 6}));
  CHECK(angular(sum) == Vec3{4, 5, 6});
  CHECK(Selector{}.picks(nullptr, {0, 0, 0}, {1, 0, 0}));
}

TEST_CASE("Released: sections, bars and units") {
  CHECK(make_section({Shape::rectangle, 0.3, 0.5}).properties.Iy == Approx(0.3 * 0.125 / 12));
  CHECK(find_in_catalogue("IPE 300").value_or(Section{}).outline.h == Approx(0.3));
  CHECK((parse_bars("3T14") + Bars{{{2, 0.012}}}).area() == Approx(std::numbers::pi * (3 * 49 + 2 * 36) * 1e-6));
  CHECK(parse_quantity("30 cm", dim::length, {}) == Approx(0.3));
  CHECK_THROWS_AS(parse_quantity("30 cm", dim::force, {}), Error);
  CHECK(to_string({"a.yaml", 3, "node 'A'", "why"}) == "a.yaml:3: node 'A': why");
}

}  // namespace released::of_model
