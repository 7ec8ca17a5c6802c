"""Weather files as they arrive."""

import re
import zipfile

import numpy as np
import pytest

import heliomass
from heliomass import InputError
from heliomass.inputs.epw import read_epw
from support import CHICAGO, edited, heating_saved, shortened, wall

HEADER = [
    "LOCATION,Chicago,IL,USA,TMY3,725300,41.98,-87.92,-6.0,201.0",
    "DESIGN CONDITIONS,0",
    "TYPICAL/EXTREME PERIODS,1,Summer,Extreme,7/6,7/13",
    "GROUND TEMPERATURES,0",
    "HOLIDAYS/DAYLIGHT SAVINGS,No,4/2,10/29,0",
    "COMMENTS 1,From a test",
    "COMMENTS 2,",
    "DATA PERIODS,1,1,Data,Sunday,1/1,12/31",
]
RECORDS = CHICAGO.read_text().splitlines()[8:]
TEXT = "\n".join(HEADER + RECORDS) + "\n"
DATES = ("7/6", "7/13", "4/2", "10/29", "1/1", "12/31")
GLOBAL, BEAM, DIFFUSE = 13, 14, 15


def written(text, folder):
    (folder / "year.epw").write_text(text, encoding="utf-8")
    return folder / "year.epw"


def zipped(folder, *names):
    with zipfile.ZipFile(folder / "year.zip", "w") as archive:
        for name in names:
            archive.writestr(name, TEXT)
    return folder / "year.zip"


def test_a_zip_gives_its_epw(tmp_path):
    path = zipped(tmp_path, "a.ddy", "USA/a.EPW", "__MACOSX/USA/._a.EPW")
    assert read_epw(path).text == TEXT


@pytest.mark.parametrize(
    ("names", "message"),
    [
        (["a.ddy"], "holds no .epw"),
        (["a.epw", "b.epw"], r"2 EPW files \(a.epw, b.epw\)"),
        (["xl/workbook.xml"], "Excel workbook"),
    ],
)
def test_a_zip_without_one_epw_is_refused(names, message, tmp_path):
    with pytest.raises(InputError, match=message):
        read_epw(zipped(tmp_path, *names))


def test_a_zip_that_is_cut_short_is_refused(tmp_path):
    path = zipped(tmp_path, "a.epw")
    path.write_bytes(path.read_bytes()[:5000])
    with pytest.raises(InputError, match="cannot be unzipped"):
        read_epw(path)


@pytest.mark.parametrize(
    ("dates", "separator", "point"),
    [
        ("6-Jul 13-Jul 2-Apr 29-Oct 1-Jan 31-Dec", ",", "."),
        ("06-jul 13-jul 02-apr 29-okt 01-jan 31-dec", ";", ","),
        ("07-jun jul-13 04-feb okt-29 01-jan dec-31", ";", ","),  # taken as day/month
        ("Jul-06 Jul-13 Apr-02 Oct-29 Jan-01 Dec-31", "\t", "."),
        ("7/6 7/13 4/2 10/29 01.01.2024 31.12.2024", ";", "."),
    ],
)
def test_what_a_spreadsheet_did_is_undone(dates, separator, point, tmp_path):
    shown = dict(zip(DATES, dates.split(), strict=True))
    rows = (line.split(",") for line in HEADER + RECORDS)
    cells = ([shown.get(c, c.replace(".", point)) for c in row + [""] * 35][:35] for row in rows)
    assert read_epw(written("\r\n".join(map(separator.join, cells)), tmp_path)).text == TEXT


@pytest.mark.parametrize(("separator", "marks"), [(";", ".,"), (";", "\xa0,"), (",", ",.")])
def test_grouped_thousands_keep_their_value(separator, marks, tmp_path):
    def shown(cell):
        number = f"{int(cell):,}" if re.fullmatch(r"[1-9]\d{3,}", cell) else cell
        return f'"{number.translate(str.maketrans(",.", marks))}"'

    text = "\n".join(separator.join(map(shown, line.split(","))) for line in HEADER + RECORDS)
    assert read_epw(written(text, tmp_path)).text == TEXT


def test_lines_that_stood_in_one_cell_each_are_read(tmp_path):
    text = "".join(f'"{line}";;\r\n' for line in HEADER + RECORDS)
    assert read_epw(written(text, tmp_path)).text == TEXT


def with_sun(values):
    rows = (record.split(",") for record in RECORDS)
    records = (",".join(values.get(n, cell) for n, cell in enumerate(row)) for row in rows)
    return "\n".join([*HEADER, *records])


def sun_of(text):
    return np.loadtxt(text.splitlines()[8:], delimiter=",", usecols=(BEAM, DIFFUSE)).sum(axis=0)


@pytest.mark.parametrize(
    ("values", "tolerance"),
    [
        ({BEAM: "0"}, 0.03),
        ({BEAM: ""}, 0.03),
        ({DIFFUSE: "0"}, 0.03),
        ({BEAM: "0", DIFFUSE: "0"}, 0.1),
    ],
)
def test_derived_sun_is_near_the_files_own(values, tolerance, tmp_path):
    weather = read_epw(written(with_sun(values), tmp_path))
    assert sun_of(weather.text) == pytest.approx(sun_of(TEXT), rel=tolerance)
    (warning,) = weather.warnings
    assert "derived from the global radiation" in warning


def test_global_sun_alone_gives_the_saving_of_the_whole_file(tmp_path):
    path = written(with_sun({BEAM: "9999", DIFFUSE: "9999"}), tmp_path)
    whole, derived = (heliomass.compare(shortened("flat"), wall(), w) for w in (CHICAGO, path))
    assert heating_saved(derived) == pytest.approx(heating_saved(whole), rel=0.05)
    assert any("derived" in warning for warning in derived.summary["warnings"])


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (TEXT.replace("-87.92", "87.92"), "check the latitude, longitude"),
        (with_sun({GLOBAL: "0", BEAM: "0", DIFFUSE: "0"}), "no sun at all"),
    ],
    ids=["longitude", "dark"],
)
def test_sun_that_cannot_be_right_is_warned_of(text, warning, tmp_path):
    assert warning in read_epw(written(text, tmp_path)).warnings[0]


@pytest.mark.parametrize("path", sorted(CHICAGO.parent.glob("*.epw")), ids=lambda path: path.stem)
def test_a_sound_file_keeps_its_records(path):
    weather = read_epw(path)
    assert weather.warnings == ()
    assert weather.text.splitlines()[8:] == path.read_text("latin-1").splitlines()[8:]


@pytest.mark.parametrize(
    ("latitude", "longitude", "said"),
    [(46.98, -87.92, ["556 km"]), (41.78, -87.75, []), (0, 0, [])],  # a degree is 111.2 km
)
def test_weather_from_far_away_is_warned_of(latitude, longitude, said):
    def place(document):
        document.add("Site:Location", "Here", latitude, longitude, -6, 200)

    model = edited(shortened("flat", (3, 1), (3, 1)), place)
    warnings = heliomass.compare(model, wall(), CHICAGO).summary["warnings"]
    assert re.findall(r"(\d+ km) away from the model's site", " ".join(warnings)) == said
