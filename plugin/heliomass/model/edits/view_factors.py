"""Keeps the radiant exchange in a zone through a split.

EnergyPlus's `FixViewFactors` stops when the errors of all surfaces add up to nothing. They can
cancel by chance while each is still 1 %, which changes the heating demand by as much. Whether they
do depends on the number of surfaces. Where a split would change that, the zone is given the view
factors that it had.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from heliomass.model.geometry.building import Building
from heliomass.model.geometry.surfaces import Surface, Zone

_Array = NDArray[np.float64]

_SAME_ANGLE = 10.0  # degrees; this and the next three are the engine's
_CONVERGED = 0.001
_STALLED = 1e-5
_MOST_ROUNDS = 400
_HARMLESS = 0.001  # change in the sum of a surface's view factors
_MOST_SURFACES = 150
_PLAIN = ("Construction", "Construction:FfactorGroundFloor", "Construction:CfactorUndergroundWall")
_CLASS = "ZoneProperty:UserViewFactors:BySurfaceName"


class _Face(NamedTuple):
    name: str
    origin: str
    area: float  # m2
    kind: str
    azimuth: float = 0.0
    tilt: float = 0.0


def keep_view_factors(building: Building) -> None:
    """Write view factors for the zones whose split would change them. Call it after all edits."""
    tradeoffs = building.document.first("PerformancePrecisionTradeoffs")
    if tradeoffs and tradeoffs["Zone_Radiant_Exchange_Algorithm"].lower() == "carrollmrt":
        return
    for zone in building.zones:
        split = any(each.name != each.origin for each in _surfaces(zone))
        if split and _is_plain_enclosure(building, zone):
            faces = list(_faces(building, zone))
            if len(faces) <= _MOST_SURFACES and (factors := _factors(faces)) is not None:
                added = building.document.add(_CLASS, (zone.spaces or [zone.name])[0])
                for (one, other), factor in np.ndenumerate(factors):
                    added.values.extend((faces[one].name, faces[other].name, f"{factor:.7g}"))


def _surfaces(zone: Zone) -> list[Surface]:
    return [each for surface in zone.surfaces for each in (surface, *surface.openings)]


def _is_plain_enclosure(building: Building, zone: Zone) -> bool:
    """Whether the engine's enclosure is the zone, with the surfaces and areas of `_faces`."""
    document = building.document
    spaces = {each.source["Space_Name"].upper() for each in zone.surfaces}
    for each in _surfaces(zone):
        source = each.source
        frame = source["Frame_and_Divider_Name"] if source.has("Frame_and_Divider_Name") else ""
        divided = document.named(frame, "WindowProperty:FrameAndDivider")
        construction = document.named(source["Construction_Name"], *_PLAIN)
        if (divided and divided.number("Divider_Width")) or not construction:
            return False
    masses = (each["Space_or_SpaceList_Name"] for each in document.all("InternalMass"))
    return (
        len(zone.spaces) <= 1
        and len(spaces) == 1
        and not building.far_sides(zone)  # no input can name them
        and not any(document.named(name, "SpaceList") for name in masses)
        and not any(each.kind.startswith("tubular") for each in _surfaces(zone))
    )


def _faces(building: Building, zone: Zone) -> Iterator[_Face]:
    for each in _surfaces(zone):
        area = each.net_area * each.multiplier
        yield _Face(each.name, each.origin, area, each.kind, each.plane.azimuth, each.plane.tilt)
    document, own = building.document, {name.upper() for name in (zone.name, *zone.spaces)}
    for mass in document.all("InternalMass"):
        place = mass["Space_or_SpaceList_Name"] or mass["Zone_or_ZoneList_Name"]
        members = document.named(place, "ZoneList")
        if own & set(map(str.upper, members.values[1:] if members else [place])):
            name = f"{zone.name} {mass.name}" if members else mass.name
            yield _Face(name, name, mass.number("Surface_Area"), "mass")


def _factors(faces: list[_Face]) -> _Array | None:
    """What the engine turns into the view factors of the whole walls; None if there is no need."""
    origins = list(dict.fromkeys(face.origin for face in faces))
    wholes = [
        next(face for face in faces if face.origin == origin)._replace(
            area=sum(face.area for face in faces if face.origin == origin)
        )
        for origin in origins
    ]
    if len(wholes) <= 3 or (last := _last_round(wholes)) is None:
        return None
    places = [origins.index(face.origin) for face in faces]
    areas = np.array([face.area for face in faces])
    shares = areas / np.array([wholes[place].area for place in places])
    exchange = last[np.ix_(places, places)] * np.outer(shares, shares)
    unaided = _last_round(faces)
    if (
        unaided is not None
        and abs(_errors(unaided, areas) - _errors(exchange, areas)).max() < _HARMLESS
    ):
        return None

    # The smallest piece takes up the errors of the added ones, so the engine stops at once.
    smallest = int(np.where(shares < 1, areas, np.inf).argmin())
    for _ in range(_MOST_ROUNDS):
        total = _errors(exchange, areas).sum()
        if abs(total) < _CONVERGED / 100:
            return np.asarray(exchange / areas[:, None])
        exchange[smallest] *= np.exp(-total)
        exchange[:, smallest] *= np.exp(-total)
    return None


def _last_round(faces: list[_Face]) -> _Array | None:
    """Areas times view factors before the engine's last round; None if it does not converge."""
    areas = np.array([face.area for face in faces])
    seen = np.array([[one is not other and _see(one, other) for other in faces] for one in faces])
    factors = seen * areas / np.maximum(seen @ areas, 1e-10)[:, None]
    if (largest := areas.max()) > 0.99 * (areas.sum() - largest):
        factors[areas.argmax(), areas.argmax()] = min(0.9, 1.2 * largest / areas.sum())
    exchange = _reciprocal(factors * areas[:, None])
    before = np.inf
    for _ in range(_MOST_ROUNDS):
        total = abs(_errors(exchange, areas).sum())
        if total <= _CONVERGED:
            return exchange
        if abs(total - before) < _STALLED:
            break
        exchange, before = _round(exchange, areas), total
    return None


def _see(one: _Face, other: _Face) -> bool:
    kinds = {one.kind, other.kind}
    turn = abs((one.azimuth - other.azimuth + 180) % 360 - 180)
    apart = max(turn, abs(one.tilt - other.tilt)) > _SAME_ANGLE
    return kinds != {"floor"} and (apart or bool(kinds & {"floor", "mass"}))


def _reciprocal(exchange: _Array) -> _Array:
    return (exchange + exchange.T) / 2


def _round(exchange: _Array, areas: _Array) -> _Array:
    return _reciprocal(exchange * (areas / np.maximum(exchange.sum(axis=1), 1e-10))[:, None])


def _errors(exchange: _Array, areas: _Array) -> _Array:
    """By how much each surface's view factors miss 1 after one more round."""
    return np.asarray(_round(exchange, areas).sum(axis=1) / areas - 1)
