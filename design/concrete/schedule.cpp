#include <algorithm>

#include <portique/design/codes/values.hpp>
#include <portique/design/concrete/sections/laps.hpp>
#include <portique/design/concrete/structure.hpp>

namespace portique::design::concrete {
namespace {

using namespace bael;
namespace dim = model::dim;

std::vector<Piece> pieces_of(const Beam& beam, const rpa::Seismicity& seismicity) {
  const Line& line = beam.line;
  const Flexure& s = beam.section;
  const double whole = line.joints.back().at, cover = s.exposure.cover;
  std::vector<Piece> pieces;
  // A bar that reaches an end laps into the next beam, or is hooked as far into the support as it needs or can be.
  const auto add = [&](std::string_view position, const Bars& bars, double from, double to) {
    for (const Bars::Group& group : bars.groups) {
      const double lap = lap_length(group.diameter, s.materials, seismicity);
      double length = std::min(to, whole) - std::max(from, 0.0);
      int hooks = 0;
      for (const Line::Joint* end :
           {from <= 0 ? &line.joints.front() : nullptr, to >= whole ? &line.joints.back() : nullptr}) {
        if (end == nullptr) continue;
        length += end->goes_on ? lap : std::min(end->width - cover, lap) - end->face;
        hooks += end->goes_on || end->width - cover > lap ? 0 : 1;
      }
      add_running(pieces, position, group, length, hooks, lap);
    }
  };
  for (const Face face : {bottom, top}) {
    add(face == bottom ? "bottom" : "top", beam.running[face], 0, whole);
    for (const FaceCage::Extra& extra : beam.extras[face])
      add(face == bottom ? "extra_bottom" : "extra_top", extra.bars, extra.from, extra.to);
  }
  std::map<std::pair<std::size_t, double>, double> sets;
  for (std::size_t i = 0; i < beam.spans.size(); ++i) {
    const Beam::Span& span = beam.spans[i];
    add("side", span.side, line.joints[i].at, line.joints[i + 1].at);
    for (const Bars::Group& group : span.diagonal.groups)
      pieces.push_back(
          {"diagonal", "straight", 2 * static_cast<double>(group.count), group.diameter,
           std::hypot(line.clear(i), s.h - 2 * cover) + 2 * lap_length(group.diameter, s.materials, seismicity)});
    for (std::size_t zone = 0; zone < 2; ++zone)
      sets[{span.stirrups[zone].legs, span.stirrups[zone].diameter}] +=
          std::ceil((zone == 0 ? 2 * span.zone : line.clear(i) - 2 * span.zone) / span.stirrups[zone].spacing - 1e-9) +
          (zone == 0 ? 1 : 0);
  }
  for (const auto& [kind, count] : sets) add_stirrups(pieces, count, {kind.first, 2}, kind.second, s.b, s.h, cover);
  return pieces;
}

/// From the outline, whatever area the analysis was given.
double mean_area(const model::Model& model, const model::Member& member) {
  const std::size_t count = member.taper.empty() ? 1 : 20;
  double sum = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const double x = length_of(model, member) * (static_cast<double>(i) + 0.5) / static_cast<double>(count);
    sum += make_section(section_at(model, member, x).outline).properties.A;
  }
  return sum / static_cast<double>(count);
}

std::vector<Piece> pieces_of(const Column& column, double length) {
  const ColumnData& data = column.data;
  const Cage& cage = column.design.cage;
  std::vector<Piece> pieces;
  if (cage.corners == 0) return pieces;
  for (const Bars::Group& group : cage.bars().groups) {
    const double lap = lap_length(group.diameter, data.materials, data.seismicity);
    add_running(pieces, "main", group, length + lap, 0, lap);
  }
  // The close ties go through the joint too.
  const double zones =
                   data.clear_height == 0
                       ? length / 2
                       : std::min(length, 2 * rpa::column_joint_zone(std::ranges::max(data.sizes), data.clear_height) +
                                              std::max(length - data.clear_height, 0.0)),
               sets = std::ceil(zones / cage.ties[0].spacing + (length - zones) / cage.ties[1].spacing - 1e-9),
               cover = data.given.exposure.cover, diameter = cage.ties[0].diameter;
  if (data.round)
    pieces.push_back(
        {"stirrups", "hoop", sets, diameter, std::numbers::pi * (data.sizes[0] - 2 * cover) + 24 * diameter});
  else
    add_stirrups(pieces, sets, {cage.legs(0), cage.legs(1)}, diameter, data.sizes[1], data.sizes[0], cover);
  return pieces;
}

std::vector<Piece> pieces_of(const Wall& wall, double height, const Materials& materials,
                             const rpa::Seismicity& seismicity) {
  const WallDesign& bars = wall.design;
  const auto vertical = [&](std::string_view position, const Mesh& mesh, double length, double parts) {
    return Piece{position, "straight", 2 * parts * std::ceil(length / mesh.spacing - 1e-9), mesh.diameter,
                 height + lap_length(mesh.diameter, materials, seismicity)};
  };
  std::vector<Piece> pieces{vertical("vertical", bars.vertical, 0.8 * wall.L, 1),
                            vertical("ends", bars.ends, 0.1 * wall.L, 2)};
  add_running(pieces, "horizontal",
              {static_cast<std::size_t>(2 * std::ceil(height / bars.horizontal.spacing)), bars.horizontal.diameter},
              wall.L, 2, lap_length(bars.horizontal.diameter, materials, seismicity));
  const double link = bars.links > 0 ? 0.008 : 0.006;
  pieces.push_back({"stirrups", "cross_tie", std::ceil(std::max(4.0, bars.links / bar_area(link)) * wall.L * height),
                    link, wall.a + 0.06});
  return pieces;
}

}  // namespace

