# A pitched portal of 24 m whose IPE 500 rafters have 2 m haunches at the eaves. Their stress and deflection are under
# 0.6 of the limits, so they must be checked and pass.
portique: 1
space: 2d
materials: {S: {type: steel, grade: S235}}
design: {lfz: 1.5, laterally_held: true}
nodes: {A: [0, 0], B: [0, 7], C: [12, 8.8], D: [24, 7], E: [24, 0]}
members:
  AB: {nodes: [A, B], section: HEB 600, material: S}
  ED: {nodes: [E, D], section: HEB 600, material: S}
  BC: {nodes: [B, C], section: IPE 500, material: S, haunches: {start: {section: IPE 600, length: 2}},
      design: {span: 24}}
  CD: {nodes: [C, D], section: IPE 500, material: S, haunches: {end: {section: IPE 600, length: 2}}, design: {span: 24}}
supports: {A: fixed, E: fixed}
cases: {G: {nature: permanent, self_weight: true, loads: [{member: [BC, CD], uniform: -4}]}}
combinations: auto
