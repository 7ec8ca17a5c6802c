"""Finds the room humidity for a wall's condensation check where the user gives none."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from heliomass.durability.settings import REPORTS_HUMIDITY
from heliomass.kinds.solar_wall.parameters import SolarWall
from heliomass.model.geometry.building import Building
from heliomass.model.installer import Installer
from heliomass.model.site import humidified_to
from heliomass.physics.climate import room_humidity
from heliomass.physics.parameters import ParameterError


def with_room_humidity(wall: SolarWall, installer: Installer) -> tuple[SolarWall, tuple[str, ...]]:
    """From the climate, or a humidistat that holds more. The check's finding gives the value."""
    if wall.durability.room_humidity is not None:
        return wall, ()
    climate, humidity = installer.site.climate, REPORTS_HUMIDITY
    if climate and climate.temperatures and climate.dew_points:
        coldest = min(zip(climate.temperatures, climate.dew_points, strict=True))
        humidity = humidity if climate.is_reference_year else room_humidity(*coldest)
    held = humidified_to(installer.document, _zones_behind(wall, installer.building)) or 0.0
    humidity = float(round(min(max(humidity, held, 10.0), 95.0)))
    return replace(wall, durability=replace(wall.durability, room_humidity=humidity)), ()


def _zones_behind(wall: SolarWall, building: Building) -> Iterator[str]:
    if wall.facing is not None:
        walls = (each for each in building.surfaces() if each.kind == "wall")
        yield from (w.zone.name for w in walls if w.in_the_sun and w.faces(wall.facing))
    for name in (wall.surface,) if isinstance(wall.surface, str) else wall.surface or ():
        with suppress(ParameterError):  # the injector explains a wrong name
            yield building.pieces(name)[0].zone.name
