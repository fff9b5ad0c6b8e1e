"""How much of a corrigé `grader draft` recovers: python -m benchmarks.drafts [FOLDER] [--missed]

FOLDER holds the corrigés behind `answer_keys/`, each named as its key. The tests' own corrigés are always measured.
"""

import argparse
from pathlib import Path

from grader.drafting import draft_key
from grader.key import load_key
from tests.drafting.measuring import CORRIGES, LABELS, Result, labelled, score, stated_in

KEYS = Path(__file__).parents[1] / "answer_keys"
# The items of each key for which its corrigé writes a formula or an equation in symbols, right or not. Model-labelled.
WITH_FORMULA = {
    "reducer": """Omega_2 Omega_3 C_1 C_2 C_3 F_t1 F_r1 F_d1 m_min Z_2p Z_3 F_t2 F_r2 F_d2 m_min2 Z_1 Z_2 Y_2 Z_p2 Y_1
        Z_p1 F_1 F_2 d_sur_D r_sur_t tau_nom tau_max sigma_nom sigma_max sigma_eq R_e S F_c p""",
    "coupling": """R_a F F_0 bras sigma tau sigma_eq s_vis C_2 C_s J F_c L_0 p tau_nom tau_max R_e d_i I_0
        tau_moyeu""",
    "gears_and_bearings": """d_10 d_20 T_n M_min M_a z_2 d_1 d_2 a_reel cos_beta beta_c d_a1 d_a2 d_f1 e_dent F_t F_r
        F_x F_t1 F_r1 F_t2 F_r2 F_a2 R_AV R_BV M_v1 M_v2 R_AH R_BH M_h1 M_h2 M_f d R_A R_B F_a C_2 P_1 C_1 charge
        axial_sur_radial P_1v""",
    "intermediate_shaft": "L_kmin L_i L_min L_k p_1 p_2 p_2p D_B p_3 p_3p",
}
HEAD = ["Corrigé", "Points", "Results found", "Formulas verified", "Errors flagged", "Unflagged", "Givens inferred"]


def of_key(name: str) -> list[Result]:
    results, named = stated_in(load_key(KEYS / f"{name}.yaml")), WITH_FORMULA[name].split()
    if gone := set(named) - {one.name for one in results}:
        raise SystemExit(f"{name}.yaml has no printed {', '.join(sorted(gone))}: update WITH_FORMULA.")
    return [one._replace(has_formula=one.name in named) for one in results]


def share(part: int, whole: int) -> str:
    return f"{part} of {whole} ({part / whole:.0%})"


def table(corriges: dict[Path, list[Result]], missed: bool) -> None:
    print(f"| {' | '.join(HEAD)} |\n{'| --- ' * len(HEAD)}|")
    rows = []
    for path, expected in corriges.items():
        draft = draft_key(path)
        found = score(draft.text, expected)
        rows.append((path.name, f"{draft.points:g}", [*found[:6], draft.inferred], found.missed))
    rows.append(("All", "", [sum(column) for column in zip(*(row[2] for row in rows), strict=True)], []))
    for name, points, (results, found, with_formula, verified, *counts), lost in rows:
        cells = [name, points, share(found, results), share(verified, with_formula), *map(str, counts)]
        print(f"| {' | '.join(cells)} |", *(lost if missed else ()), sep="\n    ")
    print()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, help="the corrigés behind answer_keys/")
    parser.add_argument("--missed", action="store_true", help="name what was not recovered")
    arguments = parser.parse_args()
    if arguments.folder:
        paths = {name: arguments.folder / f"{name}.md" for name in WITH_FORMULA}
        if absent := [path.name for path in paths.values() if not path.is_file()]:
            parser.error(f"{arguments.folder} lacks {', '.join(absent)}")
        table({path: of_key(name) for name, path in paths.items()}, arguments.missed)
    table({CORRIGES / name: labelled(name) for name in LABELS}, arguments.missed)


if __name__ == "__main__":
    main()
