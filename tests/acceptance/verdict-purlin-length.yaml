# A 6 m purlin, hinged at both ends and rolled to the slope of the roof, carries a slight compression. Its buckling
# length about the strong axis is its own length whatever the roll, and it passes with a wide margin.
portique: 1
materials: {S: {type: steel, grade: S235}}
nodes: {A: [0, 0, 0], B: [3, 0, 0.45], C: [6, 0, 0.9], D: [0, 6, 0], E: [3, 6, 0.45], F: [6, 6, 0.9]}
members:
  AB: {nodes: [A, B], section: IPE 300, material: S}
  BC: {nodes: [B, C], section: IPE 300, material: S}
  DE: {nodes: [D, E], section: IPE 300, material: S}
  EF: {nodes: [E, F], section: IPE 300, material: S}
  panne: {nodes: [B, E], section: IPE 160, material: S, roll: 8.53, releases: {start: [ry, rz], end: [ry, rz]},
      design: {laterally_held: true}}
supports: {A: fixed, C: fixed, D: fixed, F: fixed}
cases: {G: {nature: permanent, self_weight: true, loads: [{node: B, fy: 10}]}}
combinations: auto
