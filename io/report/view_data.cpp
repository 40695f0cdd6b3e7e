#include <portique/io/report/view_data.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>
#include <set>

#include <portique/io/json/writer.hpp>
#include <portique/io/report/figures.hpp>
#include <portique/io/report/tables.hpp>

namespace portique::io::report {
namespace {

using json::Writer;
using model::Vec3;

constexpr std::size_t stations = 11, most_modes = 12, nodal_bytes = 5'000'000, member_bytes = 8'000'000,
                      most_detailed = 1500;

/// Single-precision numbers, little-endian, in base 64.
class Floats {
 public:
  void add(double value) {
    const auto bits = std::bit_cast<std::uint32_t>(static_cast<float>(value));
    for (unsigned shift = 0; shift < 32; shift += 8) bytes_.push_back(static_cast<unsigned char>(bits >> shift));
  }
  void add(Vec3 v, double unit = 1) {
    for (std::size_t k = 0; k < 3; ++k) add(v[k] / unit);
  }

  std::string text() const {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string out;
    for (std::size_t i = 0; i < bytes_.size(); i += 3) {
      const std::size_t count = std::min<std::size_t>(3, bytes_.size() - i);
      std::uint32_t group = 0;
      for (std::size_t k = 0; k < 3; ++k) group = group << 8U | (k < count ? bytes_[i + k] : 0U);
      for (std::size_t k = 0; k < 4; ++k) out += k <= count ? digits[group >> (18 - 6 * k) & 63U] : '=';
    }
    return out;
  }

 private:
  std::vector<unsigned char> bytes_;
};

std::string translations(const solver::NodalValues& values, double unit) {
  Floats floats;
  for (const model::Vec6& at : values) floats.add(model::linear(at), unit);
  return floats.text();
}

template <class Items, class Name>
void write_texts(Writer& out, const Items& items, const Name& name) {
  out.array([&] {
    for (const auto& item : items) out.text(std::invoke(name, item));
  });
}

void write_geometry(Writer& out, const model::Model& model, const Wording& words) {
  const model::Units& units = model.units;
  // About the centre, where single precision is enough.
  const Vec3 centre = bounds(model).centre();
  Floats nodes, ends, walls, grounded, fixed;
  for (const model::Node& node : model.nodes) nodes.add(node.position - centre, units.length);
  for (std::size_t m = 0; m < model.members.size(); ++m) {
    const model::Member& member = model.members[m];
    for (const std::size_t index : {member.nodes[0], member.nodes[1], member.section})
      ends.add(static_cast<double>(index));
    if (member.role != model::Role::wall) continue;
    walls.add(static_cast<double>(m));
    walls.add(model.sections[member.section].outline.h / 2 * place(model, member).axes[2], units.length);
  }
  for (const std::size_t node : grounded_nodes(model)) grounded.add(static_cast<double>(node));
  for (const model::Support& support : model.supports) {
    const auto held = [&](std::size_t k) { return support.held[k] || !model.active(k); };
    if (std::ranges::all_of(std::array{0U, 1U, 2U, 3U, 4U, 5U}, held)) fixed.add(static_cast<double>(support.node));
  }
  out.key("planar").flag(model.planar);
  out.key("nodes").text(nodes.text());
  out.key("members").text(ends.text());
  out.key("walls").text(walls.text());
  out.key("supports").text(grounded.text());
  out.key("fixed").text(fixed.text());
  write_texts(out.key("names"), model.members, &model::Member::name);
  write_texts(out.key("sections"), model.sections, &model::Section::name);
  write_texts(out.key("units"), std::array{model::dim::length, model::dim::force, model::dim::moment},
              [&](model::Dimension dimension) { return printed_unit(units.name(dimension)); });
  out.key("parts").array([&] {
    for (const std::size_t axis : {2U, 1U, 0U}) {
      for (const Slice& slice : model.planar ? std::vector<Slice>() : slices(model, axis)) {
        out.object([&] {
          out.key("name").text(title_of(slice, words));
          out.key("axis").number(static_cast<double>(axis));
          out.key("position").number((slice.position - centre[axis]) / units.length);
        });
      }
    }
  });
}

/// What results are sums of: static solutions, then spectra, then modes.
struct States {
  std::size_t statics, spectra, modes;

