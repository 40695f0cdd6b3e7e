# A steel portal with a pitched roof. Change the numbers, then: portique run portal.yaml
portique: 1
title: Steel portal
space: 2d                       # nodes are [x, z], with z up
units: {force: kN, length: m}   # of bare numbers; any number may carry its own, as in 250 daN/m

materials:
  steel: {type: steel, grade: E24}

nodes:
  A: [0, 0]
  B: [0, 5]
  C: [6, 6]
  D: [12, 5]
  E: [12, 0]
members:                        # sections come from the catalogue; lfz is the buckling length out of the plane
  AB: {nodes: [A, B], section: HEA 240, material: steel, design: {lfz: 2.5, laterally_held: true}}
  BC: {nodes: [B, C], section: IPE 300, material: steel, design: {lfz: 1.5, laterally_held: true, span: 12}}
  CD: {nodes: [C, D], section: IPE 300, material: steel, design: {lfz: 1.5, laterally_held: true, span: 12}}
  ED: {nodes: [E, D], section: HEA 240, material: steel, design: {lfz: 2.5, laterally_held: true}}
supports: {A: fixed, E: fixed}  # fixed, pinned, or the freedoms that are held

cases:                          # loads act along z unless they say otherwise, so downward ones are negative
  G:
    nature: permanent
    self_weight: true
    loads:
      - {member: [BC, CD], uniform: -2}
  S:
    nature: snow
    loads:
      - {member: [BC, CD], uniform: -1.5, projected: true}    # per metre in plan
  W:
    nature: wind
    loads:
      - {member: AB, uniform: 2, direction: x}
      - {member: ED, uniform: 1.2, direction: x}
      - {member: [BC, CD], uniform: 1.5, axes: local}         # suction, across the roof
combinations: auto              # CM66's; or your own, as in {ULS: {G: 1.333, S: 1.5}}
