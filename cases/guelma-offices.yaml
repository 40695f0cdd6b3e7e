# A steel office block in Guelma, Algeria, as a 2013 study of the University of Guelma designed it: moment frames
# across the building, X bracing along it, pinned feet. The design has real faults, and the run shows them: the
# diagonals are far too light, and the ground storey drifts too much across the building.
#
# The study's kg are read as daN. It takes R = 5, which is for frames and bracing that act together; here they do not,
# so R is 4. It braces one 5 m bay of each column line; this model takes the bay from x = 17 to 22.
# Wind is left out. Node A1.2 is on line A, in frame 1, at level 2.
portique: 1
title: Guelma office block
units: {force: daN, length: m}

materials:
  E24: {type: steel, grade: E24}

nodes:
  A1.0: [0, 0, 0]
  B1.0: [0, 7, 0]
  C1.0: [0, 9, 0]
  D1.0: [0, 16, 0]
  A2.0: [5, 0, 0]
  B2.0: [5, 7, 0]
  C2.0: [5, 9, 0]
  D2.0: [5, 16, 0]
  A3.0: [10, 0, 0]
  B3.0: [10, 7, 0]
  C3.0: [10, 9, 0]
  D3.0: [10, 16, 0]
  A4.0: [12, 0, 0]
  B4.0: [12, 7, 0]
  C4.0: [12, 9, 0]
  D4.0: [12, 16, 0]
  A5.0: [17, 0, 0]
  B5.0: [17, 7, 0]
  C5.0: [17, 9, 0]
  D5.0: [17, 16, 0]
  A6.0: [22, 0, 0]
  B6.0: [22, 7, 0]
  C6.0: [22, 9, 0]
  D6.0: [22, 16, 0]
  A7.0: [27, 0, 0]
  B7.0: [27, 7, 0]
  C7.0: [27, 9, 0]
  D7.0: [27, 16, 0]
  A8.0: [32, 0, 0]
  B8.0: [32, 7, 0]
  C8.0: [32, 9, 0]
  D8.0: [32, 16, 0]
  A9.0: [34, 0, 0]
  B9.0: [34, 7, 0]
  C9.0: [34, 9, 0]
  D9.0: [34, 16, 0]
  A10.0: [39, 0, 0]
  B10.0: [39, 7, 0]
  C10.0: [39, 9, 0]
  D10.0: [39, 16, 0]
  A11.0: [44, 0, 0]
  B11.0: [44, 7, 0]
  C11.0: [44, 9, 0]
  D11.0: [44, 16, 0]
  A1.1: [0, 0, 4]
  B1.1: [0, 7, 4]
  C1.1: [0, 9, 4]
  D1.1: [0, 16, 4]
  A2.1: [5, 0, 4]
  B2.1: [5, 7, 4]
  C2.1: [5, 9, 4]
  D2.1: [5, 16, 4]
  A3.1: [10, 0, 4]
  B3.1: [10, 7, 4]
  C3.1: [10, 9, 4]
  D3.1: [10, 16, 4]
  A4.1: [12, 0, 4]
  B4.1: [12, 7, 4]
  C4.1: [12, 9, 4]
  D4.1: [12, 16, 4]
  A5.1: [17, 0, 4]
  B5.1: [17, 7, 4]
  C5.1: [17, 9, 4]
  D5.1: [17, 16, 4]
  A6.1: [22, 0, 4]
  B6.1: [22, 7, 4]
  C6.1: [22, 9, 4]
  D6.1: [22, 16, 4]
  A7.1: [27, 0, 4]
  B7.1: [27, 7, 4]
  C7.1: [27, 9, 4]
  D7.1: [27, 16, 4]
  A8.1: [32, 0, 4]
  B8.1: [32, 7, 4]
  C8.1: [32, 9, 4]
  D8.1: [32, 16, 4]
  A9.1: [34, 0, 4]
  B9.1: [34, 7, 4]
  C9.1: [34, 9, 4]
  D9.1: [34, 16, 4]
  A10.1: [39, 0, 4]
  B10.1: [39, 7, 4]
  C10.1: [39, 9, 4]
  D10.1: [39, 16, 4]
  A11.1: [44, 0, 4]
  B11.1: [44, 7, 4]
  C11.1: [44, 9, 4]
  D11.1: [44, 16, 4]
  A1.2: [0, 0, 8]
  B1.2: [0, 7, 8]
  C1.2: [0, 9, 8]
  D1.2: [0, 16, 8]
  A2.2: [5, 0, 8]
  B2.2: [5, 7, 8]
  C2.2: [5, 9, 8]
  D2.2: [5, 16, 8]
  A3.2: [10, 0, 8]
  B3.2: [10, 7, 8]
  C3.2: [10, 9, 8]
  D3.2: [10, 16, 8]
  A4.2: [12, 0, 8]
  B4.2: [12, 7, 8]
  C4.2: [12, 9, 8]
  D4.2: [12, 16, 8]
  A5.2: [17, 0, 8]
  B5.2: [17, 7, 8]
  C5.2: [17, 9, 8]
  D5.2: [17, 16, 8]
  A6.2: [22, 0, 8]
  B6.2: [22, 7, 8]
  C6.2: [22, 9, 8]
  D6.2: [22, 16, 8]
  A7.2: [27, 0, 8]
  B7.2: [27, 7, 8]
  C7.2: [27, 9, 8]
  D7.2: [27, 16, 8]
  A8.2: [32, 0, 8]
  B8.2: [32, 7, 8]
  C8.2: [32, 9, 8]
  D8.2: [32, 16, 8]
  A9.2: [34, 0, 8]
  B9.2: [34, 7, 8]
  C9.2: [34, 9, 8]
  D9.2: [34, 16, 8]
  A10.2: [39, 0, 8]
  B10.2: [39, 7, 8]
  C10.2: [39, 9, 8]
  D10.2: [39, 16, 8]
  A11.2: [44, 0, 8]
  B11.2: [44, 7, 8]
  C11.2: [44, 9, 8]
  D11.2: [44, 16, 8]

