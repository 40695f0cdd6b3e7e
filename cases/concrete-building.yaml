# Ground floor plus five, in reinforced concrete, with shear walls. The loads and the site are typical, not a real job's.
portique: 1
title: Concrete dwellings, ground floor plus five
materials:
  B25: {type: concrete, fc28: 25 MPa, fe: 400 MPa}
sections:
  c45: {shape: rectangle, b: 45 cm, h: 45 cm}
  c35: {shape: rectangle, b: 35 cm, h: 35 cm}
  main: {shape: rectangle, b: 30 cm, h: 45 cm}
  tie: {shape: rectangle, b: 30 cm, h: 35 cm}
grid:
  x: [0, 4.2, 8.4, 11.6, 15.8, 20]  # lines 1 to 6
  y: [0, 5, 9, 14]                  # lines A to D
  storeys: [3.4, {count: 5, height: 3.06}]
  supports: fixed
  diaphragms: true
columns:
  - {section: c45, material: B25, design: {braced: [y, z]}}  # by the walls
  - {storeys: 4..6, section: c35}
beams:
  - {along: y, section: main, material: B25}
  - {along: x, section: tie, material: B25}
  - {y: A, x: [1..2, 5..6], storeys: 1..5, section: main}  # the balconies twist these
walls:
  stairs: {thickness: 20 cm, material: B25, legs: [{x: 3..4, y: D}, {x: 3, y: C..D, from: 3}, {x: 4, y: C..D, from: 3}]}
  front: {thickness: 20 cm, material: B25, x: 3..4, y: A}
  west: {thickness: 20 cm, material: B25, x: 1, y: B..C}
  east: {thickness: 20 cm, material: B25, x: 6, y: B..C}
cases:
  G: {nature: permanent, self_weight: true}
  Q: {nature: live, pattern: true}
floors:
  - {span: x, weights: {G: {hollow block: 2.85, screed and tiles: [5 cm, 20], plaster: 0.2, partitions: 1}, Q: 1.5},
     joists: &joists {depth: 20 cm, topping: 4 cm, web: 12 cm, spacing: 60 cm, material: B25}}
  - {storeys: top, span: x, weights: {G: 6.3, Q: 1}, joists: *joists}
cantilevers:
  - {y: A, x: [1..2, 5..6], storeys: 1..5, length: 1.2, weights: {G: 5, Q: 3.5}, tip: {G: 1.6},
     slab: {thickness: 15 cm, material: B25, cracking: FP, cover: 3 cm}}
line_loads:
  - {perimeter: true, storeys: 1..5, height: 2.7, weights: {G: 2.2}}
  - {perimeter: true, storeys: top, weights: {G: 1.75}}
seismic: {code: rpa99-2003, zone: IIa, group: 2, site: S3, use: dwellings, system: 2, damping: walls, CT: walls,
          quality_not_met: [bracing_lines, plan, elevation, materials, execution]}
combinations: auto
foundations: {material: B25, soil: 2 bar, soil_state: sls, depth: 1.5}
