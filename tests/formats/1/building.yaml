# A grid with floors, an earthquake, generated combinations and foundations.
portique: 1
title: Bâtiment
materials:
  B25: {type: concrete, fc28: 25 MPa, fe: 400 MPa}
sections:
  column: {shape: rectangle, b: 40 cm, h: 40 cm}
  beam: {shape: rectangle, b: 30 cm, h: 40 cm}
grid: {x: [0, 4], y: [0, 4.5], storeys: [3.2, 3.06], supports: fixed, diaphragms: true}
columns: [{section: column, material: B25}]
beams: [{section: beam, material: B25}]
cases:
  G: {nature: permanent, self_weight: true}
  Q: {nature: live}
floors: [{span: x, weights: {G: 5.1, Q: 1.5}}]
seismic: {code: rpa99-2003, zone: I, group: 2, site: S3, use: dwellings, R: 3.5, Q: 1.2, CT: 0.05, damping: 7}
combinations: auto
foundations: {material: B25, soil: 2 bar, soil_state: sls, depth: 1.5}
