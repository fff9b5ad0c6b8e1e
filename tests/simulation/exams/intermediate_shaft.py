from tests.simulation.steps import Exam, chosen, first_from, picked, read, said, worked

LENGTHS = (16, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 80)


def spell_limits(limits):
    low, high = limits
    texts = [
        f"{low:g} (+{high - low:.4g} ; 0)",
        f"{high:g} 0/-{high - low:.4g}",
        f"{(low + high) / 2:g} ±{(high - low) / 2:.4g}",
    ]
    return [text.replace(".", ",") for text in texts]


def limits(name, work, *wrongs):
    return chosen(name, work, spell_limits, wrongs)


SCREW = [
    worked("L_kmin", "mm", lambda d: 3 * d),
    worked("L_i", "mm", lambda d: 1.5 * d),
    worked("L_min", "mm", lambda L_kmin, L_i: L_kmin + L_i),
    picked("L_vis", "mm", lambda L_min: first_from(L_min, LENGTHS)),
]
HOLE = [
    said("d_h", "Ø9H13", "9 H13", "Ø8,4H12", wrongs=("Ø8H13",)),
    worked("L_k", "mm", lambda L_vis, L_i: L_vis - L_i),
    worked("p_1", "mm", lambda L_k: L_k - 2),
    worked("p_2", "mm", lambda L_i, d: L_i + d / 2),
    worked("p_2p", "mm", lambda p_1, p_2: p_1 + p_2),
    worked("D_B", "mm", lambda d, P: d - P),
    worked("p_3", "mm", lambda L_i, d, D_B: L_i + d / 2 + D_B),
    worked("p_3p", "mm", lambda p_3, p_1: p_3 + p_1),
]
SEATS = [
    said("portee_boitier", "Ø18g6", "18 g6", wrongs=("Ø18G6", "Ø18h6")),
    said("Ra_boitier", "Ra 0,8", "N6", "0,8 µm", wrongs=("Ra 1,6",)),
    said("portee_roues", "Ø18js6", "18js6", wrongs=("Ø18k6",)),
    said("Ra_roues", "Ra 0,8", "N6", wrongs=("N7",)),
]
KEY = [
    said("b_clavette", "6h9", "6 h9", wrongs=("6H9",)),
    said("h_clavette", "6h9", "6h11"),
    limits("l_clavette", lambda: (31.7, 32), (32, 32.3)),
    limits("t_1", lambda: (3.5, 3.6), (3.5, 3.7)),
    limits("l_logement", lambda: (32, 32.3), (31.7, 32)),
    said("b_logement", "6N9", "6 N9", wrongs=("6P9",)),
]
RINGS = [
    limits("s", lambda: (1.14, 1.2), (0.94, 1)),
    read("d_3", "mm", 16.5),
    said("d_gorge", "Ø17h11", "17h11"),
    said("m_gorge", "1,3H13", "1.3 H13", wrongs=("1,1H13",)),
    read("d_1joint", "mm", 14, 0.5),
    read("d_2joint", "mm", 1.78, 0.5),
    limits("b_joint", lambda: (2.8, 3.05), (2.4, 2.65)),
    said("Ra_joint", "Ra 1,6", "N7", wrongs=("Ra 3,2",)),
]
CHAINS = [
    limits("L_1", lambda s: (round(0.1 + 30 + 4 + s[1], 6), round(0.51 + 29.8 + 3.95 + s[0], 6)), (35.2, 35.7)),
    limits("L_2", lambda L_1: (round(L_1[1] + 1.5, 6), round(L_1[1] + 2.1, 6)), (36.5, 37.1)),
    limits("L_3", lambda: (25.15, 25.2), (25.05, 25.3)),
]

EXAM = Exam(
    "intermediate_shaft",
    {"d": 8, "P": 1.25},
    [(3, SCREW), (4, HOLE), (2, SEATS), (3, KEY), (3.5, RINGS), (4.5, CHAINS)],
    within=0,
)
