# Live load under a roof, seven floors and a ground floor, with the figures that a course on load take-down prints.
# For the seventh floor it takes 0.70 where (3 + 7) / 14 = 0.714.
portique: 1
title: Degression of live load
sheet:
  unequal:
    calc: degression
    form: A
    use: dwellings
    unreduced: 1
    q: [1.0, 1.5, 1.4, 1.3, 1.2, 1.1, 1.0, 0.9, 1.5]
    claimed: {totals: [~, 2.5, 3.755, 4.78, 5.59, 6.2, 6.625, 6.88, 8.38], whole: 10.9, saving: 23.11 %}
  equal:
    calc: degression
    form: B
    use: dwellings
    unreduced: 1
    q: [1.0, 1.5, 1.5, 1.5, 1.5, 1.5, 1.5, 1.5, 1.5]
    claimed: {totals: [~, 2.5, 3.85, 5.05, 6.1, 7.0, 7.75, 8.5, 10.0], whole: 13.0}
