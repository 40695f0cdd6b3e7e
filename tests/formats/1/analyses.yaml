# Every analysis and most member features at once, in units that are not the default ones.
portique: 1
title: <b>Portal</b> & "frame"
units: {force: daN, length: cm}
analysis: {shear_deformation: true, rigid_zones: 0.5}
materials:
  E24: {type: steel, grade: E24}
  B25: {type: concrete, fc28: 25 MPa, fe: 400 MPa}
sections:
  beam: {shape: rectangle, b: 30, h: 50}
nodes:
  A: [0, 0, 0]
  B: [0, 0, 400]
  Nœud/C: [600, 0, 400]
  D: [600, 0, 0]
members:
  AB: {nodes: [A, B], section: HEB 260, material: E24, roll: 90}
  BC:
    nodes: [B, Nœud/C]
    section: beam
    material: B25
    releases: {end: [rz]}
    end_springs: {start: {ry: 2.0e4 kN.m/rad}}
    offsets: {start: [15, 0, 0]}
  DC: {nodes: [D, Nœud/C], section: HEB 260, material: E24}
  <script>: {nodes: [A, D], section: beam, material: B25, foundation: {z: 4.0e4 kN/m2}}
supports:
  A: fixed
  D: [uy]
springs:
  Nœud/C: {ux: 1.0e3}
diaphragms:
  floor1: {z: 400}
cases:
  G:
    nature: permanent
    self_weight: true
    loads:
      - {node: B, fx: 1000, my: 2 kN.m}
      - {member: BC, linear: [-10, -20], from: 100, to: 300, direction: z, axes: local}
      - {member: BC, moment: 5 kN.m, at: 200, direction: y}
      - {member: BC, temperature: 30}
      - {node: A, uz: -0.1}
  Q: {nature: live, loads: [{member: BC, uniform: -5}]}
  S: {spectrum: site, direction: x, combine: cqc}
combinations:
  ULS: {G: 1.35, Q: 1.5}
  SLS: {G: 1, Q: 1}
  quake: {SLS: 1, Ex: -1, Ey: 0.3, S: 0.1}
second_order: [ULS]
buckling: {of: [ULS], modes: 2}
mass:
  cases: {G: 1, Q: 0.2}
  nodes: {B: 10 t}
modal: {modes: 7}
spectra:
  site: {damping: 5, points: [[0, 0.2], [0.5, 0.3], [4, 0.02]]}
seismic: {code: rpa99-2003, zone: IIa, group: 2, site: S3, damping: 7, R: 5, Q: 1.2, CT: 0.05, method: modal}
moving_loads:
  crane:
    path: [BC]
    train: [[0, -2000], [150, -3000]]
    influence: {middle: {member: BC, force: My, at: 300}}
time_histories:
  pulse:
    record: [[0, 0], [0.1, 0.2], [0.2, 0]]
    unit: g
    direction: x
    probes: {sway: {node: B, displacement: ux}}
