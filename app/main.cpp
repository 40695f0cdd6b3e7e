#include <vector>

#include <portique/app/commands.hpp>
#include <portique/app/process.hpp>

[[gnu::used, gnu::section(".preinit_array")]] const portique::app::EarlyCall early = portique::app::before_libraries;

int main(int argc, char** argv) {
  const portique::app::Process process;
  return portique::app::run_program(std::vector<std::string>(argv + 1, argv + argc));
}
