# Three spans by Caquot's method, with the figures that a course prints. They are only rounded.
portique: 1
title: Caquot envelope of three spans
sheet:
  loaded: {calc: caquot, spans: [4, 5, 4], g: 10, q: 30, pattern: LLL, claimed: {pL: 58.5, pU: 13.5, Mt1: 68.47}}
  unloaded: {calc: caquot, spans: [4, 5, 4], g: 10, q: 30, pattern: UUU, claimed: {Mt1: 15.8, Mt2: 16.76}}
  envelope: {calc: caquot, spans: [4, 5, 4], g: 10, q: 30, claimed: {span_moments: [85.53, 115.05, ~]}}
