#include <unistd.h>

#include <fstream>

#include <portique/solver/algebra/block_lanczos.hpp>
#include <portique/solver/algebra/resources.hpp>
#include <portique/solver/algebra/sparse.hpp>
#include <portique/solver/recovery/contenders.hpp>
#include <portique/solver/recovery/envelope.hpp>

#include "support/random_frames.hpp"
#include "support/solved.hpp"

namespace portique::tests {

TEST_CASE("Screening many combinations loses no extreme") {
  std::size_t kept = 0, offered = 0;
  for (unsigned seed = 1; seed <= 12; ++seed) {
    model::Model model = random_frame(seed, false);
    const std::vector<double> factors = solver::random_vector(60 * model.cases.size(), seed);
    for (std::size_t c = 0; c < 60; ++c) {
      model::Combination& combination = model.combinations.emplace_back();
      combination.name = "many" + std::to_string(c);
      // Each comes twice, and the first must govern.
      for (std::size_t k = 0; k < model.cases.size(); ++k)
        combination.cases.push_back({k, factors[c % 30 * model.cases.size() + k]});
    }
    const Solved solved(model);
    const std::vector<std::size_t> over = solved.study.results.enveloped();
    for (std::size_t m = 0; m < model.members.size(); ++m) {
      solver::MemberResults member(solved.study.model, solved.study.results, m);
      const solver::Envelope envelope = member_envelope(member, over);
      kept += contenders(member, over).size();
      offered += over.size();
      for (std::size_t q = 0; q < 6; ++q) {
        double least = INFINITY, most = -INFINITY;
        for (const std::size_t r : over) {
          least = std::min(least, member.response(r).extremes(q).min.value);
          most = std::max(most, member.response(r).extremes(q).max.value);
        }
        CHECK(envelope[q][0].forces[q] == Approx(least).epsilon(1e-11).margin(1e-7));
        CHECK(envelope[q][1].forces[q] == Approx(most).epsilon(1e-11).margin(1e-7));
        CHECK(std::max(envelope[q][0].result, envelope[q][1].result) < solved.study.results.list.size() - 30);
      }
    }
  }
  CHECK(kept < offered / 2);
}

TEST_CASE("Block Lanczos finds every copy of a value, or gives way to the search that does") {
  constexpr std::size_t size = 3000;
  for (const std::size_t copies : {1U, 2U, 7U, 8U, 11U}) {
    for (const double spread : {0.0, 1e-11, 1e-7, 1e-4}) {
      CAPTURE(copies, spread);
      std::vector<double> diagonal(size);
      for (std::size_t i = 0; i < size; ++i) {
        const auto place = static_cast<double>(i);
        diagonal[i] = i >= 2 && i < 2 + copies ? (1 - spread * place) / 9 : 1 / ((place + 1) * (place + 1));
      }
      const solver::Operator apply = [&](std::span<double> columns) {
        for (std::size_t i = 0; i < columns.size(); ++i) columns[i] *= diagonal[i % size];
      };
      if (spread == 0) CHECK(solver::block_lanczos(apply, size, 14).has_value() == (copies < 8));
      const solver::Eigenpairs pairs = solver::largest_eigenpairs(apply, size, 14, true);
      REQUIRE(pairs.values.size() == 14);
      for (std::size_t k = 0; k < 14; ++k) CHECK(pairs.values[k] == near(diagonal[k], 1e-9));
    }
  }
}

TEST_CASE("A panel is not taken before those that update it, wherever a child joins a wide supernode") {
  // Two leaves join the first and the last of three panels; a far larger supernode stands apart.
  for (const std::uint32_t apart : {1000U, 1500U, 1650U, 1800U, 3000U}) {
    solver::Supernodes supernodes{
        .columns = {0, 1, 2, 702, 702 + apart}, .row_starts = {0, 2, 4, 704, 704 + apart}, .rows = {0, 2, 1, 701}};
    for (std::uint32_t row = 2; row < 702 + apart; ++row) supernodes.rows.push_back(row);
    const solver::Panels panels(std::move(supernodes), 1);
    std::vector<bool> done(panels.holding(701 + apart) + 1);
    panels.sweep(solver::Panels::Direction::up, [&] {
      return [&](std::size_t panel, const solver::Panels::Await&) {
        for (const solver::Panels::Update& update : panels[panel].updates) CHECK(done[update.source]);
        done[panel] = true;
      };
    });
    CHECK(std::ranges::count(done, false) == 0);
  }
}

TEST_CASE("A container's limit bounds the memory that can be had") {
  namespace fs = std::filesystem;
  const fs::path root = fs::temp_directory_path() / ("portique-limits-" + std::to_string(getpid()));
  const auto put = [&](const fs::path& path, const std::string& text) {
    fs::create_directories((root / path).parent_path());
    std::ofstream(root / path) << text;
  };
  put("proc/meminfo", "MemTotal: 9000 kB\nMemAvailable: 8000 kB\n");
  CHECK(solver::available_memory(0, 0, root) == 8000 * 1024);
  put("proc/self/cgroup", "0::/outer/inner\n");
  put("sys/fs/cgroup/outer/inner/memory.max", "max\n");
  put("sys/fs/cgroup/outer/memory.max", "5000000\n");
  put("sys/fs/cgroup/outer/memory.stat", "anon 1000000\nfile 3000000\n");
  CHECK(solver::available_memory(0, 0, root) == 4000000);
  put("proc/self/cgroup", "5:cpu:/\n4:memory:/docker/a\n");
  put("sys/fs/cgroup/memory/memory.limit_in_bytes", "3000000\n");
  put("sys/fs/cgroup/memory/memory.stat", "cache 7\ntotal_rss 500000\n");
  CHECK(solver::available_memory(0, 0, root) == 2500000);
  fs::remove_all(root);
}

}  // namespace portique::tests
