# A short test in electronics, of our own making. It shows the features that the four corrigés do not need.
format: 1
title: Two sources, a hot resistor and a filter
language: en
scale: 100
round_to: 0.5
tolerance: 1%
credit:
  missing_unit: 50%
  power_of_ten: 25%
  sig_figs: 75%

given:
  E_1: 12 V
  E_2: 9 V
  R_1: 47 ohm
  R_2: 100 ohm
  R_3: 68 ohm
  T_air: 25 °C
  R_th: 85 K/W
  T_max: 125 °C
  R_f: 4.7 kohm
  f_max: 800 Hz

questions:
  - id: 1
    title: Two sources feeding one resistor
    points: 4
    items:
      # These two name each other, so they are solved together.
      I_1:
        label: Current from source 1
        equation: E_1 = R_1 * I_1 + R_3 * (I_1 + I_2)
        unit: mA
        printed: 95.5
      I_2:
        label: Current from source 2
        equation: E_2 = R_2 * I_2 + R_3 * (I_1 + I_2)
        unit: mA
        printed: 14.9
      U_3:
        label: Voltage across R3
        formula: R_3 * (I_1 + I_2)
        unit: V
        sig_figs: 3
        fallback: 7 V
        printed: 7.51
      law:
        label: Which laws did you use?
        choice: [A, C]
        options:
          A: Kirchhoff's laws
          B: Lenz's law
          C: Ohm's law
          D: Coulomb's law
        partial: true

  - id: 2
    title: Does R3 overheat?
    points: 3
    items:
      P_3:
        label: Power in R3
        formula: U_3^2 / R_3
        unit: W
        printed: 0.829
      T_3:
        label: Temperature of R3
        formula: T_air + R_th * P_3
        unit: °C
        printed: 95.5
      safe:
        label: Is R3 within its rating?
        choice:
          formula: if(T_3 <= T_max, "yes", "no")
        negative: 25%

  - id: 3
    title: A low-pass filter
    points: 3
    items:
      cutoff:
        label: Cut-off frequency in terms of R and C
        expression: 1 / (2 * pi * R * C)
      C_min:
        label: Smallest capacitor
        formula: 1 / (2 * pi * R_f * f_max)
        unit: nF
        asked: false
      C_f:
        label: A capacitor for a cut-off between 400 and 800 Hz
        value: 47 nF
        require: C_min <= C_f <= 2 * C_min
      f_c:
        label: The cut-off with your capacitor
        formula: 1 / (2 * pi * R_f * C_f)
        unit: Hz
        printed: 720
