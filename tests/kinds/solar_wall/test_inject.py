"""Solar walls in the real EnergyPlus: against native objects, and against their own invariants."""

from functools import cache
from io import StringIO

import pytest
from pvlib.iotools import read_epw

from heliomass import compare
from heliomass.engine.simulate import Job, simulate
from heliomass.errors import InputError
from heliomass.model.geometry.building import Building
from heliomass.model.geometry.exposure import temperature_offset, wind_factor
from heliomass.reference.houses.catalogue import HouseOptions
from heliomass.reference.weather.years import reference_year
from heliomass.study.loading import reference_house
from heliomass.validation.bench import Bench
from support import CHICAGO, edited, engine_messages, prototype, shortened

BENCH = Bench()
CONCRETE = {"material": "concrete", "thickness": 0.228}
TWO_PANES = {"kind": "layered", "layers": [{}, {"gap": 0.1}]}
EVERYTHING = {
    "cover": {**TWO_PANES, "leakage_area": 0.0005},
    "mass": CONCRETE,
    "beads": {},
    "vents": {},
    "horizon": 5,
    "shading": {"room_temperature": 23},
}


@cache
def spring(steps=4, house="flat"):
    return shortened(reference_house(house, HouseOptions(steps_per_hour=steps)), (2, 15), (4, 15))


def walls(*tables):
    named = enumerate(tables)
    return {"solar_wall": [{"name": f"w{n}", "surface": "South wall", **t} for n, t in named]}


def run(*tables, model=None):
    return BENCH.compare(model or spring(), walls(*tables))


def saving(*tables, model=None):
    return run(*tables, model=model).summary["saving"]["heating_kwh"]


def entry(table, model=None):
    return run(table, model=model).summary["components"][0]


def test_a_cover_that_passes_no_sun_is_a_layer_of_insulation():
    def insulate(document):
        wall = document.named("South wall", "BuildingSurface:Detailed")
        layers = document.named(wall["Construction_Name"], "Construction").rest("Outside_Layer")
        document.add("Material:NoMass", "Added", "Smooth", 1 / 0.6 - 1 / 25, 1e-6, 0, 0)
        wall["Construction_Name"] = document.add("Construction", "Insulated", "Added", *layers).name
        document.add("SurfaceProperty:ConvectionCoefficients", "South wall", "Outside", "Value", 25)

    before, after = (
        BENCH.baseline(m)["heating_kwh"] for m in (spring(), edited(spring(), insulate))
    )
    dark = {"kind": "rated", "u_value": 0.6, "tau_alpha": 0}
    assert saving({"cover": dark}) == pytest.approx(before - after, rel=0.01)


@pytest.mark.parametrize("table", [{}, EVERYTHING], ids=["aerogel", "everything"])
def test_a_wall_in_two_parts_equals_the_whole(table):
    assert saving({**table, "area": 5}, table) == pytest.approx(saving(table), rel=0.005)


@pytest.mark.parametrize("table", [{}, EVERYTHING], ids=["aerogel", "everything"])
def test_four_and_twelve_steps_an_hour_agree(table):
    assert saving(table) == pytest.approx(saving(table, model=spring(12)), rel=0.02)


@pytest.mark.parametrize(
    "table",
    [
        {},
        EVERYTHING,
        {"cover": "single_glass", "vents": {"damper": False}},
        {"mass": {"material": "water", "thickness": 0.3}},
        {"mass": {"material": "concrete", "thickness": 0.6}},
        {"mass": {"material": "cast_iron", "thickness": 0.228}},
        {
            "cover": {
                "kind": "layered",
                "layers": [{}, {"kind": "glass_wool"}, {}, {"kind": "foil"}],
            }
        },
    ],
    ids=["aerogel", "everything", "undamped", "water", "thick", "iron", "wool"],
)
def test_energy_closes_and_the_engine_has_no_complaint(table):
    assert entry(table)["energy_balance_error"] < 0.005
    assert engine_messages(run(table)) == []


def test_the_bead_fan_is_on_the_electricity_meter():
    summary = run(EVERYTHING).summary
    used = summary["components"][0]["fan_electricity_kwh"]
    assert 60 < used / (12.6 * 38_000 / 3.6e6) < 6 * 60  # moves in 60 days
    assert summary["saving"]["purchased_kwh"]["electricity"] == pytest.approx(-used, rel=1e-3)


def test_vents_help_a_poor_cover_more_than_a_good_one():
    def gain(cover):
        return saving({"cover": cover, "vents": {}}) / saving({"cover": cover})

    assert gain("double_glass") > gain("aerogel") > 1


def test_a_schedule_shades_as_dates_do():
    def add(document):
        days = ("For: AllDays", "Until: 24:00")
        document.add(
            "Schedule:Compact", "Blind", "", "Through: 3/14", *days, 0, "Through: 12/31", *days, 1
        )

    scheduled = saving({"shading": {"schedule": "blind"}}, model=edited(spring(), add))
    assert scheduled == pytest.approx(saving({"shading": {"dates": ["03-15", "12-31"]}}), rel=1e-4)
    assert scheduled < 0.7 * saving({})
    with pytest.raises(InputError, match=r"shading\.schedule.*Did you mean 'Blind'"):
        saving({"shading": {"schedule": "blinds"}}, model=edited(spring(), add))


