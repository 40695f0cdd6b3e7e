# Two storeys of bare concrete frame stand on a basement enclosed by walls, and are declared as frames (system 1). The
# basement is a rigid box. Above it the frames take all the shear and stay within three levels and 11 m, so the system
# passes.
portique: 1
materials: {B: {type: concrete, fc28: 25 MPa, fe: 500 MPa}}
sections: {c: {shape: rectangle, b: 50 cm, h: 50 cm}, b: {shape: rectangle, b: 30 cm, h: 45 cm}}
columns: {section: c, material: B}
beams: {section: b, material: B}
cases: {G: {nature: permanent, self_weight: true}, Q: {nature: live}}
floors: [{span: x, weights: {G: 5.2, Q: 1.5}}]
combinations: auto
grid: {x: [0, 4, 8, 12], y: [0, 4, 8, 12], base: -3, storeys: [3, {count: 2, height: 3.06}], supports: fixed,
    diaphragms: true}
walls: {cave: {storeys: 1, thickness: 20 cm, material: B, legs: [{x: 1..4, y: A}, {x: 1..4, y: D}, {x: 1, y: A..D},
    {x: 4, y: A..D}]}}
seismic: {code: rpa2024, zone: V, group: 2, site: S3, use: dwellings, system: 1, CT: concrete_frames,
    quality_not_met: [elevation]}
