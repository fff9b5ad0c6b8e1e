# A helical gear pair, then a shaft and its bearings. `printed` is the figure in the teacher's own corrigé.
# The corrigé gives the first exercise 7.5 points in all and the second none: the rest of the scale is ours.
format: 1
title: Engrenage hélicoïdal, arbre et roulements
language: fr
scale: 20
round_to: 0.25
tolerance: 1%
credit:
  missing_unit: 50%
  power_of_ten: 25%

given:
  alpha: 20°
  # The gear pair
  P: 4 kW
  n_1: 800 tr/min
  rapport: 1/4
  a: 300 mm
  beta: 25°
  sigma_pe: 30 MPa
  K: 8
  # The shaft
  M_t: 200 N.m
  beta_2: 15°
  D_1: 120 mm
  D_2: 105 mm
  l_1: 100 mm
  l_2: 100 mm
  l_3: 80 mm
  sigma_adm: 160 MPa
  n: 300 tr/min
  L_h: 5000 h
  X: 0.56
  Y_0: 1.6    # a first guess, checked at the end

tables:
  modules: [2 mm, 2.5 mm, 3 mm, 3.5 mm, 4 mm, 4.5 mm, 5 mm, 5.5 mm, 6 mm, 7 mm, 8 mm, 10 mm, 12 mm, 16 mm]
  series:     # for a 30 mm bore
    01: {C_0: 695 daN, C: 1020 daN}
    02: {C_0: 980 daN, C: 1500 daN}
    03: {C_0: 1430 daN, C: 2160 daN}
    04: {C_0: 2280 daN, C: 3250 daN}
  facteurs:
    - {charge: 0.025, Y: 2, e: 0.22}
    - {charge: 0.04, Y: 1.8, e: 0.24}
    - {charge: 0.07, Y: 1.6, e: 0.27}
    - {charge: 0.13, Y: 1.4, e: 0.31}
    - {charge: 0.25, Y: 1.2, e: 0.37}
    - {charge: 0.5, Y: 1, e: 0.44}