def test_shading_saves_the_flats_edge_seal():
    def seal(**table):
        checks = entry({"area": 7, **table}, shortened("flat", (3, 15), (10, 15)))["checks"]
        return next(check for check in checks if check["name"] == "edge seal temperature")

    assert seal()["passed"] is False
    assert seal(shading={"dates": ["05-16", "09-14"], "absorber_temperature": 85})["passed"]


def test_an_insulated_wall_is_warned_of_and_stays_below_stagnation():
    summary = run({"area": 9}, model=spring(house="br82-light")).summary
    (found,) = summary["components"]
    assert any("is insulated" in warning for warning in summary["warnings"])
    assert found["energy_balance_error"] < 0.005
    assert 150 < found["absorber_peak_temperature"] < 300


def test_a_cover_on_a_slope_loses_more_than_on_a_wall_and_its_vents_draw_less():
    def lean(document):
        wall = document.add("Wall:Exterior", "Slope", "South wall", "Living", None, 180, 45)
        wall.set_rest("Starting_X_Coordinate", [0, 0, 3, 2, 2])

    table = {"area": 4, "cover": TWO_PANES, "vents": {"room_temperature": 50}}
    model = edited(spring(), lean)
    upright, sloped = entry(table, model), entry(table | {"surface": "Slope"}, model)
    assert sloped["energy_balance_error"] < 0.005
    assert sloped["cover_u_value_w_per_m2k"] > 1.02 * upright["cover_u_value_w_per_m2k"]

    def vented_share(found):
        return found["flows_kwh"]["vent_heat"] / found["flows_kwh"]["absorbed_solar"]

    assert 0 < vented_share(sloped) < vented_share(upright)


def test_part_of_a_flat_roof_is_covered_and_gets_the_sun_of_the_horizontal():
    roof = {"surface": "Roof", "area": 20, "cover": TWO_PANES, "mass": CONCRETE}
    result = run(roof, model=spring(house="storage-heavy"))
    (found,) = result.summary["components"]
    hours, _ = read_epw(StringIO(reference_year("copenhagen-try")))
    horizontal = hours["ghi"].to_numpy()[24 * 45 : 24 * 105].sum() / 1000
    assert found["area_m2"] == pytest.approx(20)
    assert found["incident_solar_kwh"] == pytest.approx(20 * horizontal, rel=0.03)
    assert found["energy_balance_error"] < 0.005
    assert engine_messages(result) == []


@pytest.mark.parametrize("key", ["vents", "beads"])
def test_a_flat_roof_takes_no_vents_or_beads(key):
    with pytest.raises(InputError, match=f"'Roof' slopes 0 degrees, and {key} need 30"):
        run({"surface": "Roof", "cover": TWO_PANES, key: {}}, model=spring(house="storage-heavy"))


@pytest.mark.parametrize(
    "site",
    [
        [],
        [("Site:WeatherStation", 6, 0.2, 300, 3), ("Site:HeightVariation", 0.3, 400, 0.01)],
    ],
    ids=["terrain", "own profile"],
)
def test_wind_and_air_at_the_wall_are_the_engines(site):
    names = ("Wind Speed", "Drybulb Temperature")
    variables = [f"Surface Outside Face Outdoor Air {name}" for name in names]
    variables += ["Site Wind Speed", "Site Outdoor Air Drybulb Temperature"]

    def raise_it(document):
        document.first("Zone")["Z_Origin"] = 80
        for values in (*site, *(("Output:Variable", "*", name, "Hourly") for name in variables)):
            document.add(*values)

    model = edited(shortened("flat", (3, 1), (3, 1)), raise_it)
    (result,) = simulate([Job("high", model.engine(), model.text, reference_year(model.weather))])
    wind, air, site_wind, site_air = (
        result.outputs.hourly[f"{key},{name}".upper()].mean()
        for key, name in zip(["South wall"] * 2 + ["Environment"] * 2, variables, strict=True)
    )
    document = model.document()
    (wall,) = Building(document).pieces("South wall")
    assert wind_factor(document, wall) == pytest.approx(wind / site_wind, rel=0.002)
    assert temperature_offset(document, wall) == pytest.approx(air - site_air, abs=0.01)


def test_a_doe_prototype_with_real_hvac_saves_heat_and_fuel():
    table = {"name": "south", "facing": "south", "mass": CONCRETE}
    model = shortened(prototype("OfficeSmall"), (1, 8), (2, 7))
    summary = compare(model, {"solar_wall": [table]}, CHICAGO).summary
    (found,) = summary["components"]
    assert 0 < summary["saving"]["heating_kwh"] < found["flows_kwh"]["absorbed_solar"]
    assert sum(summary["saving"]["purchased_kwh"].values()) > 0
    assert found["energy_balance_error"] < 0.005


def test_the_summary_tells_what_evidence_this_design_has():
    assert "aerogel cover has been compared" in entry({})["evidence"]
    vented = entry({"cover": TWO_PANES, "vents": {}})["evidence"]
    assert "The vents have been compared with no measurement" in vented
    assert "aerogel" not in vented
