#include <fmt/core.h>

#include <algorithm>

#include <portique/model/survey.hpp>
#include <portique/model/tally.hpp>

namespace portique::model {
namespace {

/// No member is this thick both ways, in m.
constexpr double thickest_member = 12;

std::string unit_advice(const Model& model) {
  return fmt::format("check the unit: a bare length is in {}", model.units.length_name);
}

/// That of the rectangle with the same radius of gyration.
double equivalent_depth(const Properties& p) { return std::sqrt(12 * std::max(p.Iy, p.Iz) / p.A); }

bool unlikely_outline(const Outline& outline, MaterialType type) {
  constexpr double deepest = 15, deepest_steel = 5, thickest = 8, smallest = 0.003, thinnest_concrete = 0.03;
  const double least = std::min(outline.b, outline.h), most = std::max(outline.b, outline.h);
  return most >= (type == MaterialType::steel ? deepest_steel : deepest) || least >= thickest || most < smallest ||
         (type == MaterialType::concrete && least < thinnest_concrete);
}

/// A huge area alone is the usual way to leave out axial strain, unless the member is to be designed.
bool unlikely_properties(const Properties& p, MaterialType type, double model_size) {
  constexpr double deepest = 20, large_inertia = 10, smallest_area = 1e-6, most_steel = 2, most_concrete = 150;
  const double depth = equivalent_depth(p);
  return depth > deepest || (depth > model_size && std::max(p.Iy, p.Iz) > large_inertia) || p.A < smallest_area ||
         (type != MaterialType::general && p.A > (type == MaterialType::steel ? most_steel : most_concrete));
}

Tally unlikely_sections(const Model& model, double model_size) {
  std::vector<bool> reported(model.sections.size());
  Tally tally;
  const auto look_at = [&](const Member& member, std::size_t index) {
    const Section& section = model.sections[index];
    const Properties& p = section.properties;
    const MaterialType type = model.materials[member.material].type;
    const bool shaped = section.outline.shape != Shape::general;
    if (reported[index] ||
        !(shaped ? unlikely_outline(section.outline, type) : unlikely_properties(p, type, model_size)))
      return;
    reported[index] = true;
    const std::string size = shaped ? fmt::format("is {:g} m by {:g} m", section.outline.b, section.outline.h)
                                    : fmt::format("has A = {:g} m2 and I = {:g} m4", p.A, std::max(p.Iy, p.Iz));
    tally.add(model.about(member, fmt::format("section '{}' {}; {}", section.name, size, unit_advice(model))));
  };
  for (const Member& member : model.members) {
    if (member.role == Role::wall) continue;
    look_at(member, member.section);
    for (const TaperPoint& point : member.taper) look_at(member, point.section);
  }
  return tally;
}

Tally unlikely_lengths(const Model& model) {
  constexpr double longest = 250, long_beam = 50, most_slender = 200;
  Tally tally;
  for (const Member& member : model.members) {
    const double length = length_of(model, member);
    if (length < long_beam) continue;
    const bool slender = member.type == MemberType::beam && !member.on_bed() &&
                         length > most_slender * equivalent_depth(model.sections[member.section].properties);
    if (length > longest || slender)
      tally.add(model.about(member, fmt::format("it is {:g} m long; {}", length, unit_advice(model))));
  }
  return tally;
}

/// What the limits on one section or one length let through.
Tally unlikely_proportions(const Model& model) {
  constexpr double massive = 2, long_offset = 5, large_factor = 100, long_gap = 100;
  Tally tally;
  const auto stubby = [&](const Member& member) {
    const Outline& outline = model.sections[member.section].outline;
    return std::min(outline.b, outline.h) >= std::max(massive, length_of(model, member) / 2);
  };
  if (2 * std::ranges::count_if(model.members, stubby) > std::ssize(model.members)) {
    tally.add(
        model.about(*std::ranges::find_if(model.members, stubby),
                    "like most members, it is over 2 m thick and hardly longer than that; " + unit_advice(model)));
  }
  for (const Member& member : model.members) {
    const double offset = std::max(norm(member.ends[0].offset), norm(member.ends[1].offset));
    if (offset > long_offset &&
        offset > norm(model.nodes[member.nodes[1]].position - model.nodes[member.nodes[0]].position))
      tally.add(model.about(member, fmt::format("it has an offset of {:g} m; {}", offset, unit_advice(model))));
  }
  for (const Combination& combination : model.combinations) {
    for (const Factored& term : combination.cases) {
      if (std::abs(term.factor) < large_factor || model.cases[term.index].nature == Nature::unspecified) continue;
      tally.add(model.about("combination", combination.name, combination.line,
                            fmt::format("it takes '{}' {:g} times; a decimal point may be missing",
                                        model.cases[term.index].name, term.factor)));
    }
  }
  for (const MovingLoad& load : model.moving_loads) {
    const double length = load.train.empty() ? 0 : std::ranges::max(load.train, {}, &MovingLoad::Axle::behind).behind;
    if (length > long_gap * static_cast<double>(load.train.size())) {
      tally.add(model.about(
          "moving load", load.name, load.line,
          fmt::format("its {} axles spread over {:g} m; {}", load.train.size(), length, unit_advice(model))));
    }
  }
  return tally;
}

/// Times in milliseconds, or the numbers of the samples, read as seconds; or the other way round.
Tally unlikely_times(const Model& model) {
  constexpr std::size_t sampled = 10;
  constexpr double longest_step = 0.5, shortest_record = 0.01;
  Tally tally;
  for (const TimeHistory& history : model.histories) {
    const std::vector<double>& times = history.record.times;
    if (times.size() < sampled) continue;
    const double duration = times.back() - times.front(), step = duration / static_cast<double>(times.size() - 1);
    if (step < longest_step && duration > shortest_record) continue;
    tally.add(model.about(
        "time history", history.name, history.line,
        fmt::format("its record lasts {:g} s, in steps of {:g} s; check the unit of its times", duration, step)));
  }
  return tally;
}

bool too_small(const Model& model, double model_size) {
  constexpr double smallest = 0.1;
  return model_size < smallest || std::ranges::all_of(model.members, [&](const Member& member) {
           const Outline& outline = model.sections[member.section].outline;
           const double least = std::min(outline.b, outline.h);
           return least > model_size / 2 && least < thickest_member;
         });
}

}  // namespace

Warnings survey_sizes(const Model& model) {
  const double model_size = bounds(model).diagonal();
  Warnings warnings;
  if (!model.members.empty() && too_small(model, model_size)) {
    warnings.push_back(
        {model.file, 0, "", fmt::format("the whole structure is {:g} m across; {}", model_size, unit_advice(model))});
  }
  for (Tally tally : {unlikely_sections(model, model_size), unlikely_lengths(model), unlikely_proportions(model),
                      unlikely_times(model)})
    tally.move_to(warnings);
  return warnings;
}

std::optional<Diagnostic> impossible_sections(const Model& model) {
  const auto impossible = [&](const Member& member) {
    const Outline& outline = model.sections[member.section].outline;
    return model.materials[member.material].type != MaterialType::general &&
           std::min(outline.b, outline.h) > thickest_member;
  };
  // A few such members may stand for rigid parts.
  if (2 * std::ranges::count_if(model.members, impossible) <= std::ssize(model.members)) return std::nullopt;
  const Member& member = *std::ranges::find_if(model.members, impossible);
  const Section& section = model.sections[member.section];
  return model.about(member, fmt::format("section '{}' is {:g} m by {:g} m, which cannot be built; {}, so write as in "
                                         "30 cm or 300 mm",
                                         section.name, section.outline.b, section.outline.h, unit_advice(model)));
}

}  // namespace portique::model
