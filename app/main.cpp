#include <csignal>
#include <vector>

#include <portique/app/commands.hpp>

int main(int argc, char** argv) {
  // A file-size limit then fails the write, which is reported, instead of killing the program.
  std::signal(SIGXFSZ, SIG_IGN);
  return portique::app::run_program(std::vector<std::string>(argv + 1, argv + argc));
}
