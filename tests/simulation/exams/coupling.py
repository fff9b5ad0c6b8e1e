from math import pi

from tests.simulation.steps import Exam, cos, hidden, picked, read, root, said, worked

CLAMP = [
    read("D_e", "mm", 465, 0.5),
    read("D_i", "mm", 300, 0.5),
    worked("R_a", "mm", lambda D_e, D_i: (D_e + D_i) / 4),
    worked("F", "kN", lambda C, f, R_a: C / (f * R_a)),
]
THREAD = [
    worked("F_0", "kN", lambda F: F / 26),
    worked("d_2", "mm", lambda d, pas: d - 0.6495 * pas, 0.5, within=0.005),
    worked("d_eq", "mm", lambda d_2: (d_2 + 24 - 1.2269 * 3) / 2, 0.5, within=0.005),
    worked("C_1", "N.m", lambda F_0, pas, f, d_2, beta: F_0 * (pas / (2 * pi) + f * d_2 / (2 * cos(beta)))),
]
STRESSES = [
    worked("sigma", "MPa", lambda F_0, d_eq: 4000 * F_0 / (pi * d_eq**2)),
    worked("tau", "MPa", lambda C_1, d_eq: 16000 * C_1 / (pi * d_eq**3)),
    worked("sigma_eq", "MPa", lambda sigma, tau: root(sigma**2 + 3 * tau**2)),
]
CLASS = [
    said("classe", "10.9", "10,9", "classe 10.9", wrongs=("8.8", "12.9")),
    read("S_p", "MPa", 776, 0.5),
    worked("s_vis", "", lambda S_p, sigma_eq: S_p / sigma_eq, 0.5),
]
TIGHTENING = [
    read("R_moy", "mm", 15.5),
    worked("C_2", "N.m", lambda f, F_0, R_moy: f * F_0 * R_moy),
    worked("C_s", "N.m", lambda C_1, C_2: C_1 + C_2, 2),
]
SECTION = [picked("A", "mm", lambda: 56), picked("B", "mm", lambda: 32), picked("J", "mm", lambda: 220)]
LENGTH = [hidden("h", lambda B, J: B - (240 - J)), worked("L_0", "mm", lambda F_c, h: 1000 * F_c / (100 * h))]
PRESSURE = [read("L", "mm", 355), worked("p", "MPa", lambda F_c, L, h: 1000 * F_c / (L * h), 3)]
SHAFT = [
    worked("tau_nom", "MPa", lambda C, D_1: 16000 * C / (pi * D_1**3)),
    worked("tau_max", "MPa", lambda tau_nom: 4 * tau_nom),
    picked("R_e", "MPa", lambda tau_max: 1.06 * tau_max, within=0.02),
]
HUB = [
    read("d_i", "mm", 241, 0.5),
    read("N", "mm", 340, 0.5),
    worked("I_0", "mm4", lambda N, d_i: pi / 32 * (N**4 - d_i**4)),
    worked("tau_moyeu", "MPa", lambda C, N, I_0: 1000 * C * N / (2 * I_0)),
]
WIRE = said("fil", "Il sert de frein à la vis.", "freinage de la vis", "Il empêche la vis de se desserrer")
PARTS = [
    said("composant_1", "goupilles élastiques"),
    said("composant_2", "écrou à encoches", "un écrou à 4 encoches et sa rondelle"),
    said("composant_3", "roulement à rouleaux cylindriques"),
    said("composant_4", "roue et vis sans fin"),
    said("composant_5", "courroie crantée"),
    said("composant_6", "engrenage à denture droite", "deux roues à denture droite"),
    said("composant_7", "tarauds", "jeu de 3 tarauds"),
    said("composant_8", "écrou à rainures"),
]

EXAM = Exam(
    "coupling",
    {"C": 130000, "f": 0.12, "d": 24, "pas": 3, "beta": 30, "D": 240, "D_1": 180},
    [
        *[(1.5, CLAMP), (1.5, THREAD), (1.5, STRESSES), (0.5, CLASS), (2, TIGHTENING), (0.5, SECTION)],
        *[(1, [worked("F_c", "kN", lambda C, D: 2 * C / D)]), (1, LENGTH), (1, PRESSURE), (2.25, SHAFT), (2.25, HUB)],
        *[(1, [WIRE]), (0, PARTS)],
    ],
    credit={"missing_unit": 0.5},
)
