# A 12 m roof truss under wind uplift. Purlins hold its top chord; the bottom chord meets only pin-ended bars in the
# plane of the truss, which cannot hold it sideways. It bows over the whole span at 0.72 of the load G + 1.75 W, so it
# must fail.
portique: 1
materials:
  S: {type: steel, grade: E24}
sections:
  chord: {shape: box, b: 70 mm, h: 70 mm, t: 4 mm}
  web: {shape: box, b: 80 mm, h: 80 mm, t: 4 mm}
nodes: {b0: [0, 0, 0], t0: [0, 0, 1.5], b1: [3, 0, 0], t1: [3, 0, 1.5], b2: [6, 0, 0], t2: [6, 0, 1.5], b3: [9, 0, 0],
    t3: [9, 0, 1.5], b4: [12, 0, 0], t4: [12, 0, 1.5]}
members:
  bot0: {nodes: [b0, b1], section: chord, material: S}
  top0: {nodes: [t0, t1], section: chord, material: S}
  d0: {nodes: [t0, b1], section: web, material: S, type: truss}
  bot1: {nodes: [b1, b2], section: chord, material: S}
  top1: {nodes: [t1, t2], section: chord, material: S}
  d1: {nodes: [t1, b2], section: web, material: S, type: truss}
  bot2: {nodes: [b2, b3], section: chord, material: S}
  top2: {nodes: [t2, t3], section: chord, material: S}
  d2: {nodes: [b2, t3], section: web, material: S, type: truss}
  bot3: {nodes: [b3, b4], section: chord, material: S}
  top3: {nodes: [t3, t4], section: chord, material: S}
  d3: {nodes: [b3, t4], section: web, material: S, type: truss}
  v0: {nodes: [b0, t0], section: web, material: S, type: truss}
  v1: {nodes: [b1, t1], section: web, material: S, type: truss}
  v2: {nodes: [b2, t2], section: web, material: S, type: truss}
  v3: {nodes: [b3, t3], section: web, material: S, type: truss}
  v4: {nodes: [b4, t4], section: web, material: S, type: truss}
supports: {b0: [ux, uy, uz, rx], b4: [uy, uz], t0: [uy, rx], t1: [uy], t2: [uy], t3: [uy], t4: [uy]}
cases:
  G: {nature: permanent, self_weight: true, loads: [{node: [t1, t2, t3], fz: -3}]}
  W: {nature: wind, loads: [{node: [t1, t2, t3], fz: 15}]}
combinations: auto
