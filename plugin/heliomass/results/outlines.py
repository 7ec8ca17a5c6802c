"""The geometry that a result keeps, for drawing the building with its components."""

import math
from collections.abc import Sequence
from typing import Any

from heliomass.model.geometry.building import Building
from heliomass.model.geometry.vertices import Plane, Vertices
from heliomass.results.accounts import Installed

_BETWEEN_ROOMS = ("surface", "zone", "space")


def outlines(building: Building, installed: Sequence[Installed]) -> list[dict[str, Any]]:
    """The outside surfaces, those that hold a component, and collectors that stand free."""
    owners = {
        name.upper(): each.component.name
        for each in installed
        for name in each.installation.surfaces
    }
    found = [
        _outline(s.origin, s.kind, s.boundary, s.zone.name, s.vertices, owners.get(s.name.upper()))
        for host in building.surfaces()
        for s in (host, *host.openings)
        if host.boundary not in _BETWEEN_ROOMS or s.name.upper() in owners
    ]
    for each in installed:
        name = each.component.name
        for area, tilt, azimuth in each.installation.free_planes:
            width = math.sqrt(2 * area)
            vertices = Plane((0, 0, 0), azimuth, tilt).rectangle(0, 0, width, area / width)
            found.append(_outline(name, "free_plane", "outdoors", None, vertices, name))
    return found


def _outline(
    name: str, kind: str, boundary: str, zone: str | None, vertices: Vertices, owner: str | None
) -> dict[str, Any]:
    return {
        "name": name,
        "kind": kind,
        "boundary": boundary,
        "zone": zone,
        "vertices": [[round(value, 3) for value in point] for point in vertices],
        "component": owner,
    }
