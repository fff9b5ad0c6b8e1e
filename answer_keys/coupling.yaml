# A bolted coupling, 16 points. `printed` is the figure in the teacher's own corrigé.
format: 1
title: Accouplement boulonné
language: fr
scale: 20
round_to: 0.25
tolerance: 2%
credit:
  missing_unit: 50%

given:
  C: 130000 N.m
  f: 0.12
  n: 26
  d: 24 mm        # M24 screws
  pas: 3 mm
  beta: 30°
  D: 240 mm       # the shaft under the key
  p_adm: 100 MPa
  D_1: 180 mm
  K_t: 4
  s: 1.06

questions:
  - id: 1
    title: Effort presseur
    points: [1.5]
    items:
      D_e: {label: Diamètre extérieur du contact, value: 465 mm, weight: 0.5}
      D_i: {label: Diamètre intérieur du contact, value: 300 mm, weight: 0.5}
      R_a:
        label: Rayon d'action
        formula: (D_e + D_i) / 4
        unit: mm
        printed: 191.25
      F:
        label: Effort presseur total
        equation: C = f * F * R_a
        unit: kN
        printed: 5664

  - id: 2a
    title: Tension d'une vis et couple dans les filets
    points: [1.5]
    items:
      F_0:
        label: Tension d'une vis
        formula: F / n
        unit: kN
        printed: 217.8
      d_2:
        label: Diamètre sur flancs
        formula: d - 0.6495 * pas
        unit: mm
        tolerance: 0.5%
        weight: 0.5
        printed: 22.05
      d_3: {label: Diamètre à fond de filet, formula: d - 1.2269 * pas, unit: mm, asked: false}
      d_eq:
        label: Diamètre équivalent
        formula: (d_2 + d_3) / 2
        unit: mm
        tolerance: 0.5%
        weight: 0.5
        printed: 21.19
      bras:
        label: Bras de levier des filets
        formula: pas / (2 * pi) + f * d_2 / (2 * cos(beta))
        unit: mm
        asked: false
        printed: 2.01
      C_1:
        label: Couple dans les filets
        formula: F_0 * bras
        unit: N.m
        printed: 436.8

  - id: 2b
    title: Contraintes dans une vis
    points: [1.5]
    items:
      sigma:
        label: Contrainte de traction
        formula: 4 * F_0 / (pi * d_eq^2)
        unit: MPa
        printed: 618
      tau:
        label: Contrainte de torsion
        formula: 16 * C_1 / (pi * d_eq^3)
        unit: MPa
        printed: 234
      sigma_eq:
        label: Contrainte équivalente de von Mises
        formula: sqrt(sigma^2 + 3 * tau^2)
        unit: MPa
        printed: 739

  - id: 2c
    title: Classe de qualité
    points: [0.5]
    items:
      classe:
        label: Classe de qualité des vis
        text: ["10.9", classe 10.9]   # a name, not a number
        options: ["4.6", "5.8", "6.8", "8.8", "9.8", "10.9", "12.9"]
      S_p: {label: Contrainte à la charge d'épreuve, value: 776 MPa, weight: 0.5}
      s_vis:
        label: Coefficient de sécurité
        formula: S_p / sigma_eq
        weight: 0.5
        printed: 1.050

  - id: 2d
    title: Couple de serrage
    points: [2]
    items:
      d_trou: {label: Diamètre du trou, value: 26 mm, asked: false}
      d_appui: {label: Diamètre d'appui de l'écrou, value: 36 mm, asked: false}
      R_moy:
        label: Rayon d'action sous l'écrou
        formula: (d_trou + d_appui) / 4
        unit: mm
        printed: 15.5
      C_2:
        label: Couple de frottement sous l'écrou
        formula: f * F_0 * R_moy
        unit: N.m
        printed: 405
      C_s:
        label: Couple de serrage
        formula: C_1 + C_2
        unit: N.m
        weight: 2
        printed: 842

  - id: 3a
    title: Section de la clavette
    points: [0.5]
    tolerance: exact
    items:
      A: {label: Largeur de la clavette, value: 56 mm}
      B: {label: Hauteur de la clavette, value: 32 mm}
      J:
        label: Cote en fond de rainure
        formula: D - 20 [mm]
        unit: mm
        printed: 220

  - id: 3b
    title: Effort sur la clavette
    points: [1]
    items:
      F_c:
        label: Effort sur la clavette
        equation: C = F_c * D / 2
        unit: kN
        printed: 1083

  - id: 3c
    title: Longueur nécessaire
    points: [1]
    items:
      h: {label: Hauteur de contact, formula: B - (D - J), unit: mm, asked: false}
      L_0:
        label: Longueur pour la pression admissible
        equation: F_c = p_adm * L_0 * h
        unit: mm
        printed: 903

  - id: 3d
    title: Pression réelle
    points: [1]
    items:
      L: {label: Longueur disponible, value: 355 mm}
      p:
        label: Pression de matage
        formula: F_c / (L * h)
        unit: MPa
        weight: 3
        printed: 254

  - id: 4
    title: Résistance de l'arbre
    points: [2.25]
    items:
      tau_nom:
        label: Contrainte nominale de torsion
        formula: 16 * C / (pi * D_1^3)
        unit: MPa
        printed: 113.5
      tau_max:
        label: Contrainte réelle de torsion
        formula: K_t * tau_nom
        unit: MPa
        printed: 454
      R_e:
        label: Limite élastique minimale
        formula: s * tau_max
        unit: MPa
        printed: 963
        erratum: La condition écrite donne 481 MPa ; 963 MPa demande le facteur 2 de Tresca.
        foreseen:
          - formula: 2 * s * tau_max
            message: Vous avez appliqué le critère de Tresca, ce qui est juste aussi.
            credit: 100%

  - id: 5
    title: Résistance du moyeu
    points: [2.25]
    items:
      d_i:
        label: Diamètre intérieur du moyeu
        formula: D + 1 [mm]
        unit: mm
        weight: 0.5
        printed: 241
      N: {label: Diamètre extérieur du moyeu, value: 340 mm, weight: 0.5}
      I_0:
        label: Moment quadratique polaire
        formula: pi / 32 * (N^4 - d_i^4)
        unit: mm^4
        printed: 980e6
      tau_moyeu:
        label: Contrainte de torsion dans le moyeu
        formula: C * N / (2 * I_0)
        unit: MPa
        printed: 22.5

  - id: 6
    title: Rôle du fil de fer
    points: [1]
    items:
      fil:
        label: À quoi sert le fil de fer ?
        text: [Il freine la vis centrale]
        ideas:
          - - frein*
            - évit* desser*
            - empêch* desser*
            - empêch* déviss*
            - anti desser*

  - id: 7
    title: Composants à reconnaître
    points: 0   # the corrigé gives these no points
    items:
      composant_1: {label: Composant 1, text: [goupille élastique, goupille élastique fendue, goupille mécanindus]}
      composant_2: {label: Composant 2, text: [écrou à encoches et rondelle frein, écrou à encoches], ideas: [[écrou], [encoche]]}
      composant_3: {label: Composant 3, text: [roulement à rouleaux cylindriques]}
      composant_4: {label: Composant 4, text: [roue et vis sans fin, engrenage à roue et vis sans fin]}
      composant_5: {label: Composant 5, text: [poulies et courroie synchrones, courroie crantée, courroie synchrone]}
      composant_6: {label: Composant 6, text: [engrenage à denture droite], ideas: [[engrenage, roue], [denture droite]]}
      composant_7: {label: Composant 7, text: [tarauds, jeu de tarauds, jeu de 3 tarauds, jeu de trois tarauds]}
      composant_8: {label: Composant 8, text: [écrou à rainures d'ancrage], ideas: [[écrou], [rainure, ancrage, strié]]}
