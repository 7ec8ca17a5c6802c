"""One room, and heating systems for it that turn all they buy into heat."""

from heliomass.study.loading import Model

_CORNERS = ((0, 0), (5, 0), (5, 4), (0, 4))


def _surface(name, kind, construction, outside, points):
    exposure = "SunExposed, WindExposed" if outside == "Outdoors" else "NoSun, NoWind"
    vertices = ", ".join(str(value) for point in points for value in point)
    return (
        f"BuildingSurface:Detailed, {name}, {kind}, {construction}, Den, , {outside}, , "
        f"{exposure}, , 4, {vertices};\n"
    )


_SHELL = (
    "".join(
        _surface(name, "Wall", "Solid", "Outdoors", [(*a, 3), (*a, 0), (*b, 0), (*b, 3)])
        for name, a, b in zip(
            ("South", "East", "North", "West"), _CORNERS, (*_CORNERS[1:], _CORNERS[0]), strict=True
        )
    )
    + _surface("Slab", "Floor", "Deck", "Adiabatic", [(*each, 0) for each in _CORNERS[::-1]])
    + _surface("Top", "Roof", "Solid", "Outdoors", [(*each, 3) for each in _CORNERS])
)
_ROOM = """
Version, 25.2;
Building, Cottage, 0, Suburbs, , , FullExterior, 25, 2;
GlobalGeometryRules, UpperLeftCorner, Counterclockwise, World;
RunPeriod, March, 3, 6, , 3, 8;
Material, Block, Rough, 0.15, 0.25, 700, 1000;
Material, Topping, Rough, 0.03, 1.2, 2000, 900;
Construction, Solid, Block;
Construction, Deck, Block, Topping;
Schedule:Constant, Yes, , 1;
Schedule:Constant, Both, , 4;
Schedule:Constant, Low, , 20;
Schedule:Constant, High, , 26;
ThermostatSetpoint:DualSetpoint, Limits, Low, High;
ZoneControl:Thermostat, Dial, Den, Both, ThermostatSetpoint:DualSetpoint, Limits;
"""
_PANEL = "ZoneHVAC:Baseboard:Convective:Electric"
_CONVECTOR = f"{_PANEL}, Heater, Yes, HeatingDesignCapacity, 30000, , , 1;"
_IDEAL = "ZoneHVAC:IdealLoadsAirSystem, Heater, , In, , , 50, 13, 0.015, 0.009, "
_OUTDOOR_AIR = "DesignSpecification:OutdoorAir, Fresh, Flow/Zone, , , 0.03;"


def _zone_equipment(*objects, inlet=""):
    listed = ", ".join(
        f"{', '.join(text.split(',')[:2])}, {number}, {number}, , "
        for number, text in enumerate(objects, 1)
    )
    return (
        f"ZoneHVAC:EquipmentConnections, Den, Kit, {inlet}, , Air, {inlet and 'Back'};"
        f"ZoneHVAC:EquipmentList, Kit, SequentialLoad, {listed};" + "".join(objects)
    )


def _air_loop(terminal, *others):
    """All outdoor air, which a central coil brings to 16 C. The fan adds no heat."""
    unit = f"ZoneHVAC:AirDistributionUnit, Unit, In, {', '.join(terminal.split(',')[:2])};"
    return f"""{_zone_equipment(unit, *others, inlet="In")} {terminal}
    AirLoopHVAC, Loop, , , 0.3, Branches, , Return, Leaving, Entering, Supply;
    BranchList, Branches, Main;
    Branch, Main, , AirLoopHVAC:OutdoorAirSystem, Intake, Return, Mixed,
        Fan:ConstantVolume, Fan, Mixed, Blown, Coil:Heating:Fuel, Preheat, Blown, Supply;
    AirLoopHVAC:OutdoorAirSystem, Intake, Controls, Parts;
    AirLoopHVAC:ControllerList, Controls, Controller:OutdoorAir, Damper;
    AirLoopHVAC:OutdoorAirSystem:EquipmentList, Parts, OutdoorAir:Mixer, Box;
    OutdoorAir:Mixer, Box, Mixed, Outside, Relief, Return;
    OutdoorAir:Node, Outside;
    Controller:OutdoorAir, Damper, Relief, Return, Mixed, Outside, 0.3, 0.3;
    Fan:ConstantVolume, Fan, Yes, 0.7, 0, 0.3, 0.9, 1, Mixed, Blown;
    Coil:Heating:Fuel, Preheat, Yes, NaturalGas, 1, 30000, Blown, Supply, Supply;
    Schedule:Constant, Tempered, , 16;
    SetpointManager:Scheduled, Supply air, Temperature, Tempered, Supply;
    AirLoopHVAC:SupplyPath, Out, Entering, AirLoopHVAC:ZoneSplitter, Split;
    AirLoopHVAC:ZoneSplitter, Split, Entering, Duct;
    AirLoopHVAC:ReturnPath, Home, Leaving, AirLoopHVAC:ZoneMixer, Join;
    AirLoopHVAC:ZoneMixer, Join, Leaving, Back;"""


SYSTEMS = {
    "convector": _zone_equipment(_CONVECTOR),
    "radiator": _zone_equipment(
        "ZoneHVAC:Baseboard:RadiantConvective:Electric, Heater, Yes, HeatingDesignCapacity, "
        "30000, , , 1, 0.4, 0, Slab, 0.4, Top, 0.3, North, 0.3;"
    ),
    "floor": _zone_equipment(
        "ZoneHVAC:LowTemperatureRadiant:Electric, Heater, Yes, Den, Slab, HeatingDesignCapacity, "
        "5000, , , MeanAirTemperature, HalfFlowPower, 2, Low;"
    )
    + "ConstructionProperty:InternalHeatSource, Cable, Deck, 1, 1, 1, 0.1;",
    "infrared": _zone_equipment(
        "ZoneHVAC:HighTemperatureRadiant, Heater, Yes, Den, HeatingDesignCapacity, 5000, , , "
        "Electricity, 1, 0.7, 0, 0, MeanAirTemperature, 2, Low, 0, Slab, 0.6, North, 0.4;"
    ),
    "reheat": _air_loop(
        "AirTerminal:SingleDuct:ConstantVolume:Reheat, Terminal, Yes, In, Duct, 0.3, "
        "Coil:Heating:Electric, Reheat, , , 0.001, 60;"
        "Coil:Heating:Electric, Reheat, Yes, 1, 30000, Duct, In;"
    ),
    "outdoor-air coil": _air_loop(
        "AirTerminal:SingleDuct:ConstantVolume:NoReheat, Terminal, Yes, Duct, In, 0.3;", _CONVECTOR
    ),
    "ideal loads with ventilation": _zone_equipment(
        _IDEAL + "NoLimit, , , NoLimit, , , , , None, , None, Fresh;", inlet="In"
    )
    + _OUTDOOR_AIR,
    "ideal loads with heat recovery": _zone_equipment(
        _IDEAL + "NoLimit, , , NoLimit, , , , , None, , None, Fresh, , , , Sensible, 0.7;",
        inlet="In",
    )
    + _OUTDOOR_AIR,
}
TOO_SMALL = _zone_equipment(_IDEAL + "LimitCapacity, , 600;", inlet="In")


def room(system, *, multiplier=1, steps=4, text=""):
    zone = f"Timestep, {steps}; Zone, Den, 0, 0, 0, 0, 1, {multiplier};"
    return Model("cottage", _ROOM + zone + _SHELL + system + text, (25, 2))
