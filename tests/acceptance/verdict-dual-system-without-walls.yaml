# Seven storeys of bare concrete frame in zone IIa, declared as system 4a, frames and walls. With no wall it is system
# 1a, which is allowed up to four levels and 14 m; this one has seven and 21 m. The declared system must fail.
portique: 1
materials:
  B: {type: concrete, fc28: 25 MPa, fe: 400 MPa}
sections:
  c: {shape: rectangle, b: 45 cm, h: 45 cm}
  b: {shape: rectangle, b: 30 cm, h: 40 cm}
space: 2d
grid: {x: [0, 4, 8, 12, 16], storeys: [{count: 7, height: 3}], supports: fixed, diaphragms: true}
columns:
  - {section: c, material: B, design: {braced: [z]}}
beams: {section: b, material: B}
cases:
  G: {nature: permanent, self_weight: true, loads: [{member: {role: beam}, uniform: -25}]}
seismic: {code: rpa99-2003, zone: IIa, group: 2, site: S2, use: dwellings, system: 4a, damping: 7, CT: concrete_frames,
    Q: 1.2}
combinations: auto