members:
  # Columns, turned so that their strong axis works in the frames.
  col-A1.1: {nodes: [A1.0, A1.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-B1.1: {nodes: [B1.0, B1.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-C1.1: {nodes: [C1.0, C1.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-D1.1: {nodes: [D1.0, D1.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-A2.1: {nodes: [A2.0, A2.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-B2.1: {nodes: [B2.0, B2.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-C2.1: {nodes: [C2.0, C2.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-D2.1: {nodes: [D2.0, D2.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-A3.1: {nodes: [A3.0, A3.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-B3.1: {nodes: [B3.0, B3.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-C3.1: {nodes: [C3.0, C3.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-D3.1: {nodes: [D3.0, D3.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-A4.1: {nodes: [A4.0, A4.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-B4.1: {nodes: [B4.0, B4.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-C4.1: {nodes: [C4.0, C4.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-D4.1: {nodes: [D4.0, D4.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-A5.1: {nodes: [A5.0, A5.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-B5.1: {nodes: [B5.0, B5.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-C5.1: {nodes: [C5.0, C5.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-D5.1: {nodes: [D5.0, D5.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-A6.1: {nodes: [A6.0, A6.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-B6.1: {nodes: [B6.0, B6.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-C6.1: {nodes: [C6.0, C6.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-D6.1: {nodes: [D6.0, D6.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-A7.1: {nodes: [A7.0, A7.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-B7.1: {nodes: [B7.0, B7.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-C7.1: {nodes: [C7.0, C7.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-D7.1: {nodes: [D7.0, D7.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-A8.1: {nodes: [A8.0, A8.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-B8.1: {nodes: [B8.0, B8.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-C8.1: {nodes: [C8.0, C8.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-D8.1: {nodes: [D8.0, D8.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-A9.1: {nodes: [A9.0, A9.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-B9.1: {nodes: [B9.0, B9.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-C9.1: {nodes: [C9.0, C9.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-D9.1: {nodes: [D9.0, D9.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-A10.1: {nodes: [A10.0, A10.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-B10.1: {nodes: [B10.0, B10.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-C10.1: {nodes: [C10.0, C10.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-D10.1: {nodes: [D10.0, D10.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-A11.1: {nodes: [A11.0, A11.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-B11.1: {nodes: [B11.0, B11.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-C11.1: {nodes: [C11.0, C11.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-D11.1: {nodes: [D11.0, D11.1], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-A1.2: {nodes: [A1.1, A1.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-B1.2: {nodes: [B1.1, B1.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-C1.2: {nodes: [C1.1, C1.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-D1.2: {nodes: [D1.1, D1.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-A2.2: {nodes: [A2.1, A2.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-B2.2: {nodes: [B2.1, B2.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-C2.2: {nodes: [C2.1, C2.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-D2.2: {nodes: [D2.1, D2.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-A3.2: {nodes: [A3.1, A3.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-B3.2: {nodes: [B3.1, B3.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-C3.2: {nodes: [C3.1, C3.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-D3.2: {nodes: [D3.1, D3.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-A4.2: {nodes: [A4.1, A4.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-B4.2: {nodes: [B4.1, B4.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-C4.2: {nodes: [C4.1, C4.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-D4.2: {nodes: [D4.1, D4.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-A5.2: {nodes: [A5.1, A5.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-B5.2: {nodes: [B5.1, B5.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-C5.2: {nodes: [C5.1, C5.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-D5.2: {nodes: [D5.1, D5.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-A6.2: {nodes: [A6.1, A6.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-B6.2: {nodes: [B6.1, B6.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-C6.2: {nodes: [C6.1, C6.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-D6.2: {nodes: [D6.1, D6.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-A7.2: {nodes: [A7.1, A7.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-B7.2: {nodes: [B7.1, B7.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-C7.2: {nodes: [C7.1, C7.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-D7.2: {nodes: [D7.1, D7.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-A8.2: {nodes: [A8.1, A8.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-B8.2: {nodes: [B8.1, B8.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-C8.2: {nodes: [C8.1, C8.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-D8.2: {nodes: [D8.1, D8.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-A9.2: {nodes: [A9.1, A9.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-B9.2: {nodes: [B9.1, B9.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-C9.2: {nodes: [C9.1, C9.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-D9.2: {nodes: [D9.1, D9.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-A10.2: {nodes: [A10.1, A10.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-B10.2: {nodes: [B10.1, B10.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-C10.2: {nodes: [C10.1, C10.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-D10.2: {nodes: [D10.1, D10.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-A11.2: {nodes: [A11.1, A11.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-B11.2: {nodes: [B11.1, B11.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-C11.2: {nodes: [C11.1, C11.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  col-D11.2: {nodes: [D11.1, D11.2], section: HEB 260, material: E24, roll: 90, design: {braced: [z]}}
  # Girders
  gir-AB1.1: {nodes: [A1.1, B1.1], section: IPE 400, material: E24}
  gir-BC1.1: {nodes: [B1.1, C1.1], section: IPE 400, material: E24}
  gir-CD1.1: {nodes: [C1.1, D1.1], section: IPE 400, material: E24}
  gir-AB2.1: {nodes: [A2.1, B2.1], section: IPE 400, material: E24}
  gir-BC2.1: {nodes: [B2.1, C2.1], section: IPE 400, material: E24}
  gir-CD2.1: {nodes: [C2.1, D2.1], section: IPE 400, material: E24}
  gir-AB3.1: {nodes: [A3.1, B3.1], section: IPE 400, material: E24}
  gir-BC3.1: {nodes: [B3.1, C3.1], section: IPE 400, material: E24}
  gir-CD3.1: {nodes: [C3.1, D3.1], section: IPE 400, material: E24}
  gir-AB4.1: {nodes: [A4.1, B4.1], section: IPE 400, material: E24}
  gir-BC4.1: {nodes: [B4.1, C4.1], section: IPE 400, material: E24}
  gir-CD4.1: {nodes: [C4.1, D4.1], section: IPE 400, material: E24}
  gir-AB5.1: {nodes: [A5.1, B5.1], section: IPE 400, material: E24}
  gir-BC5.1: {nodes: [B5.1, C5.1], section: IPE 400, material: E24}
  gir-CD5.1: {nodes: [C5.1, D5.1], section: IPE 400, material: E24}
  gir-AB6.1: {nodes: [A6.1, B6.1], section: IPE 400, material: E24}
  gir-BC6.1: {nodes: [B6.1, C6.1], section: IPE 400, material: E24}
  gir-CD6.1: {nodes: [C6.1, D6.1], section: IPE 400, material: E24}
  gir-AB7.1: {nodes: [A7.1, B7.1], section: IPE 400, material: E24}
  gir-BC7.1: {nodes: [B7.1, C7.1], section: IPE 400, material: E24}
  gir-CD7.1: {nodes: [C7.1, D7.1], section: IPE 400, material: E24}
  gir-AB8.1: {nodes: [A8.1, B8.1], section: IPE 400, material: E24}
  gir-BC8.1: {nodes: [B8.1, C8.1], section: IPE 400, material: E24}
  gir-CD8.1: {nodes: [C8.1, D8.1], section: IPE 400, material: E24}
  gir-AB9.1: {nodes: [A9.1, B9.1], section: IPE 400, material: E24}
  gir-BC9.1: {nodes: [B9.1, C9.1], section: IPE 400, material: E24}
  gir-CD9.1: {nodes: [C9.1, D9.1], section: IPE 400, material: E24}
  gir-AB10.1: {nodes: [A10.1, B10.1], section: IPE 400, material: E24}
  gir-BC10.1: {nodes: [B10.1, C10.1], section: IPE 400, material: E24}
  gir-CD10.1: {nodes: [C10.1, D10.1], section: IPE 400, material: E24}
  gir-AB11.1: {nodes: [A11.1, B11.1], section: IPE 400, material: E24}
  gir-BC11.1: {nodes: [B11.1, C11.1], section: IPE 400, material: E24}
  gir-CD11.1: {nodes: [C11.1, D11.1], section: IPE 400, material: E24}
  gir-AB1.2: {nodes: [A1.2, B1.2], section: IPE 400, material: E24}
  gir-BC1.2: {nodes: [B1.2, C1.2], section: IPE 400, material: E24}
  gir-CD1.2: {nodes: [C1.2, D1.2], section: IPE 400, material: E24}
  gir-AB2.2: {nodes: [A2.2, B2.2], section: IPE 400, material: E24}
  gir-BC2.2: {nodes: [B2.2, C2.2], section: IPE 400, material: E24}
  gir-CD2.2: {nodes: [C2.2, D2.2], section: IPE 400, material: E24}
  gir-AB3.2: {nodes: [A3.2, B3.2], section: IPE 400, material: E24}
  gir-BC3.2: {nodes: [B3.2, C3.2], section: IPE 400, material: E24}
  gir-CD3.2: {nodes: [C3.2, D3.2], section: IPE 400, material: E24}
  gir-AB4.2: {nodes: [A4.2, B4.2], section: IPE 400, material: E24}
  gir-BC4.2: {nodes: [B4.2, C4.2], section: IPE 400, material: E24}
  gir-CD4.2: {nodes: [C4.2, D4.2], section: IPE 400, material: E24}
  gir-AB5.2: {nodes: [A5.2, B5.2], section: IPE 400, material: E24}
  gir-BC5.2: {nodes: [B5.2, C5.2], section: IPE 400, material: E24}
  gir-CD5.2: {nodes: [C5.2, D5.2], section: IPE 400, material: E24}
  gir-AB6.2: {nodes: [A6.2, B6.2], section: IPE 400, material: E24}
  gir-BC6.2: {nodes: [B6.2, C6.2], section: IPE 400, material: E24}
  gir-CD6.2: {nodes: [C6.2, D6.2], section: IPE 400, material: E24}
  gir-AB7.2: {nodes: [A7.2, B7.2], section: IPE 400, material: E24}
  gir-BC7.2: {nodes: [B7.2, C7.2], section: IPE 400, material: E24}
  gir-CD7.2: {nodes: [C7.2, D7.2], section: IPE 400, material: E24}
  gir-AB8.2: {nodes: [A8.2, B8.2], section: IPE 400, material: E24}
  gir-BC8.2: {nodes: [B8.2, C8.2], section: IPE 400, material: E24}
  gir-CD8.2: {nodes: [C8.2, D8.2], section: IPE 400, material: E24}
  gir-AB9.2: {nodes: [A9.2, B9.2], section: IPE 400, material: E24}
  gir-BC9.2: {nodes: [B9.2, C9.2], section: IPE 400, material: E24}
  gir-CD9.2: {nodes: [C9.2, D9.2], section: IPE 400, material: E24}
  gir-AB10.2: {nodes: [A10.2, B10.2], section: IPE 400, material: E24}
  gir-BC10.2: {nodes: [B10.2, C10.2], section: IPE 400, material: E24}
  gir-CD10.2: {nodes: [C10.2, D10.2], section: IPE 400, material: E24}
  gir-AB11.2: {nodes: [A11.2, B11.2], section: IPE 400, material: E24}
  gir-BC11.2: {nodes: [B11.2, C11.2], section: IPE 400, material: E24}
  gir-CD11.2: {nodes: [C11.2, D11.2], section: IPE 400, material: E24}
  # Struts, pinned at both ends
  str-A1.1: {nodes: [A1.1, A2.1], section: HEB 180, material: E24, type: truss}
  str-A2.1: {nodes: [A2.1, A3.1], section: HEB 180, material: E24, type: truss}
  str-A3.1: {nodes: [A3.1, A4.1], section: HEB 180, material: E24, type: truss}
  str-A4.1: {nodes: [A4.1, A5.1], section: HEB 180, material: E24, type: truss}
  str-A5.1: {nodes: [A5.1, A6.1], section: HEB 180, material: E24, type: truss}
  str-A6.1: {nodes: [A6.1, A7.1], section: HEB 180, material: E24, type: truss}
  str-A7.1: {nodes: [A7.1, A8.1], section: HEB 180, material: E24, type: truss}
  str-A8.1: {nodes: [A8.1, A9.1], section: HEB 180, material: E24, type: truss}
  str-A9.1: {nodes: [A9.1, A10.1], section: HEB 180, material: E24, type: truss}
  str-A10.1: {nodes: [A10.1, A11.1], section: HEB 180, material: E24, type: truss}
  str-B1.1: {nodes: [B1.1, B2.1], section: HEB 180, material: E24, type: truss}
  str-B2.1: {nodes: [B2.1, B3.1], section: HEB 180, material: E24, type: truss}
  str-B3.1: {nodes: [B3.1, B4.1], section: HEB 180, material: E24, type: truss}
  str-B4.1: {nodes: [B4.1, B5.1], section: HEB 180, material: E24, type: truss}
  str-B5.1: {nodes: [B5.1, B6.1], section: HEB 180, material: E24, type: truss}
  str-B6.1: {nodes: [B6.1, B7.1], section: HEB 180, material: E24, type: truss}
  str-B7.1: {nodes: [B7.1, B8.1], section: HEB 180, material: E24, type: truss}
  str-B8.1: {nodes: [B8.1, B9.1], section: HEB 180, material: E24, type: truss}
  str-B9.1: {nodes: [B9.1, B10.1], section: HEB 180, material: E24, type: truss}
  str-B10.1: {nodes: [B10.1, B11.1], section: HEB 180, material: E24, type: truss}
  str-C1.1: {nodes: [C1.1, C2.1], section: HEB 180, material: E24, type: truss}
  str-C2.1: {nodes: [C2.1, C3.1], section: HEB 180, material: E24, type: truss}
  str-C3.1: {nodes: [C3.1, C4.1], section: HEB 180, material: E24, type: truss}
  str-C4.1: {nodes: [C4.1, C5.1], section: HEB 180, material: E24, type: truss}
  str-C5.1: {nodes: [C5.1, C6.1], section: HEB 180, material: E24, type: truss}
  str-C6.1: {nodes: [C6.1, C7.1], section: HEB 180, material: E24, type: truss}
  str-C7.1: {nodes: [C7.1, C8.1], section: HEB 180, material: E24, type: truss}
  str-C8.1: {nodes: [C8.1, C9.1], section: HEB 180, material: E24, type: truss}
  str-C9.1: {nodes: [C9.1, C10.1], section: HEB 180, material: E24, type: truss}
  str-C10.1: {nodes: [C10.1, C11.1], section: HEB 180, material: E24, type: truss}
  str-D1.1: {nodes: [D1.1, D2.1], section: HEB 180, material: E24, type: truss}
  str-D2.1: {nodes: [D2.1, D3.1], section: HEB 180, material: E24, type: truss}
  str-D3.1: {nodes: [D3.1, D4.1], section: HEB 180, material: E24, type: truss}
  str-D4.1: {nodes: [D4.1, D5.1], section: HEB 180, material: E24, type: truss}
  str-D5.1: {nodes: [D5.1, D6.1], section: HEB 180, material: E24, type: truss}
  str-D6.1: {nodes: [D6.1, D7.1], section: HEB 180, material: E24, type: truss}
  str-D7.1: {nodes: [D7.1, D8.1], section: HEB 180, material: E24, type: truss}
  str-D8.1: {nodes: [D8.1, D9.1], section: HEB 180, material: E24, type: truss}
  str-D9.1: {nodes: [D9.1, D10.1], section: HEB 180, material: E24, type: truss}
  str-D10.1: {nodes: [D10.1, D11.1], section: HEB 180, material: E24, type: truss}
  str-A1.2: {nodes: [A1.2, A2.2], section: HEB 180, material: E24, type: truss}
  str-A2.2: {nodes: [A2.2, A3.2], section: HEB 180, material: E24, type: truss}
  str-A3.2: {nodes: [A3.2, A4.2], section: HEB 180, material: E24, type: truss}
  str-A4.2: {nodes: [A4.2, A5.2], section: HEB 180, material: E24, type: truss}
  str-A5.2: {nodes: [A5.2, A6.2], section: HEB 180, material: E24, type: truss}
  str-A6.2: {nodes: [A6.2, A7.2], section: HEB 180, material: E24, type: truss}
  str-A7.2: {nodes: [A7.2, A8.2], section: HEB 180, material: E24, type: truss}
  str-A8.2: {nodes: [A8.2, A9.2], section: HEB 180, material: E24, type: truss}
  str-A9.2: {nodes: [A9.2, A10.2], section: HEB 180, material: E24, type: truss}
  str-A10.2: {nodes: [A10.2, A11.2], section: HEB 180, material: E24, type: truss}
  str-B1.2: {nodes: [B1.2, B2.2], section: HEB 180, material: E24, type: truss}
  str-B2.2: {nodes: [B2.2, B3.2], section: HEB 180, material: E24, type: truss}
  str-B3.2: {nodes: [B3.2, B4.2], section: HEB 180, material: E24, type: truss}
  str-B4.2: {nodes: [B4.2, B5.2], section: HEB 180, material: E24, type: truss}
  str-B5.2: {nodes: [B5.2, B6.2], section: HEB 180, material: E24, type: truss}
  str-B6.2: {nodes: [B6.2, B7.2], section: HEB 180, material: E24, type: truss}
  str-B7.2: {nodes: [B7.2, B8.2], section: HEB 180, material: E24, type: truss}
  str-B8.2: {nodes: [B8.2, B9.2], section: HEB 180, material: E24, type: truss}
  str-B9.2: {nodes: [B9.2, B10.2], section: HEB 180, material: E24, type: truss}
  str-B10.2: {nodes: [B10.2, B11.2], section: HEB 180, material: E24, type: truss}
  str-C1.2: {nodes: [C1.2, C2.2], section: HEB 180, material: E24, type: truss}
  str-C2.2: {nodes: [C2.2, C3.2], section: HEB 180, material: E24, type: truss}
  str-C3.2: {nodes: [C3.2, C4.2], section: HEB 180, material: E24, type: truss}
  str-C4.2: {nodes: [C4.2, C5.2], section: HEB 180, material: E24, type: truss}
  str-C5.2: {nodes: [C5.2, C6.2], section: HEB 180, material: E24, type: truss}
  str-C6.2: {nodes: [C6.2, C7.2], section: HEB 180, material: E24, type: truss}
  str-C7.2: {nodes: [C7.2, C8.2], section: HEB 180, material: E24, type: truss}
  str-C8.2: {nodes: [C8.2, C9.2], section: HEB 180, material: E24, type: truss}
  str-C9.2: {nodes: [C9.2, C10.2], section: HEB 180, material: E24, type: truss}
  str-C10.2: {nodes: [C10.2, C11.2], section: HEB 180, material: E24, type: truss}
  str-D1.2: {nodes: [D1.2, D2.2], section: HEB 180, material: E24, type: truss}
  str-D2.2: {nodes: [D2.2, D3.2], section: HEB 180, material: E24, type: truss}
  str-D3.2: {nodes: [D3.2, D4.2], section: HEB 180, material: E24, type: truss}
  str-D4.2: {nodes: [D4.2, D5.2], section: HEB 180, material: E24, type: truss}
  str-D5.2: {nodes: [D5.2, D6.2], section: HEB 180, material: E24, type: truss}
  str-D6.2: {nodes: [D6.2, D7.2], section: HEB 180, material: E24, type: truss}
  str-D7.2: {nodes: [D7.2, D8.2], section: HEB 180, material: E24, type: truss}
  str-D8.2: {nodes: [D8.2, D9.2], section: HEB 180, material: E24, type: truss}
  str-D9.2: {nodes: [D9.2, D10.2], section: HEB 180, material: E24, type: truss}
  str-D10.2: {nodes: [D10.2, D11.2], section: HEB 180, material: E24, type: truss}
  # Diagonals: too slender to push, with one 20 mm bolt hole
  dia-Aa.1: {nodes: [A5.0, A6.1], section: L70x70x7, material: E24, type: tension, design: {net_area: 8 cm2}}
  dia-Ab.1: {nodes: [A6.0, A5.1], section: L70x70x7, material: E24, type: tension, design: {net_area: 8 cm2}}
  dia-Ba.1: {nodes: [B5.0, B6.1], section: L70x70x7, material: E24, type: tension, design: {net_area: 8 cm2}}
  dia-Bb.1: {nodes: [B6.0, B5.1], section: L70x70x7, material: E24, type: tension, design: {net_area: 8 cm2}}
  dia-Ca.1: {nodes: [C5.0, C6.1], section: L70x70x7, material: E24, type: tension, design: {net_area: 8 cm2}}
  dia-Cb.1: {nodes: [C6.0, C5.1], section: L70x70x7, material: E24, type: tension, design: {net_area: 8 cm2}}
  dia-Da.1: {nodes: [D5.0, D6.1], section: L70x70x7, material: E24, type: tension, design: {net_area: 8 cm2}}
  dia-Db.1: {nodes: [D6.0, D5.1], section: L70x70x7, material: E24, type: tension, design: {net_area: 8 cm2}}
  dia-Aa.2: {nodes: [A5.1, A6.2], section: L70x70x7, material: E24, type: tension, design: {net_area: 8 cm2}}
  dia-Ab.2: {nodes: [A6.1, A5.2], section: L70x70x7, material: E24, type: tension, design: {net_area: 8 cm2}}
  dia-Ba.2: {nodes: [B5.1, B6.2], section: L70x70x7, material: E24, type: tension, design: {net_area: 8 cm2}}
  dia-Bb.2: {nodes: [B6.1, B5.2], section: L70x70x7, material: E24, type: tension, design: {net_area: 8 cm2}}
  dia-Ca.2: {nodes: [C5.1, C6.2], section: L70x70x7, material: E24, type: tension, design: {net_area: 8 cm2}}
  dia-Cb.2: {nodes: [C6.1, C5.2], section: L70x70x7, material: E24, type: tension, design: {net_area: 8 cm2}}
  dia-Da.2: {nodes: [D5.1, D6.2], section: L70x70x7, material: E24, type: tension, design: {net_area: 8 cm2}}
  dia-Db.2: {nodes: [D6.1, D5.2], section: L70x70x7, material: E24, type: tension, design: {net_area: 8 cm2}}

supports:
  A1.0: pinned
  B1.0: pinned
  C1.0: pinned
  D1.0: pinned
  A2.0: pinned
  B2.0: pinned
  C2.0: pinned
  D2.0: pinned
  A3.0: pinned
  B3.0: pinned
  C3.0: pinned
  D3.0: pinned
  A4.0: pinned
  B4.0: pinned
  C4.0: pinned
  D4.0: pinned
  A5.0: pinned
  B5.0: pinned
  C5.0: pinned
  D5.0: pinned
  A6.0: pinned
  B6.0: pinned
  C6.0: pinned
  D6.0: pinned
  A7.0: pinned
  B7.0: pinned
  C7.0: pinned
  D7.0: pinned
  A8.0: pinned
  B8.0: pinned
  C8.0: pinned
  D8.0: pinned
  A9.0: pinned
  B9.0: pinned
  C9.0: pinned
  D9.0: pinned
  A10.0: pinned
  B10.0: pinned
  C10.0: pinned
  D10.0: pinned
  A11.0: pinned
  B11.0: pinned
  C11.0: pinned
  D11.0: pinned

diaphragms:
  floor: {z: 4}
  roof: {z: 8}

# The joists run along x, so each girder carries a strip 2.5, 5 or 3.5 m wide.
cases:
  G:
    nature: permanent
    self_weight: true
    loads:
      # Roof, 582 daN/m2
      - {uniform: -1455, member: [gir-AB1.2, gir-BC1.2, gir-CD1.2, gir-AB11.2, gir-BC11.2, gir-CD11.2]}
      - {uniform: -2910, member: [gir-AB2.2, gir-BC2.2, gir-CD2.2, gir-AB5.2, gir-BC5.2, gir-CD5.2, gir-AB6.2,
         gir-BC6.2, gir-CD6.2, gir-AB7.2, gir-BC7.2, gir-CD7.2, gir-AB10.2, gir-BC10.2, gir-CD10.2]}
      - {uniform: -2037, member: [gir-AB3.2, gir-BC3.2, gir-CD3.2, gir-AB4.2, gir-BC4.2, gir-CD4.2, gir-AB8.2,
         gir-BC8.2, gir-CD8.2, gir-AB9.2, gir-BC9.2, gir-CD9.2]}
      # Floor, 359.5 daN/m2
      - {uniform: -898.75, member: [gir-AB1.1, gir-BC1.1, gir-CD1.1, gir-AB11.1, gir-BC11.1, gir-CD11.1]}
      - {uniform: -1797.5, member: [gir-AB2.1, gir-BC2.1, gir-CD2.1, gir-AB5.1, gir-BC5.1, gir-CD5.1, gir-AB6.1,
         gir-BC6.1, gir-CD6.1, gir-AB7.1, gir-BC7.1, gir-CD7.1, gir-AB10.1, gir-BC10.1, gir-CD10.1]}
      - {uniform: -1258.25, member: [gir-AB3.1, gir-BC3.1, gir-CD3.1, gir-AB4.1, gir-BC4.1, gir-CD4.1, gir-AB8.1,
         gir-BC8.1, gir-CD8.1, gir-AB9.1, gir-BC9.1, gir-CD9.1]}
      # Parapet
      - {uniform: -84, member: [gir-AB1.2, gir-BC1.2, gir-CD1.2, gir-AB11.2, gir-BC11.2, gir-CD11.2, str-A1.2,
         str-A2.2, str-A3.2, str-A4.2, str-A5.2, str-A6.2, str-A7.2, str-A8.2, str-A9.2, str-A10.2, str-D1.2,
         str-D2.2, str-D3.2, str-D4.2, str-D5.2, str-D6.2, str-D7.2, str-D8.2, str-D9.2, str-D10.2]}
      # Walls of the upper storey, 183 daN/m2 over 4 m
      - {uniform: -732, member: [gir-AB1.1, gir-BC1.1, gir-CD1.1, gir-AB11.1, gir-BC11.1, gir-CD11.1, str-A1.1,
         str-A2.1, str-A3.1, str-A4.1, str-A5.1, str-A6.1, str-A7.1, str-A8.1, str-A9.1, str-A10.1, str-D1.1,
         str-D2.1, str-D3.1, str-D4.1, str-D5.1, str-D6.1, str-D7.1, str-D8.1, str-D9.1, str-D10.1]}
  Q:
    nature: live
    loads:
      # Roof, 100 daN/m2
      - {uniform: -250, member: [gir-AB1.2, gir-BC1.2, gir-CD1.2, gir-AB11.2, gir-BC11.2, gir-CD11.2]}
      - {uniform: -500, member: [gir-AB2.2, gir-BC2.2, gir-CD2.2, gir-AB5.2, gir-BC5.2, gir-CD5.2, gir-AB6.2,
         gir-BC6.2, gir-CD6.2, gir-AB7.2, gir-BC7.2, gir-CD7.2, gir-AB10.2, gir-BC10.2, gir-CD10.2]}
      - {uniform: -350, member: [gir-AB3.2, gir-BC3.2, gir-CD3.2, gir-AB4.2, gir-BC4.2, gir-CD4.2, gir-AB8.2,
         gir-BC8.2, gir-CD8.2, gir-AB9.2, gir-BC9.2, gir-CD9.2]}
      # Offices, 250 daN/m2
      - {uniform: -625, member: [gir-AB1.1, gir-BC1.1, gir-CD1.1, gir-AB11.1, gir-BC11.1, gir-CD11.1]}
      - {uniform: -1250, member: [gir-AB2.1, gir-BC2.1, gir-CD2.1, gir-AB5.1, gir-BC5.1, gir-CD5.1, gir-AB6.1,
         gir-BC6.1, gir-CD6.1, gir-AB7.1, gir-BC7.1, gir-CD7.1, gir-AB10.1, gir-BC10.1, gir-CD10.1]}
      - {uniform: -875, member: [gir-AB3.1, gir-BC3.1, gir-CD3.1, gir-AB4.1, gir-BC4.1, gir-CD4.1, gir-AB8.1,
         gir-BC8.1, gir-CD8.1, gir-AB9.1, gir-BC9.1, gir-CD9.1]}
  Sn:
    nature: snow
    loads:
      # 20 daN/m2
      - {uniform: -50, member: [gir-AB1.2, gir-BC1.2, gir-CD1.2, gir-AB11.2, gir-BC11.2, gir-CD11.2]}
      - {uniform: -100, member: [gir-AB2.2, gir-BC2.2, gir-CD2.2, gir-AB5.2, gir-BC5.2, gir-CD5.2, gir-AB6.2,
         gir-BC6.2, gir-CD6.2, gir-AB7.2, gir-BC7.2, gir-CD7.2, gir-AB10.2, gir-BC10.2, gir-CD10.2]}
      - {uniform: -70, member: [gir-AB3.2, gir-BC3.2, gir-CD3.2, gir-AB4.2, gir-BC4.2, gir-CD4.2, gir-AB8.2,
         gir-BC8.2, gir-CD8.2, gir-AB9.2, gir-BC9.2, gir-CD9.2]}

mass: {cases: {G: 1, Q: 0.2}}
modal: {modes: auto}
seismic: {code: rpa99-2003, zone: IIa, group: 2, site: S3, damping: 4, R: 4, Q: 1, CT: [0.05, 0.085]}

combinations:
  4/3G+3/2Q: {G: 1.333333, Q: 1.5}
  4/3G+17/12(Q+Sn): {G: 1.333333, Q: 1.416667, Sn: 1.416667}
  G+Q+Ex: {G: 1, Q: 1, Ex: 1}
  G+Q-Ex: {G: 1, Q: 1, Ex: -1}
  0.8G+Ex: {G: 0.8, Ex: 1}
  0.8G-Ex: {G: 0.8, Ex: -1}
  G+Q+Ey: {G: 1, Q: 1, Ey: 1}
  G+Q-Ey: {G: 1, Q: 1, Ey: -1}
  0.8G+Ey: {G: 0.8, Ey: 1}
  0.8G-Ey: {G: 0.8, Ey: -1}
