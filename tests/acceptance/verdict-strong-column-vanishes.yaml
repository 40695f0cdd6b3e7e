# A concrete portal of 7.6 m in zone IIa, with a 30 x 70 beam on 40 x 40 columns. The beam's slight thrust (1.4 % of B
# fc28) does not make it a column. With the lightest bars that carry its load it resists about 200 kN.m at its ends, and
# a column 180, so the rule of the strong column applies and must fail.
portique: 1
materials:
  B: {type: concrete, fc28: 25 MPa, fe: 400 MPa}
sections:
  c: {shape: rectangle, b: 40 cm, h: 40 cm}
  b: {shape: rectangle, b: 30 cm, h: 70 cm}
space: 2d
grid: {x: [0, 7.6], storeys: [3.2], supports: fixed}
design: {braced: [z]}
columns: {section: c, material: B, design: {bars: 8T20}}
beams: {section: b, material: B}
cases:
  G: {nature: permanent, self_weight: true, loads: [{member: {role: beam}, uniform: -38}]}
seismic: {code: rpa99-2003, zone: IIa, group: 2, site: S3, use: offices, system: 1a, damping: 7, CT: concrete_frames,
    Q: 1.2}
combinations: auto
