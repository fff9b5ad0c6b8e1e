# A two-stage gear reducer, 20.5 points. `printed` is the figure in the teacher's own corrigé.
# That corrigé gives only the points of its drawings: their rubrics are examples.
format: 1
title: Réducteur à deux étages
language: fr
scale: 20
round_to: 0.25
tolerance: 2%
credit:
  missing_unit: 50%

given:
  P: 9 kW
  Omega_1: 1500 tr/min
  alpha: 20°
  sigma_adm: 420 MPa
  # The spans of the intermediate shaft: only their ratios matter.
  a: 40 mm
  b: 36 mm
  c: 27 mm
  s: 3
  p_adm: 100 MPa

tables:
  modules: [1 mm, 1.25 mm, 1.5 mm, 2 mm, 2.5 mm, 3 mm, 4 mm, 5 mm, 6 mm, 8 mm, 10 mm, 12 mm, 16 mm, 20 mm]
  modules_secondaires: [1.125 mm, 1.375 mm, 1.75 mm, 2.25 mm, 2.75 mm, 3.5 mm, 4.5 mm, 5.5 mm, 7 mm, 9 mm, 11 mm]
  roulements:   # the dynamic load rating
    6205: 14000 N
    6206: 19500 N
    6305: 22400 N
    6306: 28100 N
  clavettes:    # by the largest shaft that takes it: width, height, depth in the shaft
    - {d: 50 mm, a: 14 mm, b: 9 mm, t: 5.5 mm}
    - {d: 58 mm, a: 16 mm, b: 10 mm, t: 6 mm}
    - {d: 65 mm, a: 18 mm, b: 11 mm, t: 7 mm}
    - {d: 75 mm, a: 20 mm, b: 12 mm, t: 7.5 mm}
    - {d: 85 mm, a: 22 mm, b: 14 mm, t: 9 mm}
    - {d: 95 mm, a: 25 mm, b: 14 mm, t: 9 mm}
    - {d: 110 mm, a: 28 mm, b: 16 mm, t: 10 mm}

