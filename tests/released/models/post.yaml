# A steel post that buckles about its weak axis.
portique: 1
materials: {E24: {type: steel, grade: E24}}
nodes: {A: [0, 0, 0], B: [0, 0, 3]}
members: {AB: {nodes: [A, B], section: HEB 200, material: E24}}
supports: {A: fixed}
cases: {G: {nature: permanent, loads: [{node: B, fz: -100}]}}
combinations: auto
