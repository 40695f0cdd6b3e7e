# A concrete frame of three storeys, under the RPA. Change the numbers, then: portique run building.yaml
portique: 1
title: Concrete building
units: {force: kN, length: m}   # of bare numbers; any number may carry its own, as in 30 cm

materials:
  B25: {type: concrete, fc28: 25 MPa, fe: 400 MPa}
sections:
  column: {shape: rectangle, b: 45 cm, h: 45 cm}
  beam: {shape: rectangle, b: 30 cm, h: 45 cm}

grid:
  x: [0, 4, 8, 12]              # lines 1 to 4
  y: [0, 4.5, 9]                # lines A to C
  storeys: [3.2, {count: 2, height: 3.06}]
  supports: fixed
  diaphragms: true              # rigid floors
columns:                        # a later rule overrides an earlier one, as in {storeys: top, section: ...}
  - {section: column, material: B25}
beams:
  - {section: beam, material: B25}

cases:
  G: {nature: permanent, self_weight: true}
  Q: {nature: live}
floors:                         # weights per area, positive downward; the joists run along `span`
  - {span: x, weights: {G: 5.1, Q: 1.5}}
  - {storeys: top, span: x, weights: {G: 6.3, Q: 1}}
line_loads:                     # the outer walls
  - {perimeter: true, storeys: 1..2, height: 2.6, weights: {G: 2.2}}

seismic:                        # makes the cases Ex and Ey
  code: rpa99-2003              # or rpa2024, with its own zones and factors
  zone: I
  group: 2
  site: S3
  use: dwellings                # the share of the live load that vibrates
  R: 3.5
  Q: 1.2
  CT: 0.05
  damping: 7                    # in percent
combinations: auto              # those of BAEL and the RPA
