"""Where a model stands, and what it says itself about its mains water and its humidity."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from heliomass.model.text.document import Document
from heliomass.physics.air import density_ratio
from heliomass.physics.climate import Climate
from heliomass.runtime.ambient import Air


@dataclass(frozen=True)
class Site:
    """With nothing known, it is at sea level in the northern hemisphere."""

    latitude: float | None = None  # degrees north
    elevation: float = 0.0  # m
    climate: Climate | None = None  # None without weather
    is_reference_house: bool = False
    is_kept: bool = False  # whether the model's location overrides any weather's

    @property
    def southern(self) -> bool:
        """Whether it is south of the equator."""
        return self.latitude is not None and self.latitude < 0.0

    @property
    def equator(self) -> float:
        """The azimuth that faces it."""
        return 0.0 if self.southern else 180.0

    @property
    def air(self) -> Air:
        """At its elevation."""
        return Air(density_ratio(self.elevation), self.climate is None and not self.is_kept)


def site_of(document: Document, climate: Climate | None, *, is_reference_house: bool) -> Site:
    """As in EnergyPlus, the weather's place overrides the model's, unless that is to be kept."""
    location = document.first("Site:Location")
    keep = "Keep_Site_Location_Information"
    is_kept = bool(location and location.has(keep) and location[keep].lower() == "yes")
    if location and (is_kept or climate is None):
        elevation = min(location.number("Elevation"), 9000.0)  # the engine refuses more
        return Site(location.number("Latitude"), elevation, climate, is_reference_house, is_kept)
    if climate:
        return Site(climate.latitude, climate.elevation, climate, is_reference_house)
    return Site(is_reference_house=is_reference_house)


def humidified_to(document: Document, zones: Iterable[str]) -> float | None:
    """The highest humidifying setpoint in these zones, in per cent.

    Only constant and compact schedules are read.
    """
    wanted = {zone.upper() for zone in zones}
    values = []
    for humidistat in document.all("ZoneControl:Humidistat"):
        name = humidistat["Humidifying_Relative_Humidity_Setpoint_Schedule_Name"]
        schedule = document.named(name, "Schedule:Constant", "Schedule:Compact")
        if schedule and humidistat["Zone_Name"].upper() in wanted:
            numbers = (text for text in schedule.values[2:] if re.fullmatch(r"[\d.]+", text))
            values += [schedule.to_number(text, "value") for text in numbers]
    return max(values, default=None)
