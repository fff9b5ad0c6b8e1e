from math import pi

from tests.simulation.steps import Exam, chosen, picked, read, said, worked

NETWORK = [
    read("I_1", "mA", 1000 * (12 * 168 - 9 * 68) / (115 * 168 - 68 * 68)),
    worked("I_2", "mA", lambda I_1: (9000 - 68 * I_1) / 168),
    worked("U_3", "V", lambda I_1, I_2: 68 * (I_1 + I_2) / 1000),
    said("law", "A, C", "a and c", "C;A", wrongs=("B", "A, B")),
]
HEAT = [
    worked("P_3", "W", lambda U_3: U_3**2 / 68),
    worked("T_3", "°C", lambda T_air, P_3: T_air + 85 * P_3),
    chosen("safe", lambda T_3: "yes" if T_3 <= 125 else "no"),
]
FILTER = [
    said("cutoff", "1/(2πRC)", "f = 1/(2*pi*R*C)", r"\frac{1}{2\pi RC}", wrongs=("1/(RC)", "2πRC")),
    picked("C_f", "nF", lambda: 47),
    worked("f_c", "Hz", lambda C_f: 1e9 / (2 * pi * 4700 * C_f)),
]

EXAM = Exam(
    "circuits",
    {"T_air": 25},
    [(4, NETWORK), (3, HEAT), (3, FILTER)],
    within=0.01,
    credit={"missing_unit": 0.5, "power_of_ten": 0.25, "three_figures": ("U_3",)},
    language="en",
    scale=100,
    round_to=0.5,
    other_route={"C_f": 68},
)
