#pragma once

#include <portique/design/wind/building.hpp>
#include <portique/io/yaml/entry.hpp>

// The codes' inputs, which a model and the calculators spell alike.
namespace portique::io::yaml {

/// One value for both directions, or [along x, along y].
Entry along_axis(const Entry& entry, std::size_t axis);

/// The keys that the design spectrum needs.
model::Seismic read_site(const Fields& fields);
double read_period_coefficient(const Entry& CT);

design::nv65::Exposure read_exposure(const Fields& fields, std::size_t axis);
double read_dynamic_factor(const Fields& fields, std::size_t axis, model::Steps* steps);
double read_gamma0(const Fields& fields, std::size_t axis);
double read_snow(const Fields& fields, model::Steps* steps);

}  // namespace portique::io::yaml
