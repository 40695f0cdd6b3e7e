#pragma once

#include <functional>

#include <portique/io/hdf5/file.hpp>
#include <portique/io/study.hpp>

// The groups of results.h5, and the helpers they share.
namespace portique::io::hdf5 {

/// Writes the cases, combinations, envelopes and buckling, calling `visit` on each member before its envelope is read,
/// and `meanwhile` once, on this thread, while others write those.
void write_static(const Handle& root, StagedFile& file, const Study& study, std::size_t member_bytes,
                  const MemberVisit& visit, const std::function<void()>& meanwhile);
/// The part of that which grows with the members, for the results listed in `stored`.
void write_member_arrays(const Handle& results, const Handle& envelopes, StagedFile& file, const Study& study,
                         std::span<const std::size_t> stored, const MemberVisit& visit,
                         const std::function<void()>& meanwhile);
void write_reaction_envelopes(const Handle& group, StagedFile& file, const Study& study);
void write_dynamic(const Handle& file, const Study& study);
void write_building(const Handle& file, const Study& study);

inline constexpr std::string_view freedom_axis = "ux uy uz rx ry rz", load_axis = "fx fy fz mx my mz",
                                  force_axis = "N Vy Vz T My Mz";

/// One value for each item.
template <class T, class Items, class Field>
std::vector<T> column(const Items& items, const Field& field) {
  std::vector<T> values;
  values.reserve(items.size());
  for (const auto& item : items) values.push_back(static_cast<T>(std::invoke(field, item)));
  return values;
}

/// A column of numbers of one dimension, one for each item.
template <class Items, class Field>
void write_column(const Handle& group, const char* name, const Study& study, const Items& items, const Field& field,
                  model::Dimension dimension) {
  std::vector<double> values = column<double>(items, field);
  const double unit = study.model.units.scale(dimension);
  for (double& value : values) value /= unit;
  group.numbers(name, {values.size()}, values).describe("", study.model.units.name(dimension));
}

/// Writes datasets whose last axis is six components, in the model's units.
class Sixes {
 public:
  enum class Kind { displacement, force, time };

  Sixes(const model::Units& units, Kind kind);
  double scaled(double value, std::size_t component) const { return value / (component < 3 ? first_ : second_); }
  const std::string& unit() const { return unit_; }
  /// `shape` leaves out the last axis; row(i) gives the i-th six in storage order.
  void write(const Handle& group, const char* name, Shape shape, const std::string& axes,
             const std::function<model::Vec6(std::size_t)>& row) const;

 private:
  double first_ = 1, second_ = 1;
  std::string unit_ = "s";
};

}  // namespace portique::io::hdf5
