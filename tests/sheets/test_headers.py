import pytest

from grader.platforms import read_class
from grader.sheets.headers import Headers
from tests.sheets.building import HEADER, KEY, ROWS, TEXTS, key_of, notices, refusal, save_csv, texts

SHAFT = key_of(
    [
        "Omega_2: {value: 40 rad/s, label: Vitesse de sortie}",
        "d: {value: 20 mm, label: Diamètre}",
        "D: {value: 47 mm, label: Diamètre}",
        "F_t: {value: 3 kN, label: Effort (tangentiel)}",
        "m: {value: 4 mm}",
        "p: {value: 30 MPa}",
        "No: {value: 3}",
        "k: {value: 2, asked: false}",
        "K: {value: 3}",
    ],
    given="P: 6 kW",
)


@pytest.mark.parametrize(
    ("header", "role", "item", "unit"),
    [
        ("Omega_2", "item", "Omega_2", ""),
        ("Ω₂", "item", "Omega_2", ""),
        ("$\\Omega_{2}$", "item", "Omega_2", ""),
        ("OMEGA 2 =", "item", "Omega_2", ""),
        ("Ω2 (tr/min)", "item", "Omega_2", "tr/min"),
        ("Ω2 (en tr/min)", "item", "Omega_2", "tr/min"),
        ("Omega_2\n[rad/s]", "item", "Omega_2", "rad/s"),
        ("vitesse de sortie, tr/min", "item", "Omega_2", "tr/min"),
        ("Q3 - Omega_2 (rpm)", "item", "Omega_2", "rpm"),
        ("3. Vitesse de sortie (2 pts)", "item", "Omega_2", ""),
        ("Omega_2 : vitesse de sortie", "item", "Omega_2", ""),
        ("Vitesse (Omega_2)", "item", "Omega_2", ""),
        ("Effort (tangentiel)", "item", "F_t", ""),
        ("Effort (tangentiel) (daN)", "item", "F_t", "daN"),
        ("Ft / kN", "item", "F_t", "kN"),
        ("F_t (zorks)", "item", "F_t", "zorks"),
        ("d", "item", "d", ""),
        ("D (mm)", "item", "D", "mm"),
        ("Diamètre (D)", "item", "D", ""),
        ("Diamètre", "ambiguous", "D, d", ""),
        ("m (m)", "item", "m", "m"),
        ("No", "item", "No", ""),
        ("F_t unit", "unit", "F_t", ""),
        ("Ft (unité)", "unit", "F_t", ""),
        ("Unité de F_t", "unit", "F_t", ""),
        ("Unité 2", "unit", "", ""),
    ],
)
def test_a_header_names_its_item(header, role, item, unit):
    meaning = Headers.of_items(SHAFT).meaning(header)
    assert (meaning.role, meaning.item, meaning.unit) == (role, item, unit)


@pytest.mark.parametrize(
    "header", ["P", "P (kW)", "k", "Longueur (m)", "Omega_3", "Omega_2'", "Points - F_t", "Q1", "12"]
)
def test_a_header_that_only_looks_like_an_item(header):
    assert Headers.of_items(SHAFT).meaning(header).role == "unmatched"


@pytest.mark.parametrize(
    ("header", "role"),
    [
        ("ID", "id"),
        ("Numéro d’étudiant", "id"),
        ("Votre numéro étudiant (8 chiffres)", "id"),
        ("student_id", "id"),
        ("NOM Prénom", "name"),
        ("Nom", "last"),
        ("Prénom", "first"),
        ("E-mail", "email"),
        ("Adresse de courriel", "email"),
    ],
)
def test_a_header_about_the_student(header, role):
    assert Headers.of_items(SHAFT).meaning(header).role == role


def test_the_matching_is_reported(tmp_path):
    rows = [["id", "Ω2", "Couple de sortie", "tau", "Salle"], ["1", "40", "150", "12", "B2"]]
    sheet = read_class(KEY, [save_csv(tmp_path / "a.csv", rows)])
    assert [(match.header, match.item, match.how) for match in sheet.matches] == [
        ("id", None, "identity"),
        ("Ω2", "Omega_2", "name"),
        ("Couple de sortie", "C_2", "label"),
        ("tau", "tau", "exact"),
        ("Salle", None, "unmatched"),
    ]
    assert "Salle" in notices(sheet)["unmatched"]
    assert "part" in notices(sheet)["no_column"]
    assert "part" not in sheet.submissions[0].answers


def test_the_mapping_outranks_everything(tmp_path):
    rows = [["Qui", "Comment", "Q1", "tau", "C_2", "Q4", "part"], *([*row, "brouillon"] for row in ROWS)]
    mapping = {"Qui": "id", "Comment": "name", "q1": "Omega_2", "tau": "C_2", "C_2": "tau", "Q4": "part", "part": "-"}
    sheet = read_class(KEY, [save_csv(tmp_path / "a.csv", rows)], mapping=mapping)
    assert texts(sheet) == TEXTS
    assert sheet.submissions[0].name == "Éloïse Müller"
    assert not sheet.notices


def test_a_mapped_header_keeps_its_unit(tmp_path):
    path = save_csv(tmp_path / "a.csv", [["id", "Moment (kN.m)"], ["1", "0,15"]])
    assert read_class(KEY, [path], mapping={"Moment": "C_2"}).submissions[0].answers["C_2"].unit == "kN.m"


@pytest.mark.parametrize(
    ("mapping", "code", "named"), [({"tau": "sigma"}, "map_target", "sigma"), ({"Q9": "tau"}, "map_header", "Q9")]
)
def test_a_mapping_that_fits_nothing_is_refused(tmp_path, mapping, code, named):
    found, text = refusal(read_class, KEY, [save_csv(tmp_path / "a.csv", [HEADER, *ROWS])], mapping=mapping)
    assert found == code
    assert named in text


def test_an_ambiguous_header_is_not_guessed(tmp_path):
    sheet = read_class(SHAFT, [save_csv(tmp_path / "a.csv", [["id", "m", "Diamètre"], ["1", "4", "20"]])])
    assert texts(sheet) == {"1": {"m": "4"}}
    assert '--map "Diamètre=item"' in notices(sheet)["ambiguous_header"]


def test_an_exact_header_puts_out_a_loose_one(tmp_path):
    sheet = read_class(
        KEY, [save_csv(tmp_path / "a.csv", [["id", "TAU", "tau", "tau (corrigé)"], ["1", "3", "12", "9"]])]
    )
    assert texts(sheet) == {"1": {"tau": "12"}}
    assert "TAU, tau (corrigé)" in notices(sheet)["unmatched"]


def test_two_columns_for_an_item_go_to_review_where_they_differ(tmp_path):
    rows = [["id", "tau", "tau"], ["1", "12", "12"], ["2", "", "13"], ["3", "12", "13"]]
    sheet = read_class(KEY, [save_csv(tmp_path / "a.csv", rows)])
    answers = [one.answers["tau"] for one in sheet.submissions]
    assert [(one.text, one.trouble) for one in answers] == [
        ("12", None),
        ("13", None),
        ("12 | 13", "conflicting_cells"),
    ]
    assert "B1, C1" in notices(sheet)["repeated_column"]
