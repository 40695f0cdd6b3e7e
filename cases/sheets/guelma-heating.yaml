# The winter heat losses of one office of the Guelma block, with the figures that its 2013 study (University of Guelma)
# printed for three walls. Its heating power is about half of what is needed.
portique: 1
title: Guelma office block, heating
tolerance: 1.5 %
sheet:
  roof:
    {calc: thermal-wall, roof: true, e: [0.05, 0.02, 0.10, 0.04, 0.10, 0.02],
     lambda: [1.2, 0.23, 1.75, 0.046, 1.75, 0.35], claimed: {K: 0.8}}
  A: {calc: thermal-wall, e: [0.02, 0.10, 0.10, 0.02], lambda: [1.15, 0.20, 0.20, 0.35], gaps: 0.11,
      claimed: {K: 0.722}}
  B: {calc: thermal-wall, e: [0.02, 0.10, 0.05, 0.07], lambda: [1.15, 0.20, 0.046, 0.35], claimed: {K: 0.5}}
  C: {calc: thermal-wall, e: [0.15, 0.03, 0.013], lambda: [1.05, 0.046, 0.35], claimed: {K: 1}}
  window: {calc: thermal-window, K_bare: 5, net_curtain: true, curtain: true, e: 2 mm, lambda: 0.2, claimed: {K: 1.94}}
  office:
    {calc: heat-loss, wall: 48, K_wall: [=A.K, =B.K, =C.K], roof: 84, K_roof: =roof.K, doors: 5.28, K_doors: 4.5,
     windows: 11.2, K_windows: =window.K, unheated_wall: 28, unheated: 2, K_unheated: 2, tau: 0.35, reference: A,
     Vh: 336, Qvmin: 100, Qvmax: 120, PoA: =38.4 + 12 + 26.4, ev: 4.8, ti: 21, te: 6, cin: 0.15, cr: 0.10,
     claimed: {DR: 193.94, Ds: [118.54, 136.53, 160.53], Dlnc: [10.17, 8.73, 11.91], DT: [152.42, 172.56, 204.54],
               DB: [5310.3, 5612.4, 6092.1], Q: [2851, 3198.48, 3750.07]}}