questions:
  - id: 1
    title: Nomenclature et lubrification
    points: [2.5]
    items:
      piece_4:
        label: Nom de la pièce 4
        text:
          - roulement à billes
          - roulement rigide à billes
          - roulement à billes à contact radial
          - roulement à une rangée de billes
          - roulement à une rangée de billes à contact radial
          - roulement à 1 rangée de billes à contact radial
      piece_5:
        label: Nom de la pièce 5
        text: [joint à lèvres, joint d'étanchéité à lèvres, joint spi, bague d'étanchéité]
      piece_7:
        label: Nom de la pièce 7
        text: [clavette, clavette parallèle]
      piece_8:
        label: Nom de la pièce 8
        text: [écrou, écrou hexagonal]
      piece_9:
        label: Nom de la pièce 9
        text: [rondelle, rondelle plate]
      piece_10:
        label: Nom de la pièce 10
        text:
          - anneau élastique
          - circlips
          - anneau élastique (circlips)
          - anneau élastique pour logement
          - anneau élastique (circlips) pour logement
          - circlips intérieur
      piece_11:
        label: Nom de la pièce 11
        text: [clavette, clavette parallèle]
      piece_12:
        label: Nom de la pièce 12
        text: [vis, vis d'assemblage]
      lubrification:
        label: Mode de lubrification
        text: [à l'huile par barbotage, barbotage, par barbotage, bain d'huile]
        ideas:
          - [huile]
          - [barbot*, bain]
        weight: 2

  - id: 2
    title: Schéma
    points: [1.5]
    items:
      schema:
        label: Schéma du réducteur
        manual: true
        rubric:
          arbres: {text: Les trois arbres sont placés, points: 0.5}
          engrenages: {text: Les deux engrenages relient les bons arbres, points: 0.5}
          paliers: {text: Chaque arbre est guidé dans le carter, points: 0.25}
          symboles: {text: Les symboles sont normalisés, points: 0.25}
          illisible: {text: Schéma peu lisible, points: -0.25}

  - id: 3
    title: Vitesses et couples
    points: [2.5]
    items:
      # Radii are measured on the drawing, to a millimetre.
      r_1: {label: Rayon primitif du pignon d'entrée, value: 26 mm, tolerance: 1 mm, weight: 0.5}
      r_2: {label: Rayon primitif de la roue intermédiaire, value: 85 mm, tolerance: 1 mm, weight: 0.5}
      r_2p: {label: Rayon primitif du pignon intermédiaire, value: 22 mm, tolerance: 1 mm, weight: 0.5}
      r_3: {label: Rayon primitif de la roue de sortie, value: 89 mm, tolerance: 1 mm, weight: 0.5}
      Omega_2:
        label: Vitesse de l'arbre intermédiaire
        formula: r_1 / r_2 * Omega_1
        unit: tr/min
        printed: 459
      Omega_3:
        label: Vitesse de l'arbre de sortie
        formula: r_2p / r_3 * Omega_2
        unit: tr/min
        printed: 113
      C_1:
        label: Couple sur l'arbre d'entrée
        formula: P / Omega_1
        unit: N.m
        printed: 57.3
      C_2:
        label: Couple sur l'arbre intermédiaire
        formula: [P / Omega_2, C_1 * r_2 / r_1]
        unit: N.m
        printed: 187
      C_3:
        label: Couple sur l'arbre de sortie
        formula: [P / Omega_3, C_2 * r_3 / r_2p]
        unit: N.m
        printed: 758

  - id: 4
    title: Efforts sur les dentures et module
    points: [3]
    items:
      F_t1:
        label: Effort tangentiel, engrenage de sortie
        formula: [C_2 / r_2p, C_3 / r_3]
        unit: N
        printed: 8514
      F_r1:
        label: Effort radial, engrenage de sortie
        formula: F_t1 * tan(alpha)
        unit: N
        printed: 3099
      F_d1:
        label: Effort total, engrenage de sortie
        formula: [sqrt(F_r1^2 + F_t1^2), F_t1 / cos(alpha)]
        unit: N
        printed: 9061
      b_1: {label: Largeur de denture mesurée, value: 34 mm, tolerance: 1 mm}
      m_min:
        label: Module minimal
        formula: 5.5 * F_t1 / (b_1 * sigma_adm)
        unit: mm
        printed: 3.28
      m_0:
        label: Module choisi
        formula: next_in(m_min, modules)
        also:
          - formula: next_in(m_min, modules_secondaires)
        unit: mm
        tolerance: exact
        printed: 4
      Z_2p:
        label: Dents du pignon intermédiaire
        formula: round(2 * r_2p / m_0)
        also:   # on a tie, rounding down is as good
          - formula: ceil(2 * r_2p / m_0 - 0.5)
        tolerance: exact
        printed: 11
      Z_3:
        label: Dents de la roue de sortie
        formula: round(2 * r_3 / m_0)
        also:   # 44.5 is a tie: 44 and 45 are both right
          - formula: ceil(2 * r_3 / m_0 - 0.5)
        tolerance: exact
        printed: 44
      F_t2:
        label: Effort tangentiel, engrenage d'entrée
        formula: [C_1 / r_1, C_2 / r_2]
        unit: N
        printed: 2204
      F_r2:
        label: Effort radial, engrenage d'entrée
        formula: F_t2 * tan(alpha)
        unit: N
        printed: 802
      F_d2:
        label: Effort total, engrenage d'entrée
        formula: [sqrt(F_r2^2 + F_t2^2), F_t2 / cos(alpha)]
        unit: N
        printed: 2345
      # The corrigé also sizes the input pair, which was not asked.
      b_2: {label: Largeur de denture à l'entrée, value: 22 mm, asked: false}
      m_min2:
        label: Module minimal à l'entrée
        formula: 5.5 * F_t2 / (b_2 * sigma_adm)
        unit: mm
        asked: false
        printed: 1.31
      m_02:
        label: Module choisi à l'entrée
        formula: next_in(m_min2, modules)
        unit: mm
        asked: false
        printed: 1.5
      Z_1: {label: Dents du pignon d'entrée, formula: round(2 * r_1 / m_02), asked: false, printed: 35}
      Z_2: {label: Dents de la roue intermédiaire, formula: round(2 * r_2 / m_02), asked: false, printed: 113}

  - id: 5a
    title: Réactions des paliers
    points: [2]
    items:
      Y_2:
        label: Palier 2, composante Y
        equation: (a + b) * Y_2 = a * F_r1 + (a + b + c) * F_r2
        unit: N
        printed: 2718
      Z_p2:
        label: Palier 2, composante Z
        equation: (a + b) * Z_p2 + (a + b + c) * F_t2 = a * F_t1
        unit: N
        printed: 1495
      Y_1:
        label: Palier 1, composante Y
        equation: (a + b) * Y_1 + c * F_r2 = b * F_r1
        unit: N
        printed: 1183
      Z_p1:
        label: Palier 1, composante Z
        equation: (a + b) * Z_p1 = c * F_t2 + b * F_t1
        unit: N
        printed: 4816
      F_1:
        label: Charge du palier 1
        formula: sqrt(Y_1^2 + Z_p1^2)
        unit: N
        printed: 4959
      F_2:
        label: Charge du palier 2
        formula: sqrt(Y_2^2 + Z_p2^2)
        unit: N
        printed: 3102

  - id: 5b
    title: Durée de vie des roulements
    points: [0.75]
    items:
      ref_1: {label: Référence du roulement 1, choice: 6305, options: [6205, 6206, 6305, 6306]}
      ref_2: {label: Référence du roulement 2, choice: 6206, options: [6205, 6206, 6305, 6306]}
      C_r1:
        label: Capacité du roulement 1
        formula: lookup(ref_1, roulements)
        unit: N
        asked: false
        printed: 22400
      C_r2:
        label: Capacité du roulement 2
        formula: lookup(ref_2, roulements)
        unit: N
        asked: false
        printed: 19500
      L_1:
        label: Durée du roulement 1, en tours
        formula: (C_r1 / F_1)^3 * 1 [Mtr]
        unit: Mtr
        printed: 92.16
      L_2:
        label: Durée du roulement 2, en tours
        formula: (C_r2 / F_2)^3 * 1 [Mtr]
        unit: Mtr
        printed: 248.4
      L_h1:
        label: Durée du roulement 1, en heures
        formula: L_1 / Omega_2
        unit: h
        printed: 3348
      L_h2:
        label: Durée du roulement 2, en heures
        formula: L_2 / Omega_2
        unit: h
        printed: 9025

  - id: 5c
    title: Diagrammes des efforts intérieurs
    points: [2.75]
    items:
      diagramme_1:
        label: Premier diagramme
        manual: true
        points: 1
        rubric:
          troncons: {text: Les tronçons sont coupés aux paliers et aux roues, points: 0.25}
          allure: {text: L'allure et le signe sont justes sur chaque tronçon, points: 0.5}
          valeurs: {text: "Les valeurs extrêmes sont portées, avec leur unité", points: 0.25}
      diagramme_2:
        label: Deuxième diagramme
        manual: true
        points: 1
        rubric:
          troncons: {text: Les tronçons sont coupés aux paliers et aux roues, points: 0.25}
          allure: {text: L'allure et le signe sont justes sur chaque tronçon, points: 0.5}
          valeurs: {text: "Les valeurs extrêmes sont portées, avec leur unité", points: 0.25}
      diagramme_3:
        label: Troisième diagramme
        manual: true
        points: 0.75
        rubric:
          troncons: {text: Les tronçons sont coupés aux paliers et aux roues, points: 0.25}
          allure: {text: L'allure et le signe sont justes sur chaque tronçon, points: 0.25}
          valeurs: {text: "Les valeurs extrêmes sont portées, avec leur unité", points: 0.25}

  - id: 6
    title: Résistance de l'arbre à l'épaulement
    points: [3.5]
    items:
      d: {label: Diamètre de la portée, value: 30 mm, tolerance: 1 mm, weight: 0.5}
      # These only lead to the two factors, which are read on charts.
      D: {label: Diamètre de l'épaulement, value: 37 mm, asked: false}
      r: {label: Rayon du congé, value: 0.7 mm, asked: false}
      t: {label: Hauteur de l'épaulement, formula: (D - d) / 2, unit: mm, asked: false, printed: 3.5}
      d_sur_D: {label: Rapport des diamètres, formula: d / D, asked: false, printed: 0.81}
      r_sur_t: {label: Congé relatif, formula: r / t, asked: false, printed: 0.2}
      K_t0: {label: Concentration de contrainte en torsion, value: 1.9, tolerance: 0.1, weight: 0.5}
      K_tf: {label: Concentration de contrainte en flexion, value: 2.3, tolerance: 0.1, weight: 0.5}
      M_T:
        label: Moment de torsion
        formula: C_2
        unit: N.m
        weight: 0.5
        printed: 183
        erratum: Le couple de l'arbre intermédiaire est 187,3 N.m.
      M_f: {label: Moment de flexion lu sur le diagramme, value: 80 N.m, tolerance: 5%, weight: 0.5}
      tau_nom:
        label: Contrainte nominale de torsion
        formula: 16 * M_T / (pi * d^3)
        unit: MPa
        printed: 34.5
      tau_max:
        label: Contrainte maximale de torsion
        formula: K_t0 * tau_nom
        unit: MPa
        printed: 65.7
      sigma_nom:
        label: Contrainte nominale de flexion
        formula: 32 * M_f / (pi * d^3)
        unit: MPa
        printed: 30.2
      sigma_max:
        label: Contrainte maximale de flexion
        formula: K_tf * sigma_nom
        unit: MPa
        printed: 69.4
      sigma_eq:
        label: Contrainte équivalente de von Mises
        formula: sqrt(sigma_max^2 + 3 * tau_max^2)
        unit: MPa
        printed: 133
        foreseen:
          - formula: sqrt(sigma_max^2 + 4 * tau_max^2)
            message: C'est le critère de Tresca ; celui de von Mises prend 3 τ².
            credit: 50%
      R_e:
        label: Limite élastique minimale
        formula: s * sigma_eq
        unit: MPa
        printed: 400

  - id: 7
    title: Clavette de l'arbre de sortie
    points: [2]
    items:
      d_c: {label: Diamètre de l'arbre, value: 88 mm, tolerance: 1 mm}
      a_c:
        label: Largeur de la clavette
        formula: lookup(next_row(d_c, clavettes.d), clavettes.a)
        unit: mm
        tolerance: exact
        weight: 0.5
        printed: 25
      b_c:
        label: Hauteur de la clavette
        formula: lookup(next_row(d_c, clavettes.d), clavettes.b)
        unit: mm
        tolerance: exact
        weight: 0.5
        printed: 14
      j:
        label: Cote en fond de rainure
        formula: d_c - lookup(next_row(d_c, clavettes.d), clavettes.t)
        unit: mm
        asked: false
      l_c: {label: Longueur utile de la clavette, value: 26 mm, tolerance: 1 mm}
      S:
        label: Surface de contact
        formula: (b_c + j - d_c) * l_c
        unit: mm^2
        printed: 130
      F_c:
        label: Effort sur la clavette
        formula: C_3 / (d_c / 2)   # the corrigé calls this torque C_2; its value is that of C_3
        unit: N
        printed: 17222
      p:
        label: Pression de matage
        formula: F_c / S
        unit: MPa
        printed: 132
      acceptable:
        label: La pression est-elle acceptable ?
        choice:
          formula: if(p <= p_adm, "oui", "non")
        options:
          oui: [acceptable, admissible]
          non: [inacceptable, pas acceptable, non acceptable, trop élevée]
        printed: non
    routes:
      # Sizing key 11 instead earns all the points too; a mix of the two does not.
      clavette_11:
        d_c: {value: 56 mm}
        l_c: {value: 76 mm}
        a_c: {printed: 16}
        b_c: {printed: 10}
        S: {printed: 304}
        F_c: {printed: 27061}
        p: {printed: 89}
