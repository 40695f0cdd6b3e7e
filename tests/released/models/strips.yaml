# A concrete frame on strips that are too flexible to be taken as rigid.
portique: 1
materials: {B25: {type: concrete, fc28: 25 MPa, fe: 400 MPa}}
sections: {s: {shape: rectangle, b: 0.35, h: 0.4}}
grid: {x: [0, 6, 12], y: [0, 5], storeys: [3], supports: fixed, diaphragms: true}
columns: {section: s, material: B25}
beams: {section: s, material: B25}
cases:
  G: {nature: permanent, self_weight: true}
floors: [{span: two_way, weights: {G: 6}}]
combinations: auto
foundations: {type: strips, along: x, material: B25, soil: 2 bar, soil_state: sls, depth: 1}
