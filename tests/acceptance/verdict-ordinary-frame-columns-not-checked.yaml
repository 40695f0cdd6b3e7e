# A plain four-storey concrete frame on 40 x 40 columns, in zone IIa. Its storeys are stiff (theta is at most 0.062) and
# its columns lightly loaded (nu is at most 0.18). Whatever allowance is made for sway, bars within the limits suffice,
# so every column must be designed and pass.
portique: 1
materials:
  B: {type: concrete, fc28: 25 MPa, fe: 400 MPa}
sections:
  c: {shape: rectangle, b: 40 cm, h: 40 cm}
  b: {shape: rectangle, b: 30 cm, h: 40 cm}
  t: {shape: rectangle, b: 30 cm, h: 35 cm}
grid: {x: [0, 4.5, 9, 13.5], y: [0, 4.5, 9, 13.5], storeys: [4, 3.06, 3.06, 3.06], supports: fixed, diaphragms: true}
columns: {section: c, material: B}
beams:
  - {along: y, section: b, material: B}
  - {along: x, section: t, material: B}
cases:
  G: {nature: permanent, self_weight: true}
  Q: {nature: live}
floors:
  - {span: x, weights: {G: 5.2, Q: 1.5}}
line_loads:
  - {perimeter: true, height: 2.7, weights: {G: 2.2}}
seismic: {code: rpa99-2003, zone: IIa, group: 2, site: S3, use: dwellings, system: 1b, damping: 7, CT: infilled_frames,
    Q: 1.15}
combinations: auto
