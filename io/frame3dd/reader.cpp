#include <portique/io/frame3dd/reader.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include <portique/io/exchange/foreign.hpp>
#include <portique/io/text_file.hpp>
#include <portique/model/text.hpp>

// After its title, the file is one run of numbers. Its local axes are Portique's.
namespace portique::io::frame3dd {
namespace {

using model::MemberLoad;
using model::Vec3;
using Kind = MemberLoad::Kind;

std::vector<std::string_view> words_of(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> words;
  for (std::size_t at = text.find_first_not_of(separators); at != std::string_view::npos;
       at = text.find_first_not_of(separators)) {
    words.push_back(text.substr(at, text.find_first_of(separators, at) - at));
    text.remove_prefix(at + words.back().size());
  }
  return words;
}

class Reader {
 public:
  Reader(std::string_view text, const std::string& file, model::Warnings& warnings) : warnings_(warnings) {
    model_.file = file;
    const std::vector<std::string_view> lines = model::split(text, '\n');
    model_.title = model::trim(lines[0]);
    for (std::size_t i = 1; i < lines.size() && !lines[i].starts_with('_'); ++i) {
      for (const std::string_view word : words_of(lines[i].substr(0, lines[i].find_first_of("#%?")), " \t,;\""))
        words_.emplace_back(word, static_cast<int>(i) + 1);
    }
  }

  model::Model read() {
    read_units();
    read_nodes();
    read_elements();
    model_.shear_deformation = whole("the shear switch", 0, 1) == 1;
    const bool second_order = whole("the geometric stiffness switch", 0, 1) == 1;
    vector("the plotting scales");
    for (std::size_t left = whole("the number of load cases", 0, 1000); left > 0; --left) read_case(second_order);
    read_dynamics(second_order);
    if (next_ < words_.size()) {
      if (whole("the condensation method, or the end of the file", 0, 3) > 0) warn("matrix condensation is skipped");
    }
    share_properties();
    return std::move(model_);
  }

 private:
  [[noreturn]] void refuse(std::string cause) const { refuse_file(model_.file, line_, std::move(cause)); }
  void warn(std::string cause) { warnings_.push_back({model_.file, line_, "", std::move(cause)}); }

  double number(std::string_view what) {
    if (next_ == words_.size()) refuse(fmt::format("the file ends before {}", what));
    const std::string_view word = words_[next_].first;
    line_ = words_[next_++].second;
    const auto value = exchange::number_in(word);
    if (!value) refuse(fmt::format("expected {}, found '{}'", what, word));
    return value.value_or(0);
  }
  std::size_t whole(std::string_view what, std::size_t least, std::size_t most) {
    const double value = number(what);
    if (value != std::floor(value) || value < static_cast<double>(least) || value > static_cast<double>(most))
      refuse(fmt::format("expected {}, a whole number from {} to {}, found {:g}", what, least, most, value));
    return static_cast<std::size_t>(value);
  }
  Vec3 vector(std::string_view what) { return {number(what), number(what), number(what)}; }
  model::Vec6 six(std::string_view what) {
    const Vec3 first = vector(what);
    return join(first, vector(what));
  }

  /// Reads a count, then that many rows, each about one of `items` things. With `once`, no thing may come twice.
  template <class Read>
  void rows(std::string_view what, std::size_t items, bool once, const Read& read_row) {
    each(whole(fmt::format("the number of {}", what), 0, words_.size()), what, items, once, read_row);
  }
  template <class Read>
  void each(std::size_t count, std::string_view what, std::size_t items, bool once, const Read& read_row) {
    std::set<std::size_t> seen;
    for (; count > 0; --count) {
      const std::size_t index = whole(fmt::format("the first number of a row of {}", what), 1, items) - 1;
      if (!seen.insert(index).second && once) refuse(fmt::format("{} comes twice among the {}", index + 1, what));
      read_row(index);
    }
  }

  /// The format has none; by custom the title ends with them.
  void read_units() {
    const std::string given = model::lower(model_.title.substr(std::min(model_.title.rfind('('), model_.title.size())));
    std::set<std::string_view> forces, lengths;
    for (const std::string_view word : words_of(given, " \t(),;:-\"")) {
      if (word == "n" || word == "kn" || word == "dan" || word == "kip" || word == "lbf") forces.insert(word);
      if (word == "kips" || word == "lb") forces.insert(word == "lb" ? "lbf" : "kip");
      if (word == "m" || word == "cm" || word == "mm" || word == "in" || word == "ft") lengths.insert(word);
    }
    if (forces.size() == 1 && lengths.size() == 1) {
      model_.units.set_force(*forces.begin());
      model_.units.set_length(*lengths.begin());
    } else {
      warn("the title does not end with units, such as (N, mm); results are in the file's own, but labelled kN and m");
    }
    model_.gravity = exchange::standard_gravity / model_.units.length;
  }

