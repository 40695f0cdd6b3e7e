# A steel beam that fails, and that `size` mends.
portique: 1
space: 2d
materials: {E24: {type: steel, grade: E24}}
nodes: {A: [0, 0], B: [6, 0]}
members: {AB: {nodes: [A, B], section: IPE 100, material: E24, design: {laterally_held: true}}}
supports: {A: pinned, B: [uz]}
cases: {G: {nature: permanent, loads: [{member: AB, uniform: -10}]}}
combinations: auto
