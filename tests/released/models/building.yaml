# A concrete building under RPA 99/2003, with coupled walls, joists, a slab, wind, and a raft under water.
portique: 1
title: Building
materials: {B25: {type: concrete, fc28: 25 MPa, fe: 400 MPa}}
sections:
  column: {shape: rectangle, b: 0.4, h: 0.4}
  beam: {shape: rectangle, b: 0.3, h: 0.45}
grid: {x: [0, 4, 5.5, 9.5], y: [0, 4.5], storeys: [3.2, 3], supports: fixed, diaphragms: true}
columns: {section: column, material: B25}
beams: {section: beam, material: B25}
walls:
  west: {x: 1..2, y: A, thickness: 0.2, material: B25}
  east: {x: 3..4, y: A, thickness: 0.2, material: B25}
cases:
  G: {nature: permanent, self_weight: true}
  Q: {nature: live}
floors:
  - {span: x, weights: {G: 5, Q: 1.5}, joists: {depth: 0.2, topping: 0.04, web: 0.12, spacing: 0.6, material: B25}}
  - {storeys: top, span: two_way, weights: {G: 6, Q: 1}, slab: {thickness: 0.15, material: B25}}
line_loads: [{perimeter: true, storeys: 1, weights: {G: 4}}]
cantilevers: [{x: 1, storeys: 1, length: 1, weights: {G: 5}}]
seismic: {code: rpa99-2003, zone: IIa, group: 2, site: S3, use: dwellings, system: 4a, Q: 1.2, CT: 0.05, damping: 7}
combinations: auto
foundations: {type: raft, material: B25, soil: 2 bar, soil_state: sls, depth: 1.5, water: 0.5}
