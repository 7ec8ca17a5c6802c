"""Days that EnergyPlus simulates beside the run period never count in a result."""

import pytest

from heliomass import compare
from support import CHICAGO, edited, prototype, setting, shortened, wall

WINDOWS = {"aerogel_window": [{"name": "glazing", "facing": "south"}]}
COMPONENTS = pytest.mark.parametrize("components", [WINDOWS, wall(area=5)], ids=["window", "wall"])


def assert_unchanged_by(change, model, components, weather=None):
    model = shortened(model, (3, 6), (3, 8))
    plain, changed = (
        compare(m, components, weather).summary for m in (model, edited(model, change))
    )
    assert changed["period"] == plain["period"]
    assert changed["period"]["days"] == 3
    for role in ("baseline", "retrofit"):
        assert changed[role]["heating_kwh"] == pytest.approx(plain[role]["heating_kwh"], rel=0.001)
        assert changed[role]["purchased_kwh"] == pytest.approx(
            plain[role]["purchased_kwh"], rel=0.001
        )


@COMPONENTS
def test_hvac_sizing_simulation(components):
    def change(document):
        document.first("SimulationControl")["Do_HVAC_Sizing_Simulation_for_Sizing_Periods"] = "Yes"

    assert_unchanged_by(change, prototype("RefBldgSmallOffice"), components, CHICAGO)


@COMPONENTS
def test_reporting_during_warm_up(components):
    def change(document):
        document.add("Output:Diagnostics", "ReportDuringWarmup")

    assert_unchanged_by(change, "flat", components)


def test_a_heavy_wall_gets_the_warm_up_that_it_needs():
    heavy = wall(area=7, mass={"material": "concrete", "thickness": 0.4})
    assert_unchanged_by(setting("Building", Maximum_Number_of_Warmup_Days=2), "flat", heavy)
