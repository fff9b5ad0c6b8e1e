"""A line of a corrigé, and the result that is read from it."""

import pytest

from tests.drafting.drafts import comments, document, drafted, items

VALUES = [
    (r"$F = 12\,\text{kN}$", "F", "12 kN"),
    (r"$F = 12$ kN", "F", "12 kN"),
    (r"$F$ = 12 kN", "F", "12 kN"),
    (r"F = **12 kN**", "F", "12 kN"),
    (r"\(F = 12\ kN\)", "F", "12 kN"),
    (r"$\boxed{F \approx 12~\mathrm{kN}}$", "F", "12 kN"),
    (r"La force $F$ vaut 12 kN.", "F", "12 kN"),
    (r"$|\vec F| = 12 \text{ N}$", "F", "12 N"),
    (r"$F = \SI{12}{\kilo\newton}$", "F", "12 kN"),
    (r"$c = \qty[per-mode=symbol]{4.18}{\kilo\joule\per\kilogram\per\kelvin}$", "c", "4.18 kJ/(kg.K)"),
    (r"$a = \SI{9.81}{\metre\per\second\squared}$", "a", "9.81 m/s^2"),
    (r"$k = \num{2e3}\,\si{N/m}$", "k", "2e3 N/m"),
    (r"$\theta = \ang{30}$", "theta", "30°"),
    (r"$\theta = 20\,^\circ\mathrm{C}$", "theta", "20 °C"),
    (r"$R = 4{,}7\,\text{k}\Omega$", "R", "4.7 kΩ"),
    (r"$C = 10\ \mu F$", "C", "10 μF"),
    (r"$q = 5\,\frac{\text{kN}}{\text{m}}$", "q", "5 kN/m"),
    (r"$M = 91 \text{ N} \cdot \text{mm}$", "M", "91 N.mm"),
    (r"$I_0 = 980 \cdot 10^6 \text{ mm}^4$", "I_0", "980e6 mm^4"),
    (r"$v = 5\ \text{ms}^{-1}$", "v", "5 m.s^-1"),
    (r"$k = 0.026$ W/mK", "k", "0.026 W/(m.K)"),
    (r"$\rho = 998$ kgm^-3", "rho", "998 kgm^-3"),
    (r"$\tau \le R_{pg} = 60$ MPa", "R_pg", "60 MPa"),
    (r"$t = 2$ h 30 min", "t", "2.50 h"),
    (r"$a = 30^\circ 15'$", "a", "30.25°"),
    (r"$p = 10^5$ Pa", "p", "1.00e5 Pa"),
    (r"On a $E = 1,07.10^{5}$ J", "E", "1.07e5 J"),
    (r"On a $F = 8,514$ N et c'est tout", "F", "8.514 N"),
    (r"So the force is $F = 8,514$ N", "F", "8514 N"),
    (r"$g = 9.81 \pm 0.02$ m/s²", "g", "9.81 m/s^2"),
    (r"$x = 0.5\text{ m} = 500\text{ mm}$", "x", "500 mm"),
    (r"$\sigma_{eq.V.M.} = 80 \text{ MPa} < 120 \text{ MPa}$", "sigma_eqVM", "80 MPa"),
    (r"$r'_2 = 22$ mm", "r'_2", "22 mm"),
    (r"$\dot W_t = 4$ kW", "W_dot_t", "4 kW"),
    (r"$\Delta T = 40$ K", "Delta_T", "40 K"),
    (r"$(L_k)_{\min} = 24$ mm", "L_k_min", "24 mm"),
    (r"ρ<sub>d</sub> = 1.6 g/cm<sup>3</sup>", "rho_d", "1.6 g/cm^3"),
    (r"$x = \int_0^2 v\,dt = 14$ m", "x", "14 m"),
    (r"La puissance vaut 12 kW.", "puissance", "12 kW"),
    ("| Name | Symbol | Value | Unit |\n|---|---|---|---|\n| Feed | $f$ | 0.25 | mm |", "f", "0.25 mm"),
    ("| Point | $p$ (bar) | $T$ (K) |\n|---|---|---|\n| A | 1 | 293 |\n| B | 6 | 489 |", "T_B", "489 K"),
]