questions:
  - id: 1a
    title: Diamètres provisoires et module
    points: 2.5
    items:
      d_10:
        label: Diamètre provisoire du pignon
        equation: a = (d_10 + d_20) / 2
        unit: mm
        printed: 120
      d_20:
        label: Diamètre provisoire de la roue
        equation: rapport = d_10 / d_20
        unit: mm
        printed: 480
      T_n:
        label: Effort normal à la denture
        formula: 2 * P / (d_10 * n_1 * cos(beta))
        unit: N
        printed: 878.48
      M_min:
        label: Module réel minimal
        formula: 2.34 * sqrt(T_n / (K * sigma_pe))
        unit: mm
        printed: 4.47
      M_r:
        label: Module réel choisi
        formula: next_in(M_min, modules)
        unit: mm
        tolerance: exact
        printed: 4.5

  - id: 1b
    title: Dents et entraxe
    points: 2
    items:
      M_a:
        label: Module apparent
        formula: M_r / cos(beta)
        unit: mm
        printed: 4.965
      z_1:
        label: Dents du pignon
        formula: round(d_10 / M_a)
        tolerance: exact
        printed: 24
      z_2:
        label: Dents de la roue
        formula: z_1 / rapport
        tolerance: exact
        printed: 96
      d_1:
        label: Diamètre primitif du pignon
        formula: M_a * z_1
        unit: mm
        tolerance: 0.5%
        printed: 119.16
      d_2:
        label: Diamètre primitif de la roue
        formula: M_a * z_2
        unit: mm
        tolerance: 0.5%
        printed: 476.64
      a_reel:
        label: Entraxe obtenu
        formula: (d_1 + d_2) / 2
        unit: mm
        tolerance: 0.5%
        printed: 297.9
      cos_beta:
        label: Cosinus de l'angle d'hélice
        formula: M_r * (z_1 + z_2) / (2 * a)   # the corrigé miswrites the divisor as z_1; its figure is right
        asked: false
        printed: 0.9
      beta_c:
        label: Angle d'hélice pour l'entraxe exact
        formula: acos(cos_beta)
        unit: °
        weight: 2
        printed: 25.841

  - id: 1c
    title: Géométrie de la denture
    points: 1.75
    tolerance: 0.5%
    items:
      d_a1: {label: Diamètre de tête du pignon, formula: d_1 + 2 * M_r, unit: mm, printed: 128.16}
      d_a2: {label: Diamètre de tête de la roue, formula: d_2 + 2 * M_r, unit: mm, printed: 485.64}
      d_f1:
        label: Diamètre de pied du pignon
        formula: d_1 - 2.25 * M_r
        unit: mm
        printed: 110.16
        erratum: Le corrigé a retranché 2 modules au lieu de 2,25.
      d_f2: {label: Diamètre de pied de la roue, formula: d_2 - 2.25 * M_r, unit: mm, printed: 466.515}
      h_a: {label: Saillie, formula: M_r, unit: mm, printed: 4.5}
      h_f: {label: Creux, formula: 1.25 * M_r, unit: mm, printed: 5.625}
      e_dent: {label: Épaisseur de la dent, formula: pi * M_r / 2, unit: mm, printed: 7.065}

  - id: 1d
    title: Efforts sur la denture
    points: 1.25
    items:
      F_t:
        label: Effort tangentiel
        formula: 2 * P / (d_1 * n_1)
        unit: N
        printed: 801.74
      F_r:
        label: Effort radial
        formula: F_t * tan(alpha) / cos(beta_c)
        unit: N
        printed: 324.24
      F_x:
        label: Effort axial
        formula: F_t * tan(beta_c)
        unit: N
        printed: 388.29

  - id: 2a
    title: Efforts sur les roues de l'arbre
    points: 2.5
    items:
      F_t1: {label: "Effort tangentiel, roue 1", formula: 2 * M_t / D_1, unit: N, printed: 3333.33}
      F_r1:
        label: Effort radial, roue 1
        formula: F_t1 * tan(alpha)
        unit: N
        printed: 12133
        erratum: La virgule est perdue (1213,3 N).
      F_t2:
        label: Effort tangentiel, roue 2
        formula: [F_t1 * D_1 / D_2, 2 * M_t / D_2]
        unit: N
        printed: 3809.5
      F_r2:
        label: Effort radial, roue 2
        formula: F_t2 * tan(alpha) / cos(beta_2)   # the corrigé miswrites sin β for tan α; its figure is right
        unit: N
        printed: 1435.4
      F_a2: {label: "Effort axial, roue 2", formula: F_t2 * tan(beta_2), unit: N, printed: 1020.7}

  - id: 2b
    title: Réactions et moments de flexion
    points: 4
    items:
      R_AV:
        label: Réaction verticale en A
        equation: R_AV * (l_1 + l_2) - F_r1 * l_2 - F_r2 * l_3 + F_a2 * D_2 / 2 = 0
        unit: N
        printed: 91287
        erratum: La virgule est perdue (912,87 N).
      R_BV:
        label: Réaction verticale en B
        equation: R_BV * (l_1 + l_2) - F_r2 * (l_1 + l_2 + l_3) + F_a2 * D_2 / 2 + F_r1 * l_1 = 0
        unit: N
        printed: 1134.97
      M_v1: {label: Moment vertical sous la roue 1, formula: R_AV * l_1, unit: N.mm, printed: 91287}
      M_v2: {label: Moment vertical en B, formula: F_r2 * l_3 - F_a2 * D_2 / 2, unit: N.mm, printed: 61247}
      R_AH:
        label: Réaction horizontale en A
        equation: R_AH * (l_1 + l_2) - F_t1 * l_2 + F_t2 * l_3 = 0
        unit: N
        printed: 142.85
      R_BH:
        label: Réaction horizontale en B
        equation: R_BH * (l_1 + l_2) - F_t2 * (l_1 + l_2 + l_3) - F_t1 * l_1 = 0
        unit: N
        printed: 3699.96
        erratum: Un chiffre est mal lu (6999,96 N).
      M_h1: {label: Moment horizontal sous la roue 1, formula: R_AH * l_1, unit: N.mm, printed: 14285}
      M_h2: {label: Moment horizontal en B, formula: F_t2 * l_3, unit: N.mm, printed: 304758}

  - id: 2c
    title: Diamètre de l'arbre
    points: 1.5
    items:
      M_f:
        label: Moment de flexion maximal
        formula: sqrt(M_v2^2 + M_h2^2)
        unit: N.mm
        printed: 310851.5
      d_min:
        label: Diamètre calculé
        formula: cbrt(32 * sqrt(M_f^2 + M_t^2) / (pi * sigma_adm))
        unit: mm
        asked: false
      d:
        label: Diamètre minimal de l'arbre
        formula: ceil(d_min, 1 [mm])
        also:
          - formula: d_min
        unit: mm
        printed: 29

  - id: 2d
    title: Choix des roulements
    points: 3
    items:
      R_A: {label: Charge radiale en A, formula: sqrt(R_AV^2 + R_AH^2), unit: N, printed: 923.91}
      R_B:
        label: Charge radiale en B
        formula: sqrt(R_BV^2 + R_BH^2)
        unit: N
        printed: 709.13
        erratum: Ce nombre est en daN.
      F_a:
        label: Charge axiale
        formula: F_a2
        unit: N
        asked: false
        printed: 102.07
        erratum: Ce nombre est en daN.
      # A life of L_h hours at n is this many million turns.
      L: {label: Durée en tours, formula: L_h * n, unit: Mtr, asked: false}
      C_2:
        label: Capacité dynamique requise en B
        formula: R_B * cbrt(L / 1 [Mtr])   # the corrigé miswrites the load under the root; its figure is right
        unit: daN
        printed: 3177.94
      serie_2:
        label: Série du roulement B
        choice:
          formula: next_row(C_2, series.C)
        options: &series
          01: [série 01, série 1, 1]
          02: [série 02, série 2, 2]
          03: [série 03, série 3, 3]
          04: [série 04, série 4, 4]
        printed: série 04
      P_1:
        label: Charge équivalente en A
        formula: X * R_A + Y_0 * F_a
        unit: daN
        printed: 215.05
      C_1:
        label: Capacité dynamique requise en A
        formula: P_1 * cbrt(L / 1 [Mtr])
        unit: daN
        printed: 963.73
      serie_1:
        label: Série du roulement A
        choice:
          formula: next_row(C_1, series.C)
        options: *series
        printed: série 02
        erratum: C = 1020 daN est dans la colonne de la série 01.

  - id: 2e
    title: Vérification du roulement A
    points: 1.5
    items:
      C_0:
        label: Capacité statique
        formula: lookup(serie_1, series.C_0)
        unit: daN
        asked: false
        printed: 695
      charge:
        label: Rapport de la charge axiale à la capacité statique
        formula: F_a / C_0
        tolerance: 2%
        printed: 0.146
      # The corrigé takes the nearest row; interpolating is right too.
      e:
        label: Seuil e
        formula: lookup(nearest_row(charge, facteurs.charge), facteurs.e)
        also:
          - formula: interpolate(charge, facteurs.charge, facteurs.e)
        tolerance: 0.01
        printed: 0.3
      Y:
        label: Facteur axial Y
        formula: lookup(nearest_row(charge, facteurs.charge), facteurs.Y)
        also:
          - formula: interpolate(charge, facteurs.charge, facteurs.Y)
        printed: 1.4
      axial_sur_radial: {label: Rapport des charges, formula: F_a / R_A, asked: false, printed: 1.1}
      P_1v:
        label: Charge équivalente vérifiée
        formula: X * R_A + Y * F_a
        unit: daN
        printed: 194.6
