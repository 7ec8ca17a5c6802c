"""What screening must learn from EnergyPlus, and which designs can share that knowledge."""

import math
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace

from heliomass.kinds.air_system.parameters import AirSystem
from heliomass.kinds.contract import Installation, Kind, Outcome
from heliomass.kinds.solar_wall.parameters import SolarWall
from heliomass.model.edits.planes import GROUND_REFLECTED, free_plane, irradiance_sensors
from heliomass.model.equipment import find_equipment
from heliomass.model.installer import Installer
from heliomass.model.requests import HEATING_SETPOINT, ZONE_TEMPERATURE
from heliomass.runtime.ambient import MAINS_TEMPERATURE
from heliomass.runtime.component import Component, Sensor
from heliomass.screening.baseline import DIRECT_NORMAL, CannotScreenError

Orientation = tuple[float, float]  # tilt and azimuth

COOLING_SETPOINT = "Zone Thermostat Cooling Setpoint Temperature"
CONTROL_TYPE = "Zone Thermostat Control Type"
RADIANT_TEMPERATURE = "Zone Mean Radiant Temperature"
AIR_HEATING = "Zone Air System Sensible Heating Rate"
AIR_COOLING = "Zone Air System Sensible Cooling Rate"
HEATING_LOAD = "Zone Predicted Sensible Load to Heating Setpoint Heat Transfer Rate"
INSIDE_FACE = "Surface Inside Face Temperature"
OUTSIDE_FACE = "Surface Outside Face Temperature"
INWARD_FLUX = "Surface Inside Face Conduction Heat Transfer Rate per Area"

_OF_ZONES = (ZONE_TEMPERATURE, AIR_HEATING, AIR_COOLING, HEATING_LOAD)
_OF_BASELINE_ZONES = (HEATING_SETPOINT, COOLING_SETPOINT, CONTROL_TYPE, RADIANT_TEMPERATURE)
_OF_THE_SITE = (
    *map(Sensor, ("Site Wind Speed", "Site Sky Temperature", "Site Solar Altitude Angle")),
    GROUND_REFLECTED,
    MAINS_TEMPERATURE,
    DIRECT_NORMAL,
)
_MOST_PLANES = 60
_NEAR = 2.0  # degrees between two planes that share a patch, unless that takes too many


def layout(component: Component) -> Hashable:
    """Components of equal layout stand on the same surfaces of the same baseline."""
    if type(component) is SolarWall:
        schedule = component.shading and component.shading.schedule
        return component.name, component.surface, component.facing, schedule
    if type(component) is AirSystem:
        host = component.store and component.store.surface
        where = component.zone, component.collector.surface, host
        return component.name, *where, component.hot_water
    raise CannotScreenError(f"'{component.name}' is neither a solar wall nor an air system")


def mechanism(component: Component) -> Hashable:
    """Components of equal mechanism pass their heat to the room in the same ways."""
    if isinstance(component, AirSystem):
        return component.store and component.discharge
    assert isinstance(component, SolarWall)
    return bool(component.mass), bool(component.vents), bool(component.beads)


def untouched(component: Component) -> Component:
    """The component, measured against a building that has no part of it."""
    if isinstance(component, AirSystem) and component.store:
        return replace(component, baseline="untouched")
    return component


def idles_in_baseline(component: Component) -> bool:
    """Whether the baseline holds its store. The component has its defaults filled in."""
    if isinstance(component, AirSystem):
        return component.store is not None and component.baseline == "idle_store"
    return False


def orientations(components: Iterable[Component], equator: float) -> tuple[Orientation, ...]:
    """Few planes, such that each free-standing collector lies near one of them."""
    collectors = (each.collector for each in components if isinstance(each, AirSystem))
    wanted = {
        (each.orientation[0], equator if each.azimuth is None else each.azimuth)
        for each in collectors
        if each.surface is None
    }
    reach = _NEAR
    while True:
        planes: list[Orientation] = []
        for each in sorted(wanted):
            if all(angle_between(each, plane) > reach for plane in planes):
                planes.append(each)
        if len(planes) <= _MOST_PLANES:
            return tuple(planes)
        reach *= 1.5


def angle_between(one: Orientation, other: Orientation) -> float:
    """In degrees, between the normals of two planes."""
    (tilt, azimuth), (other_tilt, other_azimuth) = (map(math.radians, e) for e in (one, other))
    level = math.sin(tilt) * math.sin(other_tilt) * math.cos(azimuth - other_azimuth)
    return math.degrees(math.acos(max(-1, min(1, level + math.cos(tilt) * math.cos(other_tilt)))))


@dataclass(frozen=True, kw_only=True)
class Probes(Component):
    """Joins a design as a component that changes nothing, and asks for hourly variables."""

    zones: tuple[str, ...]
    sunlit: tuple[str, ...]  # surfaces as the user drew them
    replaced: tuple[str, ...]
    schedules: tuple[str, ...]
    planes: tuple[Orientation, ...]


def probes_for(
    components: Sequence[Component], installer: Installer, planes: tuple[Orientation, ...]
) -> Probes:
    """For all designs with the layout of these components. The installer holds the baseline."""
    building = installer.building
    zones, sunlit, replaced, schedules = [], [], [], []
    for each in components:
        if isinstance(each, SolarWall):
            key = "facing" if each.surface is None else "surface"
            for wall in building.select(each.surface, each.facing, "wall", key):
                zones.append(wall.zone.name)
                sunlit.append(wall.origin)
                replaced.append(wall.origin)
            if each.shading and each.shading.schedule:
                schedules.append(each.shading.schedule.strip())
        elif isinstance(each, AirSystem):
            zones.append(building.zone(each.zone).name)
            if each.collector.surface:
                sunlit.append(each.collector.surface.strip())
            if each.store and each.store.surface:
                replaced.append(building.pieces(each.store.surface)[0].origin)
    return Probes(
        name="screening",
        zones=tuple(dict.fromkeys(zones)),
        sunlit=tuple(sunlit),
        replaced=tuple(replaced),
        schedules=tuple(schedules),
        planes=planes,
    )


def _inject(probes: Probes, installer: Installer) -> Installation:
    """Its `surfaces` are the patches that catch the sun on the planes."""
    sensors = [Sensor(variable, zone) for zone in probes.zones for variable in _OF_ZONES]
    sensors += find_equipment(installer.document).heating
    patches = []
    if installer.role == "baseline":
        patches = [free_plane(installer, "sun", *plane).name for plane in probes.planes]
        sensors += _OF_THE_SITE
        sensors += [Sensor(name, zone) for zone in probes.zones for name in _OF_BASELINE_ZONES]
        sensors += [
            each for name in (*probes.sunlit, *patches) for each in irradiance_sensors(name)
        ]
        of_faces = INSIDE_FACE, OUTSIDE_FACE, INWARD_FLUX
        sensors += [Sensor(variable, name) for name in probes.replaced for variable in of_faces]
        sensors += [Sensor("Schedule Value", name) for name in probes.schedules]
    return Installation(
        area=0.0, assess=lambda _: Outcome(None), hourly=tuple(sensors), surfaces=tuple(patches)
    )


PROBES = Kind("screening", Probes, _inject, in_baseline=True, heats_rooms=False)
