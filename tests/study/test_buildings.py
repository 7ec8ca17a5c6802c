"""Zones, algorithms, places, heating systems and run periods that users bring."""

import pytest

from buildings.awkward import (
    WALL,
    plain_saving,
    redrawing,
    saving,
    solar_wall,
    variant,
    week,
)
from heliomass import compare
from heliomass.reference.weather.years import reference_year
from support import setting, shortened

EVERYTHING = {
    **solar_wall(),
    "aerogel_window": [{"name": "glazing", "facing": "north"}],
    "air_system": [
        {
            "name": "air",
            "collector": {"area": 4, "tilt": 60, "azimuth": 180},
            "store": {"kind": "rock_bed", "volume": 2},
        }
    ],
}


@pytest.fixture(scope="module")
def everything():
    return compare(week(), EVERYTHING).summary


def figures(summary):
    areas = [entry["area_m2"] for entry in summary["components"]]
    return [summary["saving"]["heating_kwh"], *areas]


def without_ideal_loads(document):
    document.remove(document.first("ZoneHVAC:IdealLoadsAirSystem"))


def test_spaces(everything):
    def in_a_space(document):
        for each in document.all(WALL):
            each["Space_Name"] = "Lounge"

    spaced = compare(variant(in_a_space, text="Space, Lounge, Living;"), EVERYTHING).summary
    assert figures(spaced) == pytest.approx(figures(everything), rel=0.002)


def test_zone_and_group_multipliers(everything):
    group = "ZoneList, Storey, Living; ZoneGroup, Storeys, Storey, 3;"
    six = compare(variant(setting("Zone", Multiplier=2), text=group), EVERYTHING).summary
    assert figures(six) == pytest.approx([6 * each for each in figures(everything)], rel=0.005)
    assert all((entry["energy_balance_error"] or 0) < 0.005 for entry in six["components"])


@pytest.mark.parametrize("mass", [None, {"material": "concrete", "thickness": 0.2}])
def test_finite_differences_agree_with_transfer_functions(mass):
    steps = setting("Timestep", Number_of_Timesteps_per_Hour=20)
    settled = setting("Building", Minimum_Number_of_Warmup_Days=15)  # the two start differently
    finite = variant(steps, settled, text="HeatBalanceAlgorithm, ConductionFiniteDifference;")
    wall = solar_wall(mass=mass)
    assert saving(finite, wall) == pytest.approx(saving(variant(steps, settled), wall), rel=0.01)


def test_the_southern_hemisphere_mirrors_the_northern_at_the_equinox(tmp_path):
    location, rest = reference_year("copenhagen-try").split("\n", 1)
    fields = location.split(",")
    fields[6] = f"-{fields[6]}"
    (tmp_path / "south.epw").write_text(",".join(fields) + "\n" + rest)
    mirror = redrawing(lambda points: [(x, -y, z) for x, y, z in reversed(points)])
    found = saving(variant(mirror), solar_wall(facing="north"), tmp_path / "south.epw")
    assert found == pytest.approx(plain_saving(), rel=0.03)


def test_an_all_electric_model_saves_electricity():
    def baseboard(document):
        equipment = document.first("ZoneHVAC:EquipmentList")
        equipment.values[2:4] = ["ZoneHVAC:Baseboard:Convective:Electric", "Panel"]
        document.first("ZoneHVAC:EquipmentConnections").values[2] = ""

    panel = (
        "ZoneHVAC:Baseboard:Convective:Electric, Panel, Always, HeatingDesignCapacity, 6000,,,0.8;"
    )
    saved = compare(variant(baseboard, without_ideal_loads, text=panel), solar_wall()).summary[
        "saving"
    ]
    assert saved["heating_kwh"] == pytest.approx(plain_saving(), rel=0.03)
    assert saved["purchased_kwh"] == pytest.approx(
        {"electricity": saved["heating_kwh"] / 0.8}, rel=0.002
    )


def test_a_model_with_no_heating_gets_warmer_and_says_that_it_saves_nothing():
    def free_running(document):
        for name in document.classes():
            if name.startswith(("ZONEHVAC:", "ZONECONTROL:", "THERMOSTAT", "OUTDOORAIR:")):
                for each in document.all(name):
                    document.remove(each)

    result = compare(variant(free_running), EVERYTHING)
    assert result.summary["saving"]["heating_kwh"] == 0
    assert any("no heating demand" in warning for warning in result.summary["warnings"])
    rooms = result.hourly.filter(like="zone_temperature").mean().to_dict()
    baseline, retrofit = (
        next(v for k, v in rooms.items() if r in k) for r in ("baseline", "retrofit")
    )
    assert retrofit > baseline + 2


def test_run_periods_add_up_and_are_not_called_annual(everything):
    new_year = compare(shortened("flat", (12, 29), (1, 3)), EVERYTHING).summary
    both = compare(variant(text="RunPeriod, New year, 12, 29, , 1, 3;"), EVERYTHING)
    expected = everything["saving"]["heating_kwh"] + new_year["saving"]["heating_kwh"]
    assert both.summary["saving"]["heating_kwh"] == pytest.approx(expected, rel=0.005)
    assert (both.summary["period"]["days"], len(both.hourly)) == (13, 13 * 24)
    for summary in (everything, new_year, both.summary):
        assert summary["period"]["annual"] is False
        assert any("not annual" in warning for warning in summary["warnings"])
