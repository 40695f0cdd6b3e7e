#pragma once

#include <array>
#include <span>

#include <portique/design/codes/working.hpp>

// Winter heat losses by the DTR C3-2, as a design study gives it. Values are plain numbers in W, m, degrees and, for
// air, m3/h: the program's units of force have no watt.
namespace portique::design::thermal {

struct Layer {
  double e = 0, lambda = 0;
};

/// K of an outside wall or a roof. `gaps` is the resistance of its air gaps.
double wall_coefficient(std::span<const Layer> layers, double gaps, bool roof, model::Steps* steps = nullptr);

struct Window {
  double bare = 5;  ///< K of the glazing and its frame.
  bool net_curtain = false, curtain = false;
  std::optional<Layer> shutter{};
};
double window_coefficient(const Window& window, model::Steps* steps = nullptr);

struct Surface {
  double area = 0, K = 0;
};

/// The coefficients of Dref for roof, lowest floor, walls, doors and windows.
inline constexpr std::array<double, 5> zone_A{1.10, 2.40, 1.20, 3.50, 4.50};

/// One volume of uniform temperature.
struct Volume {
  Surface roof{}, wall{}, doors{}, windows{};  ///< Towards the outside.
  double floor_area = 0, ground_loss = 0;
  double unheated_wall = 0;  ///< The area of the same wall towards unheated rooms.
  Surface unheated{};        ///< Their other surfaces.
  double tau = 0;
  std::array<double, 5> reference{};
  double Vh = 0, Qvmin = 0, Qvmax = 0, permeability = 0, ev = 0;
  double ti = 0, te = 0, cin = 0, cr = 0;
};

struct HeatLoss {
  double Ds = 0, Dlnc = 0, DT = 0, DB = 0, Q = 0;
  double ratio = 0;  ///< DT over 1.05 Dref.
};

/// For each K of the walls in turn, which stands in for that of `volume`.
std::vector<HeatLoss> heat_losses(const Volume& volume, std::span<const double> walls, model::Steps* steps = nullptr);

}  // namespace portique::design::thermal