Schedule::Schedule(const model::Model& model)
    : bars_("bar_schedule", {{"part"},
                             {"storey"},
                             {"position"},
                             {"shape"},
                             {"count"},
                             {"diameter_mm"},
                             {"length", dim::length},
                             {"steel_kg"}}),
      steel_("beam_steel", {{"member"},
                            {"x", dim::length},
                            {"bottom", dim::area},
                            {"top", dim::area},
                            {"bottom_provided", dim::area},
                            {"top_provided", dim::area}}) {
  if (model.grid) {
    levels_ = model.grid->levels;
    return;
  }
  levels_ = {bounds(model).low.z};
  for (const model::Member& member : model.members) {
    const double a = model.nodes[member.nodes[0]].position.z, b = model.nodes[member.nodes[1]].position.z;
    if (std::abs(a - b) < model::grid_tolerance) levels_.push_back(a);
  }
  std::ranges::sort(levels_);
  levels_.erase(
      std::unique(levels_.begin(), levels_.end(), [](double a, double b) { return b - a < model::grid_tolerance; }),
      levels_.end());
}

void Schedule::add(Kind kind, const std::string& part, double z, double volume, const std::vector<Piece>& pieces) {
  const auto storey =
      kind == Kind::foundations
          ? 0
          : static_cast<std::size_t>(std::ranges::lower_bound(levels_, z - model::grid_tolerance) - levels_.begin());
  std::array<double, 2>& total = totals_[{storey, kind}];
  total[0] += volume;
  for (Piece piece : pieces) {
    piece.count = std::ceil(piece.count - 1e-9);
    piece.length = round_up(piece.length, 0.01);
    total[1] += piece.mass();
    bars_.add({piece.part.empty() ? part : piece.part, static_cast<double>(storey), std::string(piece.position),
               std::string(piece.shape), piece.count, std::round(1000 * piece.diameter), piece.length, piece.mass()});
  }
}

void Schedule::add_members(const Context& context, const Details& details, const rpa::Seismicity& seismicity) {
  const model::Model& model = context.model;
  const auto top_of = [&](std::size_t m) {
    return std::max(model.nodes[model.members[m].nodes[0]].position.z,
                    model.nodes[model.members[m].nodes[1]].position.z);
  };
  for (const Column& column : details.columns) {
    const double length = context.placement(column.member).length;
    add(column.data.clear_height > 0 ? Kind::columns : Kind::beams, model.members[column.member].name,
        top_of(column.member), mean_area(model, model.members[column.member]) * length, pieces_of(column, length));
  }
  for (const Wall& wall : details.walls) {
    const model::Material& material = model.materials[model.members[wall.member].material];
    const double height = context.placement(wall.member).length;
    add(Kind::walls, model.members[wall.member].name, top_of(wall.member), wall.a * wall.L * height,
        pieces_of(wall, height, {material.fc28, material.fe}, seismicity));
  }
  for (const Beam& beam : details.beams) {
    const std::vector<Line::Part>& parts = beam.line.parts;
    double clear = 0;
    for (std::size_t i = 0; i < beam.spans.size(); ++i) clear += beam.line.clear(i);
    add(Kind::beams, name_of(model, beam.line), top_of(parts[0].member),
        mean_area(model, model.members[parts[0].member]) * clear, pieces_of(beam, seismicity));
    for (const Beam::Steel& at : beam.steel)
      steel_.add({model.members[at.member].name, at.x, at.needed[bottom], at.needed[top], at.provided[bottom],
                  at.provided[top]});
  }
}

std::vector<Listing> Schedule::listings() && {
  constexpr std::array kinds{"foundations", "columns", "walls", "beams", "floors"};
  Listing quantities("quantities", {{"storey"}, {"kind"}, {"concrete_m3"}, {"steel_kg"}, {"kg_per_m3"}});

  std::array<double, 2> all{};
  const auto row = [&](double storey, std::string kind, std::array<double, 2> total) {
    quantities.add({storey, std::move(kind), total[0], total[1], total[1] / total[0]});
  };
  for (auto entry = totals_.begin(); entry != totals_.end();) {
    const std::size_t storey = entry->first.first;
    std::array<double, 2> sum{};
    for (; entry != totals_.end() && entry->first.first == storey; ++entry) {
      row(static_cast<double>(storey), kinds[static_cast<std::size_t>(entry->first.second)], entry->second);
      sum = {sum[0] + entry->second[0], sum[1] + entry->second[1]};
    }
    row(static_cast<double>(storey), "total", sum);
    all = {all[0] + sum[0], all[1] + sum[1]};
  }
  if (!totals_.empty()) row(NAN, "total", all);
  std::vector<Listing> found;
  for (Listing* listing : {&quantities, &bars_, &steel_}) {
    if (listing->rows() > 0) found.push_back(std::move(*listing));
  }
  return found;
}

}  // namespace portique::design::concrete
