# Format 1. Every later release opens the files of this folder as they are: never edit them.
format: 1
title: Format 1
language: fr
scale: 20
round_to: 0.5
tolerance: 2%
credit: {missing_unit: 50%}
given: {P: 9 kW, n: 1500 tr/min, ring: 2 ±0.1}
tables:
  sizes: [20 mm, 25 mm]
  series: {a: {C: 2 kN}, b: {C: 3 kN}}
questions:
  - id: 1
    title: Tout
    points: [10]
    items:
      r: {label: Rayon, value: 26 mm, tolerance: 1 mm, also: [30 mm], sig_figs: 2}
      C: {equation: P = C * n, unit: N.m, between: [0, 100], fallback: 60 N.m, printed: 573, erratum: Virgule}
      F: {formula: [C / r, P / n / r], unit: N, foreseen: [{answer: 1 N, message: Non, credit: 10%}]}
      d_min: {formula: r / 2, unit: mm, asked: false}
      d: {formula: "next_in(d_min, sizes)", unit: mm, require: d_min <= d <= 2 * d_min}
      serie: {choice: {formula: "next_row(F, series.C)"}, options: [a, b], negative: 25%}
      role: {text: [frein], ideas: [[frein*]], weight: 1}
      loi: {expression: M / d^3, symbols: [M, d]}
      alesage: {fit: Ø18H7, partial: {size: 50%}}
      cote: {dimension: {min: ring.max, max: 2 * ring.min}, general_tolerance: m}
      etat: {roughness: N6, weight: 0}
      plan: {manual: true, points: 1}
    routes:
      autre: {r: {value: 40 mm}}
