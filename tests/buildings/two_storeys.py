"""Two rooms, one above the other, whose only heat loss is a fixed flow of outdoor air."""

from heliomass.reference.weather.years import reference_year
from heliomass.study.loading import load_model
from support import shortened

_CORNERS = ((0, 0), (8, 0), (8, 5), (0, 5))
_COMMON = """
Version, 25.2; Timestep, 4; Building, Two storeys, 0, Suburbs, , , FullExterior, 25, 24;
GlobalGeometryRules, UpperLeftCorner, Counterclockwise, World; RunPeriod, Year, 1, 1, , 12, 31;
Site:GroundTemperature:BuildingSurface, 18, 18, 18, 18, 18, 18, 18, 18, 18, 18, 18, 18;
ScheduleTypeLimits, Any; Schedule:Constant, One, Any, 1; Schedule:Constant, Twenty, Any, 20;
ThermostatSetpoint:SingleHeating, Heat, Twenty;
Material, Board, Smooth, 0.012, 0.2, 800, 1000; Material, Concrete, Rough, 0.2, 1.33, 1500, 1000;
Material:NoMass, Carpet, Rough, 0.15; Construction, Board, Board;
Construction, Deck from below, Carpet, Concrete; Construction, Deck from above, Concrete, Carpet;
"""


def _surface(name, kind, construction, zone, boundary, other, points):
    coordinates = ", ".join(str(value) for point in points for value in point)
    return (
        f"BuildingSurface:Detailed, {name}, {kind}, {construction}, {zone}, , {boundary}, {other},"
        f" NoSun, NoWind, , 4, {coordinates};\n"
    )


def _room(zone, low, high):
    text = f"""
Zone, {zone}; ZoneInfiltration:DesignFlowRate, {zone} air, {zone}, One, Flow/Zone, 0.2;
ZoneControl:Thermostat, {zone} thermostat, {zone}, One, ThermostatSetpoint:SingleHeating, Heat;
ZoneHVAC:EquipmentConnections, {zone}, {zone} list, {zone} in, , {zone} node, {zone} out;
ZoneHVAC:EquipmentList, {zone} list, , ZoneHVAC:IdealLoadsAirSystem, {zone} heater, 1, 1;
ZoneHVAC:IdealLoadsAirSystem, {zone} heater, , {zone} in;
"""
    for number, (a, b) in enumerate(zip(_CORNERS, (*_CORNERS[1:], _CORNERS[0]), strict=True)):
        points = ((*a, high), (*a, low), (*b, low), (*b, high))
        text += _surface(f"{zone} wall {number}", "Wall", "Board", zone, "Adiabatic", "", points)
    return text


def two_storeys(folder):
    """Zones "Lower" and "Upper"; the deck is "Lower ceiling" and, carpeted, "Upper floor"."""

    def level(height, step):
        return [(*corner, height) for corner in _CORNERS[::step]]

    below, above = "Lower ceiling", "Upper floor"
    path = folder / "two-storeys.idf"
    path.write_text(
        _COMMON
        + _room("Lower", 0, 3)
        + _room("Upper", 3, 6)
        + _surface("Lower floor", "Floor", "Board", "Lower", "Adiabatic", "", level(0, -1))
        + _surface(below, "Ceiling", "Deck from below", "Lower", "Surface", above, level(3, 1))
        + _surface(above, "Floor", "Deck from above", "Upper", "Surface", below, level(3, -1))
        + _surface("Upper roof", "Roof", "Board", "Upper", "Adiabatic", "", level(6, 1))
    )
    return shortened(load_model(path), (2, 1), (2, 28))


def darkened_year(folder, sunny_days=()):
    """The test reference year, with sun only on these days of February."""
    lines = reference_year("copenhagen-try").splitlines()
    for number, line in enumerate(lines[8:], 8):
        fields = line.split(",")
        if int(fields[1]) != 2 or int(fields[2]) not in sunny_days:
            fields[13:16] = "000"
            lines[number] = ",".join(fields)
    path = folder / "darkened.epw"
    path.write_text("\n".join(lines) + "\n")
    return str(path)
