# Un corrigé, écrit en formules. Transformez celui-ci en votre propre sujet.
# `grader check` le recalcule ; `grader template` fabrique la feuille de réponses.
format: 1
title: Moteur et pignon
language: fr        # ou en : la langue des copies corrigées et des rapports
scale: 20           # la note est sur 20
tolerance: 2%       # une réponse à 2 % près est juste

credit:             # ce que vaut une réponse, en part de ses points
  follow_through: 100%   # bonne méthode, à partir d'une valeur fausse de l'étudiant
  missing_unit: 50%      # unité oubliée

given:              # les données de l'énoncé, avec leurs unités
  P: 3 kW
  Omega: 1500 tr/min

questions:
  - id: 1
    title: Couple et effort
    points: 3       # partagés entre les réponses
    items:          # chaque nom est une colonne de la feuille, et un symbole pour les formules
      r:
        label: Rayon primitif, mesuré sur le plan
        value: 25 mm
        tolerance: 1 mm
      C:
        label: Couple moteur
        formula: P / Omega    # les unités sont converties pour vous : pas de 2π/60
        unit: N.m
        printed: 19,1         # le résultat de votre corrigé, pour `grader check`
      F:
        label: Effort tangentiel
        formula: C / r
        unit: N
        printed: 764

  - id: 2
    title: La liaison
    points: 2
    items:
      piece:
        label: La pièce qui entraîne le pignon
        text: [clavette, clavette parallèle]   # les formulations acceptées
      croquis:
        label: Croquis de la liaison
        manual: true                           # vous tapez les points dans sa colonne
