# A pitched portal of 24 m whose IPE 200 rafters have 2 m haunches at the eaves. A haunch does not exempt a member from
# its checks. The ridge drops 189 mm under the permanent load against a limit of 80, and the plain part of the rafters
# is past yield. They must fail.
portique: 1
space: 2d
materials: {S: {type: steel, grade: S235}}
design: {lfz: 1.5, laterally_held: true}
nodes: {A: [0, 0], B: [0, 7], C: [12, 8.8], D: [24, 7], E: [24, 0]}
members:
  AB: {nodes: [A, B], section: HEB 600, material: S}
  ED: {nodes: [E, D], section: HEB 600, material: S}
  BC: {nodes: [B, C], section: IPE 200, material: S, haunches: {start: {section: IPE 300, length: 2}},
      design: {span: 24}}
  CD: {nodes: [C, D], section: IPE 200, material: S, haunches: {end: {section: IPE 300, length: 2}}, design: {span: 24}}
supports: {A: fixed, E: fixed}
cases: {G: {nature: permanent, self_weight: true, loads: [{member: [BC, CD], uniform: -4}]}}
combinations: auto
