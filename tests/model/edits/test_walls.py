"""The same building, drawn another way, saves the same."""

import pytest

from buildings.awkward import (
    CUT,
    DEPTH,
    HEIGHT,
    OPENING,
    STRIP,
    WALL,
    WIDTH,
    anticlockwise,
    detailed_wall,
    plain_saving,
    redrawing,
    removing,
    saving,
    solar_wall,
    south_rectangle,
    split_by_hand,
    variant,
    week,
)
from heliomass.errors import InputError
from support import setting

RULES = "GlobalGeometryRules"
ORIGIN = (12.0, -7.0, 0.0)
TURNED = (
    setting("Building", North_Axis=70),
    setting("Zone", Direction_of_Relative_North=50, X_Origin=ORIGIN[0], Y_Origin=ORIGIN[1]),
)
TURNED_BACK = redrawing(lambda points: [anticlockwise(point, 120) for point in points])
CLOCKWISE_FROM_LOWER_RIGHT = (
    setting(RULES, Starting_Vertex_Position="LowerRightCorner", Vertex_Entry_Direction="Clockwise"),
    redrawing(lambda points: [points[n] for n in (2, 1, 0, 3)]),
)


def same(expected):
    return pytest.approx(expected, rel=0.002)


@pytest.mark.parametrize(
    "changes",
    [
        pytest.param((*TURNED, TURNED_BACK), id="north axis and zone rotation"),
        pytest.param((*TURNED, setting(RULES, Coordinate_System="World")), id="world coordinates"),
        pytest.param(CLOCKWISE_FROM_LOWER_RIGHT, id="clockwise"),
        pytest.param(
            (
                lambda document: document.add("Compliance:Building", 120),
                setting(RULES, Coordinate_System="World"),
                TURNED_BACK,
            ),
            id="compliance rotation",
        ),
    ],
)
def test_coordinates(changes):
    assert saving(variant(*changes)) == same(plain_saving())


def test_a_free_collector_keeps_its_true_azimuth_in_a_turned_building():
    air = {"air_system": [{"name": "air", "collector": {"area": 4, "tilt": 60, "azimuth": 180}}]}
    turned = variant(*TURNED, TURNED_BACK, *CLOCKWISE_FROM_LOWER_RIGHT)
    assert saving(turned, air) == same(saving(week(), air))


def test_simple_surface_objects_in_a_turned_building():
    simple = (
        f"Wall:Exterior, South wall, South wall, Living, , 60, 90, 0, 0, 0, {WIDTH}, {HEIGHT};"
        "Window, South window, Window, South wall, , 1, 0.1, 0.5, 3.722222, 1.8;"
    )
    others = variant(removing("South wall", "South window"), *TURNED, TURNED_BACK)
    assert saving(variant(text=simple, base=others)) == same(plain_saving())


def test_wall_detailed():
    text = detailed_wall("South wall", south_rectangle(0, WIDTH))
    text = text.replace(f"{WALL}, South wall, Wall,", "Wall:Detailed, South wall,")
    assert saving(variant(text=text, base=variant(removing("South wall")))) == same(plain_saving())


def test_a_wall_split_by_hand():
    assert saving(split_by_hand(), STRIP) == same(plain_saving())


@pytest.mark.parametrize(
    "outlines",
    [
        pytest.param([[(0, 1), (0, 0), (1, 0)], [(0, 1), (1, 0), (1, 1)]], id="triangles"),
        pytest.param(
            [
                [(0, 1), (0, 0), (1, 0), (1, 1), (0.7, 1), (0.7, 0.3), (0.3, 0.3), (0.3, 1)],
                [(0.3, 1), (0.3, 0.3), (0.7, 0.3), (0.7, 1)],
            ],
            id="concave",
        ),
    ],
)
def test_part_of_an_oddly_shaped_wall(outlines):
    names = [f"West {n}" for n in range(len(outlines))]
    text = "".join(
        detailed_wall(name, [(0, DEPTH * (1 - right), HEIGHT * up) for right, up in points], "Wall")
        for name, points in zip(names, outlines, strict=True)
    )
    # Heat loss depends on a surface's height, unless wind and air are the same at all heights.
    even = "Site:HeightVariation, 0, 370, 0;"
    odd = variant(removing("West wall"), text=text + even)
    west = solar_wall(facing="west", area=15)
    assert saving(odd, west) == pytest.approx(saving(variant(text=even), west), rel=0.005)


@pytest.mark.parametrize("simple", [True, False])
def test_a_door_in_a_covered_wall_stays_outdoors(simple):
    timber = "Material, Oak, Smooth, 0.04, 0.15, 700, 1600; Construction, Oak door, Oak;"
    corners = ", ".join(str(v) for point in south_rectangle(2, 3, 0.1, 2.1) for v in point)
    detailed = f"{OPENING}, Door, Door, Oak door, South wall, , , , 1, 4, {corners};"
    door = "Door, Door, Oak door, South wall, 1, 2, 0.1, 1, 2;" if simple else detailed
    in_the_wall = variant(removing("South window"), text=timber + door)
    notch = [(0, 0, HEIGHT), (0, 0, 0), (2, 0, 0), (2, 0, 2), (3, 0, 2), (3, 0, 0)]
    walls = detailed_wall("South wall", [*notch, (WIDTH, 0, 0), (WIDTH, 0, HEIGHT)])
    walls += detailed_wall("Door", south_rectangle(2, 3, 0, 2), "Oak door")
    beside_it = variant(text=timber + walls, base=variant(removing("South wall", "South window")))
    whole = solar_wall(surface="South wall", area=None)
    assert saving(in_the_wall, whole) == pytest.approx(saving(beside_it, whole), rel=0.005)


def with_windows(*objects):
    return variant(text="".join(objects), base=variant(removing("South window")))


def test_a_window_multiplier_equals_two_windows():
    window = "Window, {}, Window, South wall, , 1, {}, 0.5, 1.5, 1.8;"
    two = with_windows(window.format("Left", 0.2), window.format("Right", CUT - 1.7))
    corners = ", ".join(str(v) for point in south_rectangle(0.2, 1.7, 0.5, 2.3) for v in point)
    doubled = with_windows(f"{OPENING}, Both, Window, Window, South wall, , , , 2, 4, {corners};")
    assert saving(doubled) == pytest.approx(saving(two), rel=0.005)


def test_the_multiplier_that_the_engine_ignores_is_refused():
    with pytest.raises(InputError, match=r"'Both'.*Multiplier|Multiplier.*'Both'"):
        saving(with_windows("Window, Both, Window, South wall, , 2, 0.2, 0.5, 1.5, 1.8;"))
