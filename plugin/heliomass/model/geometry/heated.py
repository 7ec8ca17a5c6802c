"""Tells heated zones from plenums, attics and garages."""

from collections.abc import Sequence

from heliomass.model.geometry.surfaces import Surface
from heliomass.model.text.document import Document

_THERMOSTATS = (
    "ZoneControl:Thermostat",
    "ZoneControl:Thermostat:ThermalComfort",
    "ZoneControl:Thermostat:StagedDualSetpoint",
)
_MOST_LISTED = 6


def in_heated_zones(document: Document, surfaces: Sequence[Surface]) -> list[Surface]:
    """Those of the surfaces whose zone has a thermostat with a heating setpoint."""
    heated: set[str] = set()
    for thermostat in document.all(*_THERMOSTATS):
        controls = [v.lower() for v in thermostat.values if v.lower().startswith("thermostatsetp")]
        if not controls or not all(each.endswith(":singlecooling") for each in controls):
            name = thermostat["Zone_or_ZoneList_Name"]
            members = document.named(name, "ZoneList")
            heated.update(map(str.upper, members.values[1:] if members else [name]))
    return [each for each in surfaces if each.zone.name.upper() in heated]


def unheated_note(document: Document, surfaces: Sequence[Surface]) -> str:
    """What `facing` does about unheated zones among the surfaces that face its way, if any."""
    heated = set(in_heated_zones(document, surfaces))
    zones = listed([f"'{each.zone.name}'" for each in surfaces if each not in heated])
    if not zones:
        return ""
    does = "leaves out" if heated else "finds no heated zone, and so takes"
    return f"`facing` {does} {zones}, where no thermostat asks for heat."


def listed(items: Sequence[str]) -> str:
    """The distinct items in a sentence; the end of a long list is only counted."""
    items = list(dict.fromkeys(items))
    if len(items) > _MOST_LISTED + 1:
        items[_MOST_LISTED:] = [f"{len(items) - _MOST_LISTED} more"]
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))
