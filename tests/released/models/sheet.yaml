# Claims with every verdict, origin and side, and a calculator that fails.
portique: 1
title: Sheet
sheet:
  g: {formula: 2 * 5, unit: kN/m, claimed: 10}
  q: {formula: 10 / 3, unit: kN/m, claimed: 3.33}
  M: {formula: g * 16 / 8, unit: kN.m, claimed: 18}
  Mu: {formula: 1.5 * M, unit: kN.m, claimed: 27}
  p: {formula: 2 * g, unit: kN/m, claimed: 25}
  n: {formula: 2 * 3, claimed: 7}
  beam: {calc: three-moment, spans: [4, 5, 6], g: 10, q: 0, claimed: {pL: 15, support_moments: [~, -1, ~, ~]}}
  punching: {calc: bael-punching, a: 0.2, b: 0.2, h: 0.1, Qu: 900, fc28: 25 MPa}
