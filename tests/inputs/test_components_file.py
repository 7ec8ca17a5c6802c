import tomllib

import pytest
import tomli_w

from heliomass import InputError
from heliomass.study.components_file import load_design
from support import wall

TOML = '[[solar_wall]]\nname = "sydvæg"\nfacing = "south"\narea = 7\ncover = "aerogel"\n'


@pytest.mark.parametrize(
    "content",
    [
        TOML.encode("utf-8-sig"),
        TOML.encode("cp1252"),
        TOML.encode() + "# på gården".encode("cp1252"),
        TOML.encode("utf-16"),
        TOML.encode("utf-16-be"),
        TOML.replace("\n", "\r\n").encode(),
        TOML.replace("solar_wall", "Solar_Wall").replace('facing = "s', 'Facing = "S').encode(),
        TOML.replace("[[solar_wall]]", "[solar_wall]").replace("aerogel", "Aerogel").encode(),
    ],
)
def test_a_file_as_people_save_it_reads_as_the_clean_one(content, tmp_path):
    (tmp_path / "wall.toml").write_bytes(content)
    assert load_design(tmp_path / "wall.toml").tables() == load_design(tomllib.loads(TOML)).tables()


@pytest.mark.parametrize(
    ("components", "message"),
    [
        ({"solarwall": []}, "unknown table 'solarwall'. Did you mean 'solar_wall'?"),
        (wall(aera=7), "solar_wall 'south': aera: unknown key. Did you mean 'area'?"),
        (wall(cover="aerogell"), "cover: no preset 'aerogell'. Did you mean 'aerogel'?"),
        (wall(cover={"kind": "ratet"}), "cover.kind: 'ratet' is unknown. Did you mean 'rated'?"),
        (wall(cover={"kind": "rated", "tau_alpha": 0.7}), "cover.u_value: is missing"),
        (wall(facing="sout"), "facing: 'sout' is unknown. Did you mean 'south'?"),
        (wall(area="7,5"), "area: must be a number (m2), not '7,5'"),
        (wall(area=True), "area: must be a number"),
        (wall(area=float("nan")), "area: nan is out of range"),
        (wall(cover={"preset": "aerogel", "thickness": 20}), "cover.thickness: 20 is out of range"),
        (wall(name="a\nb"), "name: give 1 to 60 printable characters"),
        ({"solar_wall": wall()["solar_wall"] * 2}, "two components are named 'south'"),
        ({"solar_wall": wall()["solar_wall"] * 1001}, "more than 1000 components"),
        ({"solar_wall": [3]}, "solar_wall number 1: must be a table"),
        ({}, "has no component"),
    ],
)
def test_an_error_names_the_file_the_key_and_the_way_out(components, message):
    with pytest.raises(InputError) as raised:
        load_design(components, "wall.toml")
    assert str(raised.value).startswith("wall.toml")
    assert message in str(raised.value)


def test_a_range_error_gives_bounds_and_unit():
    with pytest.raises(InputError, match=r"area: -1 is out of range; it must be from .* to .* m2"):
        load_design(wall(area=-1))


def test_broken_toml_gives_the_line(tmp_path):
    (tmp_path / "wall.toml").write_text(TOML.replace("7", "7,5"), encoding="utf-8")
    with pytest.raises(InputError, match=r"wall\.toml is not valid TOML.*line 4"):
        load_design(tmp_path / "wall.toml")


def test_a_file_beyond_the_size_limit_is_refused_unread(tmp_path):
    (tmp_path / "wall.toml").write_bytes(b"#" * 3_000_000)
    with pytest.raises(InputError, match=r"limit .* 2 MB"):
        load_design(tmp_path / "wall.toml")


def test_inputs_written_with_their_defaults_read_back_the_same():
    design = load_design(wall(cover={"preset": "aerogel", "thickness": 0.03}))
    written = tomllib.loads(tomli_w.dumps(design.tables()))
    assert written["solar_wall"][0]["cover"]["density"] > 0
    assert load_design(written) == design
