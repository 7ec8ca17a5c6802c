"""Turns a reference house's data into layers, surfaces and openings for the templates."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

Table = Mapping[str, Any]
Corners = tuple[tuple[float, float, float], ...]

_OUTSIDE_FILM = 25.0  # W/(m2 K), radiation included
_INSIDE_CONVECTION = 3.0  # W/(m2 K), Olsen 1985 section 2.1.3
ROOM_ABSORPTANCE = 0.9
_INSIDE_RESISTANCE = 0.13  # m2 K/W
_RADIANT_RESISTANCE = 0.22  # m2 K/W, of an inside film with no convection
# EnergyPlus lays all beam light on the floor; one that reflects it spreads it over the room.
_SPREADING_ABSORPTANCE = 0.02
_FURNITURE_EXPOSURE = 1.25  # light on each m2 of furniture over that on walls and ceiling
_EDGE = 0.1  # m between an opening and the end of its wall
_GAP_RADIATION = 3.55  # W/(m2 K) between two ordinary panes at 5 C
_GAP_CONDUCTIVITY = 0.0245  # W/(m K), air at 5 C
_HORIZON_DISTANCE = 1000.0  # m
_HORIZON_SIDES = 12


@dataclass(frozen=True)
class Layer:
    """A material at a thickness. With no density it is a plain resistance."""

    name: str
    thickness: float
    conductivity: float
    density: float = 0.0
    specific_heat: float = 0.0
    absorptance: float = ROOM_ABSORPTANCE

    @property
    def resistance(self) -> float:
        return self.thickness / self.conductivity


@dataclass(frozen=True)
class Surface:
    """A side of the box. Without `convection`, EnergyPlus's constant for its tilt applies."""

    name: str
    kind: str
    construction: str
    boundary: Literal["outdoors", "ground", "party"]
    corners: Corners
    convection: float | None


@dataclass(frozen=True)
class Opening:
    """A window or a door."""

    name: str
    kind: Literal["Window", "Door"]
    wall: str
    corners: Corners


@dataclass(frozen=True)
class Glazing:
    """The air gaps and the shutter that give a window its day and night U-values."""

    u_value: float
    night_u_value: float
    panes: int
    films: float  # m2 K/W, both sides
    pane_thickness: float = 0.004
    shutter_conductivity: float = 0.05
    shutter_gap: float = 0.001

    @property
    def gap(self) -> float:
        gaps = 1 / self.u_value - self.films - self.panes * self.pane_thickness
        return _GAP_CONDUCTIVITY / ((self.panes - 1) / gaps - _GAP_RADIATION)

    @property
    def shutter_thickness(self) -> float:
        gap = 1 / (_GAP_RADIATION + _GAP_CONDUCTIVITY / self.shutter_gap)
        return self.shutter_conductivity * (1 / self.night_u_value - 1 / self.u_value - gap)


def glazing(house: Table) -> Glazing:
    """The build of the house's windows."""
    day, night = house["glazing"], house["shutters"]
    return Glazing(day["u_value"], night["u_value"], day["panes"], _opening_films(house))


def _opening_films(house: Table) -> float:
    inside = _RADIANT_RESISTANCE if house["radiant_openings"] else _INSIDE_RESISTANCE
    return inside + 1 / _OUTSIDE_FILM


def constructions(house: Table, materials: Table) -> dict[str, list[Layer]]:
    """The layers of each opaque construction, from the room outwards."""
    elements = {
        "South wall": {**house["wall"], "share": 1},
        "Wall": house["wall"],
        "Floor": house["floor"],
        "Roof": house["roof"],
        "Party wall": house.get("party_wall"),
        "Partition": house.get("partitions"),
    }
    built = {name: _layers(name, data, materials) for name, data in elements.items() if data}
    if door := house.get("door"):
        built["Door"] = [_resistance("Door leaf", 1 / door["u_value"] - _opening_films(house))]
    for name in built.keys() - {"Floor", "Party wall", "Partition"}:
        built[name][-1] = replace(built[name][-1], absorptance=house["solar_absorptance"])
    if house["convective_solar_share"]:
        built["Floor"][0] = replace(built["Floor"][0], absorptance=_SPREADING_ABSORPTANCE)
    return built


