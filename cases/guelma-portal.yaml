# One frame of the Guelma office block, as its 2013 study (University of Guelma) works it by Cross's method.
# The study's text gives the columns 14919 cm4, but its distribution factors and moments need 25170 cm4, an HEB 300.
# The lateral case is not in the study: it makes the frame sway. Cross differs from the stiffness method only by
# axial strain; multiply the areas by a million and the two agree.
portique: 1
title: Guelma portal
space: 2d
units: {force: kgf, length: m}

materials:
  steel: {E: 2.1e6 kgf/cm2}
sections:
  column: {A: 149.1 cm2, Iy: 25170 cm4}
  beam: {A: 84.5 cm2, Iy: 23130 cm4}

nodes:
  A: [0, 0]
  L: [7, 0]
  J: [9, 0]
  H: [16, 0]
  B: [0, 4]
  K: [7, 4]
  I: [9, 4]
  G: [16, 4]
  C: [0, 8]
  D: [7, 8]
  E: [9, 8]
  F: [16, 8]
members:
  AB: {nodes: [A, B], section: column, material: steel}
  BC: {nodes: [B, C], section: column, material: steel}
  LK: {nodes: [L, K], section: column, material: steel}
  KD: {nodes: [K, D], section: column, material: steel}
  JI: {nodes: [J, I], section: column, material: steel}
  IE: {nodes: [I, E], section: column, material: steel}
  HG: {nodes: [H, G], section: column, material: steel}
  GF: {nodes: [G, F], section: column, material: steel}
  BK: {nodes: [B, K], section: beam, material: steel}
  KI: {nodes: [K, I], section: beam, material: steel}
  IG: {nodes: [I, G], section: beam, material: steel}
  CD: {nodes: [C, D], section: beam, material: steel}
  DE: {nodes: [D, E], section: beam, material: steel}
  EF: {nodes: [E, F], section: beam, material: steel}
supports: {A: pinned, L: pinned, J: pinned, H: pinned}

cases:
  gravity:
    loads:
      - {member: [BK, KI, IG], uniform: -1125}
      - {member: [CD, DE, EF], uniform: -450}
  lateral:
    loads:
      - {node: C, fx: 18360}
      - {node: B, fx: 6100}
