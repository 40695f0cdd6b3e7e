# A four-storey building of 25 x 15 m whose three walls all stand round the central bay, declared as system 5 (R = 4.5).
# Both its torsional radii, about 4.5 m, are under the radius of gyration of its floors, 8.4 m. That is the core effect,
# system 6 with R = 3, and half as much force again. The declared system must fail.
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
  w1: {x: 3, y: B..C, thickness: 20 cm, material: B}
  w2: {x: 4, y: B..C, thickness: 20 cm, material: B}
  w3: {x: 3..4, y: B, thickness: 20 cm, material: B}
cases:
  G: {nature: permanent, self_weight: true}
floors:
  - {span: x, weights: {G: 5}}
seismic: {code: rpa2024, zone: IV, group: 2, site: S3, use: dwellings, system: 5, CT: walls,
    quality_not_met: [plan, elevation, wall_lines]}
combinations: auto
