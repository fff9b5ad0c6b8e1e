import zipfile

from hatchling.build import build_wheel

from tests.small import ROOT


def test_the_wheel_holds_every_module_template_and_data_file(tmp_path, monkeypatch):
    monkeypatch.chdir(ROOT)
    with zipfile.ZipFile(tmp_path / build_wheel(str(tmp_path))) as wheel:
        packed = {name for name in wheel.namelist() if name.startswith("grader/")}
    files = [path for path in (ROOT / "grader").rglob("*") if path.is_file() and "__pycache__" not in path.parts]
    assert packed == {path.relative_to(ROOT).as_posix() for path in files}
    assert {".toml", ".json", ".typ", ".html", ".yaml"} <= {path.suffix for path in files}
