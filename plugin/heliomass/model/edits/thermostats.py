"""Turns a model's room thermostats up or down, whatever their schedules."""

from collections.abc import Iterator

from heliomass.errors import InputError
from heliomass.model.installer import PREFIX
from heliomass.model.text.document import Document

_OFFSET = "FaultModel:ThermostatOffset"


def shift_thermostats(document: Document, rise: float) -> None:
    """Raise every heating and cooling setpoint by `rise` K. Sizing keeps the model's own.

    The engine's fault model acts on the value of each step, so it works on schedules from files
    and from EMS too, and it keeps the gap between heating and cooling.
    """
    if document.first(_OFFSET):
        raise InputError("The model has thermostat offsets of its own.")
    names = list(_thermostats(document))
    if not names:
        raise InputError("The model has no room thermostat with temperature setpoints.")
    for number, name in enumerate(names, 1):
        # A thermostat that reads too low holds the room warmer.
        document.add(_OFFSET, f"{PREFIX}offset_{number}", name, None, None, -rise)


def _thermostats(document: Document) -> Iterator[str]:
    """The engine makes one for each zone of a list, with the zone's name in front."""
    for thermostat in document.all("ZoneControl:Thermostat"):
        place = thermostat["Zone_or_ZoneList_Name"]
        members = None if document.named(place, "Zone") else document.named(place, "ZoneList")
        if members:
            yield from (f"{zone} {thermostat.name}" for zone in members.values[1:] if zone)
        else:
            yield thermostat.name
