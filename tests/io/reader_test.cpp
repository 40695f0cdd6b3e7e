#include <algorithm>

#include "support/solved.hpp"

namespace portique::tests {
namespace {

const std::string beam = R"(portique: 1
space: 2d
materials:
  m: {E: 2e8, nu: 0.3}
sections:
  s: {A: 0.01, Iy: 1e-4}
nodes:
  A: [0, 0]
  B: [6, 0]
members:
  AB: {nodes: [A, B], section: s, material: m}
supports:
  A: fixed
cases:
  G:
    loads:
      - {member: AB, uniform: -5}
combinations:
  ULS: {G: 1.35}
)";

std::string edited(std::string text, const std::string& from, const std::string& to) {
  return text.replace(text.find(from), from.size(), to);
}

}  // namespace

TEST_CASE("One mistake gives one error, with its line, item and cause") {
  const auto [from, to, message] = GENERATE(table<std::string, std::string, std::string>({
      {"portique: 1", "portique: 2", ":1: portique: this program reads format version 1, not 2"},
      {"space: 2d", "space: 2d\nunits: {force: m}", ":3: units, force: 'm' has the wrong dimension"},
      {"supports:", "suports:", ":12: unknown key 'suports'; did you mean 'supports'?"},
      {"E: 2e8, nu: 0.3", "type: concrete, fc28: 25, fe: 400 MPa",
       ":4: material 'm', fc28: '25' is 0.025 MPa, outside the plausible 5 to 150 MPa; did you mean 25 MPa?"},
      {"E: 2e8, nu: 0.3", "type: steel, E: 210", "did you mean 210 GPa?"},
      {"E: 2e8", "E: -2e8", ":4: material 'm', E: must be above zero"},
      {"E: 2e8", "E: 2e8, e: 3e8", "the key 'e' is given twice"},
      {"E: 2e8", "E: 2e8, grade: E24", "grade: this key goes with type: steel"},
      {", Iy: 1e-4", "", ":11: member 'AB': section 's' has no Iy"},
      {"A: 0.01, Iy: 1e-4", "shape: tube, d: 0.1, t: 0.06", "the wall is thicker"},
      {"A: 0.01, Iy: 1e-4", "shape: rectangel, b: 1, h: 1", "did you mean 'rectangle'?"},
      {"  B: [6, 0]", "  B: [6, 0]\n  B: [7, 0]", ":10: node 'B': defined twice; the first is on line 9"},
      {"[6, 0]", "[6,5, 0]",
       ":9: node 'B': expected [x, z] in a 2d model, found 3 values; write decimals with a point"},
      {"  B: [6, 0]", "\tB: [6, 0]", ":9: a tab in the indentation"},
      {"[6, 0]", "[6, 0", "not valid YAML"},
      {"[A, B]", "[A, b]", ":11: member 'AB', nodes: there is no node 'b'; did you mean 'B'?"},
      {"section: s", "section: IPE 401",
       "there is no section 'IPE 401' in the file or the catalogue; did you mean 'IPE400'?"},
      {", material: m", "", ":11: member 'AB': the key 'material' is missing"},
      {"material: m}", "material: m, roll: 30}", "roll is a multiple of 90"},
      {"material: m}", "material: m, offsets: {start: [4, 0], end: [-3, 0]}}", "the offsets overlap"},
      {"material: m}", "material: m, type: truss, foundation: {z: 1}}", "only a member of type beam"},
      {"material: m}", "material: m, releases: {end: [ry]}, end_springs: {end: {ry: 1}}}",
       "ry is released and has a spring too"},
      {"material: m}", "material: m, haunches: {start: {section: s, length: 7}}}", "the haunches are longer"},
      {"material: m}", "material: m, end_section: IPE200}", "must have the same shape"},
      {"A: fixed", "A: fxed", ":13: support 'A': 'fxed' is not known; did you mean 'fixed'?"},
      {"A: fixed", "A:", ":13: support 'A': expected a single word, found nothing"},
      {"A: fixed", "A: fixed\nsprings: {B: {uz: -1}}", "spring 'B', uz: cannot be negative"},
      {"A: fixed", "A: fixed\ndiaphragms: {f: {z: 3}}", "0 nodes lie within 1 mm"},
      {"uniform: -5", "uniform: -2,5", ":17: case 'G', loads: ',5' looks like a decimal comma"},
      {"uniform: -5", "uniform: -5, at: 2", "at: this key does not go with 'uniform'"},
      {"uniform: -5", "point: -5", "the key 'at' is missing"},
      {"uniform: -5", "uniform: -5, point: 2", "exactly one of"},
      {"uniform: -5", "uniform: -5, from: 4, to: 2", "'from' must be less than 'to'"},
      {"uniform: -5", "uniform: -5, direction: y", "out of the XZ plane"},
      {"uniform: -5", "moment: -5, at: 1", "write direction: y"},
      {"uniform: -5", "temperature: 20", "material 'm' of member 'AB' has no alpha"},
      {"member: AB, uniform: -5", "membre: AB, uniform: -5", "did you mean 'member'?"},
      {"member: AB, uniform: -5", "node: B, uz: -0.01", "node 'B' has no support or spring in uz"},
      {"ULS: {G: 1.35}", "ULS: {G: 1,35}", "',35' looks like a decimal comma"},
      {"ULS: {G: 1.35}", "G: {G: 1.35}", ":19: combination 'G': a case has the same name"},
      {"ULS: {G: 1.35}", "ULS: {G: 1}\nspectra: {s: {damping: 0.05, points: [[0, 1], [1, 1]]}}",
       "damping is in percent; did you mean 5?"},
      {"ULS: {G: 1.35}", "ULS: {G: 1}\nspectra: {s: {points: [[1, 1], [0.5, 1]]}}", "periods must increase"},
      {"ULS: {G: 1.35}", "ULS: {G: 1}\nmodal: {modes: 2.5}", "must be a whole number"},
      {"ULS: {G: 1.35}",
       "ULS: {G: 1}\nseismic: {code: rpa99-2003, zone: II, group: 2, site: S3, damping: 7, R: 5, Q: 1, CT: 0.05}",
       "seismic, zone: 'II' is not known"},
      {"ULS: {G: 1.35}", "ULS: {G: 1}\nmoving_loads: {t: {path: [AB, AB], train: [[0, -1]]}}", "does not go on from"},
      {"ULS: {G: 1.35}", "ULS: {G: 1}\ntime_histories: {q: {record: [[0, 0], [1, 1]], direction: x}}",
       "say what the accelerations are in"},
      {"ULS: {G: 1.35}", "ULS: {G: 1}\n---\nportique: 1", ":20: a second document"},
  }));
  const std::string said = refusal(edited(beam, from, to));
  CHECK_THAT(said, Catch::StartsWith("model.yaml:") && Contains(message) && !Contains("\n"));
}

