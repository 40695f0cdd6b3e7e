#include <portique/model/grid.hpp>

#include <algorithm>
#include <cmath>

namespace portique::model {

std::vector<Grid::Index> Grid::all_bays() const {
  std::vector<Index> all;
  for (std::size_t k = 1; k <= storeys(); ++k) {
    for (std::size_t j = 0; j < bays(1); ++j) {
      for (std::size_t i = 0; i < bays(0); ++i) all.push_back({i, j, k});
    }
  }
  return all;
}

Vec3 Grid::far_corner(Index bay) const {
  return point({std::min(bay[0] + 1, lines[0].size() - 1), std::min(bay[1] + 1, lines[1].size() - 1), bay[2]});
}

std::size_t Grid::storey_of(double z) const {
  return static_cast<std::size_t>(std::ranges::lower_bound(levels, z - grid_tolerance) - levels.begin());
}

bool Grid::covers(Vec3 point, std::size_t storey) const {
  Index bay{0, 0, std::max<std::size_t>(storey, 1)};
  for (std::size_t axis = 0; axis < 2; ++axis) {
    if (lines[axis].size() == 1) continue;
    const auto after = std::ranges::upper_bound(lines[axis], point[axis], {}, &Line::position);
    if (after == lines[axis].begin() || after == lines[axis].end()) return false;
    bay[axis] = static_cast<std::size_t>(after - lines[axis].begin()) - 1;
  }
  return storey <= storeys() && !omitted[bay_number(bay)];
}

int Grid::quadrants(Vec3 point, std::size_t storey) const {
  int built = 0;
  for (const double dx : {-2.0, 2.0}) {
    for (const double dy : {-2.0, 2.0}) built += covers(point + grid_tolerance * Vec3{dx, dy, 0}, storey) ? 1 : 0;
  }
  return built;
}

std::vector<std::size_t> Grid::blocks(const std::vector<Vec3>& points, std::size_t storey) const {
  const auto local = [&](Index bay) { return bay[1] * bays(0) + bay[0]; };
  std::vector<std::size_t> block(bays(0) * bays(1));
  std::vector<Index> built;
  std::size_t count = 0;
  const auto reach = [&](Index bay) {
    if (bay[0] >= bays(0) || bay[1] >= bays(1) || omitted[bay_number(bay)] || block[local(bay)] != 0) return;
    block[local(bay)] = count + 1;
    built.push_back(bay);
  };
  for (std::size_t seed = 0, done = 0; seed < block.size(); ++seed) {
    reach({seed % bays(0), seed / bays(0), storey});
    if (done == built.size()) continue;
    for (; done < built.size(); ++done) {
      for (std::size_t i = 0; i < 9; ++i) reach({built[done][0] + i % 3 - 1, built[done][1] + i / 3 - 1, storey});
    }
    ++count;
  }
  std::vector<std::size_t> found(points.size());
  for (std::size_t i = 0; i < points.size() && count > 1; ++i) {
    const auto distance = [&](Index bay) {
      const Vec3 low = point(bay), high = far_corner(bay), at = points[i];
      return std::hypot(at.x - std::clamp(at.x, low.x, high.x), at.y - std::clamp(at.y, low.y, high.y));
    };
    found[i] = block[local(std::ranges::min(built, {}, distance))] - 1;
  }
  return found;
}

bool Selector::picks(const Grid* grid, Vec3 a, Vec3 b, Role role) const {
  if (!roles.empty() && std::ranges::count(roles, role) == 0) return false;
  if (along && (std::abs((b - a)[*along]) <= grid_tolerance || std::abs((b - a)[1 - *along]) > grid_tolerance))
    return false;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const auto holds = [&](const std::array<double, 2>& range) {
      return std::min(a[axis], b[axis]) >= range[0] - grid_tolerance &&
             std::max(a[axis], b[axis]) <= range[1] + grid_tolerance;
    };
    if (!plan[axis].empty() && std::ranges::none_of(plan[axis], holds)) return false;
  }
  if (grid == nullptr) return true;
  const std::size_t storey = grid->storey_of(std::max(a.z, b.z));
  if (!storeys.empty() && std::ranges::count(storeys, storey) == 0) return false;
  return !perimeter || *perimeter == (grid->quadrants(0.5 * (a + b), storey) % 4 != 0);
}

}  // namespace portique::model
