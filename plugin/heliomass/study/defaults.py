"""Fills in the omitted inputs that depend on the site or the building. See docs/site.md."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import TypeVar

from heliomass.durability.settings import REPORTS_HUMIDITY, WallDurability
from heliomass.kinds.air_system.parameters import AirSystem
from heliomass.kinds.solar_wall.parameters import SolarWall
from heliomass.kinds.water_heater.collectors import Collector
from heliomass.kinds.water_heater.parameters import Draw, WaterHeater
from heliomass.model.installer import Installer
from heliomass.model.site import humidified_to
from heliomass.physics.climate import room_humidity
from heliomass.physics.collectors.air_heaters import AirCollector
from heliomass.physics.parameters import ParameterError
from heliomass.runtime.ambient import REPORTS_MAINS
from heliomass.runtime.component import Component

C = TypeVar("C", bound=Collector | AirCollector)
D = TypeVar("D", bound=Draw)

_THIN_AIR = 0.97  # of the density at sea level


def with_defaults(component: Component, installer: Installer) -> tuple[Component, tuple[str, ...]]:
    """The component as it is simulated, and a note on each value that the user should know of."""
    fill = _Filler(installer)
    if isinstance(component, WaterHeater):
        collector, draw = fill.aim(component.collector), fill.mains(component.draw, "draw")
        component = replace(component, collector=collector, draw=draw)
    elif isinstance(component, AirSystem):
        usual = "idle_store" if installer.site.is_reference_house else "untouched"
        fill.note_thin_air()
        component = replace(
            component,
            collector=fill.aim(component.collector),
            hot_water=component.hot_water and fill.mains(component.hot_water, "hot_water"),
            baseline=component.baseline or usual,  # type: ignore[arg-type]
        )
    elif isinstance(component, SolarWall):
        component = replace(component, durability=fill.humidity(component))
    return component, tuple(f"{component.name}: {note}" for note in fill.notes)


class _Filler:
    def __init__(self, installer: Installer) -> None:
        self._installer = installer
        self._site = installer.site
        self.notes: list[str] = []

    def aim(self, collector: C) -> C:
        if collector.surface is not None:
            return collector
        site, (tilt, azimuth) = self._site, collector.orientation
        if collector.azimuth is None:
            azimuth = site.equator
            if site.southern:
                self.notes.append("the collector faces north, towards the equator.")
            elif site.latitude is None:
                self.notes.append(
                    "the collector faces south, as the model has no Site:Location. South of the "
                    "equator, give collector.azimuth = 0."
                )
        return replace(collector, tilt=tilt, azimuth=azimuth)

    def note_thin_air(self) -> None:
        site = self._site
        if not site.air.provisional and (ratio := site.air.density_ratio) < _THIN_AIR:
            self.notes.append(
                f"at {site.elevation:.0f} m, its flow carries {ratio:.0%} of the air "
                "that it would at sea level."
            )

    def mains(self, draw: D, key: str) -> D:
        """`cold_temperature` stays omitted where only the run can tell it."""
        if draw.cold_temperature is not None:
            return draw
        site, climate = self._site, self._site.climate
        wave, source = climate.wave if climate else None, "the weather"
        if own := self._installer.document.first("Site:WaterMainsTemperature"):
            source = "the model's Site:WaterMainsTemperature"
            method = own["Calculation_Method"].lower()
            if method == "correlation" and site.latitude is not None:
                swing = "Maximum_Difference_In_Monthly_Average_Outdoor_Air_Temperatures"
                wave = own.number("Annual_Average_Outdoor_Air_Temperature"), own.number(swing)
            if method == "schedule" or any(own.values[4:]):  # a multiplier or an offset
                wave = None
        elif climate and (climate.is_reference_year or wave is None):
            if not climate.is_reference_year:
                self.notes.append(
                    f"the mains water is taken to be {REPORTS_MAINS:g} C, as the weather is not a "
                    f"whole year. In a warm climate that overstates the saving: give "
                    f"{key}.cold_temperature."
                )
            return replace(draw, cold_temperature=REPORTS_MAINS)
        if wave is None:
            self.notes.append(f"the mains temperature comes from {source} during the run.")
            return draw
        months = draw.mains.following(*wave, southern=site.southern).months
        span = f"{min(months):.0f} to {max(months):.0f} C"
        self.notes.append(f"the mains water is {span} over the year, from {source}.")
        return replace(draw, cold_temperature=months)

    def humidity(self, wall: SolarWall) -> WallDurability:
        """The check's own finding gives the value, so it needs no note."""
        if wall.durability.room_humidity is not None:
            return wall.durability
        climate, humidity = self._site.climate, REPORTS_HUMIDITY
        if climate and climate.temperatures and climate.dew_points:
            coldest = min(zip(climate.temperatures, climate.dew_points, strict=True))
            humidity = humidity if climate.is_reference_year else room_humidity(*coldest)
        held = humidified_to(self._installer.document, self._zones_behind(wall)) or 0.0
        humidity = float(round(min(max(humidity, held, 10.0), 95.0)))
        return replace(wall.durability, room_humidity=humidity)

    def _zones_behind(self, wall: SolarWall) -> Iterator[str]:
        building = self._installer.building
        if wall.facing is not None:
            walls = (each for each in building.surfaces() if each.kind == "wall")
            yield from (w.zone.name for w in walls if w.in_the_sun and w.faces(wall.facing))
        for name in (wall.surface,) if isinstance(wall.surface, str) else wall.surface or ():
            with suppress(ParameterError):  # the injector explains a wrong name
                yield building.pieces(name)[0].zone.name
