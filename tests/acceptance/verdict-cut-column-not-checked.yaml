# A fixed-base steel portal under an earthquake. One column has a node at mid-height and the other has none. A node
# changes nothing: both columns work at about a third of their limit, and both pass for buckling and lateral-torsional
# buckling.
portique: 1
materials:
  S: {type: steel, grade: E24}
space: 2d
nodes: {A: [0, 0], M: [0, 2], B: [0, 4], C: [6, 4], D: [6, 0]}
design: {braced: [z]}
members:
  AM: {nodes: [A, M], section: HEB 200, material: S}
  MB: {nodes: [M, B], section: HEB 200, material: S}
  BC: {nodes: [B, C], section: IPE 300, material: S, design: {laterally_held: true}}
  DC: {nodes: [D, C], section: HEB 200, material: S}
supports: {A: fixed, D: fixed}
cases:
  G: {nature: permanent, self_weight: true, loads: [{member: BC, uniform: -15}]}
seismic: {code: rpa99-2003, zone: IIa, group: 2, site: S3, use: offices, system: 8, damping: 5, CT: steel_frames,
    Q: 1.2, method: static}
combinations: auto