@pytest.mark.parametrize(("text", "name", "value"), VALUES)
def test_a_stated_value(tmp_path, text, name, value):
    assert items(drafted(tmp_path, f"1)\n{text}"))[name]["value"] == value


@pytest.mark.parametrize(
    ("text", "name", "kind", "written"),
    [
        (r"$d = \varnothing 18\text{g}6$", "d", "fit", "Ø18g6"),
        (r"$t = 3,5 (+0,1 ; 0)$", "t", "dimension", "3,5 (+0,1 ; 0)"),
        (r"$L = 35^{+0.1}_{-0.2}$", "L", "dimension", "35 (+0.1 ; -0.2)"),
        (r"une rugosité $R_a 0,8$", "roughness", "roughness", "Ra 0,8"),
    ],
)
def test_drawing_notation(tmp_path, text, name, kind, written):
    assert items(drafted(tmp_path, f"1) {text}"))[name][kind] == written


# The last result of each line, worked out by hand, and the formula that it must get.
FORMULAS = [
    # 2 × 100 × 0.05 = 10
    (r"$f = 2$, $F = 100$ N, $R_a = 50$ mm, $C = fFR_a = 10$ N.m", "C", "f * F * R_a"),
    # 3 × 200e9 × 8e-6 / 8 = 600e3
    (r"$E = 200$ GPa, $I = 8e-6$ m^4, $L = 2$ m, $k = 3EI/L^3 = 600$ kN/m", "k", "3 * E * I / L^3"),
    (r"$EI = 50$ kN.m², $L = 2$ m, $F = 3$ kN, $y = FL^3/3EI = 160$ mm", "y", "F * L^3 / (3 * EI)"),
    (r"$m = 2$ kg, $v = 3$ m/s, $E = \frac12 mv^2 = 9$ J", "E", "1 / 2 * m * v^2"),
    (r"U = 12 V, I = 0,5 A et P = UI = 6 W", "P", "U * I"),
    (r"$R = 220\,\Omega$, $I = 0,05$ A, $U = R.I = 11$ V", "U", "R * I"),
    (r"$F = 100$ N, $\alpha = 60$, $X = F\cos\alpha = 50$ N", "X", "F * cos(alpha)"),
    (r"$V = 27$ m³, $a = \sqrt[3]{V} = 3$ m", "a", "cbrt(V)"),
    (
        "$a = 3$ m, $b = 4$ m\n\\begin{align} c &= \\sqrt{a^2+b^2} \\\\\n &= 5 \\text{ m} \\end{align}",
        "c",
        "sqrt(a^2 + b^2)",
    ),
    ("$F = 6$ N, $S = 2$ mm², $\\sigma = F/S$\n\nA.N. : $\\sigma = 3$ MPa", "sigma", "F / S"),
    (r"$F = 6$ N, $b = 2$ mm, $h = 3$ mm, $S = bh$, $\sigma = F/S = 1.00$ MPa", "sigma", "F / (b * h)"),
    (r"$n = R/\sigma = 2.5$ où $R = 250$ MPa et $\sigma = 100$ MPa", "n", "R / sigma"),
    (r"$S = 100$ VA, $\cos\varphi = 0,85$, $P = S\cos\varphi = 85$ W", "P", "S * cos_phi"),
    (r"$F = 120$ N, $S = 15$ mm², $\sigma = 120/15 = 8$ MPa", "sigma", "F / S"),
    (r"$d = 88$ mm, $j = d - 9 = 79$ mm", "j", "d - 9 [mm]"),
    (r"$F = 50$ N, $M = F \times 80 = 4000$ N.mm", "M", "F * 80 [mm]"),
    (r"$c = 0.001$ mol/L, $pH = -\log c = 3.0$", "pH", "-log10(c / 1 [mol/L])"),
    # 5e4^0.8 = 5743, 0.7^0.4 = 0.867
    (r"$D = 5$ cm, $Re = 5e4$, $Pr = 0.7$, $Nu = 0.023 Re^{0.8} Pr^{0.4} = 114.5$", "Nu", "0.023 * Re^0.8 * Pr^0.4"),
    ("\n| Bar | $F$ (N) | $S$ (mm²) | $p = F/S$ (MPa) |\n| A | 6 | 2 | 3 |\n| B | 8 | 4 | 2 |", "p_B", "F_B / S_B"),
    # Conversions. 1500 tr/min is 157.08 rad/s; 3000 / 157.08 = 19.1.
    (r"$N = 1500$ tr/min, $\omega = \frac{2\pi N}{60} = 157$ rad/s", "omega", "N"),
    (r"$N = 1500$ tr/min, $\omega = \pi N/30 = 157$ rad/s", "omega", "N"),
    (r"$\omega = 157$ rad/s, $N = \frac{60\omega}{2\pi} = 1499$ tr/min", "N", "omega"),
    (r"$N = 1500$ tr/min, $d = 200$ mm, $v = \frac{\pi d N}{60} = 15,7$ m/s", "v", "d * N / 2"),
    (r"$N = 1500$ tr/min, $P = 3$ kW, $C = \frac{60 P}{2\pi N} = 19,1$ N.m", "C", "P / N"),
    (r"$N = 1500$ rpm, $P = 3$ kW, $T = 9550 P/N = 19.1$ N.m", "T", "P / N"),
    (r"$\omega = 157$ rad/s, $P = 3$ kW, $C = P \times 10^3/\omega = 19,1$ N.m", "C", "P / omega"),
    (r"$N = 1500$ tr/min, $f = N/60 = 25$ Hz", "f", "N / 1 [tr]"),
    (r"$f = 50$ Hz, $p = 2$, $N = 60f/p = 1500$ tr/min", "N", "f / p * 1 [tr]"),
    (r"$f = 50$ Hz, $\omega = 2\pi f = 314$ rad/s", "omega", "2 * pi * f"),
    (r"$C = 20$ kN, $P = 4$ kN, $L = (C/P)^3 = 125$ Mtr", "L", "(C / P)^3 * 1 [Mtr]"),
    (r"$t = 25$ °C, $T = t + 273,15 = 298,15$ K", "T", "t"),
    (r"$v = 90$ km/h, $t = 4$ s, $d = \frac{v}{3,6}t = 100$ m", "d", "v * t"),
    (r"$a = 17$ W, $b = 20$ W, $\eta = a/b \times 100 = 85\,\%$", "eta", "a / b"),
]


