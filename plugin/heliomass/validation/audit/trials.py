"""What an audit puts on a model that it knows nothing about."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from heliomass.errors import InputError
from heliomass.inputs.epw import Weather
from heliomass.kinds.contract import Installation, Kind, Outcome
from heliomass.model.edits.walls import take_walls
from heliomass.model.geometry.building import Building
from heliomass.model.geometry.heated import in_heated_zones
from heliomass.model.installer import Installer
from heliomass.model.text.document import Document
from heliomass.physics.compass import Facing
from heliomass.runtime.component import Component
from heliomass.study.components_file import Design, load_design
from heliomass.study.loading import Model
from heliomass.study.setup import install

_LARGEST_WALL = 10.0  # m2
_WALL_SHARE = 0.4  # of the opaque wall, so that a wall has to be split
_COLLECTOR = {"area": 4, "tilt": 45}


def winter_week(model: Model, southern: bool) -> Model:
    """The model with one run period, a week of late winter."""
    document, month = model.document(), 8 if southern else 2
    for period in document.all("RunPeriod"):
        document.remove(period)
    document.add("RunPeriod", "Audit", month, 20, None, month, 26, None, "Monday")
    return replace(model, text=document.text())


def one_of_each(model: Model, weather: Weather, southern: bool) -> tuple[Design, list[str]]:
    """As many kinds as the model takes together, and why each of the others was refused."""
    design, refusals = Design("audit", ()), []
    for table, entries in _candidates(model.document(), southern).items():
        reasons = []
        for entry in entries:
            added = load_design({table: [{"name": table, **entry}]}, "audit").components
            trial = replace(design, components=design.components + added)
            try:
                install(model, trial, "retrofit", weather)
            except InputError as error:
                reasons.append(str(error).removeprefix("audit: "))
            else:
                design = trial
                break
        else:
            refusals += reasons[:1]
    return design, refusals


def bare_split(design: Design) -> Design | None:
    """The cuts that the design's solar wall needs, with nothing put on the pieces."""
    walls: list[Any] = [each for kind, each in design.components if kind.table == "solar_wall"]
    if not walls:
        return None

    def split(_: Component, installer: Installer) -> Installation:
        take_walls(installer, None, walls[0].facing, walls[0].area)
        return Installation(area=walls[0].area, assess=lambda _: Outcome(None))

    return Design("audit", ((Kind("split", Component, split), Component(name="split")),))


def _candidates(document: Document, southern: bool) -> dict[str, list[dict[str, Any]]]:
    """For each kind, entries to try until one is taken."""
    building = Building(document)
    facings: list[Facing] = ["north" if southern else "south", "east", "west"]
    surfaces = list(building.surfaces())
    zones = [each.zone for each in in_heated_zones(document, surfaces)] or building.zones
    zone = max(zones, key=lambda each: each.floor_area)
    store = {"kind": "rock_bed", "volume": 2}
    return {
        "solar_wall": list(_walls(building, facings)),
        "aerogel_window": [{"facing": facing} for facing in facings],
        "air_system": [{"zone": zone.name, "collector": _COLLECTOR, "store": store}],
        "water_heater": [{"collector": {"kind": "double_sided_aerogel", **_COLLECTOR}}],
    }


def _walls(building: Building, facings: list[Facing]) -> Iterator[dict[str, Any]]:
    for facing in facings:
        walls = (s for s in building.surfaces() if s.kind == "wall" and s.in_the_sun)
        largest = max((wall.net_area for wall in walls if wall.faces(facing)), default=1.0)
        wall = {"facing": facing, "area": min(_LARGEST_WALL, max(_WALL_SHARE * largest, 0.1))}
        yield wall | {"mass": {"material": "concrete", "thickness": 0.2}}
        yield wall
