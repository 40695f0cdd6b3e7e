# A four-storey building of 25 x 15 m with a wall in the middle of each facade, declared as system 5 (R = 4.5). Its
# torsional radii, 14 m, exceed the radius of gyration of its floors, 8.4 m, and the walls take about 90 % of the shear.
# The declared system passes.
portique: 1
materials:
  B: {type: concrete, fc28: 25 MPa, fe: 400 MPa}
sections:
  c: {shape: rectangle, b: 40 cm, h: 40 cm}
  b: {shape: rectangle, b: 30 cm, h: 40 cm}
grid: {x: [0, 5, 10, 15, 20, 25], y: [0, 5, 10, 15], storeys: [{count: 4, height: 3}], supports: fixed,
    diaphragms: true}
columns: {section: c, material: B, design: {braced: [y, z]}}
beams: {section: b, material: B}
walls:
  w1: {x: 1, y: B..C, thickness: 20 cm, material: B}
  w2: {x: 6, y: B..C, thickness: 20 cm, material: B}
  w3: {x: 3..4, y: A, thickness: 20 cm, material: B}
  w4: {x: 3..4, y: D, thickness: 20 cm, material: B}
cases:
  G: {nature: permanent, self_weight: true}
floors:
  - {span: x, weights: {G: 5}}
seismic: {code: rpa2024, zone: IV, group: 2, site: S3, use: dwellings, system: 5, CT: walls,
    quality_not_met: [plan, elevation, wall_lines]}
combinations: auto
