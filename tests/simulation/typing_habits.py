"""A number as one student or another would type it."""

import math
import re
from decimal import Decimal

# Other ways to write a unit, each with what the number is multiplied by.
SPELLINGS = {
    "mm": [("cm", 0.1), ("m", 0.001)],
    "N": [("kN", 0.001), ("daN", 0.1), ("newtons", 1)],
    "kN": [("N", 1000), ("KN", 1)],
    "daN": [("N", 10)],
    "N.m": [("Nm", 1), ("N·m", 1), ("N.mm", 1000), ("m.daN", 0.1)],
    "N.mm": [("N.m", 0.001), ("Nmm", 1)],
    "MPa": [("N/mm²", 1), ("Mpa", 1), ("N/mm2", 1)],
    "tr/min": [("tr/mn", 1), ("rpm", 1), ("rad/s", math.pi / 30)],
    "mm²": [("mm2", 1), ("cm²", 0.01)],
    "mm4": [("mm⁴", 1), ("cm^4", 1e-4)],
    "h": [("heures", 1)],
    "Mtr": [("millions de tours", 1)],
    "°": [("deg", 1)],
    "mA": [("A", 0.001)],
    "W": [("mW", 1000)],
    "Hz": [("kHz", 0.001)],
}


def rounded(value, digits):
    return float(f"{value:.{digits}g}")


def digits_of(number, comma, spaced):
    if abs(number) >= 1e7:
        head, power = f"{number:.6e}".split("e")
        text = head.rstrip("0").rstrip(".").replace(".", "," if comma else ".")
        return f"{text}.10^{int(power)}" if comma else f"{text}e{int(power)}"
    text = f"{Decimal(f'{number:.12g}'):{',' if spaced else ''}f}".replace(",", " ")
    text += "0" * bool(re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text))  # or it could be read as thousands
    return text.replace(".", ",") if comma else text


def type_number(generator, name, value, unit, digits, comma, exact=False):
    """The text, and the value that it stands for in the step's own unit."""
    factor = 1
    if unit in SPELLINGS and generator.random() < 0.3 and not exact:
        unit, factor = generator.choice(SPELLINGS[unit])
    number = rounded(value * factor, digits)
    text = digits_of(number, comma, spaced=generator.random() < 0.3)
    lead = generator.choice([f"{name} = ", "≈ "]) if generator.random() < 0.06 else ""
    return f"{lead}{text}{' ' * (generator.random() < 0.85)}{unit}".strip(), number / factor
