"""The flat for a week at the equinox, and tools to describe it in other ways."""

import math
from dataclasses import replace
from functools import cache

from heliomass import compare
from heliomass.model.geometry.building import FIRST_VERTEX
from support import edited, engine_messages, shortened

WALL = "BuildingSurface:Detailed"
OPENING = "FenestrationSurface:Detailed"
WIDTH, DEPTH, HEIGHT = 6.893, 8.85, 2.8
CUT = WIDTH - 7 / HEIGHT  # 7 m2 of the south wall lie east of this, clear of the window


@cache
def week():
    return shortened("flat", (3, 18), (3, 24))


def variant(*changes, text="", base=None):
    """The flat with `text` added, after each `change(document)`."""
    base = base or week()
    model = replace(base, text=f"{base.text}\n{text}\n")
    for change in changes:
        model = edited(model, change)
    return model


def solar_wall(**keys):
    """Of 7 m2 and facing south, unless the keys say otherwise; None removes a key."""
    keys = {"name": "wall", "facing": None if "surface" in keys else "south", "area": 7} | keys
    return {"solar_wall": [{key: value for key, value in keys.items() if value is not None}]}


def saving(model, components=None, weather=None):
    """Heating saved, in a run whose energy closes and whose retrofit upsets the engine no more."""
    result = compare(model, components or solar_wall(), weather)
    for entry in result.summary["components"]:
        assert (entry["energy_balance_error"] or 0) < 0.005
    assert len(engine_messages(result)) <= len(engine_messages(result, "baseline")), (
        engine_messages(result)
    )
    assert result.summary["saving"]["heating_kwh"] > 1
    return result.summary["saving"]["heating_kwh"]


@cache
def plain_saving():
    return saving(week())


def removing(*names):
    def change(document):
        for name in names:
            document.remove(document.named(name, WALL, OPENING))

    return change


def redrawing(redraw):
    """Applies `redraw(points)` to every surface and window."""

    def change(document):
        for each in document.all(WALL, OPENING):
            numbers = [float(text) for text in each.rest(FIRST_VERTEX)]
            points = list(zip(numbers[::3], numbers[1::3], numbers[2::3], strict=True))
            each.set_rest(FIRST_VERTEX, [value for point in redraw(points) for value in point])

    return change


def anticlockwise(point, degrees):
    turned = complex(*point[:2]) * complex(
        *(f(math.radians(degrees)) for f in (math.cos, math.sin))
    )
    return turned.real, turned.imag, point[2]


def detailed_wall(name, points, construction="South wall"):
    coordinates = ", ".join(str(value) for point in points for value in point)
    return (
        f"{WALL}, {name}, Wall, {construction}, Living, , Outdoors, , SunExposed, WindExposed, "
        f"autocalculate, {len(points)}, {coordinates};\n"
    )


def south_rectangle(left, right, bottom=0, top=HEIGHT):
    return [(left, 0, top), (left, 0, bottom), (right, 0, bottom), (right, 0, top)]


def split_by_hand(*changes, text=""):
    """The south wall in two: its own name with the window, and 7 m2 called "Strip"."""
    walls = detailed_wall("South wall", south_rectangle(0, CUT))
    walls += detailed_wall("Strip", south_rectangle(CUT, WIDTH))
    return variant(*changes, text=walls + text, base=variant(removing("South wall")))


STRIP = solar_wall(surface="Strip", area=None)