def _layers(construction: str, element: Table, materials: Table) -> list[Layer]:
    # Thinning conductivity and density alike spreads part of an area over the whole of it.
    share = element.get("share", 1)
    layers = []
    for number, (material, thickness) in enumerate(element["layers"], 1):
        name = f"{construction} {number} {material.replace('_', ' ')}"
        full = Layer(name, thickness, **materials[material])
        layers.append(
            replace(full, conductivity=full.conductivity * share, density=full.density * share)
        )
    if "conductance" in element:
        film = 0 if "outdoor_share" in element else 1 / _OUTSIDE_FILM
        rest = 1 / element["conductance"] - film - sum(layer.resistance for layer in layers)
        layers.append(_resistance(f"{construction} insulation", rest))
    return layers


def _resistance(name: str, resistance: float) -> Layer:
    return Layer(name, thickness=resistance, conductivity=1)


def surfaces(house: Table) -> Iterator[Surface]:
    """The four walls, the floor and the roof."""
    party = house.get("party", ())
    for side in ("south", "east", "north", "west"):
        name = f"{side.title()} wall"
        corners = _on_wall(house, side, 0, _length(house, side), 0, house["height"])
        if name in party:
            yield Surface(name, "Wall", "Party wall", "party", corners, None)
        elif side == "south":
            yield Surface(name, "Wall", name, "outdoors", corners, None)
        else:
            yield Surface(name, "Wall", "Wall", "outdoors", corners, _convection(house["wall"]))
    plan = _plan(house)
    floor = tuple((x, y, 0.0) for x, y in reversed(plan))
    roof = tuple((x, y, house["height"]) for x, y in plan)
    below, above = _convection(house["floor"], level=True), _convection(house["roof"], level=True)
    yield Surface(
        "Floor", "Floor", "Floor", "party" if "Floor" in party else "ground", floor, below
    )
    if "Roof" in party:
        yield Surface("Ceiling", "Ceiling", "Roof", "party", roof, above)
    else:
        yield Surface("Roof", "Roof", "Roof", "outdoors", roof, above)


def _convection(element: Table, level: bool = False) -> float | None:
    return _INSIDE_CONVECTION * element.get("share", 1) if level or "share" in element else None


def openings(house: Table) -> Iterator[Opening]:
    """One window a side, at its left end so that the rest of the wall is in one piece."""
    for side, window in house["windows"].items():
        if window["area"]:
            right = _EDGE + window["area"] / window["height"]
            sill = (house["height"] - window["height"]) / 2
            corners = _on_wall(house, side, _EDGE, right, sill, sill + window["height"])
            yield Opening(f"{side.title()} window", "Window", f"{side.title()} wall", corners)
    if door := house.get("door"):
        left = house["width"] / 2
        right = left + door["area"] / door["height"]
        corners = _on_wall(house, "north", left, right, _EDGE, _EDGE + door["height"])
        yield Opening("Doors", "Door", "North wall", corners)


def largest_south_window(house: Table) -> float:
    """The most that the south wall holds, in m2 with frames."""
    return float((house["width"] - 2 * _EDGE) * house["windows"]["south"]["height"])


def furniture_area(house: Table) -> float:
    """The area, in m2, that takes `convective_solar_share` of the light spread over the room."""
    share = house["convective_solar_share"]
    walls = 2 * (house["width"] + house["depth"]) * house["height"]
    others = walls + house["width"] * house["depth"]
    return float(share / (1 - share) * others / _FURNITURE_EXPOSURE)


def horizon(house: Table) -> Iterator[Corners]:
    """A distant fence that hides the sky below the house's `horizon` angle."""
    if not house["horizon"]:
        return
    top = _HORIZON_DISTANCE * math.tan(math.radians(house["horizon"]))
    angles = [2 * math.pi * post / _HORIZON_SIDES for post in range(_HORIZON_SIDES)]
    posts = [(_HORIZON_DISTANCE * math.sin(a), _HORIZON_DISTANCE * math.cos(a)) for a in angles]
    for left, right in zip(posts, posts[1:] + posts[:1], strict=True):
        yield ((*left, top), (*left, 0.0), (*right, 0.0), (*right, top))


def _plan(house: Table) -> list[tuple[float, float]]:
    return [(0, 0), (house["width"], 0), (house["width"], house["depth"]), (0, house["depth"])]


def _length(house: Table, side: str) -> float:
    return float(house["width" if side in ("south", "north") else "depth"])


def _on_wall(
    house: Table, side: str, left: float, right: float, bottom: float, top: float
) -> Corners:
    """A rectangle on a wall, measured from its lower left corner as seen from outside."""
    index = ("south", "east", "north", "west").index(side)
    x, y = _plan(house)[index]
    east, north = ((1, 0), (0, 1), (-1, 0), (0, -1))[index]
    rectangle = ((left, top), (left, bottom), (right, bottom), (right, top))
    return tuple((x + east * along, y + north * along, up) for along, up in rectangle)
