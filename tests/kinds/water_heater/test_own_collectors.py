"""Collectors from a sheet or from their parts, in EnergyPlus."""

import pytest

from heliomass.validation.bench import Bench
from support import shortened

BENCH = Bench()
PARTS = {"kind": "build_up", "area": 4}
FOIL = [{"material": "low_iron_glass", "gap": 0.02}, {"kind": "foil", "gap": 0.02}]


def entry(kind, collector):
    model = shortened("flat", (4, 1), (4, 10))
    summary = BENCH.compare(model, {kind: [{"name": "c", "collector": collector}]}).summary
    return summary["components"][0]


@pytest.mark.parametrize("kind", ["water_heater", "air_system"])
def test_a_build_up_gives_heat_and_has_each_layer_checked(kind):
    found = entry(kind, PARTS | {"layers": FOIL})
    assert found["collector_output_kwh"] > 10
    assert found["energy_balance_error"] < 0.005
    glass, foil = (found[f"layer_{number}_peak_temperature"] for number in (1, 2))
    assert 20 < glass < foil < found["stagnation_temperature"] + 1e-6 < 240
    assert "layer 2 temperature" in [check["name"] for check in found["checks"]]


def test_a_build_up_on_a_wall_loses_heat_as_an_upright_one_does():
    on_wall = entry("water_heater", PARTS | {"surface": "South wall"})
    upright = entry("water_heater", PARTS | {"tilt": 90})
    assert on_wall["stagnation_temperature"] == pytest.approx(
        upright["stagnation_temperature"], abs=2
    )


def test_a_sheet_gives_what_its_curve_gives():
    sheet = {"eta0": 0.72, "a1": 3.6, "a2": 0.009, "modifier_50": 1, "reference_area": "gross"}
    sheet |= {"kind": "keymark", "area": 4, "gross_area": 2, "aperture_area": 1.8}
    curve = {"optical_efficiency": 0.8, "u_value": 4, "u_value_slope": 0.01, "modifier_60": 1}
    curve |= {"kind": "curve", "area": 4}
    assert entry("water_heater", sheet)["collector_output_kwh"] == pytest.approx(
        entry("water_heater", curve)["collector_output_kwh"]
    )
