#include <portique/io/vtk/writer.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include <portique/io/text_file.hpp>
#include <portique/io/xml_text.hpp>

namespace portique::io::vtk {
namespace {

using model::Vec3;
using Values = std::vector<double>;

/// The legacy reader takes 255 bytes of a name, and the rest for numbers. This leaves room for what follows a result's.
constexpr std::size_t longest_legacy_name = 220;

std::string legacy_escaped(std::string_view name) { return replaced(replaced(name, "%", "%25"), " ", "%20"); }

/// Without its middle, if it is too long: names often differ only at their ends.
std::string shortened_for_legacy(const std::string& name) {
  if (legacy_escaped(name).size() <= longest_legacy_name) return name;
  const auto inside_letter = [&](std::size_t at) { return (static_cast<unsigned char>(name[at]) & 0xC0U) == 0x80U; };
  for (std::size_t kept = std::min(name.size(), longest_legacy_name) / 2;; --kept) {
    std::size_t head = kept, tail = name.size() - kept;
    while (head > 0 && inside_letter(head)) --head;
    while (tail < name.size() && inside_letter(tail)) ++tail;
    std::string shorter = name.substr(0, head) + "..." + name.substr(tail);
    if (legacy_escaped(shorter).size() <= longest_legacy_name) return shorter;
  }
}

/// A name for each result that the format can hold. No two are equal, since an array would replace its namesake.
std::vector<std::string> result_labels(const solver::Results& results, bool xml) {
  std::set<std::string> taken;
  for (const solver::Result& result : results.list) taken.insert(result.name);
  std::vector<std::string> labels;
  for (const solver::Result& result : results.list) {
    const std::string plain = xml_text(result.name), stem = xml ? plain : shortened_for_legacy(plain);
    std::string label = stem;
    for (int twin = 2; stem != result.name && !taken.insert(label).second; ++twin)
      label = fmt::format("{} ({})", stem, twin);
    labels.push_back(label);
  }
  return labels;
}

class Writer {
 public:
  Writer(const Study& study, bool xml, const Sink& sink) : study_(study), model_(study.model), xml_(xml), sink_(sink) {}

  void write() {
    const std::size_t members = model_.members.size(), points = members * study_.stations, cells = points - members;
    sink_(
        xml_ ? fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<VTKFile type=\"UnstructuredGrid\" "
                           "version=\"0.1\">\n<UnstructuredGrid>\n"
                           "<Piece NumberOfPoints=\"{}\" NumberOfCells=\"{}\">\n<Points>\n",
                           points, cells)
             : fmt::format("# vtk DataFile Version 3.0\nPortique\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS {} double\n",
                           points));
    const Values positions = vectors(
        [&](std::size_t m, double x) { return placement(m).start + x * placement(m).axes[0]; }, model_.units.length);
    xml_ ? array("position", 3, positions) : numbers(positions, 3);
    write_cells(cells);
    write_members(cells);
    sink_(xml_ ? "</CellData>\n<PointData>\n" : fmt::format("POINT_DATA {}\n", points));
    for (const std::size_t r : study_.results.solved()) write_result(r);
    if (const auto& modes = study_.results.modes) write_modes(*modes);
    if (xml_) sink_("</PointData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
  }

 private:
  const model::Placement& placement(std::size_t m) const { return study_.results.parts->elements[m].placement(); }

  /// Visits the stations of each member in turn.
  template <class At>
  Values vectors(const At& at, double unit) const {
    Values values;
    for (std::size_t m = 0; m < model_.members.size(); ++m) {
      for (std::size_t i = 0; i < study_.stations; ++i) {
        const Vec3 v = at(m, elements::station(placement(m).length, i, study_.stations));
        values.insert(values.end(), {v.x / unit, v.y / unit, v.z / unit});
      }
    }
    return values;
  }

  void numbers(const Values& values, std::size_t width) const {
    std::string text;
    for (std::size_t i = 0; i < values.size(); ++i)
      fmt::format_to(std::back_inserter(text), "{:.12g}{}", values[i], (i + 1) % width == 0 ? '\n' : ' ');
    sink_(text);
  }

