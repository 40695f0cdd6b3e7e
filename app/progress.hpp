#pragma once

#include <chrono>
#include <string>
#include <string_view>
#include <vector>

namespace portique::app {

/// Times the phases of a run, and names each on standard error once the run has proved long, or is bound to be.
class Progress {
 public:
  void expect_long_run() { talking_ = true; }
  /// A phase may come round again; its times are then added.
  void start(std::string_view phase);
  void tell(std::string_view text) const;
  void print_timings();

 private:
  struct Phase {
    std::string name;
    double seconds = 0;
  };

  void stop();
  double elapsed() const { return std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count(); }

  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  std::vector<Phase> phases_;
  std::size_t current_ = 0;
  double since_ = 0;
  bool talking_ = false;
};

}  // namespace portique::app
