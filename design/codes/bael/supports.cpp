#include <portique/design/codes/bael/supports.hpp>

#include <portique/design/codes/values.hpp>

namespace portique::design::bael {

Curtailment curtailment(double span, double h, bool end_span, model::Steps* steps) {
  const Recorder note{steps, "BAEL E.1"};
  const Value l = length("l", span);
  return {
      .shift = Recorder{steps, "BAEL A.4.1,5"}("bael.shift", length("shift", 0.8 * h), "0.8 h", {length("h", h)}).value,
      .top = note.recalled()("bael.top_length", length("l_top", span / (end_span ? 4 : 5)),
                             end_span ? "l / 4" : "l / 5", {l})
                 .value,
      .bottom = note("bael.bottom_stop", length("l_stop", span / 10), "l / 10", {l}).value};
}

Check end_support(const EndSupport& in, bool record) {
  const Materials& m = in.materials;
  Check check{.code = "bael", .rule = "anchorage"};
  const Recorder note = working(check, record, "BAEL A.5.1,31");
  const Value V = force("Vu", in.Vu), room = length("room", std::max(in.width - in.cover, 0.01)),
              As = area("As", in.As);
  const Value a = note.derived()("bael.bearing", length("a", std::min(room.value, 0.9 * in.d)), "min(room, 0.9 d)",
                                 {room, length("d", in.d)}),
              needed =
                  note("bael.anchored", area("A_anchored", in.Vu / m.fsu()), "Vu / fsu", {V, stress("fsu", m.fsu())});
  const Value hook = length("la", anchorage(in.diameter, m, note.steps).hooked);
  Conditions all(note);
  all.add("bael.strut", in.Vu, 0.4 * a.value * in.b * m.fc28 / m.gamma_b(), "Vu gamma_b / (0.4 a b fc28)",
          {V, {"gamma_b", m.gamma_b()}, a, length("b", in.b), stress("fc28", m.fc28)});
  all.add("bael.anchored", needed.value, in.As, "A_anchored / As", {needed, As});
  all.add("bael.room", hook.value * std::min(needed.value / in.As, 1.0), room.value,
          "la min(A_anchored / As, 1) / room", {hook, needed, As, room});
  check.values = {V, needed, hook, room};
  if (in.top_used > 0) {
    const Value top = length("la_top", anchorage(in.top_diameter, m).hooked);
    check.values.push_back(top);
    all.add("bael.room", top.value * in.top_used, room.value, "la_top used / room", {top, {"used", in.top_used}, room});
  }

  check.judge(all.worst(), "reason.anchorage");
  return check;
}

}  // namespace portique::design::bael
