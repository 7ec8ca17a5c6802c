"""Rooms of any size, roof and windows, and a way to compare one with an edited copy."""

from unittest.mock import patch

from heliomass import compare
from heliomass.kinds.contract import Installation, Kind, Outcome
from heliomass.kinds.registry import KINDS
from heliomass.runtime.component import Component
from heliomass.study.loading import Model

ROOFS = ("flat", "gable", "loose hip", "loose gable")
"""A loose roof overhangs the walls a little, so that the zone is not closed."""

_COMMON = """
Version, 25.2; Timestep, 4; Building, House, 0, Suburbs, , , FullExterior, 25, 6;
GlobalGeometryRules, UpperLeftCorner, Counterclockwise, Relative;
RunPeriod, Short, 3, 18, , 3, 20;
Material, Block, Rough, 0.2, 0.2, 700, 1000; Construction, Wall, Block;
Material, Quilt, Rough, 0.15, 0.04, 30, 900; Construction, Deck, Quilt;
WindowMaterial:SimpleGlazingSystem, Pair, 2.6, 0.6; Construction, Glazing, Pair;
ScheduleTypeLimits, Any; Schedule:Constant, One, Any, 1; Schedule:Constant, Warm, Any, 21;
Zone, Room;
ThermostatSetpoint:SingleHeating, Heat, Warm;
ZoneControl:Thermostat, Control, Room, One, ThermostatSetpoint:SingleHeating, Heat;
ZoneHVAC:EquipmentConnections, Room, Heaters, , , Room air;
ZoneHVAC:EquipmentList, Heaters, , ZoneHVAC:Baseboard:Convective:Electric, Convector, 1, 1;
ZoneHVAC:Baseboard:Convective:Electric, Convector, One, HeatingDesignCapacity, 50000, , , 1;
"""
AIR = {
    "by volume": "ZoneInfiltration:DesignFlowRate, Draught, Room, One, AirChanges/Hour, , , , 0.7;",
    "by wall": "ZoneInfiltration:DesignFlowRate, Draught, Room, One, Flow/ExteriorWallArea,,,4e-4;",
    "network": """
AirflowNetwork:SimulationControl, Net, MultizoneWithoutDistribution, SurfaceAverageCalculation;
AirflowNetwork:MultiZone:Zone, Room, NoVent;
AirflowNetwork:MultiZone:ReferenceCrackConditions, Usual, 20, 101325, 0;
AirflowNetwork:MultiZone:Surface:Crack, Crack, 0.03, 0.65, Usual;
AirflowNetwork:MultiZone:Surface, South, Crack, , 1;
AirflowNetwork:MultiZone:Surface, North, Crack, , 1;
AirflowNetwork:MultiZone:Surface, West, Crack, , 1;
""",
}


def coordinates(points):
    return f"{len(points)}, " + ", ".join(f"{value:.4f}" for point in points for value in point)


def surface(name, kind, points, zone="Room"):
    outside = "Adiabatic, , NoSun, NoWind" if kind == "Floor" else "Outdoors, , , "
    construction = "Wall" if kind == "Wall" else "Deck"
    return (
        f"BuildingSurface:Detailed, {name}, {kind}, {construction}, {zone}, , {outside}, , "
        f"{coordinates(points)};\n"
    )


def upright(left, right, bottom, top):
    return [(left, 0, top), (left, 0, bottom), (right, 0, bottom), (right, 0, top)]


def room(width=6, depth=5, height=2.7, roof="flat", windows=(), air="by volume", text=""):
    """`windows` are left, right, bottom and top in the wall "South", where a gable is too."""
    plan = [(0, 0), (width, 0), (width, depth), (0, depth)]
    ridge, out = height + 2, 0.08 * roof.startswith("loose")
    text += surface("Floor", "Floor", [(x, y, 0) for x, y in plan[::-1]])
    for n, name in enumerate(("South", "East", "North", "West")):
        a, b = plan[n], plan[(n + 1) % 4]
        points = [(*a, height), (*a, 0), (*b, 0), (*b, height)]
        if "gable" in roof and n % 2 == 0:
            points = [*points, (width / 2, a[1], ridge)]
            points = points[2:] + points[:2] if n == 0 else points[3:] + points[:3]
        text += surface(name, "Wall", points)
    eaves = [(x + (out if x else -out), y + (out if y else -out), height) for x, y in plan]
    front, back = (width / 2, -out, ridge), (width / 2, depth + out, ridge)
    slopes = [eaves]
    if "gable" in roof:
        slopes = [[front, eaves[1], eaves[2], back], [back, eaves[3], eaves[0], front]]
    elif "hip" in roof:
        slopes = [[(width / 2, depth / 2, ridge), eaves[n - 1], eaves[n]] for n in range(4)]
    text += "".join(surface(f"Roof {n}", "Roof", points) for n, points in enumerate(slopes))
    for n, window in enumerate(windows):
        text += f"FenestrationSurface:Detailed, Window {n}, Window, Glazing, South, , , , 1, "
        text += f"{coordinates(upright(*window))};\n"
    return Model("room.idf", _COMMON + AIR[air] + text)


def compare_edit(model, edit, weather="copenhagen-try"):
    """The model against itself after `edit(installer)`, with no component on it."""

    def inject(_, installer):
        edit(installer)
        return Installation(area=1.0, assess=lambda _: Outcome(None))

    with patch.dict(KINDS, edit=Kind("edit", Component, inject)):
        return compare(model, {"edit": [{"name": "edit"}]}, weather)
