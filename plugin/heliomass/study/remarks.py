"""Says how typed inputs were read, and warns where they were probably meant otherwise."""

from collections.abc import Iterator

from heliomass.inputs.epw import Weather
from heliomass.inputs.schema import walk
from heliomass.inputs.units import Grouped
from heliomass.inputs.weather.stations import distance
from heliomass.model.installer import Installer
from heliomass.physics.parameters import Parameters
from heliomass.runtime.season import Season, read_season
from heliomass.study.components_file import Design

_FAR = 200  # km
_NEVER_THOUSANDS = ("per kWh",)


def seasons_of(parameters: Parameters) -> Iterator[tuple[str, Season]]:
    """Each season that is given, with its dotted key."""
    for key, spec, value in walk(parameters):
        if value and spec.metadata.get("read") is read_season:
            yield key, Season(value)


def dates_in_words(design: Design) -> Iterator[str]:
    """A note for each season."""
    for _, component in design.components:
        for key, season in seasons_of(component):
            yield f"{component.name}: {key} runs from {season}."


def doubts(design: Design) -> Iterator[str]:
    """Warnings for values that are valid, but read like another country's way of writing."""
    tables: dict[str, Parameters] = {each.name: each for _, each in design.components}
    for name, table in tables.items():
        for key, season in seasons_of(table):
            (month, first), (last_month, last) = season.span
            if month == last_month and first < last <= 12:
                swapped = Season((f"{first}-{month}", f"{last}-{month}"))
                yield (
                    f"{name}: {key} lasts only from {season}. If you meant {swapped}, write the "
                    "months' names."
                )
    if design.economics:
        tables["[economics]"] = design.economics
    for name, table in tables.items():
        for key, spec, value in walk(table):
            if not isinstance(value, Grouped) or spec.metadata.get("unit") in _NEVER_THOUSANDS:
                continue
            if 1000 * value <= spec.metadata.get("range", (0, 0))[1]:
                yield (
                    f"{name}: {key} is written {value:.3f}, which is {value:g}. If you meant "
                    f"{1000 * value:.0f}, write it without the point."
                )


def far_weather(installer: Installer, weather: Weather) -> Iterator[str]:
    """A warning if the weather is from another place than the model."""
    location, site = installer.document.first("Site:Location"), installer.site
    if location is None:
        return
    position = location.number("Latitude"), location.number("Longitude")
    apart = distance(position, (weather.place.latitude, weather.place.longitude))
    if any(position) and apart > _FAR:  # front ends write 0, 0 for a model with no site
        sun = "the model's" if site.is_kept else "the weather's"
        yield (
            f"{weather.label} is from {apart:.0f} km away from the model's site, "
            f"'{location.name}'. The sun follows {sun} position; design days and ground "
            "temperatures stay the model's. `heliomass weather TOWN` finds nearer weather."
        )