@pytest.mark.parametrize(("text", "name", "formula"), FORMULAS)
def test_a_verified_formula(tmp_path, text, name, formula):
    draft = drafted(tmp_path, f"1) {text}")
    assert items(draft)[name].get("formula") == formula
    assert draft.likely_errors == 0


@pytest.mark.parametrize(
    ("text", "equations"),
    [
        (r"$R = 4\,\Omega$, $U = 12$ V, $U = RI \implies I = 3$ A", {"I": "U = R * I"}),
        (
            r"$F = 10$ N $$\begin{cases} A + B = F \\ 3A = 2B \end{cases} $$ so $A = 4$ N and $B = 6$ N",
            {"A": "3 * A = 2 * B", "B": "A + B = F"},
        ),
    ],
)
def test_equations(tmp_path, text, equations):
    found = {
        name: item["equation"] for name, item in items(drafted(tmp_path, f"1) {text}")).items() if "equation" in item
    }
    assert (set(found), set(found.values())) == (set(equations), set(equations.values()))


def test_equivalent_formulas_are_all_kept(tmp_path):
    text = "1) $A = 6$ N.m, $a = 2$ m, $B = 9$ N.m, $b = 3$ m, $F = A/a = B/b = 3$ N"
    assert items(drafted(tmp_path, text))["F"]["formula"] == ["A / a", "B / b"]


