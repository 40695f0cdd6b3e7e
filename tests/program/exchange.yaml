# Every feature that a .s2k file can hold, on a frame with no symmetry.
portique: 1
title: A "skew" frame
units: {force: kip, length: ft}
analysis: {shear_deformation: true}
materials:
  steel: {type: steel, grade: E24}
  plain: {E: 30 GPa, nu: 0.2, unit_weight: 25 kN/m3}
sections:
  beam: {shape: rectangle, b: 1, h: 1.5}
nodes: {A: [0, 0, 0], B: [0, 0, 12], Nœud C: [20, 3, 12], D: [22, 4, 0], E: [5, 15, 12], F: [5, 15, 0], G: [23, 3, 14]}
members:
  AB: {nodes: [A, B], section: HEB 260, material: steel, roll: 25, modifiers: {Iy: 0.7, Avz: 0.5, J: 2}}
  BC: {nodes: [B, Nœud C], section: beam, material: plain, releases: {end: [rz]},
       end_springs: {start: {ry: 2.0e4}}, offsets: {start: [0.5, 0.2, -0.3]}}
  CD: {nodes: [Nœud C, D], section: beam, material: steel, roll: -100}
  BE: {nodes: [B, E], section: beam, material: plain, rigid_zones: 0.6}
  EF: {nodes: [E, F], section: HEB 260, material: steel}
  CE: {nodes: [Nœud C, E], section: IPE 300, material: steel, releases: {start: [rx, ry], end: [rx]}}
  AE: {nodes: [A, E], section: L70x7, material: steel, type: truss}
supports:
  A: fixed
  D: {hold: [uz, ux, ry], normal: [1, 2, 3]}
  F: pinned
springs: {D: {uy: 300, rz: 4000}}
diaphragms: {floor: {nodes: [B, E]}}
rigid_links: {bracket: {nodes: [Nœud C, G]}}
cases:
  dead load:
    nature: permanent
    self_weight: true
    loads:
      - {node: G, fx: 1, fy: -2, fz: -3, mx: 4, my: 5, mz: 6}
      - {member: BC, linear: [-1, -2], from: 2, to: 9, direction: y, axes: local}
      - {member: CD, uniform: 0.4, direction: x, projected: true}
      - {member: BE, point: -3, at: 4}
      - {member: CD, moment: 5, at: 3, direction: y, axes: local}
  T:
    loads:
      - {member: AB, gradient: 15}
      - {member: EF, gradient: -8, direction: y}
      - {member: BC, strain: -3.0e-4}
      - {member: CE, temperature: 30}
      - {node: A, uz: -0.01, ry: 0.001}
      - {node: D, uy: 0.02}
  S: {spectrum: site, direction: y, combine: srss}
combinations:
  ULS: {dead load: 1.35, T: -0.8}
  sway: {dead load: 1.2, T: 1}
  quake: {dead load: 1, S: -1}
second_order: [sway]
mass: {cases: {dead load: 0.5}, nodes: {G: 2 t}}
modal: {modes: 6}
spectra:
  site: {damping: 7, points: [[0, 0.2], [0.5, 0.3], [4, 0.02]]}
