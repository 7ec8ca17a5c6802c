"""Where a component goes: heated rooms, full height, and never on area that another one uses."""

from itertools import pairwise, permutations

import pytest

from buildings.rooms import room, surface, upright
from heliomass import compare
from heliomass.errors import InputError
from heliomass.study.components_file import load_design
from heliomass.study.setup import install
from support import CHICAGO, heating_saved, prototype, shortened, wall

WEATHER = "copenhagen-try"
CONCRETE = {"material": "concrete", "thickness": 0.2}
GARAGE = "Zone, Garage;" + surface("Garage front", "Wall", upright(6, 12, 0, 2.7), "Garage")
RIBBONS = {"low": (0.05, 5.95, 0.2, 1.0), "high": (0.05, 5.95, 1.7, 2.5)}


def installed(model, components):
    return [each.installation for each in install(model, load_design(components), "retrofit")[1]]


def test_facing_leaves_out_an_unheated_zone_and_says_what_it_covers():
    (made,) = installed(room(text=GARAGE), wall(area=10))
    assert made.zones == ("Room",)
    assert "south: it covers 10.00 m2 of 'South' in 'Room'." in made.notes
    assert any("leaves out 'Garage'" in note for note in made.notes)
    with pytest.raises(InputError, match=r"room for 16\.20 m2.*leaves out 'Garage'"):
        installed(room(text=GARAGE), wall(area=20))


def test_facing_takes_an_unheated_zone_if_there_is_no_other():
    model = room(text=GARAGE)
    model = type(model)(model.label, model.text.replace("SingleHeating", "SingleCooling"))
    (made,) = installed(model, wall(area=10))
    assert set(made.zones) == {"Room", "Garage"}
    assert any("finds no heated zone" in note for note in made.notes)


def users_of_the_south_wall(area):
    on_it = {"area": area, "surface": "South"}
    return {
        "solar_wall": [{"name": "wall", "surface": "South", "area": area}],
        "air_system": [{"name": "air", "collector": on_it}],
        "water_heater": [{"name": "water", "collector": {"kind": "ba22", **on_it}}],
    }


@pytest.mark.parametrize("order", list(permutations(users_of_the_south_wall(1))), ids=" ".join)
def test_no_area_collects_the_sun_twice_in_any_order(order):
    fitting, too_large = users_of_the_south_wall(5.4), users_of_the_south_wall(5.5)
    made = installed(room(), {table: fitting[table] for table in order})
    assert sum(each.area for each in made) == pytest.approx(6 * 2.7)
    with pytest.raises(InputError, match=r"5\.20 m2 .*beside '"):
        installed(room(), {table: too_large[table] for table in order})


def test_a_wall_with_no_area_takes_what_a_collector_leaves():
    air = users_of_the_south_wall(6)["air_system"]
    assert installed(room(), {"air_system": air} | wall())[1].area == pytest.approx(10.2)


def test_a_collector_cannot_stand_on_a_window():
    air = {"name": "air", "collector": {"area": 1, "surface": "Window 0"}}
    with pytest.raises(InputError, match="'Window 0' is a window"):
        installed(room(windows=[RIBBONS["low"]]), {"air_system": [air]})


def test_a_level_cut_keeps_the_volume_of_a_zone_that_is_not_closed():
    model = room(roof="loose hip", windows=[RIBBONS["low"]])
    installer, _ = install(model, load_design(wall(area=7)), "retrofit")
    assert installer.building.zones[0].source.number("Volume") == pytest.approx(30 * (2.7 + 1))


def test_a_network_leak_stays_at_its_height_wherever_the_window_is():
    low, high = (
        compare(room(windows=[ribbon], air="network"), wall(area=7), WEATHER)
        for ribbon in RIBBONS.values()
    )
    assert low.summary["invalid"] == high.summary["invalid"] == []
    assert heating_saved(low) == pytest.approx(heating_saved(high), rel=0.01)


def test_two_covers_and_a_collector_share_a_leaky_gable():
    windows = [(0.5, 2, 0.9, 2.2), (3.5, 5.9, 0.9, 2.2)]
    tarp = "SurfaceConvectionAlgorithm:Outside, TARP;"
    first, second = ({"name": name, "surface": "South", "area": 7} for name in ("a", "b"))
    air = users_of_the_south_wall(2)["air_system"]
    model = room(roof="gable", windows=windows, air="network", text=tarp)
    summary = compare(model, {"solar_wall": [first, second], "air_system": air}, WEATHER).summary
    assert summary["invalid"] == []
    assert [each["area_m2"] for each in summary["components"]] == pytest.approx([7, 7, 2], abs=0.01)


def test_a_window_whose_frame_is_in_a_data_file_is_refused():
    model = room(windows=[RIBBONS["low"]], text="Construction:WindowDataFile, Filed, w.dat;")
    model = type(model)(model.label, model.text.replace("Window, Glazing", "Window, Filed"))
    with pytest.raises(InputError, match=r"'Window 0' takes its frame from the file"):
        installed(model, wall())


@pytest.mark.parametrize(
    "chooser",
    [
        "HeatBalanceAlgorithm, {};",
        "SurfaceProperty:HeatTransferAlgorithm, South, {};",
        "SurfaceProperty:HeatTransferAlgorithm:MultipleSurface, All, AllExteriorWalls, {};",
        "SurfaceProperty:HeatTransferAlgorithm:SurfaceList, Some, {}, North, South;",
        "SurfaceProperty:HeatTransferAlgorithm:Construction, Like, {}, Wall;",
    ],
)
def test_a_mass_is_refused_under_a_moisture_algorithm_however_it_is_chosen(chooser):
    model = room(text=chooser.format("CombinedHeatAndMoistureFiniteElement"))
    with pytest.raises(InputError, match="needs moisture data"):
        installed(model, wall(area=5, mass=CONCRETE))


def test_a_moisture_algorithm_on_another_wall_is_no_obstacle():
    text = "SurfaceProperty:HeatTransferAlgorithm, North, CombinedHeatAndMoistureFiniteElement;"
    assert installed(room(text=text), wall(area=5, mass=CONCRETE))[0].area == pytest.approx(5)


def test_finite_differences_on_a_group_of_surfaces_do_not_swallow_a_stores_heat():
    store = {"kind": "rock_bed", "volume": 2}
    collector = {"area": 6, "tilt": 60, "azimuth": 180}
    air = {"air_system": [{"name": "air", "collector": collector, "store": store}]}
    group = "SurfaceProperty:HeatTransferAlgorithm:MultipleSurface, All, AllInteriorSurfaces, {};"
    finite, usual = (
        heating_saved(compare(shortened(room(text=group.format(algorithm))), air, CHICAGO))
        for algorithm in ("ConductionFiniteDifference", "ConductionTransferFunction")
    )
    assert usual > 5
    assert finite == pytest.approx(usual, rel=0.05)


@pytest.mark.long
def test_under_deep_eaves_each_further_square_metre_gets_the_same_sun():
    model = shortened(prototype("RefBldgSmallOfficeNew2004"), (3, 6), (3, 12))
    areas = (2, 5, 12, 30, 45)
    results = [compare(model, wall(area=area, mass=CONCRETE), CHICAGO) for area in areas]
    suns = [
        result.summary["components"][0]["incident_solar_kwh"] / area
        for result, area in zip(results, areas, strict=True)
    ]
    assert min(suns) > 0.85 * max(suns)
    assert all(heating_saved(a) < heating_saved(b) for a, b in pairwise(results))
