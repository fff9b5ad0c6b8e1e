from math import floor, pi

from tests.simulation.steps import (
    Exam,
    chosen,
    drawn,
    first_from,
    hidden,
    picked,
    rad_s,
    ratio,
    read,
    root,
    said,
    tan,
    worked,
)

MODULES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20)
RATINGS = {"6205": 14000, "6206": 19500, "6305": 22400, "6306": 28100}
KEYS = {
    50: (14, 9, 5.5),
    58: (16, 10, 6),
    65: (18, 11, 7),
    75: (20, 12, 7.5),
    85: (22, 14, 9),
    95: (25, 14, 9),
    110: (28, 16, 10),
}

PARTS = [
    said("piece_4", "roulement à billes", "Roulement a billes", "roulement rigide à billes", wrongs=("rondelle",)),
    said("piece_5", "joint à lèvres", "joint spi", "Joint a levre", wrongs=("anneau élastique",)),
    said("piece_7", "clavette", "Clavette parallèle", "une clavette", "clavete"),
    said("piece_8", "écrou", "ecrou", "Écrou hexagonal", wrongs=("vis",)),
    said("piece_9", "rondelle", "Rondelle plate"),
    said("piece_10", "anneau élastique", "circlips", "Circlip", wrongs=("rondelle", "joint spi")),
    said("piece_11", "clavette", "Clavette"),
    said("piece_12", "vis", "Vis", wrongs=("écrou",)),
    said("lubrification", "barbotage", "bain d'huile", "De l'huile, projetée par barbotage des roues", weight=2),
]
SPEEDS = [
    read("r_1", "mm", 26, 0.5, by=1),
    read("r_2", "mm", 85, 0.5, by=1),
    read("r_2p", "mm", 22, 0.5, by=1),
    read("r_3", "mm", 89, 0.5, by=1),
    worked("Omega_2", "tr/min", lambda r_1, r_2, Omega_1: ratio(r_1, r_2) * Omega_1),
    worked("Omega_3", "tr/min", lambda r_2p, r_3, Omega_2: ratio(r_2p, r_3) * Omega_2),
    worked("C_1", "N.m", lambda P, Omega_1: P / rad_s(Omega_1)),
    worked("C_2", "N.m", lambda P, Omega_2: P / rad_s(Omega_2)),
    worked("C_3", "N.m", lambda P, Omega_3: P / rad_s(Omega_3)),
]
TEETH = [
    worked("F_t1", "N", lambda C_2, r_2p: 1000 * C_2 / r_2p),
    worked("F_r1", "N", lambda F_t1, alpha: F_t1 * tan(alpha)),
    worked("F_d1", "N", lambda F_t1, F_r1: root(F_t1**2 + F_r1**2)),
    read("b_1", "mm", 34, by=1),
    worked("m_min", "mm", lambda F_t1, b_1: 5.5 * F_t1 / (b_1 * 420)),
    picked("m_0", "mm", lambda m_min: first_from(m_min, MODULES)),
    picked("Z_2p", "", lambda r_2p, m_0: floor(2 * r_2p / m_0 + 0.5) or None),
    picked("Z_3", "", lambda r_3, m_0: floor(2 * r_3 / m_0 + 0.5) or None),
    worked("F_t2", "N", lambda C_1, r_1: 1000 * C_1 / r_1),
    worked("F_r2", "N", lambda F_t2, alpha: F_t2 * tan(alpha)),
    worked("F_d2", "N", lambda F_t2, F_r2: root(F_t2**2 + F_r2**2)),
]
REACTIONS = [
    worked("Y_2", "N", lambda F_r1, F_r2: (40 * F_r1 + 103 * F_r2) / 76),
    worked("Z_p2", "N", lambda F_t1, F_t2: (40 * F_t1 - 103 * F_t2) / 76),
    worked("Y_1", "N", lambda F_r1, F_r2: (36 * F_r1 - 27 * F_r2) / 76),
    worked("Z_p1", "N", lambda F_t1, F_t2: (36 * F_t1 + 27 * F_t2) / 76),
    worked("F_1", "N", lambda Y_1, Z_p1: root(Y_1**2 + Z_p1**2)),
    worked("F_2", "N", lambda Y_2, Z_p2: root(Y_2**2 + Z_p2**2)),
]
LIVES = [
    said("ref_1", "6305", wrongs=("6205", "6306")),
    said("ref_2", "6206", wrongs=("6205", "6306")),
    worked("L_1", "Mtr", lambda ref_1, F_1: ratio(RATINGS[ref_1], F_1) ** 3),
    worked("L_2", "Mtr", lambda ref_2, F_2: ratio(RATINGS[ref_2], F_2) ** 3),
    worked("L_h1", "h", lambda L_1, Omega_2: L_1 * 1e6 / Omega_2 / 60),
    worked("L_h2", "h", lambda L_2, Omega_2: L_2 * 1e6 / Omega_2 / 60),
]
SHAFT = [
    read("d", "mm", 30, 0.5, by=1),
    read("K_t0", "", 1.9, 0.5, by=0.1),
    read("K_tf", "", 2.3, 0.5, by=0.1),
    worked("M_T", "N.m", lambda C_2: C_2, 0.5),
    read("M_f", "N.m", 80, 0.5, within=0.05),
    worked("tau_nom", "MPa", lambda M_T, d: 16000 * M_T / (pi * d**3)),
    worked("tau_max", "MPa", lambda K_t0, tau_nom: K_t0 * tau_nom),
    worked("sigma_nom", "MPa", lambda M_f, d: 32000 * M_f / (pi * d**3)),
    worked("sigma_max", "MPa", lambda K_tf, sigma_nom: K_tf * sigma_nom),
    worked("sigma_eq", "MPa", lambda sigma_max, tau_max: root(sigma_max**2 + 3 * tau_max**2)),
    worked("R_e", "MPa", lambda sigma_eq: 3 * sigma_eq),
]
KEY = [
    picked("d_c", "mm", lambda: 88),
    picked("a_c", "mm", lambda d_c: KEYS[first_from(d_c, KEYS)][0], 0.5),
    picked("b_c", "mm", lambda d_c: KEYS[first_from(d_c, KEYS)][1], 0.5),
    hidden("depth", lambda d_c: KEYS[first_from(d_c, KEYS)][2]),
    picked("l_c", "mm", lambda: 26),
    picked("S", "mm²", lambda b_c, depth, l_c: (b_c - depth) * l_c),
    worked("F_c", "N", lambda C_3, d_c: 2000 * C_3 / d_c),
    worked("p", "MPa", lambda F_c, S: F_c / S),
    chosen("acceptable", lambda p: "oui" if p <= 100 else "non", lambda word: [word, word.capitalize()]),
]
DIAGRAMS = [drawn("diagramme_1"), drawn("diagramme_2"), drawn("diagramme_3", 0.75)]

EXAM = Exam(
    "reducer",
    {"P": 9000, "Omega_1": 1500, "alpha": 20},
    [
        *[(2.5, PARTS), (1.5, [drawn("schema")]), (2.5, SPEEDS), (3, TEETH), (2, REACTIONS), (0.75, LIVES)],
        *[(2.75, DIAGRAMS), (3.5, SHAFT), (2, KEY)],
    ],
    credit={"missing_unit": 0.5},
    other_route={"d_c": 56, "l_c": 76},
)
