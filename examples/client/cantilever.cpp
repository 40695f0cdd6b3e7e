// A cantilever made in code, in SI, with indices in place of names.
#include <cstdio>

#include <portique/app/pipeline.hpp>

int main() {
  using namespace portique;
  model::Model frame;
  frame.materials = {{.name = "steel", .E = 210e9, .G = 81e9}};
  frame.sections = {{.name = "bar", .properties = {.A = 5e-3, .Iy = 8e-5, .Iz = 6e-6, .J = 2e-7}}};
  frame.nodes = {{"A", {0, 0, 0}}, {"B", {4, 0, 0}}};
  frame.members = {{.name = "AB", .nodes = {0, 1}, .section = 0, .material = 0}};
  frame.supports = {{.node = 0, .held = {true, true, true, true, true, true}}};
  frame.cases = {{.name = "P", .loading = {.nodes = {{.node = 1, .values = {0, 0, -10e3}}}}}};

  model::Warnings warnings;
  const io::Study study = app::analyse(frame, {}, warnings);
  std::printf("tip deflection %.12g m\n", study.results.displacement(0, 1)[2]);
}
