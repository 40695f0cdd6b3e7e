# A continuous floor beam from a 2020/21 exam set in Agadir, Morocco, which solves it by Caquot's method with every
# span loaded. The run sets Cross and Caquot beside the stiffness method, and finds the bars.
portique: 1
title: Agadir continuous beam
space: 2d
design: {bearing: 25 cm}  # the columns

materials:
  B25: {type: concrete, fc28: 25 MPa, fe: 500 MPa}
sections:
  beam: {shape: rectangle, b: 25 cm, h: 50 cm}

nodes:
  1: [0, 0]
  2: [4, 0]
  3: [9, 0]
  4: [15, 0]
members:
  1-2: {nodes: [1, 2], section: beam, material: B25}
  2-3: {nodes: [2, 3], section: beam, material: B25}
  3-4: {nodes: [3, 4], section: beam, material: B25}
supports: {1: pinned, 2: [uz], 3: [uz], 4: [uz]}

cases:
  G:
    nature: permanent
    self_weight: true
    loads:
      - {member: [1-2, 2-3, 3-4], uniform: -11.40}  # 2 m of floor
      - {member: [1-2, 2-3, 3-4], uniform: -9.24}   # a wall
  Q:
    nature: live
    loads:
      - {member: [1-2, 2-3, 3-4], uniform: -3}
combinations:
  ULS: {G: 1.35, Q: 1.5}
  SLS: {factors: {G: 1, Q: 1}, limit_state: sls}
