#include <portique/design/earthquake/bracing.hpp>

#include <algorithm>

namespace portique::design::rpa {
namespace {

using Bracing = System::Bracing;

/// Columns stand as cantilevers once their feet take this share of the overturning moment. Those of a portal with fixed
/// feet take a half to three quarters.
constexpr double most_cantilever_share = 0.9;
/// The share of the shear that members of the other material may take.
constexpr double most_other_material = 0.5;

struct Shortfall {
  double ratio = 0;
  std::string_view reason{};
};

Shortfall of_kind(const Storey& storey, Bracing bracing) {
  const auto at_least = [](double share, double least) { return least / std::max(share, 1e-3); };
  switch (bracing) {
    case Bracing::frames:
      return {at_least(storey.frame_share, least_share_of_frames), "reason.not_frames"};
    case Bracing::walls:
      return {at_least(storey.wall_share, least_bracing_share), "reason.no_walls"};
    case Bracing::braces:
      return {at_least(storey.brace_share, least_bracing_share), "reason.no_bracing"};
    case Bracing::cross_braces:
      return {at_least(storey.brace_share - storey.chevron_share, least_bracing_share),
              2 * storey.chevron_share > storey.brace_share ? "reason.chevrons" : "reason.no_bracing"};
    default:
      return {};
  }
}

Shortfall of_material(const Storey& storey, const System& chosen) {
  // A steel structure that is braced by walls is a mixed one.
  if (chosen.material == System::Material::steel && chosen.bracing == Bracing::walls) return {};
  const double other = chosen.material == System::Material::steel ? storey.concrete_share : storey.steel_share;
  return {other / most_other_material, "reason.other_material"};
}

}  // namespace

std::optional<Check> check_bracing(const Action& action, const System& chosen, const Levels& levels) {
  if (action.storeys.empty() || (chosen.bracing == Bracing::any && !chosen.moment_frames)) return std::nullopt;
  Shortfall worst;
  std::size_t where = 0;
  const double middle = (levels.seismic_base() + levels.list.back().z) / 2 - model::grid_tolerance;
  for (std::size_t k = 0; k == 0 || (k < action.storeys.size() && levels.list[k - 1].z < middle); ++k) {
    const Shortfall found = of_kind(action.storeys[k], chosen.bracing);
    if (found.ratio > worst.ratio) std::tie(worst, where) = std::pair{found, k};
  }
  const Shortfall cantilevers{chosen.moment_frames ? action.storeys[0].cantilever_share / most_cantilever_share : 0,
                              "reason.cantilevers"};
  for (const Shortfall& found : {of_material(action.storeys[0], chosen), cantilevers}) {
    if (found.ratio > 1 && worst.ratio <= 1) std::tie(worst, where) = std::pair{found, 0};
  }
  if (worst.ratio == 0) return std::nullopt;
  const Storey& storey = action.storeys[where];
  Check check{
      .code = "rpa",
      .rule = action.direction == 0 ? "bracing_x" : "bracing_y",
      .result = action.load_case,
      .source = model::Source::derived,
      .values = {
          {"frame_share", storey.frame_share}, {"wall_share", storey.wall_share}, {"brace_share", storey.brace_share}}};
  check.judge(worst.ratio);
  if (check.status == Status::fail) check.reason = {worst.reason, {std::string(chosen.name)}};
  check.storey = where + 1;
  check.conformity = true;
  return check;
}

}  // namespace portique::design::rpa
