#include <portique/solver/algebra/choice.hpp>

#include <fmt/core.h>
#include <malloc.h>

#include <cmath>

#include <portique/model/error.hpp>
#include <portique/solver/algebra/blas.hpp>
#include <portique/solver/algebra/resources.hpp>
#include <portique/solver/algebra/team.hpp>

namespace portique::solver {
namespace {

struct Costs {
  double efficiency;      ///< The rough share that it reaches of the speed of a dense product.
  double factor, matrix;  ///< Bytes for each entry of these, in memory. MUMPS makes its own estimate.
  bool threaded = true;
};

/// By Backend. CHOLMOD stores its supernodes whole, and Eigen has an index for each value; both copy the matrix.
constexpr std::array<Costs, backend_names.size()> costs{
    {{0.7, 8, 8}, {0.7, 8, 8}, {0.4, 10.5, 48}, {0.45, 0, 0}, {0.025, 16, 48, false}}};

const Costs& costs_of(Backend backend) { return costs[static_cast<std::size_t>(backend)]; }

}  // namespace

std::unique_ptr<Factorisation> choose_factorisation(const SymmetricMatrix& pattern, Supernodes supernodes,
                                                    const Options& options) {
  auto panels = std::make_unique<const Panels>(std::move(supernodes), options.threads);
  const auto unknowns = static_cast<double>(pattern.size()), entries = static_cast<double>(panels->values());
  const double flops = panels->flops();
  // Beside the factor go the right-hand sides, the modes, and buffers of the BLAS. Small problems skip the enquiry.
  const double beside = 1e7 * static_cast<double>(panels->threads()) + 600 * unknowns;
  blas::make_room(panels->threads());
  // Each thread maps a stack, and a heap of its own.
  const double mapped = 2e7 * static_cast<double>(panels->threads());
  const bool large = entries > 1e6 || options.memory > 0;
  // Freed memory that the heap has kept would count as taken.
  if (entries > 1e8 || options.memory > 0) malloc_trim(0);
  const double room = large ? available_memory(options.memory, mapped) - beside : INFINITY,
               held = large ? resident_memory() + beside : 0;

  const auto settle = [&](double memory, double disk, std::string_view advice) {
    if (memory > room) {
      throw model::Error(model::Failure::resource,
                         fmt::format("out of memory: {} unknowns need {}, and {} can be had. {}", pattern.size(),
                                     gigabytes(held + memory), gigabytes(held + room), advice));
    }
    if (!options.inform || (flops < 2e10 && disk == 0)) return;
    const std::size_t cores = options.threads * (options.team != nullptr ? options.team->size() : 1);
    const double speed = blas::core_speed() * static_cast<double>(cores);
    const Costs& used = costs_of(disk > 0 ? Backend::mumps : options.backend);
    const double seconds = flops / (speed * used.efficiency) * static_cast<double>(used.threaded ? 1 : cores);
    options.inform(fmt::format(
        "the factor takes {:.2e} operations, and the cores do {:.2e} a second: expect about {:.0f} s and {}{}", flops,
        speed, std::ceil(seconds), gigabytes(held + memory),
        disk > 0 ? fmt::format(", with MUMPS keeping {} on disk", gigabytes(disk)) : ""));
  };

  const Costs& own = costs_of(options.backend);
  const double in_core = own.factor * entries + own.matrix * static_cast<double>(pattern.values.size());
  if (options.backend == Backend::mumps || (options.backend == Backend::automatic && in_core > room)) {
    const std::vector<std::int64_t> order = panels->order();
    panels.reset();
    MumpsPlan plan;
    auto factor = make_mumps(pattern, order, options.threads, options.team, room, plan);
    settle(plan.memory, plan.disk, "That is with the factor on disk");
    return factor;
  }
  settle(in_core, 0, "--solver auto keeps the factor on disk, except for buckling");
  if (options.backend == Backend::eigen) return make_eigen(pattern, panels->order());
  if (options.backend == Backend::cholmod) return make_cholmod(pattern, panels->order(), options.threads);
  return make_panel_cholesky(std::move(panels));
}

}  // namespace portique::solver
