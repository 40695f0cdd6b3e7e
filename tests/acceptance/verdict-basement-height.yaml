# Four storeys of concrete frame stand on two basements whose floors are held sideways. The earthquake enters at the
# upper held floor, so the building is 12 m high, has four levels and weighs 3355 kN. That is within the limit of four
# levels and 14 m for such frames in zone IIa, and passes.
portique: 1
materials:
  B: {type: concrete, fc28: 25 MPa, fe: 400 MPa}
sections:
  c: {shape: rectangle, b: 40 cm, h: 40 cm}
  b: {shape: rectangle, b: 30 cm, h: 40 cm}
grid: {x: [0, 4, 8, 12], y: [0, 4, 8], storeys: [3, 3, 3, 3, 3, 3], supports: fixed, diaphragms: true}
columns: {section: c, material: B}
beams: {section: b, material: B}
supports: {A1.1: [ux, uy], C4.1: [ux, uy], A1.2: [ux, uy], C4.2: [ux, uy]}
cases:
  G: {nature: permanent, self_weight: true}
  Q: {nature: live}
floors:
  - {span: x, weights: {G: 5, Q: 1.5}}
seismic: {code: rpa99-2003, zone: IIa, group: 2, site: S2, use: dwellings, system: 1a, damping: 6, CT: concrete_frames,
    Q: 1.2, method: static}
combinations: auto
