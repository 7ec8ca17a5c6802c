import io
import os
import subprocess
import sys
from functools import cache
from importlib.resources import files

import numpy as np
import pandas as pd
import pvlib
import pytest

from heliomass.errors import InputError
from heliomass.inputs.epw import read_epw
from heliomass.reference.weather import data
from heliomass.reference.weather import years as weather
from heliomass.reference.weather.counted import glazing_gain
from heliomass.reference.weather.data import weather_data
from heliomass.reference.weather.fit import fit
from heliomass.reference.weather.measured import derive
from heliomass.reference.weather.years import YEARS, reference_year
from heliomass.validation.reports.weather_years import engine_irradiation

PUBLISHED = weather_data("published")
MEASURED = weather_data("statistics")
each_year = pytest.mark.parametrize("name", YEARS)


@cache
def hours(name):
    return pvlib.iotools.read_epw(io.StringIO(reference_year(name)))[0]


def monthly(series):
    return series.groupby(series.index.month)


@pytest.fixture
def cache_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("HELIOMASS_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def in_new_process(code):
    environment = {**os.environ, "PYTHONHASHSEED": "7", "TZ": "Asia/Tokyo"}
    prelude = "import sys; from heliomass.reference.weather.years import reference_year; "
    command = [sys.executable, "-c", prelude + code]
    return subprocess.run(command, env=environment, capture_output=True, text=True, check=True)


def test_published_months_add_up_to_the_printed_years():
    sums = {
        (name, plane): sum(months)
        for name, year in PUBLISHED.items()
        for plane, months in year["irradiation"].items()
    }
    printed = {
        ("copenhagen-try", "south"): 620.5,
        ("copenhagen-try", "collector"): 16915.3 / 4 / 3.6,
        ("copenhagen-modified", "north"): 253.5,
        ("copenhagen-modified", "east"): 480.7,
        ("copenhagen-modified", "south"): 652.6,
        ("copenhagen-modified", "west"): 483.7,
    }
    assert sums == pytest.approx(printed, abs=0.25)


@each_year
def test_monthly_temperatures_are_the_published_ones(name):
    means = monthly(hours(name).temp_air).mean()
    assert list(means) == pytest.approx(PUBLISHED[name]["temperature"], abs=0.02)


@each_year
def test_energyplus_sees_the_published_sun_in_every_month(name):
    for plane, printed in PUBLISHED[name]["irradiation"].items():
        assert list(engine_irradiation(name)[plane]) == pytest.approx(printed, rel=0.05), plane


@each_year
def test_the_stored_fit_is_the_fit_of_the_stored_figures(name):
    for key, values in fit(name).items():
        assert weather_data("fitted")[name][key] == pytest.approx(list(values), abs=0.03), key


@each_year
def test_a_year_passes_the_checks_for_users_files(name, tmp_path):
    path = tmp_path / "year.epw"
    path.write_text(reference_year(name))
    assert read_epw(path).warnings == ()
    assert {line.count(",") for line in path.read_text().splitlines()[8:]} == {34}
    assert "reconstruction" in path.read_text().splitlines()[5]


@each_year
def test_each_hour_is_physically_consistent(name):
    year = hours(name)
    sun = pvlib.solarposition.get_solarposition(year.index + pd.Timedelta("30min"), 55.68, 12.57)
    height = np.cos(np.radians(sun.zenith.to_numpy()))
    assert np.abs(year.dni * np.maximum(height, 0) + year.dhi - year.ghi).max() < 12
    assert (year.ghi[height < -0.1] == 0).all()
    assert (year.dhi <= year.ghi).all()
    assert (year.ghi <= 0.8 * year.etr + 1).all()
    assert (year.temp_dew <= year.temp_air).all()
    assert year.relative_humidity.between(20, 100).all()
    assert (year.opaque_sky_cover <= year.total_sky_cover).all()
    below_air = year.temp_air + 273.15 - (year.ghi_infrared / 5.67e-8) ** 0.25
    assert below_air.between(0, 25).all()
    assert year.temp_air.diff().abs().max() < 4


@each_year
def test_cloud_cover_is_near_that_of_the_real_reference_year(name):
    oktas = 0.8 * hours(name).total_sky_cover.mean()
    assert oktas == pytest.approx(4.9, abs=0.5)  # Olsen 1985, A1.3; not fitted


@each_year
def test_diffuse_fraction_follows_erbs(name):
    day = hours(name).query("etr > 200")
    zenith = np.degrees(np.arccos(day.etr / day.etrn))
    erbs = pvlib.irradiance.erbs(day.ghi, zenith, day.index.day_of_year)
    assert day.dhi.sum() == pytest.approx(erbs["dhi"].sum(), rel=0.15)


@each_year
def test_a_generated_year_has_the_measured_years_statistics(name, tmp_path):
    path = tmp_path / "year.epw"
    path.write_text(reference_year(name))
    derived = derive(path)
    for table, key, tolerance in [
        ("sky", "daily_clearness_spread", {"rel": 0.1}),
        ("sky", "day_persistence", {"abs": 0.1}),
        ("temperature", "spread", {"abs": 0.8}),  # the season's trend adds to spring and autumn
        ("temperature", "day_persistence", {"abs": 0.1}),
        ("temperature", "daily_range", {"rel": 0.02}),
        ("temperature", "swing", {"abs": 0.8}),
        ("humidity", "mean", {"abs": 0.3}),
        ("wind", "mean", {"rel": 0.01}),
        ("wind", "relative_speed", {"abs": 0.1}),
    ]:
        expected = pytest.approx(MEASURED[table][key], **tolerance)
        assert np.asarray(derived[table][key]).tolist() == expected, (table, key)
    spread = np.mean(derived["temperature"]["spread"])
    assert spread == pytest.approx(np.mean(MEASURED["temperature"]["spread"]), rel=0.1)


def test_statistics_can_be_derived_from_another_climate():
    path = next(p for p in files("pyenergyplus").joinpath("data").rglob("*.epw"))
    with path.open(encoding="latin-1") as stream:
        measured = pvlib.iotools.read_epw(stream, coerce_year=1989)[0]
    expected = measured.wind_speed.groupby(measured.month).mean()
    assert list(derive(path)["wind"]["mean"]) == pytest.approx(list(expected))


def test_statistics_refuse_part_of_a_year(tmp_path):
    path = tmp_path / "part.epw"
    path.write_text("\n".join(reference_year(YEARS[0]).splitlines()[:108]))
    with pytest.raises(InputError, match="100 records"):
        derive(path)


def test_double_glazing_lets_in_less_as_the_sun_grazes_it():
    gain = glazing_gain(np.cos(np.radians([0, 30, 60, 80, 90, 120])))
    assert (np.diff(gain) <= 0).all()
    assert gain[2] / gain[0] == pytest.approx(0.87, abs=0.03)
    assert gain[4] == pytest.approx(0, abs=1e-4)


def test_an_unknown_name_gets_the_nearest():
    with pytest.raises(InputError, match="Did you mean 'copenhagen-try'"):
        reference_year("kopenhagen-try")


def test_another_process_generates_the_same_year_and_caches_it(cache_folder, monkeypatch):
    generated = in_new_process("print(reference_year('copenhagen-try'), end='')").stdout
    cached = in_new_process(
        "reference_year('copenhagen-try'); print({'pvlib', 'pandas'} & set(sys.modules))"
    )
    assert cached.stdout.strip() == "set()"
    monkeypatch.setenv("HELIOMASS_CACHE", str(cache_folder / "another"))
    assert generated == reference_year("copenhagen-try")


@pytest.mark.parametrize(
    "damage", [lambda data: data[:-999], lambda data: data.replace(b",5.0,", b",\xff.0,")]
)
def test_a_damaged_cache_is_replaced(cache_folder, damage):
    text = reference_year(YEARS[0])
    (path,) = (cache_folder / "weather").iterdir()
    sound = path.read_bytes()
    path.write_bytes(damage(sound))
    assert reference_year(YEARS[0]) == text
    assert path.read_bytes() == sound


def test_an_unwritable_cache_is_done_without(cache_folder):
    cache_folder.write_text("a file where the folder should be")
    assert len(reference_year(YEARS[0]).splitlines()) == 8 + 8760


def test_changed_statistics_are_not_served_from_the_cache(cache_folder, tmp_path, monkeypatch):
    before = reference_year(YEARS[0])
    for source in files("heliomass._weather").glob("*.toml"):
        (tmp_path / source.name).write_text(source.read_text().replace("[-0.6,", "[-5.6,"))
    for module in (weather, data):
        monkeypatch.setattr(module, "files", lambda _: tmp_path)
    assert reference_year(YEARS[0]) != before
