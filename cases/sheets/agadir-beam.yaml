# The beam of a 2020/21 exam set in Agadir, Morocco. The service load 26.675
# and the reaction 213.60 are as its solution prints them. That solution's other figures are right to their rounding,
# and are given here to two decimals.
portique: 1
title: Agadir continuous beam
sheet:
  floor: {formula: 2.00 * (2.85 + 1.55 + 1.00 + 0.30), unit: kN/m, claimed: 11.40}
  own: {formula: 0.25 * 0.50 * 25, unit: kN/m, claimed: 3.125}
  wall: {formula: 0.20 * 2.80 * 13.5 + 2 * 0.30 * 2.80, unit: kN/m, claimed: 9.24}
  g: {formula: floor + own + wall, unit: kN/m, claimed: 23.765}
  q: {formula: 1.5 * 2.00, unit: kN/m, claimed: 3.00}
  service: {formula: g + q, unit: kN/m, claimed: 26.675}
  beam:
    calc: caquot
    spans: [4, 5, 6]
    g: =g
    q: =q
    pattern: LLL
    claimed: {pL: 36.58, M2: -68.86, M3: -120.51, span_moments: [42.79, 21.10, 109.88], reactions: [55.95, 171.51, 213.60, 89.66]}
