#include <portique/solver/assembly/shares.hpp>

#include <portique/solver/algebra/mumps.hpp>
#include <portique/solver/assembly/bracing.hpp>
#include <portique/solver/assembly/ordering.hpp>

namespace portique::solver {
namespace {

void assemble_own_share(Team& team, const model::Model& model, SymmetricMatrix& matrix) {
  const Numbering numbering(model);
  std::size_t unknowns = 0;
  team.broadcast(std::as_writable_bytes(std::span(&unknowns, 1)));
  if (unknowns != numbering.size())
    throw model::Error(model::Failure::input, "this rank reads another model than rank 0");
  const Share share{team.rank(), team.size()};
  matrix = BlockGraph(model, numbering, share).pattern();
  std::vector<double> typical =
      assemble(matrix, model, numbering, Parts(model, vibrating_condition(model, cross_braces(model))), share);
  std::vector<double> diagonal = matrix.diagonals();
  team.sum(diagonal);
  team.sum(typical);
}

}  // namespace

void assemble_shares(Team* team, const model::Model& model, std::span<double> diagonal, std::span<double> typical) {
  if (team == nullptr) return;
  std::string text = model.text;
  std::size_t unknowns = diagonal.size();
  tell(team, {Order::Kind::assemble, static_cast<double>(text.size())});
  team->broadcast(std::as_writable_bytes(std::span(text)));
  team->broadcast(std::as_writable_bytes(std::span(&unknowns, 1)));
  team->sum(diagonal);
  team->sum(typical);
}

double energy_of_shares(Team* team, std::span<double> x) {
  double energy = 0;
  if (team == nullptr) return energy;
  tell(team, {Order::Kind::energy});
  team->broadcast(std::as_writable_bytes(x));
  team->sum({&energy, 1});
  return energy;
}

int follow(Team& team, std::size_t threads, const std::function<model::Model(std::string)>& parse) {
  SymmetricMatrix matrix;
  Mumps mumps(threads);
  for (Order order;;) {
    team.broadcast(std::as_writable_bytes(std::span(&order, 1)));
    switch (order.kind) {
      case Order::Kind::assemble: {
        std::string text(static_cast<std::size_t>(order.value), '\0');
        team.broadcast(std::as_writable_bytes(std::span(text)));
        assemble_own_share(team, parse(std::move(text)), matrix);
        break;
      }
      case Order::Kind::forget:
        matrix = {};
        break;
      case Order::Kind::energy: {
        std::vector<double> x(matrix.size());
        team.broadcast(std::as_writable_bytes(std::span(x)));
        double energy = dot(x, matrix.times(x));
        team.sum({&energy, 1});
        break;
      }
      case Order::Kind::scratch:
        mumps.go_out_of_core(order.value);
        break;
      case Order::Kind::call:
        mumps.call(static_cast<Mumps::Job>(order.value), matrix);
        break;
      case Order::Kind::stop:
        return static_cast<int>(order.value);
    }
  }
}

}  // namespace portique::solver
