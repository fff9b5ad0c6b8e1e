# A key is your worked solution, written as formulas. Change this one into your own.
# `grader check` recomputes it; `grader template` makes the sheet that goes with it.
format: 1
title: Motor and pinion
language: en        # or fr: the language of the feedback and the reports
scale: 20           # grades are out of 20
tolerance: 2%       # an answer within 2% is right

credit:             # what an answer earns, as a share of its points
  follow_through: 100%   # right method, from the student's own wrong value
  missing_unit: 50%

given:              # the statement's data, with their units
  P: 3 kW
  Omega: 1500 rpm

questions:
  - id: 1
    title: Torque and force
    points: 3       # shared among the items
    items:          # each name is a column of the sheet, and a symbol for later formulas
      r:
        label: Pitch radius, measured on the drawing
        value: 25 mm
        tolerance: 1 mm
      T:
        label: Motor torque
        formula: P / Omega    # units are converted for you: no 2π/60
        unit: N.m
        printed: 19.1         # the figure in your own solution, for `grader check`
      F:
        label: Tangential force
        formula: T / r
        unit: N
        printed: 764

  - id: 2
    title: The joint
    points: 2
    items:
      part:
        label: The part that drives the pinion
        text: [key, parallel key]   # accepted wordings
      sketch:
        label: Sketch of the joint
        manual: true                # you type the points in its column
