#pragma once

#include <array>
#include <catch2/catch.hpp>
#include <concepts>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

// What the clients of the released headers share. They stand outside the namespace portique, as any client does.
namespace released {

using std::array, std::optional, std::pair, std::shared_ptr, std::size_t, std::string, std::string_view, std::vector;

/// An initialiser for a field of this type, and of no other.
template <class Field>
struct Exactly {
  template <std::same_as<Field> Wanted>
  operator Wanted() const;
};

/// Whether the aggregate starts with these fields, of these types, in this order and with none between them. That is
/// what positional and designated initialisers need. Further fields may follow.
template <class... Fields, class Aggregate>
bool starts_with(Fields Aggregate::*... fields) {
  static_assert(std::is_aggregate_v<Aggregate>);
  static_assert(requires { Aggregate{Exactly<Fields>{}...}; });
  const Aggregate sample{};
  size_t end = 0;
  const auto comes_next = [&](const void* field, size_t size, size_t alignment) {
    const size_t start = (end + alignment - 1) / alignment * alignment;
    end = start + size;
    return field == reinterpret_cast<const char*>(&sample) + start;
  };
  // NOLINTNEXTLINE(bugprone-sizeof-expression): a field may be a pointer.
  return (comes_next(&(sample.*fields), sizeof(Fields), alignof(Fields)) && ...);
}

/// It compiles if the fields have these types. Their order is free, for what a client only reads.
template <class... Fields, class Class>
constexpr bool has_fields(Fields Class::*... /*fields*/) {
  return true;
}

/// It compiles if each function has an overload with this signature.
template <class Signature>
constexpr bool has(Signature* /*function*/) {
  return true;
}
template <class Signature, class Class>
constexpr bool has(Signature Class::* /*method*/) {
  return true;
}

/// Whether the enumerators count from 0 in this order, as the tables of names need.
template <class... Enumerators>
constexpr bool numbered(Enumerators... enumerators) {
  size_t next = 0;
  return ((static_cast<size_t>(enumerators) == next++) && ...);
}

/// Whether a table starts with these names.
template <size_t count>
constexpr bool names(const array<string_view, count>& table, std::initializer_list<string_view> first) {
  size_t next = 0;
  for (const string_view name : first) {
    if (next == count || table[next++] != name) return false;
  }
  return true;
}

/// A cantilever of 4 m with E I = 2e4 kN.m2, under 10 kN at its tip, and with 2 t there.
inline constexpr const char* cantilever_text = R"(portique: 1
title: Cantilever
space: 2d
materials: {m: {E: 2e8}}
sections: {s: {A: 0.01, Iy: 1e-4}}
nodes: {A: [0, 0], B: [4, 0]}
members: {AB: {nodes: [A, B], section: s, material: m}}
supports: {A: fixed}
cases: {P: {loads: [{node: B, fz: -10}]}}
combinations: {ULS: {P: 1.5}}
mass: {nodes: {B: 2}}
modal: {modes: 1}
)";
inline constexpr double tip_deflection = -10e3 * 4 * 4 * 4 / (3 * 2e7);

}  // namespace released
