# A calculation done by hand. Put your own figures after `claimed`, then: portique verify sheet.yaml
portique: 1
title: A simple span
sheet:
  # A line is a formula, which may use the lines above it ...
  g: {formula: 5.1 * 3 + 0.3 * 0.5 * 25, unit: kN/m, claimed: 19.05}
  q: {formula: 1.5 * 3, unit: kN/m, claimed: 4.5}
  pu: {formula: 1.35 * g + 1.5 * q, unit: kN/m, claimed: 32.47}
  Mu: {formula: pu * 5^2 / 8, unit: kN.m, claimed: 101.5}
  # ... or a calculator: `portique calc` lists them. =Mu takes the value of that line.
  bending:
    calc: bael-bending
    b: 30 cm
    h: 50 cm
    d: 45 cm
    Mu: =Mu
    fc28: 25 MPa
    fe: 400 MPa
    claimed: {mu: 0.118, As: 6.92 cm2}
