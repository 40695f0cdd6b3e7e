# Every analysis, and a bed along each axis. Its members have no design data.
portique: 1
title: Analyses
materials: {m: {E: 30 GPa, nu: 0.2, unit_weight: 25}}
sections: {s: {shape: rectangle, b: 0.3, h: 0.4}}
nodes: {A: [0, 0, 0], B: [0, 0, 4], C: [6, 0, 4], D: [6, 0, 0]}
members:
  AB: {nodes: [A, B], section: s, material: m}
  BC: {nodes: [B, C], section: s, material: m}
  DC: {nodes: [D, C], section: s, material: m}
  AD: {nodes: [A, D], section: s, material: m, foundation: {x: 1.0e4, y: 1.0e4, z: 4.0e4}}
supports: {A: fixed, D: [uy]}
cases:
  G: {nature: permanent, self_weight: true, loads: [{member: BC, uniform: -10}]}
  S: {spectrum: site, direction: x}
combinations:
  ULS: {G: 1.35}
  quake: {G: 1, S: 1}
second_order: [ULS]
buckling: {of: [ULS], modes: 2}
mass: {cases: {G: 1}}
modal: {modes: 5}
spectra: {site: {points: [[0, 0.2], [0.5, 0.3], [4, 0.02]]}}
moving_loads:
  crane: {path: [BC], train: [[0, -20], [1.5, -30]], step: 0.5, influence: {middle: {member: BC, force: My, at: 3}}}
time_histories:
  pulse: {record: [[0, 0], [0.1, 0.2], [0.2, 0]], unit: g, direction: x, probes: {sway: {node: B, displacement: ux}}}
