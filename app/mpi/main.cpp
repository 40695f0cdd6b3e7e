#include <fmt/core.h>
#include <mpi.h>
#include <unistd.h>

#include <vector>

#include <portique/app/commands.hpp>
#include <portique/app/process.hpp>
#include <portique/io/yaml/reader.hpp>
#include <portique/model/parallel.hpp>
#include <portique/solver/assembly/shares.hpp>

namespace portique::app {
namespace {

class World final : public solver::Team {
 public:
  World() {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
    MPI_Comm machine = MPI_COMM_NULL;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Comm_size(machine, &neighbours_);
    MPI_Comm_free(&machine);
  }
  ~World() override { MPI_Finalize(); }

  std::size_t rank() const override { return static_cast<std::size_t>(rank_); }
  std::size_t size() const override { return static_cast<std::size_t>(size_); }
  std::size_t neighbours() const override { return static_cast<std::size_t>(neighbours_); }

  /// A plain broadcast would keep the other ranks' cores busy while rank 0 reads, checks and writes.
  void broadcast(std::span<std::byte> bytes) override {
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Ibcast(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, 0, MPI_COMM_WORLD, &request);
    for (int done = 0, tries = 0; done == 0; ++tries) {
      MPI_Test(&request, &done, MPI_STATUS_IGNORE);
      if (done == 0 && tries > 1000) usleep(200);
    }
  }
  void sum(std::span<double> values) override {
    MPI_Reduce(rank_ == 0 ? MPI_IN_PLACE : values.data(), values.data(), static_cast<int>(values.size()), MPI_DOUBLE,
               MPI_SUM, 0, MPI_COMM_WORLD);
  }

 private:
  int rank_ = 0, size_ = 1, neighbours_ = 1;
};

int lead(World& world, Words words) {
  const int status = report_failures("", [&](model::Warnings& warnings) {
    if (words.empty() || words[0] != "run")
      throw model::Error(model::Failure::input, "usage: mpirun -n RANKS portique-mpi run MODEL [options]");
    return run_with_team(words.subspan(1), warnings, &world);
  });
  tell(&world, {solver::Order::Kind::stop, static_cast<double>(status)});
  return status;
}

/// Rank 0 may be waiting inside MUMPS, so a failure here can only end every rank.
int serve(World& world) {
  bool stopped = false;
  const int status = report_failures(fmt::format("rank {}: ", world.rank()), [&](model::Warnings&) {
    const int told = follow(world, solver::threads_of_rank(world), [](std::string text) {
      model::Warnings given_by_rank_0;
      return io::yaml::parse_model(std::move(text), "the model", given_by_rank_0);
    });
    stopped = true;
    return told;
  });
  if (!stopped) MPI_Abort(MPI_COMM_WORLD, status);
  return status;
}

}  // namespace
}  // namespace portique::app

[[gnu::used, gnu::section(".preinit_array")]] const portique::app::EarlyCall early = portique::app::before_libraries;

int main(int argc, char** argv) {
  const portique::app::Process process;
  portique::app::World world;
  return world.rank() == 0 ? portique::app::lead(world, std::vector<std::string>(argv + 1, argv + argc))
                           : portique::app::serve(world);
}
