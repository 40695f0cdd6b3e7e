portique: 1
title: A portal whose members vibrate between their nodes, under its weight
space: 2d
materials: {m: {E: 30 GPa, unit_weight: 25}}
sections: {s: {shape: rectangle, b: 30 cm, h: 50 cm}}
nodes: {A: [0, 0], B: [0, 4], C: [8, 4], D: [8, 0]}
members:
  AB: {nodes: [A, B], section: s, material: m}
  BC: {nodes: [B, C], section: s, material: m}
  DC: {nodes: [D, C], section: s, material: m}
supports: {A: fixed, D: pinned}
spectra: {site: {points: [[0, 0.2], [0.1, 0.5], [4, 0.05]]}}
cases:
  G: {self_weight: true, loads: [{member: BC, uniform: -40}]}
  E: {spectrum: site, direction: [x, z], combine: abs, combine_directions: 100/30, missing_mass: rigid}
combinations: {GE: {G: 1, E: 1}}
mass: {cases: {G: 1}, nodes: {C: {ux: 5, ry: 2}}, segments: 4}
modal: {modes: 3, after: G}