  std::size_t count() const { return statics + spectra + modes; }
};

/// A count, then that many numbers: the first value and its forward differences if it is a polynomial of low degree, as
/// most are, and otherwise every value.
void add_along(Floats& floats, const std::array<double, stations>& values) {
  const double rounding =
      1e-9 * std::abs(std::ranges::max(values, {}, [](double value) { return std::abs(value); })) + 1e-14;
  std::array<double, stations> differences = values;
  std::size_t count = 0;
  for (; count <= 5; ++count) {
    if (std::all_of(differences.begin() + count, differences.end(),
                    [&](double value) { return std::abs(value) <= rounding; }))
      break;
    for (std::size_t i = stations - 1; i > count; --i) differences[i] -= differences[i - 1];
  }
  if (count > 5) std::tie(count, differences) = std::pair{stations, values};
  floats.add(static_cast<double>(count));
  for (std::size_t i = 0; i < count; ++i) floats.add(differences[i]);
}

/// For each state: the six forces, then the global displacement. A spectrum's are magnitudes, and a mode has no forces.
std::string member_values(const Study& study, const solver::Results& alone, const States& states, std::size_t m) {
  const elements::Element& element = study.results.parts->elements[m];
  solver::MemberResults member(study.model, alone, m);
  Floats floats;
  for (std::size_t s = 0; s < states.count(); ++s) {
    const bool mode = s >= states.statics + states.spectra;
    const solver::Response* response = mode ? nullptr : &member.response(s);
    const elements::Diagram shape =
        mode ? modal_diagram(study.model, element, m, study.results.modes.value(), s - states.statics - states.spectra)
             : elements::Diagram();
    std::array<std::array<double, stations>, 9> values{};
    for (std::size_t i = 0; i < stations; ++i) {
      const double x = elements::station(element.placement().length, i, stations);
      const auto value = [&](std::size_t q) {
        return (mode ? shape.value(q, x) : response->value(q, x)) / study.model.units.scale(quantity_dimension(q));
      };
      const Vec3 moved =
          to_global(element.placement().axes, {value(elements::Ux), value(elements::Uy), value(elements::Uz)});
      for (std::size_t q = 0; q < 9; ++q) values[q][i] = q >= 6 ? moved[q - 6] : mode ? 0 : value(q);
    }
    for (const auto& along : values) add_along(floats, along);
  }
  return floats.text();
}

/// Of these members, as many as there is room for. Gives their number.
std::size_t write_details(Writer& out, const Study& study, const std::vector<Rating>& ratings,
                          const std::vector<std::size_t>& detailed, const States& states, const Wording& words) {
  // The same solutions, each as a result of its own.
  solver::Results alone{.parts = study.results.parts,
                        .solutions = study.results.solutions,
                        .spectra = study.results.spectra,
                        .modes = study.results.modes};
  for (std::size_t s = 0; s < states.statics; ++s) alone.list.push_back({.statics = {{s, 1}}});
  for (std::size_t s = 0; s < states.spectra; ++s) alone.list.push_back({.spectra = {{s, 1}}});
  std::vector<std::string> values;
  for (std::size_t bytes = 0; values.size() < detailed.size() && bytes < member_bytes;) {
    const std::size_t first = values.size();
    values.resize(std::min(first + 16, detailed.size()));
    model::parallel_for(values.size() - first, study.threads, [&](std::size_t i) {
      values[first + i] = member_values(study, alone, states, detailed[first + i]);
    });
    for (std::size_t i = first; i < values.size(); ++i) bytes += values[i].size();
  }
  const Tables tables{study, words, 0};
  std::set<std::string_view> shown;
  for (std::size_t i = 0; i < values.size(); ++i) shown.insert(study.model.members[detailed[i]].name);
  const auto listing = std::ranges::find(study.listings, "assumptions", &design::Listing::name);
  const Table assumed = listing == study.listings.end()
                            ? Table()
                            : Tables{study, words, shown.size()}.listing(
                                  *listing, [&](const std::string& name) { return shown.contains(name); });
  std::map<std::string_view, const Table::Row*> rows;
  for (const Table::Row& row : assumed.rows) rows.emplace(row.cells[0], &row);
  out.key("details").array([&] {
    for (std::size_t i = 0; i < values.size(); ++i) {
      const std::size_t m = detailed[i];
      const model::Placement& placement = study.results.parts->elements[m].placement();
      const model::Member& member = study.model.members[m];
      out.object([&] {
        out.key("member").number(static_cast<double>(m));
        out.key("length").number(placement.length / study.model.units.length);
        out.key("sense").number(!member.one_way() ? 0 : member.type == model::MemberType::tension ? 1 : -1);
        Floats frame;
        frame.add(placement.start - study.model.nodes[member.nodes[0]].position, study.model.units.length);
        for (const Vec3 axis : placement.axes) frame.add(axis);
        out.key("frame").text(frame.text());
        out.key("values").text(values[i]);
        out.key("assumed").array([&] {
          const auto row = rows.find(member.name);
          for (std::size_t k = 1; row != rows.end() && k < assumed.header.size(); ++k) {
            if (const std::string& cell = row->second->cells[k]; !cell.empty())
              write_texts(out, std::array{assumed.header[k], cell}, std::identity());
          }
        });
        out.key("checks").array([&] {
          for (const design::Check* check : ratings[m].checks) {
            write_texts(
                out,
                std::array{std::string(design::status_names[static_cast<std::size_t>(check->status)]),
                           tables.rule_name(*check), ratio_text(words, *check),
                           check->status != design::Status::pass && !check->reason.key.empty() ? words(check->reason)
                           : check->choice.empty()                                             ? tables.loads_of(*check)
                                                                                               : check->choice},
                std::identity());
          }
        });
      });
    }
  });
  return values.size();
}

void write_results(Writer& out, const Study& study, const States& states, const Wording& words, ViewData& data) {
  const solver::Results& results = study.results;
  const double unit = study.model.units.length;
  out.key("shapes").array([&] {
    for (std::size_t s = 0; s < states.statics; ++s) out.text(translations(results.solutions[s].displacements, unit));
    for (std::size_t s = 0; s < states.spectra; ++s) out.text(translations(results.spectra[s].displacements, unit));
    for (std::size_t k = 0; k < states.modes; ++k) out.text(translations(results.modes.value().list[k].shape, unit));
  });

  out.key("results").array([&] {
    for (const solver::Result& result : results.list) {
      if (!result.unsolved.empty()) continue;
      if (std::ranges::any_of(result.statics,
                              [&](const model::Factored& part) { return part.index >= states.statics; })) {
        data.every_result = false;
        continue;
      }
      out.object([&] {
        out.key("name").text(result.name);
        out.key("kind").text(result.spectra.empty() ? "static" : result.combination ? "mixed" : "spectrum");
        out.key("terms").array([&] {
          for (const model::Factored& part : result.statics)
            out.numbers(std::array{static_cast<double>(part.index), part.factor});
          for (const model::Factored& part : result.spectra)
            out.numbers(std::array{static_cast<double>(states.statics + part.index), part.factor});
        });
      });
    }
    for (std::size_t k = 0; k < states.modes; ++k) {
      out.object([&] {
        out.key("name").text(fmt::format("{} {} (T = {} s)", words("column.mode"), k + 1,
                                         words.number(results.modes.value().list[k].period(), 3)));
        out.key("kind").text("mode");
        out.key("terms").array([&] {
          out.numbers(std::array{static_cast<double>(states.statics + states.spectra + k), 1.0});
        });
      });
    }
  });
}

template <class Body>
std::string as_json(const Body& body) {
  std::string text;
  Writer out([&](std::string_view part) { text += part; }, 1);
  out.object([&] { body(out); });
  out.finish();
  return text;
}

}  // namespace

ViewData view_data(const Study& study, const std::vector<Rating>& ratings, const Wording& words) {
  const solver::Results& results = study.results;
  const std::size_t room = std::max<std::size_t>(nodal_bytes / (12 * study.model.nodes.size()), 4);
  States states{std::min(results.solutions.size(), room), results.spectra.size(), 0};
  if (results.modes)
    states.modes =
        std::min({results.modes->list.size(), most_modes, std::max(room, states.count() + 3) - states.count()});
  std::vector<std::size_t> detailed(ratings.size());
  std::iota(detailed.begin(), detailed.end(), 0);
  // Where nothing is checked, the members that are bent most govern.
  const auto weight = [&](std::size_t m) {
    return std::pair{ratings[m].ratio(),
                     study.member_envelopes.empty()
                         ? 0
                         : study.member_envelopes[m][4][1].forces[4] - study.member_envelopes[m][4][0].forces[4]};
  };
  std::ranges::stable_sort(detailed, std::greater(), weight);
  detailed.resize(std::min(detailed.size(), most_detailed));

  ViewData data;
  data.json = as_json([&](Writer& out) {
    write_geometry(out, study.model, words);
    Floats rated;
    for (const Rating& rating : ratings)
      rated.add({rating.ratio(), static_cast<double>(rating.band()), rating.open ? 1.0 : 0.0});
    out.key("ratings").text(rated.text());
    write_results(out, study, states, words, data);
    data.detailed = write_details(out, study, ratings, detailed, states, words);
  });
  return data;
}

std::string mechanism_data(const model::Model& model, const solver::NodalValues& shape, const Wording& words) {
  double largest = 1e-300;
  for (const model::Vec6& at : shape) largest = std::max(largest, norm(model::linear(at)));
  return as_json([&](Writer& out) {
    write_geometry(out, model, words);
    out.key("shapes").array([&] { out.text(translations(shape, largest)); });
    out.key("results").array([&] {
      out.object([&] {
        out.key("name").text(words("section.mechanism"));
        out.key("kind").text("mode");
        out.key("terms").raw("[[0, 1]]");
      });
    });
  });
}

}  // namespace portique::io::report