  void array(std::string_view name, std::size_t width, const Values& values, std::string_view type = "Float64") const {
    std::string label(name);
    if (xml_) {
      label = replaced(replaced(replaced(replaced(label, "&", "&amp;"), "<", "&lt;"), ">", "&gt;"), "\"", "&quot;");
      sink_(fmt::format("<DataArray type=\"{}\" Name=\"{}\" NumberOfComponents=\"{}\" format=\"ascii\">\n", type, label,
                        width));
    } else {
      label = legacy_escaped(label);
      sink_(fmt::format("FIELD data 1\n{} {} {} double\n", label, width, values.size() / width));
    }
    numbers(values, width);
    if (xml_) sink_("</DataArray>\n");
  }

  void write_cells(std::size_t cells) const {
    constexpr double line = 3;
    Values ends, offsets;
    for (std::size_t c = 0; c < cells; ++c) {
      const std::size_t first = c + c / (study_.stations - 1);
      if (!xml_) ends.push_back(2);
      ends.insert(ends.end(), {static_cast<double>(first), static_cast<double>(first + 1)});
      offsets.push_back(static_cast<double>(2 * c + 2));
    }
    sink_(xml_ ? "</Points>\n<Cells>\n" : fmt::format("CELLS {} {}\n", cells, 3 * cells));
    xml_ ? array("connectivity", 1, ends, "Int64") : numbers(ends, 3);
    xml_ ? array("offsets", 1, offsets, "Int64") : sink_(fmt::format("CELL_TYPES {}\n", cells));
    xml_ ? array("types", 1, Values(cells, line), "UInt8") : numbers(Values(cells, line), 1);
    sink_(xml_ ? "</Cells>\n<CellData>\n" : fmt::format("CELL_DATA {}\n", cells));
  }

  void write_members(std::size_t cells) const {
    Values worst(model_.members.size(), -1), index, section, ratio;
    for (const design::Check& check : study_.checks) {
      if (check.member && check.status != design::Status::not_checked)
        worst[*check.member] = std::max(worst[*check.member], check.ratio < 1e6 ? check.ratio : 1e6);
    }
    for (std::size_t c = 0; c < cells; ++c) {
      const std::size_t m = c / (study_.stations - 1);
      index.push_back(static_cast<double>(m));
      section.push_back(static_cast<double>(model_.members[m].section));
      ratio.push_back(worst[m]);
    }
    array("member", 1, index);
    array("section", 1, section);
    array("ratio", 1, ratio);
  }

  void write_result(std::size_t r) const {
    const solver::Results& results = study_.results;
    std::array<Values, 6> forces;
    std::optional<solver::MemberResults> member;
    const solver::Response* response = nullptr;
    const auto at = [&](std::size_t m, double x) {
      if (x == 0) response = &member.emplace(model_, results, m).response(r);
      for (std::size_t q = 0; q < 6; ++q)
        forces[q].push_back(response->value(q, x) / model_.units.scale(quantity_dimension(q)));
      if (!response->has_spectrum())
        return to_global(placement(m).axes, {response->value(elements::Ux, x), response->value(elements::Uy, x),
                                             response->value(elements::Uz, x)});
      // Magnitudes along local axes cannot be turned, so those of the nodes are joined by straight lines.
      const auto end = [&](std::size_t e) {
        return model::linear(results.displacement(r, model_.members[m].nodes[e]));
      };
      return end(0) + x / placement(m).length * (end(1) - end(0));
    };
    array(labels_[r] + " displacement", 3, vectors(at, model_.units.length));
    for (std::size_t q = 0; q < 6; ++q)
      array(fmt::format("{} {}", labels_[r], elements::quantity_names[q]), 1, forces[q]);
  }

  void write_modes(const solver::Modes& modes) const {
    for (std::size_t k = 0; k < modes.list.size(); ++k) {
      elements::Diagram shape;
      Values values = vectors(
          [&](std::size_t m, double x) {
            if (x == 0) shape = modal_diagram(model_, study_.results.parts->elements[m], m, modes, k);
            return to_global(placement(m).axes, {shape.value(elements::Ux, x), shape.value(elements::Uy, x),
                                                 shape.value(elements::Uz, x)});
          },
          1);
      const double largest = std::abs(std::ranges::max(values, {}, [](double v) { return std::abs(v); }));
      for (double& value : values) value /= largest > 0 ? largest : 1;
      array(fmt::format("mode {}", k + 1), 3, values);
    }
  }

  const Study& study_;
  const model::Model& model_;
  bool xml_;
  const Sink& sink_;
  std::vector<std::string> labels_ = result_labels(study_.results, xml_);
};

}  // namespace

void write(const Study& study, bool xml, const Sink& sink) { Writer(study, xml, sink).write(); }

}  // namespace portique::io::vtk
