#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <string_view>

namespace portique::model {

struct Vec3 {
  double x = 0, y = 0, z = 0;

  double operator[](std::size_t i) const { return i == 0 ? x : i == 1 ? y : z; }
  double& operator[](std::size_t i) { return i == 0 ? x : i == 1 ? y : z; }
  bool operator==(const Vec3&) const = default;
};

inline Vec3 operator+(Vec3 a, Vec3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
inline Vec3 operator-(Vec3 a, Vec3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
inline Vec3 operator*(double s, Vec3 a) { return {s * a.x, s * a.y, s * a.z}; }
inline Vec3& operator+=(Vec3& a, Vec3 b) { return a = a + b; }
inline double dot(Vec3 a, Vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
inline Vec3 cross(Vec3 a, Vec3 b) { return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x}; }
inline double norm(Vec3 a) { return std::sqrt(dot(a, a)); }
inline Vec3 unit(Vec3 a) {
  const double length = norm(a);
  return {a.x / length, a.y / length, a.z / length};
}

/// Whether two unit vectors lie on one line, to about half a degree.
inline bool collinear(Vec3 a, Vec3 b) { return norm(cross(a, b)) < 0.01; }

/// Three right-handed unit vectors, in global components.
using Axes = std::array<Vec3, 3>;
inline constexpr Axes global_axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

inline Vec3 to_local(const Axes& axes, Vec3 v) { return {dot(axes[0], v), dot(axes[1], v), dot(axes[2], v)}; }
inline Vec3 to_global(const Axes& axes, Vec3 v) { return v.x * axes[0] + v.y * axes[1] + v.z * axes[2]; }

/// Three translations or forces, then three rotations or moments.
using Vec6 = std::array<double, 6>;

inline Vec3 linear(const Vec6& v) { return {v[0], v[1], v[2]}; }
inline Vec3 angular(const Vec6& v) { return {v[3], v[4], v[5]}; }
inline Vec6 join(Vec3 a, Vec3 b) { return {a.x, a.y, a.z, b.x, b.y, b.z}; }
inline void add(Vec6& sum, const Vec6& v, double factor = 1) {
  for (std::size_t i = 0; i < 6; ++i) sum[i] += factor * v[i];
}

inline constexpr std::array<std::string_view, 3> axis_names{"x", "y", "z"};
inline constexpr std::array<std::string_view, 6> freedom_names{"ux", "uy", "uz", "rx", "ry", "rz"};
inline constexpr std::array<std::string_view, 6> load_names{"fx", "fy", "fz", "mx", "my", "mz"};

/// ux, uz and ry: the freedoms of a 2D model.
inline bool in_xz_plane(std::size_t freedom) { return freedom % 2 == 0; }

}  // namespace portique::model