  void read_nodes() {
    model_.nodes.resize(whole("the number of nodes", 1, words_.size()));
    const std::size_t count = model_.nodes.size();
    each(count, "nodes", count, true, [&](std::size_t n) {
      model_.nodes[n] = {std::to_string(n + 1), vector("a node's coordinates"), line_};
      if (number("a node's radius") != 0) refuse("a rigid radius is not supported, and would change the results");
    });
    rows("nodes with reactions", count, true, [&](std::size_t n) {
      model_.supports.push_back({.node = n, .line = line_});
      for (bool& held : model_.supports.back().held) held = whole("a restraint", 0, 1) == 1;
    });
  }

  void read_elements() {
    const std::size_t count = whole("the number of elements", 1, words_.size() / 13 + 1);
    model_.members.resize(count);
    model_.sections.resize(count);
    model_.materials.resize(count);
    each(count, "elements", count, true, [&](std::size_t m) {
      const auto node = [&] { return whole("an element's node", 1, model_.nodes.size()) - 1; };
      model::Member& member = model_.members[m] = {std::to_string(m + 1), line_, {node(), node()}, m, m};
      const Vec3 areas = vector("an element's areas"), inertias = vector("an element's inertias");
      model_.sections[m].properties = {areas.x, inertias.y, inertias.z, inertias.x, areas.y, areas.z};
      model_.materials[m] = {.E = number("an element's E"), .G = number("an element's G")};
      member.roll = number("an element's roll") * model::degree;
      // Until gravity is known, this is the density.
      model_.materials[m].unit_weight = number("an element's density");
      if (std::min({areas.x, model_.materials[m].E, model_.materials[m].G}) <= 0 ||
          std::min({areas.y, areas.z, inertias.x, inertias.y, inertias.z, model_.materials[m].unit_weight}) < 0)
        refuse("an element's Ax, E and G must be above zero, and none of its properties negative");
      if (!(length(m) > 1e-9)) refuse("the element has zero length");
    });
  }

  double length(std::size_t m) const { return length_of(model_, model_.members[m]); }

  void add_gravity(model::Loading& loading) {
    const Vec3 g = vector("the acceleration of gravity");
    const bool usual = g.x == 0 && g.y == 0 && std::abs(g.z / model_.gravity + 1) < 0.01;
    if (usual && model_.cases.size() == 1) model_.gravity = -g.z;
    loading.self_weight = usual && -g.z == model_.gravity ? 1 : 0;
    for (std::size_t i = 0; i < 3 * model_.members.size() && loading.self_weight == 0; ++i) {
      const double weight = g[i % 3] * model_.materials[i / 3].unit_weight * model_.sections[i / 3].properties.A;
      if (weight != 0)
        loading.members.push_back({i / 3, Kind::distributed, i % 3, false, false, weight, weight, 0, length(i / 3)});
    }
  }

  /// The element's first such load gives it its expansion and depths. Later ones are scaled to those.
  void add_temperature(model::Loading& loading, std::size_t m) {
    const Vec3 given = vector("a coefficient of expansion and two depths");
    model::Outline& outline = model_.sections[m].outline;
    if (given.y <= 0 || given.z <= 0) refuse("the depths hy and hz must be above zero");
    if (outline.h == 0) outline = {{}, given.y, given.z};
    if (model_.materials[m].alpha == 0) model_.materials[m].alpha = given.x;
    std::array<double, 4> strain{};
    for (double& face : strain) face = given.x * number("a temperature");
    loading.members.push_back(
        {.member = m, .kind = Kind::strain, .value = (strain[0] + strain[1] + strain[2] + strain[3]) / 4});
    loading.members.push_back({m, Kind::gradient, 1, true, false, (strain[0] - strain[1]) * outline.b / given.y});
    loading.members.push_back({m, Kind::gradient, 2, true, false, (strain[2] - strain[3]) * outline.h / given.z});
  }