TEST_CASE("Independent errors are reported together, in the order of their lines") {
  const std::string said =
      refusal(edited(edited(edited(beam, "G: 1.35", "Q: 1.5"), "uniform", "unifrom"), "nu: 0.3", "nu: 3"));
  CHECK(std::ranges::count(said, '\n') == 2);
  CHECK(said.find(":4: material") < said.find(":17: case"));
  CHECK(said.find(":17: case") < said.find(":19: combination"));
}

TEST_CASE("Names are text and keep their order, while keys and keywords ignore case") {
  const model::Model model = read(R"(
PORTIQUE: 1
Space: 2D
Materials: {no: {e: 2e8}}
sections: {HEB 260: {a: 1, IY: 2}}
nodes: {1: [0, 0], 01: [1, 0], no: [2, 0], Poteau é: [3, 0], null: [4, 0], a: [5, 0], A: [6, 0]}
members:
  first: &bar {Nodes: [01, no], section: HEB 260, material: no, TYPE: Truss}
  second: {<<: *bar, Nodes: [A, null]}
supports: {1: FIXED})");
  std::string names;
  for (const model::Node& node : model.nodes) names += node.name + '|';
  CHECK(names == "1|01|no|Poteau é|null|a|A|");
  CHECK(model.members[1].nodes == std::array<std::size_t, 2>{6, 4});
  CHECK(model.members[1].type == model::MemberType::truss);
  CHECK(model.sections[model.members[0].section].properties.Iy == 2);
}

