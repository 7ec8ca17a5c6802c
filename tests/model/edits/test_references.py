"""Objects that refer to a wall follow it when it is split, or the model is refused by name."""

import pytest

from buildings.awkward import STRIP, WALL, saving, solar_wall, split_by_hand, variant, week
from heliomass import compare
from heliomass.errors import InputError
from support import setting

LEAKS = """
AirflowNetwork:SimulationControl, Network, MultizoneWithoutDistribution, SurfaceAverageCalculation;
AirflowNetwork:MultiZone:Zone, Living, NoVent;
AirflowNetwork:MultiZone:ReferenceCrackConditions, Usual, 20, 101325, 0;
AirflowNetwork:MultiZone:Surface:Crack, Crack, 0.01, 0.65, Usual;
AirflowNetwork:MultiZone:Surface, South wall, Crack, , 1;
AirflowNetwork:MultiZone:Surface, North wall, Crack, , 1;
"""
RADIATOR = """
ZoneHVAC:Baseboard:RadiantConvective:Electric, Radiator, Always, HeatingDesignCapacity, 6000, , ,
  1, 0.3, 0, Floor, 0.6, {};
"""


def radiator_only(document):
    equipment = document.first("ZoneHVAC:EquipmentList")
    equipment.values[2:4] = ["ZoneHVAC:Baseboard:RadiantConvective:Electric", "Radiator"]
    document.remove(document.first("ZoneHVAC:IdealLoadsAirSystem"))
    document.first("ZoneHVAC:EquipmentConnections").values[2] = ""


def twins(text, by_hand, *changes):
    return saving(variant(*changes, text=text)), saving(
        split_by_hand(*changes, text=by_hand), STRIP
    )


@pytest.mark.parametrize(
    "template",
    [
        "SurfaceProperty:ConvectionCoefficients, {}, Inside, Value, 12, , , Outside, Value, 15;",
        "SurfaceProperty:HeatTransferAlgorithm, {}, ConductionFiniteDifference;",
    ],
)
def test_properties_of_the_wall_reach_both_pieces(template):
    whole = template.format("South wall")
    steps = setting("Timestep", Number_of_Timesteps_per_Hour=20)
    found, twin = twins(whole, whole + template.format("Strip"), steps)
    assert found == pytest.approx(twin, rel=0.005)


def test_an_overhang_shades_the_new_piece():
    eaves = "Shading:Zone:Detailed, Eaves, South wall, , 4, 0,0,2.8, 0,-2,2.8, 7,-2,2.8, 7,0,2.8;"
    found, twin = twins(eaves, eaves)
    assert found == pytest.approx(twin, rel=0.005)
    assert found < 0.85 * saving(week())


def test_a_radiators_share_is_divided_by_area():
    by_hand = RADIATOR.format(f"South wall, {0.4 * 5.6 / 12.6}, Strip, {0.4 * 7 / 12.6}")
    found, twin = twins(RADIATOR.format("South wall, 0.4"), by_hand, radiator_only)
    assert found == pytest.approx(twin, rel=0.005)


def test_an_airflow_network_keeps_its_crack():
    found, twin = twins(LEAKS, LEAKS)
    assert found == pytest.approx(twin, rel=0.005)


def test_an_airflow_network_and_a_wholly_covered_wall():
    whole = solar_wall(area=None)
    nearly = solar_wall(area=12.4)
    model = variant(text=LEAKS)
    assert saving(model, whole) == pytest.approx(saving(model, nearly), rel=0.02)


def test_a_new_mass_leaves_the_walls_that_shared_its_construction():
    shared = variant(setting(WALL, "South wall", Construction_Name="Wall"))
    concrete = solar_wall(mass={"material": "concrete", "thickness": 0.2})
    assert saving(shared, concrete) == pytest.approx(saving(week(), concrete), rel=1e-4)


@pytest.mark.parametrize(
    ("text", "named"),
    [
        (
            "ZoneProperty:UserViewFactors:BySurfaceName, Living, South wall, Floor, 0.3;",
            "UserViewFactors",
        ),
        (
            "SurfaceControl:MovableInsulation, Outside, South wall, Floor 2 air space, Always;",
            "Mov",
        ),
        (
            "EnergyManagementSystem:Actuator, Swap, South wall, Surface, Construction State;",
            "'Swap'",
        ),
    ],
)
def test_what_cannot_follow_is_refused(text, named):
    with pytest.raises(InputError, match=named):
        compare(variant(text=text), solar_wall())