  void read_case(bool second_order) {
    model_.cases.push_back(
        {.name = std::to_string(model_.cases.size() + 1), .line = line_, .second_order = second_order});
    model::Loading& loading = model_.cases.back().loading;
    const std::size_t nodes = model_.nodes.size(), members = model_.members.size();
    const auto add = [&](std::size_t m, Kind kind, std::size_t axis, double value, double end_value, double from,
                         double to) {
      if ((value == 0 && end_value == 0) || (kind == Kind::distributed && from == to)) return;
      if (from < 0 || to < from || to > length(m) * (1 + 1e-6))
        refuse(fmt::format("the load lies outside element {}", m + 1));
      loading.members.push_back({m, kind, axis, true, false, value, end_value, from, to});
    };
    add_gravity(loading);
    rows("loaded nodes", nodes, true, [&](std::size_t n) { loading.nodes.push_back({n, six("a nodal load"), line_}); });
    rows("uniform loads", members, false, [&](std::size_t m) {
      const Vec3 load = vector("a uniform load");
      for (std::size_t i = 0; i < 3; ++i) add(m, Kind::distributed, i, load[i], load[i], 0, length(m));
    });
    rows("trapezoidal loads", members, false, [&](std::size_t m) {
      for (std::size_t i = 0; i < 3; ++i) {
        const Vec3 first = vector("a trapezoidal load");
        add(m, Kind::distributed, i, first.z, number("a trapezoidal load"), first.x, first.y);
      }
    });
    rows("concentrated loads", members, false, [&](std::size_t m) {
      const Vec3 load = vector("a concentrated load");
      const double x = number("its position");
      for (std::size_t i = 0; i < 3; ++i) add(m, Kind::point, i, load[i], 0, x, x);
    });
    rows("temperature loads", members, false, [&](std::size_t m) { add_temperature(loading, m); });
    rows("prescribed displacements", nodes, true, [&](std::size_t n) {
      loading.settlements.push_back({n, six("a displacement"), line_});
    });
  }

  void read_dynamics(bool second_order) {
    const std::size_t modes = whole("the number of modes", 0, 1'000'000);
    if (modes == 0) {
      next_ = words_.size();
      return;
    }
    model_.modal = {line_, modes};
    warn(fmt::format("periods will differ from Frame3DD's, which include the sections' rotary inertia{}",
                     second_order ? " and the geometric stiffness of the last case" : ""));
    whole("the modal method", 1, 2);
    model_.mass.consistent = whole("the lumped mass switch", 0, 1) == 0;
    vector("the modal tolerance, shift and scale");
    std::map<std::size_t, double> masses;
    rows("nodes with extra inertia", model_.nodes.size(), true, [&](std::size_t n) {
      masses[n] = number("a node's mass");
      if (const Vec3 inertias = vector("a node's inertias"); inertias != Vec3{})
        model_.mass.nodes.push_back({.node = n, .by_freedom = join({}, inertias)});
    });
    rows("elements with extra mass", model_.members.size(), true, [&](std::size_t m) {
      const double mass = number("an element's extra mass");
      for (const std::size_t n : model_.members[m].nodes) masses[n] += mass / 2;
    });
    for (const auto& [node, mass] : masses) model_.mass.nodes.push_back({node, mass});
    for (std::size_t left = whole("the number of modes to animate", 0, 1000) + 1; left > 0; --left)
      number("the animation data");
  }

  /// Each element came with a section and a material of its own.
  void share_properties() {
    std::map<std::array<double, 8>, std::size_t> known_sections, known_materials;
    const std::vector<model::Section> sections = std::exchange(model_.sections, {});
    const std::vector<model::Material> materials = std::exchange(model_.materials, {});
    const auto share = [](auto& known, auto& list, const auto& item, const std::array<double, 8>& key, char letter) {
      if (known.emplace(key, list.size()).second)
        list.emplace_back(item).name = fmt::format("{}{}", letter, known.size());
      return known[key];
    };
    for (model::Member& member : model_.members) {
      const model::Section& s = sections[member.section];
      const model::Properties& p = s.properties;
      model::Material m = materials[member.material];
      m.unit_weight *= model_.gravity;
      member.section = share(known_sections, model_.sections, s,
                             {p.A, p.Iy, p.Iz, p.J, p.Avy, p.Avz, s.outline.b, s.outline.h}, 'S');
      member.material = share(known_materials, model_.materials, m, {m.E, m.G, m.unit_weight, m.alpha}, 'M');
    }
  }

  model::Model model_;
  model::Warnings& warnings_;
  std::vector<std::pair<std::string_view, int>> words_;
  std::size_t next_ = 0;
  int line_ = 1;
};

}  // namespace

model::Model read(std::string_view text, const std::string& file, model::Warnings& warnings) {
  return Reader(text, file, warnings).read();
}

}  // namespace portique::io::frame3dd
