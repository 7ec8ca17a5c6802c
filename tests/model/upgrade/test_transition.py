"""No package brings the Transition programs, so scripts stand in for them here."""

import sys

import pytest

import heliomass
from heliomass.engine import locate
from heliomass.study.loading import load_model

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the scripts need a shell")

WARNING = "Output:PreprocessorMessage,Conversion,{},Look at,this.;"


@pytest.fixture
def install(monkeypatch, tmp_path):
    root = tmp_path / "EnergyPlus-25-2-0"
    folder = root / "PreProcess" / "IDFVersionUpdater"
    folder.mkdir(parents=True)
    (root / "pyenergyplus").mkdir()
    (root / "Energy+.idd").write_text("!IDD_Version 25.2.0\n")
    monkeypatch.setattr(locate, "_USUAL_PLACES", (str(tmp_path),))

    def program(old, new, adds="", status=0):
        a, b = (f"V{each.replace('.', '-')}-0" for each in (old, new))
        (folder / f"{a}-Energy+.idd").touch()
        path = folder / f"Transition-{a}-to-{b}"
        path.write_text(
            f"#!/bin/sh\ntest -f {a}-Energy+.idd || exit 1\n"
            f'echo "Version,{new};{adds}" > "$1"\nexit {status}\n'
        )
        path.chmod(0o755)

    return program


def model_of(version, folder):
    (folder / "m.idf").write_text(f"Version,{version}; ! mine\n")
    return folder / "m.idf"


def test_the_programs_run_in_turn_and_their_warnings_become_notes(install, tmp_path):
    install("24.2", "25.1")
    install("25.1", "25.2", WARNING.format("Warning"))
    model = load_model(model_of("24.2", tmp_path))
    assert "! mine" not in model.text
    assert model.notes[1:] == ("Look at this.",)


@pytest.mark.parametrize("last", [None, {"status": 1}, {"adds": WARNING.format("Severe")}])
def test_the_rules_take_over_if_a_program_is_missing_or_fails(last, install, tmp_path):
    install("24.2", "25.1")
    if last:
        install("25.1", "25.2", **last)
    assert load_model(model_of("24.2", tmp_path)).text == "Version,25.2; ! mine\n"


def test_upgrade_keeps_comments_where_the_rules_suffice(install, tmp_path):
    install("25.1", "25.2")
    install("8.9", "25.1")
    by_rules = heliomass.upgrade(model_of("25.1", tmp_path), tmp_path / "a.idf")
    assert "! mine" in by_rules.path.read_text()
    assert len(heliomass.upgrade(model_of("8.9", tmp_path), tmp_path / "b.idf").changes) == 2
