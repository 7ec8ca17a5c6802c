"""Keeps a zone's volume through a split, which can upset the way that EnergyPlus finds it."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise

import numpy as np

from heliomass.model.geometry.surfaces import Surface, Zone
from heliomass.model.geometry.vertices import Point, area_vector

_SAME_POINT = 0.0127  # m; this and the next two are the engine's
_SAME_HEIGHT = 0.02  # m
_SAME_TILT = 1.0  # degrees
_CEILINGS = ("roof", "ceiling")


@contextmanager
def volume_kept(zone: Zone, far_sides: Sequence[Surface]) -> Iterator[None]:
    """Write the volume into the zone if the edits inside would make the engine find another."""
    if zone.source.number("Volume") > 0:
        yield
        return
    before = engine_volume(zone, far_sides)
    yield
    if before > 0 and not math.isclose(engine_volume(zone, far_sides), before, rel_tol=1e-4):
        zone.source["Volume"] = round(before, 4)


def engine_volume(zone: Zone, far_sides: Sequence[Surface] = ()) -> float:
    """The volume that EnergyPlus's `CalculateZoneVolume` finds from a zone's surfaces.

    `far_sides` are those that the engine draws itself.

    Returns
    -------
    float
        0 if none of its rules applies; the engine then takes 10 m3. [m3]
    """
    surfaces = [*zone.surfaces, *far_sides]
    if _is_closed(surfaces):
        return sum(float(np.dot(area_vector(s.vertices), s.vertices[1])) for s in surfaces) / 3
    floors = [each for each in surfaces if each.kind == "floor"]
    ceilings = [each for each in surfaces if each.kind in _CEILINGS]
    walls = [each for each in surfaces if each.kind == "wall"]
    height = zone.source.number("Ceiling_Height")
    height = height if height > 0 else _mean_height(floors, ceilings, walls)
    tops = [_levels(wall)[1] for wall in walls]
    even_walls = _tilted(walls, 90) and all(abs(top - tops[0]) <= _SAME_HEIGHT for top in tops)
    floor_area = zone.source.number("Floor_Area") or sum(each.area for each in floors)
    if floor_area > 0 and (
        _same_in_plan(floors + ceilings) or (even_walls and _tilted(floors, 180))
    ):
        return floor_area * height
    if ceilings and even_walls and _tilted(ceilings, 0):
        return sum(each.area for each in ceilings) * height
    return _between_opposite_walls(walls)


def _numbered(points: Sequence[Sequence[float]]) -> list[int]:
    """For each point, the place of the first that the engine takes for the same."""
    array = np.array(points)
    return [int((abs(array - point).max(axis=1) < _SAME_POINT).argmax()) for point in array]


def _is_closed(surfaces: list[Surface]) -> bool:
    """Whether every edge, cut at the corners that lie on it, is used twice."""
    points = [point for surface in surfaces for point in surface.vertices]
    number = dict(zip(points, _numbered(points), strict=True))
    corners = np.array(sorted(set(number.values())))
    places = np.array(points)[corners]
    uses: Counter[frozenset[int]] = Counter()
    for surface in surfaces:
        for start, end in zip(surface.vertices, np.roll(surface.vertices, -1, 0), strict=True):
            length = math.dist(start, end)
            direction = (end - start) / (length or 1.0)
            along = (places - start) @ direction
            off = np.linalg.norm(places - start - np.outer(along, direction), axis=1)
            on = (off < _SAME_POINT) & (along > 0) & (along < length)
            between = corners[on][along[on].argsort()].tolist()
            chain = list(dict.fromkeys([number[start], *between, number[tuple(end)]]))
            uses.update(map(frozenset, pairwise(chain)))
    return set(uses.values()) == {2}


def _same_in_plan(surfaces: list[Surface]) -> bool:
    plan = [point[:2] for surface in surfaces for point in surface.vertices]
    return bool(plan) and min(Counter(_numbered(plan)).values()) >= 2


def _tilted(surfaces: list[Surface], tilt: float) -> bool:
    return all(abs(each.plane.tilt - tilt) <= _SAME_TILT for each in surfaces)


def _levels(surface: Surface) -> tuple[float, float]:
    levels = [z for _, _, z in surface.vertices]
    return min(levels), max(levels)


def _mean_height(floors: list[Surface], ceilings: list[Surface], walls: list[Surface]) -> float:
    def level(surfaces: list[Surface]) -> float:
        middles = [sum(_levels(each)) / 2 for each in surfaces]
        return float(np.average(middles, weights=[each.area for each in surfaces]))

    if floors and ceilings and (height := level(ceilings) - level(floors)) > 0:
        return height
    return float(np.ptp([z for wall in walls for z in _levels(wall)] or [0.0]))


def _between_opposite_walls(walls: list[Surface]) -> float:
    """The volume of a prism: the walls of one azimuth, times the way to their like opposite."""

    def looking(azimuth: float) -> list[Surface]:
        return [w for w in walls if abs((w.plane.azimuth - azimuth + 180) % 360 - 180) < 1]

    for wall in walls:
        near, far = looking(wall.plane.azimuth), looking(wall.plane.azimuth + 180)
        ways = [next(filter(None, (_way(a, b) for b in far)), 0.0) for a in near]
        if all(ways):
            return sum(each.area for each in near) * ways[-1]
    return 0.0


def _way(one: Surface, other: Surface) -> float:
    """The distance between two walls of equal area whose corners are all equally far apart."""
    if len(one.vertices) != len(other.vertices) or abs(one.area - other.area) >= 0.01:
        return 0.0
    pairs: Iterator[tuple[Point, Point]] = zip(one.vertices, other.vertices[::-1], strict=True)
    first, *others = (math.dist(*pair) for pair in pairs)
    return first if all(abs(each - first) <= _SAME_POINT for each in others) else 0.0
