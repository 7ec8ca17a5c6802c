import pytest

import heliomass
from heliomass import InputError
from heliomass.engine import locate
from support import CHICAGO, heating_saved, saved, shortened, wall


def of_version(version, folder):
    path = saved("flat", folder / "old.idf")
    path.write_text(path.read_text().replace("25.2", version))
    return path


def fake_installation(folder, version):
    (folder / "pyenergyplus").mkdir(parents=True)
    (folder / "Energy+.idd").write_text(f"!IDD_Version {version}.0\n")
    return folder


@pytest.fixture(autouse=True)
def _only_our_installations(monkeypatch, tmp_path):
    monkeypatch.setattr(locate, "_USUAL_PLACES", (str(tmp_path),))
    monkeypatch.setenv("PATH", "")


@pytest.mark.parametrize(
    ("version", "advice"),
    [
        ("8.9", "Transition programs of an older"),
        ("27.1", "--energyplus"),
        ("9.7", "never released"),
    ],
)
def test_a_version_that_cannot_be_converted_gets_its_own_advice(version, advice, tmp_path):
    with pytest.raises(InputError, match=rf"old\.idf: it is for EnergyPlus {version}.*{advice}"):
        heliomass.compare(of_version(version, tmp_path), wall(), CHICAGO)


def test_an_installation_in_a_usual_place_is_matched_by_version(tmp_path):
    fake_installation(tmp_path / "EnergyPlus-23-2-0", "23.2")
    wanted = fake_installation(tmp_path / "EnergyPlus-24-1-0", "24.1")
    assert locate.find_engine((24, 1)).root == wanted


def test_a_named_installation_must_be_one_and_of_the_models_version(tmp_path):
    with pytest.raises(InputError, match="not an EnergyPlus installation"):
        heliomass.compare("flat", wall(), energyplus=tmp_path)
    with pytest.raises(
        InputError, match=r"for EnergyPlus 25\.2, and cannot be converted to the 24\.1"
    ):
        heliomass.compare("flat", wall(), energyplus=fake_installation(tmp_path / "e", "24.1"))


def test_a_named_installation_gives_the_result_of_the_engine_from_pip(installation, tmp_path):
    path = saved(shortened("flat"), tmp_path / "flat.idf")
    own = heliomass.compare(path, wall(), CHICAGO, energyplus=installation)
    assert "No OpenGL" not in own._files["retrofit.err"].decode()  # the pip engine's banner
    from_pip = heliomass.compare(path, wall(), CHICAGO)
    assert "No OpenGL" in from_pip._files["retrofit.err"].decode()
    assert heating_saved(own) == pytest.approx(heating_saved(from_pip), rel=1e-3)


def test_a_linux_that_is_too_old_is_told_so(monkeypatch):
    def refuse(path):
        raise OSError("libc.so.6: version `GLIBC_2.34' not found")

    monkeypatch.setattr(locate.ctypes, "CDLL", refuse)
    with pytest.raises(InputError, match=r"needs Linux with glibc 2\.34"):
        locate._pip_version.__wrapped__()