@pytest.mark.parametrize(
    ("text", "slip", "gives"),
    [
        (r"$F = 12$ kN, $S = 150$ mm², $x = F/S = 0.0800$ MPa", "power of ten", "80 MPa"),
        (r"$F = 12$ kN, $S = 150$ mm², $x = F/S = -80.0$ MPa", "sign", "80 MPa"),
        (r"$F = 12$ kN, $S = 150$ mm², $x = F/S = 160$ MPa", "two", "80 MPa"),
        (r"$P = 3$ kW, $N = 1500$ rpm, $x = P/N = 2.00$ N.m", "rad/s", "19.1 N.m"),
        (r"$F = 100$ N, $a = 30°$, $x = F\cos a = 15.43$ N", "radians", "86.6 N"),  # cos(30 rad) = 0.1543
    ],
)
def test_a_slip_is_flagged_and_the_figure_kept(tmp_path, text, slip, gives):
    draft = drafted(tmp_path, f"1) So {text}")
    flag = comments(draft).split("TODO: likely error in the corrigé")[1]
    assert slip in flag.split("the formula gives")[0] and f"the formula gives {gives}" in flag
    assert (draft.likely_errors, draft.verified) == (1, 0)
    assert items(draft)["x"]["printed"] == text.split("= ")[-1].split("$")[0]


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (r"$x = F/S = 117$ MPa", "F / S gives 80 MPa"),
        (r"$x = F/S = 17550/150 = 117$ MPa", "F / S gives 80 MPa"),  # the figures worked are not those stated
        (r"$x = FS = 117$ MPa", "gives no value in this unit"),
        (r"$x = F/(ab) = 117$ MPa", "needs a value for a, b"),
        (r"$x = \frac{F}{S = 117$ MPa", "is broken"),
    ],
)
def test_a_formula_that_does_not_give_its_figure_is_not_kept(tmp_path, text, doubt):
    draft = drafted(tmp_path, f"1) So $F = 12$ kN, $S = 150$ mm², {text}")
    assert items(draft)["x"] == {"value": "117 MPa"}
    assert doubt in comments(draft)


@pytest.mark.parametrize(
    ("text", "givens", "reason"),
    [
        # 57.3 × 157.08 = 9000.7, and 172 × 52.36 = 9006
        (r"$a = 1500$ rpm, $b = 500$ rpm, $A = P/a = 57.3$ N.m, $B = P/b = 172$ N.m", {"P": "9 kW"}, "which agree"),
        (r"$F = 1000$ N, $G = F\tan\alpha = 364.0$ N", {"alpha": "20°"}, "cannot confirm"),
        (r"$\sigma = F/S = 12000/150 = 80$ MPa", {"F": "12000 N", "S": "150 mm^2"}, "figures worked"),
        (r"$\omega = 2\pi N/60 = 151.84$ rad/s", {"N": "1450 tr/min"}, "inferred"),
        (r"A span of 6 m carries 12 kN/m: $M = wL^2/8 = 54$ kN.m", {"w": "12 kN/m", "L": "6 m"}, "no symbol"),
        (r"$\Delta T = T_i - T_o = 21 - (-4) = 25$ K", {"T_i": "21 °C", "T_o": "-4 °C"}, "figures worked"),
        (r"$m = 40$ kg, $W = mg = 392.4$ N", {"g": "9.81 m/s^2"}, "usual constant"),
    ],
)
def test_a_given_that_is_not_stated_is_inferred(tmp_path, text, givens, reason):
    draft = drafted(tmp_path, f"1) So {text}")
    assert (document(draft)["given"], draft.inferred) == (givens, len(givens))
    assert reason in comments(draft)


