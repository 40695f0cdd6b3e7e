# A steel office block in Guelma, Algeria, as a 2013 study of the University of Guelma designed it: moment frames
# across the building, X bracing along it, pinned feet. The design has real faults, and the run shows them: the
# diagonals and their bolts are far too light; the ground storey is soft, so it drifts too much and P-Delta is not
# negligible; and the end plates were checked for a tenth of their moment. `portique size` finds sections that pass.
#
# The study's kg are read as daN. It takes R = 5, which is for frames and bracing that act together; here they do not,
# so R is 4. It braces one 5 m bay of each column line; this model takes the bay from x = 17 to 22.
portique: 1
title: Guelma office block
units: {force: daN, length: m}
materials:
  E24: {type: steel, grade: E24}

grid:
  x: [0, 5, 10, 12, 17, 22, 27, 32, 34, 39, 44]  # frames 1 to 11
  y: [0, 7, 9, 16]                               # column lines A to D
  storeys: [4, 4]
  supports: pinned
  diaphragms: true
columns: {section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}  # strong axis in the frames
beams:
  - {along: y, section: IPE 400, material: E24, design: {restraints: {top: continuous}}}  # girders, under the slab
  - {along: x, section: HEB 180, material: E24, type: truss}                              # struts
  - {storeys: top, design: {deflection: 200}}
braces: {x: 5..6, along: x, section: L70x70x7, material: E24, design: {lfy: 3.2, lfz: 3.2}}  # bolted where they cross

cases:
  G: {nature: permanent, self_weight: true}
  Q: {nature: live}
floors:
  - {storeys: 1, span: x, weights: {G: 359.5, Q: 250}}
  - {storeys: 2, span: x, weights: {G: 582, Q: 100}}
line_loads:
  - {perimeter: true, storeys: 1, height: 4, weights: {G: 183}}  # walls
  - {perimeter: true, storeys: 2, weights: {G: 84}}              # parapet

snow: {code: nv65, pn0: 20}
# The study's chart readings, for wind along x and along y. The building is taken as closed.
wind: {code: nv65, region: II, delta: [0.81, 0.74], xi: [0.1, 0.2], tau: 0.36, gamma0: [0.85, 1], roof_Ce: [-0.28, -0.5]}
seismic: {code: rpa99-2003, zone: IIa, group: 2, site: S3, use: offices, system: [9a, 8], damping: steel_light,
          CT: [braced, steel_frames], Q: 1}
combinations: auto

connections:
  gussets: {type: gusset, members: {role: brace}, bolt: M18, class: 6.6, count: 3, pitch: 70 mm, end: 40 mm,
            edge: 30 mm, t: 8 mm}
  # The study does not say that the columns are stiffened, but its formulas need them to be.
  plates: {type: end_plate, members: {role: beam, along: y}, bolt: M22, class: HR10.9, t: 10 mm, throat: 8 mm,
           gauge: 130 mm, rows: 6, pitch: 66 mm, ts: 21.5 mm, te: 40 mm, stiffened: true}
  feet: {type: base_plate, members: {role: column}, length: 300 mm, width: 300 mm, t: 15 mm, fc28: 25 MPa,
         rod: M22, rod_offset: 70 mm, l1: 470 mm, r: 70 mm, l2: 60 mm, d1: 160 mm}

sizing:
  columns: {members: {role: column}, family: HEB}
  girders: {members: {role: beam, along: y}, family: IPE}
  struts: {members: {role: beam, along: x}, family: HEB}
  lower diagonals: {members: {role: brace, storeys: 1}, family: L}
  upper diagonals: {members: {role: brace, storeys: 2}, family: L}
