# A concrete frame on piles, with tie beams and a basement wall.
portique: 1
materials: {B25: {type: concrete, fc28: 25 MPa, fe: 400 MPa}}
sections: {s: {shape: rectangle, b: 0.35, h: 0.4}}
grid: {x: [0, 6, 12], y: [0, 5], storeys: [3], supports: fixed, diaphragms: true}
columns: {section: s, material: B25}
beams: {section: s, material: B25}
cases:
  G: {nature: permanent, self_weight: true}
floors: [{span: two_way, weights: {G: 6}}]
seismic: {code: rpa99-2003, zone: IIa, group: 2, site: S3, use: dwellings, system: 1a, Q: 1.2, CT: 0.075, damping: 7,
          method: static}
combinations: auto
foundations: {type: piles, material: B25, pile_diameter: 0.5, capacity: 500, soil_state: sls, depth: 1,
              basement: {thickness: 0.2, height: 2.8, earth: 2.8, gamma: 18, phi: 30}}
