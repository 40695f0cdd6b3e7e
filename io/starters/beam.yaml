# A concrete beam over three supports. Change the numbers, then: portique run beam.yaml
portique: 1
title: Continuous beam
space: 2d                       # nodes are [x, z], with z up
units: {force: kN, length: m}   # of bare numbers; any number may carry its own, as in 30 cm

materials:
  B25: {type: concrete, fc28: 25 MPa, fe: 400 MPa}
sections:
  beam: {shape: rectangle, b: 30 cm, h: 50 cm}

nodes:
  A: [0, 0]
  B: [5, 0]
  C: [9.5, 0]
members:
  AB: {nodes: [A, B], section: beam, material: B25}
  BC: {nodes: [B, C], section: beam, material: B25}
supports:                       # fixed, pinned, or the freedoms that are held
  A: pinned
  B: [uz]
  C: [uz]

cases:                          # loads act along z, so downward ones are negative
  G:
    nature: permanent
    self_weight: true
    loads:
      - {member: [AB, BC], uniform: -18}
      - {member: AB, point: -20, at: 2}
  Q:
    nature: live
    pattern: true               # also load the spans in turn
    loads:
      - {member: [AB, BC], uniform: -7.5}
combinations: auto              # BAEL's; or your own, as in {ULS: {G: 1.35, Q: 1.5}}