@pytest.mark.parametrize(
    "text",
    [
        r"$a = 3$ m, $b = 7$ m, $A = Fa = 1237$ N.m, $B = Fb = 5113$ N.m",  # 412.3 N, or 730.4 N
        r"$a = 3$ m, $A = Fa = 1237$ N.m",  # one result, and nothing round about 412.3 N
    ],
)
def test_nothing_is_inferred_without_evidence(tmp_path, text):
    draft = drafted(tmp_path, f"1) {text}")
    assert (draft.inferred, draft.verified) == (0, 0)


def test_a_length_with_no_unit_is_tried_as_millimetres_and_said_to_be(tmp_path):
    draft = drafted(tmp_path, "1) So $r = 25$, $C = 50$ N.m and $F = C/r = 2000$ N\n\n2) $h = 4$, $W = Fh = 8$ kJ")
    assert (items(draft)["r"]["value"], items(draft)["h"]["value"]) == ("25 mm", "4 m")
    assert "r:  # line 1, mm assumed" in draft.text


def test_a_name_used_again_gets_a_new_one_but_a_repeated_figure_does_not(tmp_path):
    text = "1) $R = 10$ Ω, $I = 2$ A, $U = RI = 20$ V\n2) $R = 10$ Ω, $I = 3$ A, $U = RI = 30$ V"
    found = items(drafted(tmp_path, text))
    assert list(found) == ["R", "I", "U", "I_q2", "U_q2"]
    assert found["U_q2"]["formula"] == "R * I_q2"


@pytest.mark.parametrize(
    ("text", "givens"),
    [
        ("Avec $R = 4$ Ω et $I = 3$ A, on trouve $U = 12$ V", ["R", "I"]),
        ("$U = RI$. Pour $R = 4$ Ω et $I = 3$ A, $U = 12$ V", ["R", "I"]),
        ("Pour $R = 4$ Ω on a $U = 12$ V", ["R"]),
        ("Données :\n\n- $R = 4$ Ω\n- $I = 3$ A\n\nLa tension est $U = 12$ V", ["R", "I"]),
        ("A coil has $R = 4$ Ω.\n\n**Solution.** $U = 12$ V", ["R"]),
        ("With Ohm's law: $U = 12$ V", []),
        ("Avec une résistance $R = 4$ Ω et $I = 3$ A, on a $U = RI = 12$ V", ["R", "I"]),
        ("On mesure $R = 4$ Ω, d'où $U = 12$ V", []),
    ],
)
def test_givens_are_told_from_results(tmp_path, text, givens):
    draft = drafted(tmp_path, f"1)\n{text}")
    assert list(document(draft).get("given", {})) == givens
    assert "U" in items(draft)


def test_a_figure_that_the_corrige_rounds_is_accepted_too(tmp_path):
    draft = drafted(tmp_path, r"1) So $S = 10$ mm², $a = \sqrt{S} \approx 3$ mm")  # 3.162
    assert items(draft)["a"]["also"] == ["3 mm"]
    assert "the formula gives 3.162 mm" in comments(draft)


def test_a_figure_is_not_blamed_for_an_input_that_is_itself_in_doubt(tmp_path):
    draft = drafted(tmp_path, "1) So $a = 300$ N, $b = 400$ N, $R = a + b = 93.1$ N and $P = R = 93.1$ daN")
    assert (items(draft)["P"], draft.likely_errors) == ({"value": "93.1 daN"}, 0)


def test_a_formula_that_a_key_refuses_costs_that_item_only(tmp_path):
    draft = drafted(tmp_path, "1) So $a = 2$, $b = 3a = 6$ and $x^2 - 5x + b = 0 \\implies x = 2$")  # or 3
    assert (items(draft)["x"], items(draft)["b"]["formula"]) == ({"value": "2"}, "3 * a")
    assert "cannot be used in a key" in comments(draft)
