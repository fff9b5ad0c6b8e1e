from math import ceil, floor, pi

from tests.simulation.steps import Exam, acos, chosen, cos, first_from, hidden, picked, rad_s, read, root, tan, worked

MODULES = (2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 10, 12, 16)
SERIES = {1020: "01", 1500: "02", 2160: "03", 3250: "04"}
STATIC = {"01": 695, "02": 980, "03": 1430, "04": 2280}
FACTORS = {0.025: (2, 0.22), 0.04: (1.8, 0.24), 0.07: (1.6, 0.27), 0.13: (1.4, 0.31), 0.25: (1.2, 0.37), 0.5: (1, 0.44)}


def series(name, work):
    return chosen(name, work, lambda word: [word, f"série {word}"], wrongs=("02", "03"))


def nearest(load):
    return FACTORS[min(FACTORS, key=lambda row: abs(row - load))]


MODULE = [
    read("d_10", "mm", 120),
    worked("d_20", "mm", lambda d_10: 4 * d_10),
    worked("T_n", "N", lambda P, d_10, n_1, beta: 2000 * P / (d_10 * rad_s(n_1) * cos(beta))),
    worked("M_min", "mm", lambda T_n, K: 2.34 * root(T_n / (K * 30))),
    picked("M_r", "mm", lambda M_min: first_from(M_min, MODULES)),
]
TEETH = [
    worked("M_a", "mm", lambda M_r, beta: M_r / cos(beta)),
    picked("z_1", "", lambda d_10, M_a: floor(d_10 / M_a + 0.5) or None),
    picked("z_2", "", lambda z_1: 4 * z_1),
    worked("d_1", "mm", lambda M_a, z_1: M_a * z_1, within=0.005),
    worked("d_2", "mm", lambda M_a, z_2: M_a * z_2, within=0.005),
    worked("a_reel", "mm", lambda d_1, d_2: (d_1 + d_2) / 2, within=0.005),
    worked("beta_c", "°", lambda M_r, z_1, z_2: acos(M_r * (z_1 + z_2) / 600) or None, 2),
]
GEOMETRY = [
    worked("d_a1", "mm", lambda d_1, M_r: d_1 + 2 * M_r, within=0.005),
    worked("d_a2", "mm", lambda d_2, M_r: d_2 + 2 * M_r, within=0.005),
    worked("d_f1", "mm", lambda d_1, M_r: d_1 - 2.25 * M_r, within=0.005),
    worked("d_f2", "mm", lambda d_2, M_r: d_2 - 2.25 * M_r, within=0.005),
    worked("h_a", "mm", lambda M_r: M_r, within=0.005),
    worked("h_f", "mm", lambda M_r: 1.25 * M_r, within=0.005),
    worked("e_dent", "mm", lambda M_r: pi * M_r / 2, within=0.005),
]
FORCES = [
    worked("F_t", "N", lambda P, d_1, n_1: 2000 * P / (d_1 * rad_s(n_1))),
    worked("F_r", "N", lambda F_t, alpha, beta_c: F_t * tan(alpha) / cos(beta_c)),
    worked("F_x", "N", lambda F_t, beta_c: F_t * tan(beta_c)),
]
WHEELS = [
    worked("F_t1", "N", lambda M_t, D_1: 2000 * M_t / D_1),
    worked("F_r1", "N", lambda F_t1, alpha: F_t1 * tan(alpha)),
    worked("F_t2", "N", lambda F_t1, D_1, D_2: F_t1 * D_1 / D_2),
    worked("F_r2", "N", lambda F_t2, alpha, beta_2: F_t2 * tan(alpha) / cos(beta_2)),
    worked("F_a2", "N", lambda F_t2, beta_2: F_t2 * tan(beta_2)),
]
REACTIONS = [
    worked("R_AV", "N", lambda F_r1, F_r2, F_a2, D_2: (100 * F_r1 + 80 * F_r2 - F_a2 * D_2 / 2) / 200),
    worked("R_BV", "N", lambda F_r1, F_r2, F_a2, D_2: (280 * F_r2 - F_a2 * D_2 / 2 - 100 * F_r1) / 200),
    worked("M_v1", "N.mm", lambda R_AV: 100 * R_AV),
    worked("M_v2", "N.mm", lambda F_r2, F_a2, D_2: 80 * F_r2 - F_a2 * D_2 / 2),
    worked("R_AH", "N", lambda F_t1, F_t2: (100 * F_t1 - 80 * F_t2) / 200),
    worked("R_BH", "N", lambda F_t1, F_t2: (280 * F_t2 + 100 * F_t1) / 200),
    worked("M_h1", "N.mm", lambda R_AH: 100 * R_AH),
    worked("M_h2", "N.mm", lambda F_t2: 80 * F_t2),
]
SHAFT = [
    worked("M_f", "N.mm", lambda M_v2, M_h2: root(M_v2**2 + M_h2**2)),
    picked("d", "mm", lambda M_f: ceil(root(32 * root(M_f**2 + 200000**2) / (pi * 160), 3))),
]
BEARINGS = [
    worked("R_A", "N", lambda R_AV, R_AH: root(R_AV**2 + R_AH**2)),
    worked("R_B", "N", lambda R_BV, R_BH: root(R_BV**2 + R_BH**2)),
    hidden("life", lambda: 5000 * 60 * 300 / 1e6),
    worked("C_2", "daN", lambda R_B, life: R_B / 10 * root(life, 3)),
    series("serie_2", lambda C_2: SERIES[first_from(C_2, SERIES)]),
    worked("P_1", "daN", lambda R_A, F_a2: (0.56 * R_A + 1.6 * F_a2) / 10),
    worked("C_1", "daN", lambda P_1, life: P_1 * root(life, 3)),
    series("serie_1", lambda C_1: SERIES[first_from(C_1, SERIES)]),
]
CHECK = [
    worked("charge", "", lambda F_a2, serie_1: F_a2 / 10 / STATIC[serie_1], within=0.02),
    picked("e", "", lambda charge: nearest(charge)[1]),
    picked("Y", "", lambda charge: nearest(charge)[0]),
    worked("P_1v", "daN", lambda R_A, Y, F_a2: (0.56 * R_A + Y * F_a2) / 10),
]

EXAM = Exam(
    "gears_and_bearings",
    {"P": 4000, "n_1": 800, "alpha": 20, "beta": 25, "K": 8, "M_t": 200, "D_1": 120, "D_2": 105, "beta_2": 15},
    [
        *[(2.5, MODULE), (2, TEETH), (1.75, GEOMETRY), (1.25, FORCES), (2.5, WHEELS), (4, REACTIONS), (1.5, SHAFT)],
        *[(3, BEARINGS), (1.5, CHECK)],
    ],
    within=0.01,
    credit={"missing_unit": 0.5, "power_of_ten": 0.25},
)
