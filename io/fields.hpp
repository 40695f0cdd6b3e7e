#pragma once

#include <cmath>

#include <portique/io/study.hpp>

// The numbers of a building's results, under the names that the JSON and results.h5 share. NaN stands for none.
namespace portique::io {

template <class Item>
struct Field {
  const char* name;
  model::Dimension dimension;
  double (*value)(const Item&);
};

namespace fields {

using design::nv65::Lateral;
using design::rpa::Action;
using design::rpa::Level;
using design::rpa::Storey;
using namespace model::dim;

inline constexpr auto action_fields = std::to_array<Field<Action>>({
    {"weight", force, [](const Action& a) { return a.weight; }},
    {"height", length, [](const Action& a) { return a.height; }},
    {"period", model::dim::time, [](const Action& a) { return a.period; }},
    {"static_base_shear", force, [](const Action& a) { return a.static_base_shear; }},
    {"modal_base_shear", force, [](const Action& a) { return a.modal_base_shear.value_or(NAN); }},
    {"cqc_base_shear", force, [](const Action& a) { return a.cqc_base_shear.value_or(NAN); }},
    {"code_base_shear", force, [](const Action& a) { return a.code_base_shear.value_or(NAN); }},
    {"scale", none, [](const Action& a) { return a.scale; }},
    {"design_base_shear", force, [](const Action& a) { return a.design_base_shear; }},
    {"joint_width", length, [](const Action& a) { return a.joint_width; }},
});

inline constexpr auto storey_fields = std::to_array<Field<Storey>>({
    {"force", force, [](const Storey& s) { return s.force; }},
    {"shear", force, [](const Storey& s) { return s.shear; }},
    {"overturning", moment, [](const Storey& s) { return s.overturning; }},
    {"displacement", length, [](const Storey& s) { return s.displacement; }},
    {"drift", length, [](const Storey& s) { return s.drift; }},
    {"largest_drift", length, [](const Storey& s) { return s.largest_drift; }},
    {"theta", none, [](const Storey& s) { return s.theta; }},
    {"frame_share", none, [](const Storey& s) { return s.frame_share; }},
    {"wall_share", none, [](const Storey& s) { return s.wall_share; }},
    {"brace_share", none, [](const Storey& s) { return s.brace_share; }},
    {"wall_gravity_share", none, [](const Storey& s) { return s.wall_gravity_share.value_or(NAN); }},
});

inline constexpr auto storey_verdicts =
    std::to_array<std::pair<const char*, design::Status Storey::*>>({{"drift_status", &Storey::drift_status},
                                                                     {"theta_status", &Storey::theta_status},
                                                                     {"share_status", &Storey::share_status}});

inline constexpr auto level_fields = std::to_array<Field<Level>>({
    {"z", length, [](const Level& l) { return l.z; }},
    {"weight", force, [](const Level& l) { return l.weight; }},
    {"mass_x", length, [](const Level& l) { return l.centre.x; }},
    {"mass_y", length, [](const Level& l) { return l.centre.y; }},
    {"rigidity_x", length, [](const Level& l) -> double { return l.rigidity ? l.rigidity->x : NAN; }},
    {"rigidity_y", length, [](const Level& l) -> double { return l.rigidity ? l.rigidity->y : NAN; }},
});

inline constexpr auto wind_fields = std::to_array<Field<Lateral>>({
    {"base_shear", force, [](const Lateral& l) { return l.wind; }},
    {"extreme_base_shear", force, [](const Lateral& l) { return l.extreme_wind; }},
    {"seismic_base_shear", force, [](const Lateral& l) { return l.seismic.value_or(NAN); }},
});

}  // namespace fields

using fields::action_fields;
using fields::level_fields;
using fields::storey_fields;
using fields::storey_verdicts;
using fields::wind_fields;

inline std::string_view quantity_name(const validation::Comparison& comparison) {
  return comparison.dimension == model::dim::moment  ? "moment"
         : comparison.dimension == model::dim::force ? "compression"
                                                     : "drift";
}

/// Empty when the combination has none.
inline std::string_view limit_state_name(const model::Combination& combination) {
  return combination.limit_state == model::LimitState::unspecified
             ? ""
             : model::limit_state_names[static_cast<std::size_t>(combination.limit_state) - 1];
}

}  // namespace portique::io
