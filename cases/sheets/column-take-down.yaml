# The load on an inner column, with the figures that a course on load take-down prints. It slips on the ground slab.
portique: 1
title: Take-down of an inner column
sheet:
  gross: {formula: (5.30 + 4.30) / 2 * 3.30, unit: m2, claimed: 15.84}
  net: {formula: (4.80 - 0.30) * (3.30 - 0.30), unit: m2, claimed: 13.5}
  beams: {formula: 0.30 * 0.50 * 25 * 7.5, unit: kN, claimed: 28.125}
  roof: {formula: 3.0 * gross + 2.5 * net + beams, unit: kN, claimed: 109.395}
  floor: {formula: 0.64 * net + 2.5 * net + beams, unit: kN, claimed: 70.515}
  slab: {formula: 0.14 * 25 * net, unit: kN, claimed: 45.15}
  ground: {formula: 0.5 * net + slab + beams, unit: kN}
  post: {formula: 0.30 * 0.30 * 25, unit: kN/m}
  column:
    calc: take-down
    area: =net
    g: [0, 0, 0]
    Pg: [=roof + 3 * post, =floor + 3 * post, =ground + post]
    q: [0, 2.25, 2.25]
    Pq: [=1.0 * gross, 0, 0]
    claimed: {G.3: 275.685, Q.3: 76.59, Nu.3: 487}
  parapet: {formula: 0.07 * 25 * (2.65 + 1.65), unit: kN, claimed: 7.525}
