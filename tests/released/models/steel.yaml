# A braced steel building under RPA 2024, wind and snow, with each kind of connection.
portique: 1
title: Steel
materials: {E24: {type: steel, grade: E24}}
grid: {x: [0, 5], y: [0, 6], storeys: [4, 3.5], supports: pinned, diaphragms: true}
columns: {section: HEB 260, material: E24, roll: 90, design: {drift: 150}}
beams:
  - {along: y, section: IPE 400, material: E24}
  - {along: x, section: IPE 240, material: E24, releases: {start: [ry, rz], end: [ry, rz]}}
braces: {x: 1..2, along: x, section: L70x70x7, material: E24, pattern: rising}
cases:
  G: {nature: permanent, self_weight: true, loads: [{member: {role: beam, along: y}, uniform: 2, direction: x}]}
floors: [{span: x, weights: {G: 4}}]
snow: {code: nv65, pn0: 0.2}
wind: {code: nv65, region: II, beta: 1, gamma0: 1, roof_Ce: -0.5}
seismic: {code: rpa2024, zone: II, group: 2, site: S3, use: offices, R: 4, Q: 1, CT: 0.05}
combinations:
  ULS: {G: 1.33, Sn: 1.42, W0.over: 1.42}
  SLS: {factors: {G: 1, Sn: 1}, limit_state: sls}
  columns: {factors: {G: 1, Ey: 1}, applies_to: columns}
  braces: {factors: {G: 1, Ex: 1}, applies_to: braces}
  steel: {factors: {G: 1, Ex: -1}, applies_to: steel}
connections:
  gussets: {type: gusset, members: {role: brace, storeys: 1}, bolt: M18, class: 6.6, count: 3, pitch: 70 mm, end: 40 mm,
            edge: 30 mm, t: 8 mm}
  welds: {type: weld, members: {role: brace, storeys: 2}, throat: 5 mm, lengths: [0.15, 0.15]}
  plates: {type: end_plate, members: {role: beam, along: y}, bolt: M22, class: HR10.9, t: 20 mm, throat: 8 mm,
           gauge: 130 mm, rows: 4, pitch: 80 mm, ts: 45 mm, te: 45 mm, stiffened: true}
  cleats: {type: cleats, members: {role: beam, along: x}, bolt: M16, class: 6.6, t: 7 mm, count: 2, height: 0.14,
           pitch: 70 mm, ex: 40 mm, end: 35 mm, edge: 30 mm, support_t: 10 mm}
  feet: {type: base_plate, members: {role: column}, length: 0.3, width: 0.3, t: 20 mm, fc28: 25 MPa, rod: M22,
         rod_offset: 70 mm, l1: 0.47, d1: 0.16}
