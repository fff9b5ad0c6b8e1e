# A small made-up exam, for the examples of docs/sheets.md and docs/platforms.md.
# Every file in this folder is simulated. Out of 20, 0201 gets 20, 0202 gets 15, 0203 gets 10, and 0204 is absent.
format: 1
title: Treuil
language: fr
scale: 20

given:
  P: 6 kW
  Omega: 40 rad/s
  R: 100 mm

questions:
  - id: 1
    title: Couple et effort
    points: 2
    items:
      C:
        label: Couple sur le tambour
        formula: P / Omega
        unit: N.m
      F:
        label: Tension du câble
        formula: C / R
        unit: kN
  - id: 2
    title: Levage
    points: 2
    items:
      v:
        label: Vitesse de la charge
        formula: R * Omega
        unit: m/s
      frein:
        label: Un frein est-il nécessaire ?
        choice: oui
        options: [oui, non]
