# The steel design of the Guelma office block, with the figures that its 2013 study (University of Guelma) printed.
# Its kg are read as daN, and its table of sections is followed where it differs from the catalogue. Most of its figures
# are only rounded; `portique verify` finds those that are wrong, and where each error starts.
portique: 1
title: Guelma office block, steelwork
units: {force: daN, length: m}
tolerance: 2 %                      # it reads charts and cuts its intermediate figures short
sheet:
  roof: {formula: 4 + 40 + 12.9 + 225 + 12 + 220 + 15 + 54, unit: daN/m2, claimed: {value: 582, tolerance: 0.01 %}}
  floor: {formula: 40 + 12.9 + 225 + 3.5 + 75 + 4, unit: daN/m2, claimed: {value: 359.5, tolerance: 0.01 %}}

  # 348 is typed for 384, and both stringers are put on one support.
  trimmer:
    {calc: cm66-beam, section: IPE200, steel: 240 MPa, L: 5, q: 304.75, qu: 427.17, at: [0.18, 1.82], P: 862.19,
     Pu: 1362.42, claimed: {I_min: 1425.7 cm4, M: 4059.71, sigma: 2181.9 daN/cm2}}

  joist:
    {calc: composite-joist, section: IPE160, A: 20.1 cm2, Iy: 869 cm4, Wy: 109 cm3, steel: 240 MPa, fc28: 25 MPa, L: 5,
     spacing: 1, h0: 9 cm, q: 702, qu: 946, n: 200, propped: true,
     claimed: {x: 7.54 cm, shrink_c: 8.69 daN/cm2, shrink_top: 574.69 daN/cm2, shrink_bottom: -128.79 daN/cm2}}

  strut:
    {calc: cm66-member, section: HEB180, It: 45.1 cm4, steel: 240 MPa, N: 18360, My: =608.2 * 5^2 / 8, lfy: 5, lfz: 5,
     ld: 5, loading: uniform, claimed: {k: 2.148, sigma_d: 2080 daN/cm2, kd: 1.00, envelope: 1181.34 daN/cm2}}

  # The column's stiffness stands in the place of the beams', and is that of an HEB 300.
  outer:
    {calc: cm66-length, l: 4, beams_A: 33.043 cm3, columns_A: [37.298 cm3, 37.298 cm3], beams_B: 33.043 cm3,
     columns_B: 37.298 cm3, claimed: {KA: 0.23, KB: 0.65}}
  inner:
    {calc: cm66-length, l: 4, beams_A: [33.043 cm3, 115.65 cm3], columns_A: [37.298 cm3, 37.298 cm3],
     beams_B: [33.043 cm3, 115.65 cm3], columns_B: 37.298 cm3, claimed: {KA: 0.446, KB: 0.297, lf: 6.16}}
  # k0 is taken for kd.
  column:
    {calc: cm66-member, section: HEB260, steel: 240 MPa, N: 22246.4, My: 5854.7, lfy: =inner.lf, lfz: 4, ld: 4,
     loading: ends, claimed: {envelope: 860.76 daN/cm2}}

  # The compressed diagonal, which buckles, is given half the shear.
  diagonal:
    {calc: cm66-bracing, section: L70x70x7, steel: 240 MPa, width: 5, height: 4, H: 24460, holes: 20 mm,
     claimed: {N: 15679.78}}
  gusset:
    {calc: gusset, section: L70x70x7, steel: 240 MPa, N: =diagonal.N, bolt: M18, class: 6.6, count: 3, pitch: 70 mm,
     end: 40 mm, edge: 30 mm, t: 8 mm, claimed: {n_min: 3}}

  # The joint is checked for a tenth of its forces.
  M: {formula: 18583, unit: daN.m, claimed: 1858.3}
  V: {formula: 17557.9, unit: daN, claimed: 1755.79}
  plate:
    {calc: end-plate, section: IPE400, column: HEB260, stiffened: true, steel: 240 MPa, M: =M, V: =V, N: 5082.1,
     bolt: M22, class: HR10.9, t: 10 mm, throat: 8 mm, gauge: 130 mm, rows: 6, pitch: 66 mm, ts: 21.5 mm, te: 40 mm,
     toes: [48.53 mm, 13.5 mm, 32 mm], levers: [0.426, 0.371, 0.285, 0.219, 0.153, 0.087, 0.021],
     claimed: {Pv: 21816, V1: 125.42, column_corner: 43020.83, MR: 16465.35, F_corner: 1325.77, t_first: 1.24 mm}}

  # Bearing is taken on the hole, and the support's bolts are counted twice.
  cleats:
    {calc: web-cleats, section: IPE160, steel: 240 MPa, V: 2365, bolt: M10, class: 6.6, hole: 12 mm, t: 5 mm,
     height: 110 mm, count: 2, pitch: 60 mm, ex: 29.7 mm, end: 25 mm, edge: 25 mm, ha: 112 mm, notch: 54.7 mm,
     support_t: 8.6 mm,
     claimed: {As_joist: 36.5 mm2, As_support: 12.9 mm2, V_web: 6140.72, V_cleats: 12280.5, V_support: 59443.2,
               Wt: 39664.96 mm3, sigma_notch: 3.2615 daN/mm2}}

  # The bay is 5 m wide, and 6 is used.
  bracing: {formula: (18360 * 8 + 6100 * 4) / 5, unit: daN, claimed: 28546.66}
  N: {formula: 22246.4 + bracing, unit: daN, claimed: 50793.06}
  U: {formula: bracing - 22432.4, unit: daN, claimed: 6114.26}
  foot:
    {calc: base-plate, section: HEB260, steel: 240 MPa, fc28: 25 MPa, length: 0.3, width: 0.3, t: 15 mm, N: =N, U: =U,
     rod: M22, rod_offset: 70 mm, l1: 470 mm, r: 70 mm, l2: 60 mm, d1: 160 mm, rod_steel: 240 MPa,
     tolerance: 0.5 %, claimed: {t_min: 3.5 mm, t_uplift: 9.87 mm}}
