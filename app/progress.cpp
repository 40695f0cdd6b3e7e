#include <portique/app/progress.hpp>
#include <portique/io/text_file.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>

namespace portique::app {

void Progress::start(std::string_view phase) {
  stop();
  current_ = static_cast<std::size_t>(std::ranges::find(phases_, phase, &Phase::name) - phases_.begin());
  if (current_ < phases_.size()) return;
  phases_.push_back({std::string(phase)});
  if (talking_ || elapsed() > 2) tell(phase);
}

void Progress::tell(std::string_view text) const {
  std::fputs(fmt::format("[{:6.1f} s] {}\n", elapsed(), io::printable(text)).c_str(), stderr);
}

void Progress::print_timings() {
  stop();
  for (const Phase& phase : phases_)
    std::fputs(fmt::format("time: {:8.3f} s  {}\n", phase.seconds, io::printable(phase.name)).c_str(), stderr);
}

void Progress::stop() {
  const double now = elapsed();
  if (!phases_.empty()) phases_[current_].seconds += now - since_;
  since_ = now;
}

}  // namespace portique::app
