#include <portique/design/codes/bael/flexure.hpp>

#include <algorithm>

#include <portique/design/codes/bael/bending.hpp>
#include <portique/design/codes/bael/elastic.hpp>
#include <portique/design/codes/values.hpp>

namespace portique::design::bael {

double Flexure::to_centre(Face face) const {
  const double from_top = (b * h * h + std::max(flange - b, 0.0) * h0 * h0) / (2 * gross_area());
  return face == top ? from_top : h - from_top;
}

Web Flexure::web() const {
  // Thicker bars would have to stand closer than they fit where cracking is harmful.
  return {
      .b = b, .cover = exposure.cover, .thickest = exposure.cracking == model::Cracking::not_harmful ? 0.032 : 0.020};
}

Cracked Flexure::cracked(Face face, Insets insets, double As, double Asc) const {
  return {.b = flange > 0 && face == bottom ? flange : b,
          .b0 = b,
          .h0 = h0,
          .d = h - insets.own,
          .d2 = insets.other,
          .As = As,
          .Asc = Asc};
}

Bending Flexure::ultimate(Face face, Insets insets, double M, double N, double length, bool accidental,
                          model::Steps* steps) const {
  const bool flanged = flange > 0 && face == bottom;
  const Materials given = materials.under(ultimate_kind(accidental));
  const double d = h - insets.own;
  const auto under = [&](double Mu, double Nu, model::Steps* to) {
    const BendingInput input{
        .b = flanged ? flange : b, .d = d, .d2 = std::min(insets.other, 0.4 * d), .Mu = Mu, .materials = given};
    if (Nu != 0) return combined_bending(input, h, Nu, to, {b, flanged ? h0 : 0, h - to_centre(face)});
    return flanged ? tee_bending(input, b, h0, h, to) : simple_bending(input, to);
  };
  Bending found = under(N < 0 ? M : std::max(M, 0.0), std::min(N, 0.0), steps);
  if (N > 0 && M > 0) {
    const Slender member{.Nu = N, .Mu = M, .h = h, .length = length, .lf = length};
    const Eccentricity e = eccentricity(member);
    const Bending pressed = under(N * (e.e1 + e.e2), N, nullptr);
    if (steps != nullptr && (pressed.As > found.As || pressed.Asc > found.Asc || pressed.ratio > 1)) {
      steps->clear();
      eccentricity(member, steps);
      under(N * (e.e1 + e.e2), N, steps);
    }
    found.envelop(pressed);
  }
  if (flange > 0) {
    const double v = to_centre(top), I = (b * h * h * h + (flange - b) * h0 * h0 * h0) / 3 - gross_area() * v * v;
    found.As_min = minimum_steel(I, h, to_centre(face), given, steps);
  }
  return found;
}

double Flexure::for_service(Face face, double inset, double As, double Mser, double tension) const {
  const double limit = steel_stress_limit(), d = h - inset;
  // The steel takes the most of a tension when the lever arm is the whole of d.
  const double pulled = tension * (h - to_centre(face)) / (d * limit);
  Mser = std::max(Mser, 0.0);
  if (Mser <= (As - pulled) * limit * 2 * d / 3) return As;
  const Cracked section = cracked(face, {inset}, As - pulled);
  if (section.As > 0 && service_stresses(section, Mser).steel <= limit) return As;
  return std::max(As, service_steel(section, Mser, limit) + pulled);
}

Stresses Flexure::stresses(Face face, Insets insets, double As, double Asc, double Mser, double N,
                           model::Steps* steps) const {
  if (N == 0) return service_stresses(cracked(face, insets, As, Asc), std::max(Mser, 0.0), steps);
  const double up = to_centre(top), down = up - h, wide = std::max(flange, b) / 2, sense = face == bottom ? 1 : -1;
  const Reinforced section{{{wide, up},
                            {-wide, up},
                            {-wide, up - h0},
                            {-b / 2, up - h0},
                            {-b / 2, down},
                            {b / 2, down},
                            {b / 2, up - h0},
                            {wide, up - h0}},
                           {{{0, face == bottom ? down + insets.own : up - insets.own}, As},
                            {{0, face == bottom ? up - insets.other : down + insets.other}, std::max(Asc, 1e-12)}}};
  const ElasticStresses found = elastic_stresses(section, {N, sense * Mser});
  const Recorder note = Recorder{steps, "BAEL A.4.5"}.recalled();
  note("bael.sigma_bc", stress("sigma_bc", found.concrete), "",
       {moment("Mser", Mser), force("Nser", N), area("As", As), area("Asc", Asc)});
  note("bael.sigma_s", stress("sigma_s", found.steel), "", {});
  return {.concrete = found.concrete, .steel = found.steel};
}

double Flexure::resisting_moment(Face face, Insets insets, double As) const {
  const Materials given = materials.under(LoadKind::accidental);
  const double pull = As * given.fsu(), block = pull / (cracked(face, insets, As).b * given.fbu());
  return pull * (h - insets.own - std::min(block / 2, insets.other));
}

FaceBars reinforce_face(const Flexure& section, const Web& web, Face face, const FaceMoments& moments,
                        const Bars& given, bool record) {
  FaceBars found{.check = {.code = "bael", .rule = face == bottom ? "bottom_bars" : "top_bars"}};
  Check& check = found.check;
  const auto bend = [&](double inset, bool accidental, model::Steps* steps = nullptr) {
    return section.ultimate(face, {inset, inset}, accidental ? moments.accidental : moments.durable, 0, 0, accidental,
                            steps);
  };
  const auto needed = [&](double inset) {
    const Bending durable = bend(inset, false);
    return section.for_service(face, inset, std::max({durable.As, durable.As_min, bend(inset, true).As}),
                               moments.service);
  };
  const auto strong = [&](double As, double inset) { return As >= needed(inset); };
  // More tension steel lowers the neutral axis, and the stress of the concrete with it.
  const auto serviceable = [&](double As, double inset) {
    return strong(As, inset) && inset < section.h / 2 &&
           section.stresses(face, {inset}, As, 0, moments.service, 0).concrete <= concrete_limit(section.materials);
  };
  found.bars = !given.empty() ? given : choose_bars(web, serviceable);
  if (found.bars.empty()) found.bars = choose_bars(web, strong);
  found.inset = inset(web, found.bars);
  const bool fit = found.inset > 0 && found.inset < section.h / 2;
  if (!fit) found.inset = std::min(web.cover + web.stirrup + 0.01, 0.4 * section.h);

  model::Steps* steps = record ? &check.steps : nullptr;
  const bool accidental = bend(found.inset, true).As > bend(found.inset, false).As;
  const double As = needed(found.inset), provided = fit ? found.bars.area() : As;
  const Bending steel = bend(found.inset, accidental, steps);
  check.choice = found.bars.text();
  check.conformity = given.empty();
  check.values = {moment("Mu", accidental ? moments.accidental : moments.durable), length("d", section.h - found.inset),
                  area("As", As), area("As_provided", found.bars.area())};
  double concrete = std::max(bend(found.inset, !accidental).ratio, steel.ratio) / least_concrete_share;
  if (moments.service > 0) {
    const Stresses stresses = section.stresses(face, {found.inset}, provided, 0, moments.service, 0, steps);
    if (section.exposure.cracking != model::Cracking::not_harmful) section.steel_stress_limit(steps);
    check.values.insert(check.values.end(), {stress("sigma_bc", stresses.concrete), stress("sigma_s", stresses.steel)});
    concrete = std::max(concrete, stresses.concrete / concrete_limit(section.materials));
  }
  if (!fit)
    check.judge(std::max(concrete, 2.0), "reason.bars_do_not_fit");
  else
    check.judge(std::max(concrete, As / provided), concrete > 1 ? "reason.enlarge" : "reason.add_steel");
  return found;
}

}  // namespace portique::design::bael
