"""The pipes of the double-sided collector (Tursø-Finnich 1994): their sleeves and friction."""

import math

from heliomass.physics import air
from heliomass.physics.parameters import require_within

_PIPE_DIAMETER = 0.010  # m
_SLEEVE_DIAMETER = 0.034  # m
_SLEEVE_WALL = 0.002  # m
_SLEEVE_CONDUCTIVITY = 15.0  # W/(m K), stainless steel
_GRANULE_CONDUCTIVITY = 0.020  # W/(m K)
_STILL_AIR_SPEED = 0.3  # m/s; stands in for natural convection round the sleeves


def sleeve_conductance(length: float, outdoor: float, wind_speed: float) -> float:
    """W/K of one sleeve: a tubular fin, soldered to the hot pipe by a disc at its far end."""
    speed = max(wind_speed, _STILL_AIR_SPEED)
    reynolds = speed * _SLEEVE_DIAMETER / air.kinematic_viscosity(outdoor)
    nusselt = 0.193 * math.pow(reynolds, 0.618) * math.cbrt(air.prandtl(outdoor))  # Hilpert
    film = nusselt * air.conductivity(outdoor) / _SLEEVE_DIAMETER
    across = film * math.pi * _SLEEVE_DIAMETER
    along = _SLEEVE_CONDUCTIVITY * math.pi * (_SLEEVE_DIAMETER - _SLEEVE_WALL) * _SLEEVE_WALL
    fin = math.sqrt(across * along) * math.tanh(length * math.sqrt(across / along))
    disc = film * math.pi / 4.0 * (_SLEEVE_DIAMETER**2 - _PIPE_DIAMETER**2)
    bore = _SLEEVE_DIAMETER - 2.0 * _SLEEVE_WALL
    granules = 2.0 * math.pi * _GRANULE_CONDUCTIVITY / math.log(bore / _PIPE_DIAMETER)
    return fin + disc + granules * length


def collector_pressure_drop(mass_flow: float, *, parallel: int = 1, series: int = 1) -> float:
    """The pressure drop across an array of the double-sided prototype's 2.26 m2 panels.

    Parameters
    ----------
    mass_flow : float
        Through the whole array; at least 0 [kg/s]. The report's normal flow is 0.05 kg/s for each
        panel, and it states no range.
    parallel : int, default 1
        The number of rows that share the flow.
    series : int, default 1
        The number of panels in each row.

    Returns
    -------
    float
        The pressure drop [Pa].

    Notes
    -----
    It was measured with water, and glycol needs more::

        drop = series * 1752000 (mass_flow / parallel)^1.513

    References
    ----------
    Tursø-Finnich (1994), *Dobbeltsidig solfanger med monolitisk silica aerogel*, Meddelelse 259,
    section 3.3.
    """
    require_within("mass_flow", mass_flow, 0.0, math.inf, "kg/s")
    require_within("parallel", parallel, 1, math.inf)
    require_within("series", series, 1, math.inf)
    return series * 1752e3 * math.pow(mass_flow / parallel, 1.513)
