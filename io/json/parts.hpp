#pragma once

#include <portique/io/fields.hpp>
#include <portique/io/json/writer.hpp>
#include <portique/io/wording/wording.hpp>

// The parts of the JSON results. Each writes its top-level keys, if the study has anything for them.
namespace portique::io::json {

void write_static(Writer& out, const Study& study);
void write_dynamic(Writer& out, const Study& study);
void write_building(Writer& out, const Study& study);
void write_hand_methods(Writer& out, const Study& study);

void write_steps(Writer& out, const model::Units& units, const model::Steps& steps);
void write_tables(Writer& out, const model::Units& units, const std::vector<model::Tableau>& tables);

/// Six components of displacement, or of force, in the model's units.
void write_displacement(Writer& out, const model::Units& units, model::Vec6 values);
void write_force(Writer& out, const model::Units& units, model::Vec6 values);
/// A displacement for every node, by name.
void write_shape(Writer& out, const model::Model& model, const solver::NodalValues& shape, double factor = 1);
void write_stations(Writer& out, const Study& study, std::size_t member);
void write_extremes(Writer& out, const model::Units& units, std::size_t quantity, const elements::Extremes& extremes);

}  // namespace portique::io::json
