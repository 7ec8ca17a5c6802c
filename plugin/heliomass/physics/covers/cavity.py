"""Air that buoyancy drives through a cavity: leaks to outdoors, and vents to the room."""

import math

from heliomass.physics import air
from heliomass.physics.constants import GRAVITY, KELVIN
from heliomass.physics.covers.gap import VERTICAL, convection_coefficient

_CONTRACTION = 0.8  # of the jet in an opening (Olsen 1985, A1.2.12)


def stack_flow(opening: float, height: float, cavity: float, ambient: float) -> float:
    """m3/s through two openings of `opening` m2 each, `height` apart (Olsen 1985, A1.2.10).

    `cavity` and `ambient` are the air temperatures. The openings must be narrow beside the
    cavity, since its own friction is left out.
    """
    lift = GRAVITY * height * abs(cavity - ambient) / (ambient + KELVIN)
    return _CONTRACTION * opening * math.sqrt(lift)


def leak_conductance(opening: float, height: float, cavity: float, outdoor: float) -> float:
    """W/K to outdoors from a cavity whose air is at the mean of its faces (twice A1.2.12)."""
    return air.density(cavity) * air.SPECIFIC_HEAT * stack_flow(opening, height, cavity, outdoor)


def vent_conductances(
    outer: float,
    inner: float,
    room: float,
    *,
    opening: float,
    height: float,
    depth: float,
    tilt: float = VERTICAL,
    density_ratio: float = 1.0,
) -> tuple[float, float]:
    """W/(m2 K) from the faces' mean temperature to the room, and the extra from face to face.

    `opening` is for each m2 of wall, and `height` runs along it. Room air nears the faces'
    temperature exponentially along the cavity, with a film coefficient of twice the closed gap's
    plus four times the air speed: the ventilated gap of ISO 15099, as EnergyPlus has it for
    windows (TarcogShading). `density_ratio` is the air's density over that at sea level.
    """
    faces = 0.5 * (outer + inner)
    if faces == room:
        return 0.0, 0.0
    closed = convection_coefficient(outer, inner, depth, tilt)
    heat_capacity = density_ratio * air.density(0.5 * (faces + room)) * air.SPECIFIC_HEAT
    full_flow = stack_flow(opening, height * math.sin(math.radians(tilt)), faces, room)
    warmed = 0.5  # the air's mean rise over the faces'
    for _ in range(4):  # each pass cuts the error at least fourfold
        flow = full_flow * math.sqrt(warmed)
        speed = flow * height / depth
        transfer_units = 2.0 * (2.0 * closed + 4.0 * speed) / (heat_capacity * flow)
        effectiveness = -math.expm1(-transfer_units)
        warmed = 0.25 * warmed + 0.75 * (1.0 - effectiveness / transfer_units)
    to_room = heat_capacity * flow * effectiveness
    # The network draws half of `to_room` from each face at its own temperature, not at the mean.
    return to_room, 2.0 * speed - 0.25 * to_room
