"""Keeps a wall's AirflowNetwork leak outdoors and at its height when the wall is covered or split.

The engine puts a leak at the centroid of its surface, where it takes the stack and wind pressure.
"""

from collections.abc import Sequence
from dataclasses import replace

import shapely
from shapely.ops import nearest_points

from heliomass.model.geometry.surfaces import Surface
from heliomass.model.geometry.vertices import centroid
from heliomass.model.installer import Installer
from heliomass.model.references import LEAK

_HATCH = 0.04  # m on each side: EnergyPlus warns of a surface under 0.001 m2
_SAME_HEIGHT = 0.005  # m


def keep_leak(
    installer: Installer, wall: Surface, uncovered: Sequence[Surface], covered: Sequence[Surface]
) -> list[Surface]:
    """Move the leak to a hatch at its old height, unless the piece with the wall's name will do.

    The hatch is a small door built as the wall is. A door stays outdoors in a covered wall.
    Returns it, if there is one.
    """
    leaks = [each for each in installer.references.to(wall) if each.is_a(LEAK)]
    height = centroid(wall.vertices)[2]
    if not leaks or (uncovered and abs(centroid(uncovered[0].vertices)[2] - height) < _SAME_HEIGHT):
        return []
    host, right, up = _place(wall, [*uncovered, *covered])
    vertices = wall.plane.rectangle(right - _HATCH / 2, up - _HATCH / 2, _HATCH, _HATCH)
    source = installer.document.add(
        "FenestrationSurface:Detailed",
        installer.name("leak"),
        "Door",
        wall.source["Construction_Name"],
        host.name,
    )
    installer.building.write_vertices(source, vertices, wall.zone)
    hatch = replace(wall, source=source, kind="door", vertices=vertices, openings=[], mounted=0.0)
    host.openings = [*host.openings, hatch]
    installer.references.move_leak(wall, hatch)
    return [hatch]


def _place(wall: Surface, pieces: list[Surface]) -> tuple[Surface, float, float]:
    """The piece and point nearest to the leak's height, and clear of openings if that is free."""
    middle = wall.plane.flatten(centroid(wall.vertices))[1]
    left, _, right, _ = wall.outline(wall.plane).bounds
    level = shapely.LineString([(left, middle), (right, middle)])
    openings = shapely.union_all([each.outline(wall.plane) for each in wall.openings])
    outlines = [
        (piece, piece.outline(wall.plane).difference(avoided))
        for avoided in (openings, shapely.Polygon())
        for piece in pieces
    ]
    rooms = [
        (piece, inner)
        for piece, outline in outlines
        if piece.net_area > 2 * _HATCH**2
        and not (inner := outline.buffer(-0.55 * _HATCH, join_style="mitre")).is_empty
    ]
    host, room = min(rooms or outlines, key=lambda each: round(each[1].distance(level), 3))
    point = nearest_points(room, level)[0]
    return host, point.x, point.y
