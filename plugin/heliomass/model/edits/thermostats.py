"""Turns a model's room thermostats up or down, whatever their schedules."""

from collections.abc import Iterator

from heliomass.errors import InputError
from heliomass.model.installer import PREFIX
from heliomass.model.text.document import Document

_OFFSET = "FaultModel:ThermostatOffset"
_OPERATIVE = "ZoneControl:Thermostat:OperativeTemperature"


def shift_thermostats(document: Document, rise: float) -> None:
    """Raise every heating and cooling setpoint by `rise` K. Sizing keeps the model's own.

    The engine's fault model acts on the value of each step, so it works on schedules from files
    and from EMS too, and it keeps the gap between heating and cooling.
    """
    if document.first(_OFFSET):
        raise InputError("The model has thermostat offsets of its own.")
    thermostats = list(_thermostats(document))
    if not thermostats:
        raise InputError("The model has no room thermostat with temperature setpoints.")
    for number, (name, written) in enumerate(thermostats, 1):
        label, offset, severity = f"{PREFIX}offset_{number}", -rise, None  # reading low, it heats
        # The offset moves the air's setpoint, and the air is only part of an operative temperature.
        operative = document.named(name, _OPERATIVE) or document.named(written, _OPERATIVE)
        if operative and operative["Radiative_Fraction_Input_Mode"].lower() == "scheduled":
            severity = _over_air_share(
                document, label, operative["Radiative_Fraction_Schedule_Name"]
            )
        elif operative:
            offset /= 1.0 - operative.number("Fixed_Radiative_Fraction")
        document.add(_OFFSET, label, name, None, severity, offset)


def _thermostats(document: Document) -> Iterator[tuple[str, str]]:
    """The engine's name for each, and the model's. A list's zones each get one of their own."""
    for thermostat in document.all("ZoneControl:Thermostat"):
        name, place = thermostat.name, thermostat["Zone_or_ZoneList_Name"]
        members = None if document.named(place, "Zone") else document.named(place, "ZoneList")
        if members:
            yield from ((f"{zone} {name}", name) for zone in members.values[1:] if zone)
        else:
            yield name, name


def _over_air_share(document: Document, label: str, radiative_fraction: str) -> str:
    """Add a schedule of 1 / (1 - that schedule), and return its name."""
    ems, schedule = "EnergyManagementSystem", f"{label}_severity"
    limits = document.add("ScheduleTypeLimits", f"{label}_limits")
    document.add("Schedule:Constant", schedule, limits.name, 1)
    document.add(f"{ems}:Sensor", f"{label}_share", radiative_fraction, "Schedule Value")
    document.add(f"{ems}:Actuator", f"{label}_set", schedule, "Schedule:Constant", "Schedule Value")
    program = document.add(
        f"{ems}:Program", f"{label}_do", f"SET {label}_set = 1 / (1 - {label}_share)"
    )
    when = "BeginZoneTimestepBeforeInitHeatBalance"
    document.add(f"{ems}:ProgramCallingManager", f"{label}_when", when, program.name)
    return schedule
