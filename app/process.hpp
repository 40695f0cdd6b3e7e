#pragma once

// What a program's main() does so that a limit of the machine ends it with a message and status 4. It changes the whole
// process, so a client of the library does not get it unasked.
namespace portique::app {

/// For a program's .preinit_array, which runs before the libraries start. OpenBLAS then sees one core, and starts no
/// thread of its own: it would wait for ever for one that lacks memory, and kill the program if one cannot start.
void before_libraries(int argc, char** argv, char** environment);
using EarlyCall = void (*)(int, char**, char**);

/// Lasts from the start of main() to its end. It gives the cores back.
class Process {
 public:
  Process();
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();
};

}  // namespace portique::app
