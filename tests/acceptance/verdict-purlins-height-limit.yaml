# A single-storey pitched portal, 7.5 m high, whose roof load is put on its purlin nodes at seven different heights. It
# has one level, well within the five levels and 17 m allowed for ordinary steel frames, and passes.
portique: 1
materials:
  S: {type: steel, grade: E24}
space: 2d
nodes: {A: [0, 0], D: [18, 0], r0: [0.0, 6.0], r1: [1.5, 6.25], r2: [3.0, 6.5], r3: [4.5, 6.75], r4: [6.0, 7.0],
    r5: [7.5, 7.25], r6: [9.0, 7.5], r7: [10.5, 7.25], r8: [12.0, 7.0], r9: [13.5, 6.75], r10: [15.0, 6.5],
    r11: [16.5, 6.25], r12: [18.0, 6.0]}
design: {braced: [z], laterally_held: true}
members:
  cl: {nodes: [A, r0], section: HEB 300, material: S}
  cr: {nodes: [D, r12], section: HEB 300, material: S}
  m0: {nodes: [r0, r1], section: IPE 400, material: S}
  m1: {nodes: [r1, r2], section: IPE 400, material: S}
  m2: {nodes: [r2, r3], section: IPE 400, material: S}
  m3: {nodes: [r3, r4], section: IPE 400, material: S}
  m4: {nodes: [r4, r5], section: IPE 400, material: S}
  m5: {nodes: [r5, r6], section: IPE 400, material: S}
  m6: {nodes: [r6, r7], section: IPE 400, material: S}
  m7: {nodes: [r7, r8], section: IPE 400, material: S}
  m8: {nodes: [r8, r9], section: IPE 400, material: S}
  m9: {nodes: [r9, r10], section: IPE 400, material: S}
  m10: {nodes: [r10, r11], section: IPE 400, material: S}
  m11: {nodes: [r11, r12], section: IPE 400, material: S}
supports: {A: fixed, D: fixed}
cases:
  G: {nature: permanent, self_weight: true, loads: [{node: [r1, r2, r3, r4, r5, r6, r7, r8, r9, r10, r11], fz: -4.5},
      {node: [r0, r12], fz: -2.25}]}
seismic: {code: rpa99-2003, zone: IIa, system: 8, damping: 5, group: 2, site: S3, use: offices, CT: steel_frames,
    Q: 1.2, method: static}
combinations: auto
