# The intermediate shaft of a gear train: a screw, fits and chains of dimensions.
# `printed` is the figure in the teacher's own corrigé. It gives no points: those here are ours.
format: 1
title: Arbre intermédiaire d'un train d'engrenages
language: fr
scale: 20
round_to: 0.25
tolerance: exact

given:
  d: 8 mm           # an M8 screw
  P: 1.25 mm
  rondelle: 2 mm
  roue: 15 (0 ; -0,1)
  entretoise: 4 (0 ; -0,05)   # the corrigé drops this minus sign, but computes with 3,95
  boitier: 25 ±0,1
  J_1min: 0.1 mm
  J_1max: 0.51 mm
  n_min: 1.5 mm
  J_3min: 0.05 mm
  J_3max: 0.3 mm

tables:
  longueurs: [16 mm, 20 mm, 25 mm, 30 mm, 35 mm, 40 mm, 45 mm, 50 mm, 55 mm, 60 mm, 65 mm, 70 mm, 80 mm]

questions:
  - id: 1a
    title: Longueur de la vis
    points: 3
    items:
      L_kmin: {label: Longueur serrée minimale, formula: 3 * d, unit: mm, printed: 24}
      L_i: {label: Profondeur d'implantation, formula: 1.5 * d, unit: mm, printed: 12}
      L_min: {label: Longueur minimale de la vis, formula: L_kmin + L_i, unit: mm, printed: 36}
      L_vis:
        label: Longueur normale choisie
        formula: next_in(L_min, longueurs)
        unit: mm
        printed: 40

  - id: 1b
    title: Trou taraudé
    points: 4
    items:
      d_h:
        label: Diamètre du trou lisse
        fit: Ø9H13
        also: [Ø8.4H12]
        partial: {size: 50%}
        printed: Ø9H13
      L_k: {label: Longueur serrée, formula: L_vis - L_i, unit: mm, printed: 28}
      p_1: {label: Profondeur du trou lisse, formula: L_k - rondelle, unit: mm, printed: 26}
      p_2: {label: Profondeur du taraudage, formula: L_i + 0.5 * d, unit: mm, printed: 16}
      p_2p: {label: Profondeur du taraudage depuis la face, formula: p_2 + p_1, unit: mm, printed: 42}
      D_B: {label: Diamètre de l'avant-trou, formula: d - P, unit: mm, printed: 6.75}
      p_3:
        label: Profondeur de l'avant-trou
        formula: L_i + 0.5 * d + D_B
        also:   # rounded up for the drawing
          - formula: ceil(L_i + 0.5 * d + D_B, 1 [mm])
        unit: mm
        printed: 22.75
      p_3p:
        label: Profondeur de l'avant-trou depuis la face
        formula: p_3 + p_1
        also:
          - formula: ceil(p_3 + p_1, 1 [mm])
        unit: mm
        printed: 49

  - id: 2a
    title: Portées de guidage
    points: 2
    items:
      portee_boitier: {label: Portée du boîtier, fit: Ø18g6, partial: {class: 50%}, printed: Ø18g6}
      Ra_boitier: {label: Rugosité de la portée du boîtier, roughness: Ra 0.8, printed: N6}
      portee_roues: {label: Portée des roues dentées, fit: Ø18js6, partial: {class: 50%}, printed: Ø18js6}
      Ra_roues: {label: Rugosité de la portée des roues, roughness: Ra 0.8, printed: N6}

  - id: 2b
    title: Clavette et son logement
    points: 3
    items:
      b_clavette: {label: Largeur de la clavette, fit: 6h9}
      h_clavette: {label: Hauteur de la clavette, fit: 6h9, also: [6h11]}
      l_clavette:
        label: Longueur de la clavette
        dimension: 32 (0 ; -0,3)
      t_1:
        label: Profondeur du logement
        dimension: 3,5 (+0,1 ; 0)
      l_logement:
        label: Longueur du logement
        dimension: 32 (+0,3 ; 0)
      b_logement: {label: Largeur du logement, fit: 6N9}

  - id: 2c
    title: Circlip et joint torique
    points: 3.5
    items:
      s:
        label: Épaisseur du circlip
        dimension: 1,2 (0 ; -0,06)
      d_3: {label: Diamètre intérieur du circlip, value: 16.5 mm}
      d_gorge: {label: Diamètre de la gorge du circlip, fit: Ø17h11}
      m_gorge: {label: Largeur de la gorge du circlip, fit: 1.3H13}
      d_1joint: {label: Diamètre intérieur du joint, value: 14 mm, weight: 0.5}
      d_2joint: {label: Diamètre de tore du joint, value: 1.78 mm, weight: 0.5}
      b_joint:
        label: Largeur de la gorge du joint
        dimension: 2,8 (+0,25 ; 0)
      Ra_joint: {label: Rugosité de la gorge du joint, roughness: Ra 1.6}

  - id: 3
    title: Chaînes de cotes
    points: 4.5
    items:
      L_1:
        label: De l'épaulement au circlip
        dimension:
          min: J_1min + 2 * roue.max + entretoise.max + s.max
          max: J_1max + 2 * roue.min + entretoise.min + s.min
        printed: 35,3 (+0,1 ; 0)
      L_2:
        label: De l'épaulement à la face gauche
        dimension:   # the general tolerance is ±0.3 at this size
          min: L_1.max + n_min
          max: L_1.max + n_min + 2 * 0.3 [mm]
        general_tolerance: m
        printed: 37,2
      L_3:
        label: De l'épaulement à la face droite
        dimension:
          min: J_3min + boitier.max
          max: J_3max + boitier.min
        printed: 25,1 (+0,1 ; +0,05)
