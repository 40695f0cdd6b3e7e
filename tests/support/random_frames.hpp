#pragma once

#include <random>

#include <portique/model/model.hpp>

namespace portique::tests {

/// The same numbers on every platform.
class Dice {
 public:
  explicit Dice(unsigned seed) : generator_(seed) {}

  double between(double low, double high) {
    return low + (high - low) * static_cast<double>(generator_()) / 4294967296.0;
  }
  std::size_t below(std::size_t count) { return generator_() % count; }
  bool one_in(std::size_t count) { return below(count) == 0; }
  model::Vec3 vector(double size) { return {between(-size, size), between(-size, size), between(-size, size)}; }

 private:
  std::mt19937 generator_;
};

/// Concrete, and three rectangular sections of different depths.
model::Model empty_frame();
std::size_t add_node(model::Model& model, model::Vec3 position);
model::Member& add_member(model::Model& model, std::size_t a, std::size_t b);

inline constexpr std::size_t load_types = 8;
/// Uniform, partial linear, projected, point, couple, torque or couple in local axes, strain, gradient.
model::MemberLoad random_load(const model::Model& model, std::size_t member, std::size_t type, Dice& dice);

/// Two storeys of a skewed 3D frame with every member feature mixed, under unsymmetric loads: two cases, a
/// combination, and the same in second order. With `one_way`, it also has tension bars, springs and beds that let go.
model::Model random_frame(unsigned seed, bool one_way);

}  // namespace portique::tests
