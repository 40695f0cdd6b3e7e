# A continuous concrete beam that passes, for the hand methods. Its reactions are 3/8, 10/8 and 3/8 of q l.
portique: 1
title: Beam
space: 2d
design: {bearing: 30 cm}
materials: {B25: {type: concrete, fc28: 25 MPa, fe: 400 MPa}}
sections: {s: {shape: rectangle, b: 0.25, h: 0.5}}
nodes: {A: [0, 0], B: [4, 0], C: [8, 0]}
members:
  AB: {nodes: [A, B], section: s, material: B25}
  BC: {nodes: [B, C], section: s, material: B25}
supports: {A: pinned, B: [uz], C: [uz]}
cases:
  G: {nature: permanent, loads: [{member: [AB, BC], uniform: -20}]}
  Q: {nature: live, loads: [{member: [AB, BC], uniform: -5}]}
combinations:
  ULS: {G: 1.35, Q: 1.5}
  SLS: {factors: {G: 1, Q: 1}, limit_state: sls}
claims:
  RB: {result: G, node: B, reaction: fz, claimed: 100}
