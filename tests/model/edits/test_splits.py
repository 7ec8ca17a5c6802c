"""A split with nothing put on it leaves the building as it was."""

import random
from dataclasses import replace

import pytest

from buildings.rooms import AIR, ROOFS, compare_edit, room
from heliomass.model.edits.walls import take_walls
from heliomass.model.geometry.building import Building
from heliomass.model.geometry.volume import engine_volume
from support import CHICAGO, PROTOTYPES, engine_messages, shortened

QUICK, ALL = 12, 72  # twelve seeds meet each roof with each kind of airflow


def generated(seed):
    draw = random.Random(seed)
    width, height = round(draw.uniform(4, 12), 2), round(draw.uniform(2.4, 4), 2)
    count = draw.randint(0, 4)
    windows = []
    for n in range(count):
        bay = width / count
        left, right = (draw.choice([0.03, draw.uniform(0.1, 0.3) * bay]) for _ in "lr")
        sill, head = draw.uniform(0.05, 1.2), height - draw.uniform(0.05, 0.8)
        windows.append((n * bay + left, (n + 1) * bay - right, sill, head))
    roof, air = ROOFS[seed % len(ROOFS)], list(AIR)[seed % len(AIR)]
    text = "SurfaceConvectionAlgorithm:Outside, TARP;" * (seed % 5 in (1, 3))
    model = room(width, round(draw.uniform(3, 9), 2), height, roof, windows, air, text)
    return model, draw.uniform(0.05, 0.95)


def assert_split_changes_nothing(model, share, weather="copenhagen-try"):
    def split(installer):
        building = installer.building
        before = len(list(building.surfaces()))
        walls = building.select(None, "south", "wall", "facing")
        area = share * sum(wall.net_area for wall in walls)
        taken = take_walls(installer, None, "south", area)
        assert sum(piece.net_area for piece in taken) == pytest.approx(area, rel=0.005)
        assert len(list(building.surfaces())) > before

    result = compare_edit(model, split, weather)
    before, after = (result.summary[run]["heating_kwh"] for run in ("baseline", "retrofit"))
    assert result.summary["invalid"] == []
    assert before > 1
    assert after == pytest.approx(before, rel=0.002)
    return result


@pytest.mark.parametrize(
    "seed", [n if n < QUICK else pytest.param(n, marks=pytest.mark.long) for n in range(ALL)]
)
def test_in_generated_zones(seed):
    result = assert_split_changes_nothing(*generated(seed))
    assert len(engine_messages(result)) <= len(engine_messages(result, "baseline"))


def test_beside_a_neighbour_that_draws_the_wall_between_them():
    model, share = generated(10)  # its view factors need help, but no input can name that wall
    east = next(line for line in model.text.splitlines() if ", East, Wall," in line)
    numbers = east.rpartition(", 4, ")[2].rstrip(";").split(", ")
    turned = [number for start in (9, 6, 3, 0) for number in numbers[start : start + 3]]
    shared = "Zone, Shed, , , , , , , , 30, 10; BuildingSurface:Detailed, Shared, Wall, Wall, "
    shared += f"Shed, , Zone, Room, NoSun, NoWind, , 4, {', '.join(turned)};"
    model = replace(model, text=model.text.replace(east, shared))
    area = share * Building(model.document()).pieces("South")[0].net_area
    result = compare_edit(model, lambda installer: take_walls(installer, "South", None, area))
    assert result.summary["invalid"] == []


@pytest.mark.long
@pytest.mark.parametrize("path", PROTOTYPES, ids=lambda path: path.stem)
def test_in_the_prototypes(path):
    assert_split_changes_nothing(shortened(path, (3, 6), (3, 8)), 0.4, CHICAGO)


@pytest.mark.parametrize("roof", ["flat", "gable"])
def test_the_volume_of_a_closed_zone_is_that_of_its_shape(roof):
    zone = Building(room(6, 5, 2.7, roof).document()).zones[0]
    assert engine_volume(zone) == pytest.approx(6 * 5 * (2.7 + (roof == "gable")))
