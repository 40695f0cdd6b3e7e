// Catch2's own runner is not ours to lint, and would take the linter a minute.
#ifndef __clang_analyzer__
#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>
#endif