TEST_CASE("A comma that may be a decimal comma is never read as a separator") {
  const auto with = [](const std::string& point) {
    return space + "members: {AB: {nodes: [A, B], section: s, material: m}}\nnodes: {A: [0,0,0], B: " + point + "}";
  };
  for (const char* point : {"[0, 2,5]", "[0, -2,5]", "[2,5, -3]", "[0, −2,5]", "[0, 2,5 m]", "[0.5, 2,5]"})
    CHECK_THAT(refusal(with(point)), Contains("decimal comma"));
  for (const char* grid :
       {"x: [0, 4,5, 9], storeys: 3", "x: [0, 4], storeys: [3,4]", "x: 0, storeys: [3,4, {count: 1, height: 3}]"})
    CHECK_THAT(refusal(plane + "columns: {section: s, material: m}\ngrid: {" + grid + "}"), Contains("decimal comma"));
  CHECK(read(plane + "columns: {section: s, material: m}\ngrid: {x: [0,4,9], storeys: 3}").members.size() == 3);
  CHECK(read(with("[0,2,5]")).nodes[1].position.z == 5);
}

TEST_CASE("Files that are not models, or that would exhaust memory, are refused") {
  CHECK_THAT(refusal(""), Contains("this is not a model"));
  CHECK_THAT(refusal("[1, 2]"), Contains("this is not a model"));
  CHECK_THAT(refusal(std::string(200, '[')), Contains("nested more than 64"));
  std::string bomb = "a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1]\n";
  for (int i = 1; i < 12; ++i) {
    const std::string alias = "*a" + std::to_string(i - 1) + ", ";
    bomb += "a" + std::to_string(i) + ": &a" + std::to_string(i) + " [";
    for (int copy = 0; copy < 8; ++copy) bomb += alias;
    bomb += "1]\n";
  }
  CHECK_THAT(refusal(bomb), Contains("aliases expand"));
  std::string chain = "a0: &a0 1\n";
  for (int i = 1; i < 100; ++i)
    chain += "a" + std::to_string(i) + ": &a" + std::to_string(i) + " [*a" + std::to_string(i - 1) + "]\n";
  CHECK_THAT(refusal(chain), Contains("nested more than 64"));
  CHECK_THAT(refusal(plane + "grid: {x: [0, 4], storeys: [{count: 1001, height: 3}]}"), Contains("from 1 to 1000"));
  std::string lines = "0";
  for (int i = 1; i < 30; ++i) lines += ", " + std::to_string(i);
  CHECK_THAT(refusal(space + "grid: {x: [" + lines + "], y: [" + lines + "], storeys: [{count: 900, height: 3}]}"),
             Contains("over two million members"));
}

TEST_CASE("An end zone does not bend, but still carries its load") {
  const std::string model = plane + R"(nodes: {A: [0, 0], B: [5, 0]}
members: {AB: {nodes: [A, B], section: s, material: m}}
supports: {A: fixed}
cases: {G: {loads: [{member: AB, uniform: -3}]}}
end_zones: {AB: [1, 0]})";
  const Solved solved(model);
  CHECK(solved.displacement("G", "B", 2) == near(-3.0 * 256 / (8 * 2e4)));
  CHECK(solved.reaction("G", "A", 2) == near(15));
  CHECK_THAT(refusal(edited(model, "[1, 0]}", "[3, 2]}")), Contains("fill the member's whole length"));
  CHECK_THAT(refusal(edited(model, "material: m", "material: m, type: truss")), Contains("cannot have a rigid zone"));
}

TEST_CASE("What is legal but seldom meant gets a warning") {
  const Solved solved(plane + R"(
nodes: {A: [0, 0], B: [6, 0], C: [2, 0], D: [2, -3], E: [6.0002, 0], F: [9, 9]}
members:
  AB: {nodes: [A, B], section: s, material: m}
  BA: {nodes: [B, A], section: s, material: m, releases: {end: [rz]}}
  DC: {nodes: [D, C], section: s, material: m}
  DE: {nodes: [D, E], section: s, material: m}
supports: {A: fixed, B: [uy], D: fixed}
cases: {G: {self_weight: true}, W: {loads: [{node: B, fz: -1e4}]}, S: {}}
combinations: {ULS: {G: 1, S: 1}})");
  for (const char* warning :
       {"member 'BA': duplicate of member 'AB'", "node 'E': coincident with node 'B'", "node 'F': unused",
        "node 'C': lies on member 'AB'", "material 'm' has no unit_weight", "case 'W': no combination uses it",
        "case 'S': it has no loads", "member 'BA': rz has no effect", "support 'B': uy and rz have no effect",
        "case 'W': node 'B' moves"}) {
    CHECK_THAT(solved.warnings(), Contains(warning));
  }
  for (const char* file : {"guelma-offices.yaml", "guelma-portal.yaml", "agadir-beam.yaml"})
    CHECK(Solved::from_cases(file).warnings().empty());
}

}  // namespace portique::tests
