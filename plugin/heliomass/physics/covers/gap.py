"""Heat transfer across a closed air gap at any tilt. Temperatures in Celsius."""

import math

from heliomass.physics import air
from heliomass.physics.constants import GRAVITY, KELVIN, STEFAN_BOLTZMANN

VERTICAL = 90.0  # degrees of tilt; at 0 the outer face is the upper one
_STEEP = 60.0  # degrees; up to here, a gap that is heated from below turns over in cells
_ONSET = 1708.0  # the Rayleigh number at which those cells start


def exchange_emissivity(emissivity: float, other_emissivity: float) -> float:
    """Of two large parallel faces (Olsen 1985, A1.2.14)."""
    return 1.0 / (1.0 / emissivity + 1.0 / other_emissivity - 1.0)


def radiation_coefficient(temperature: float, other_temperature: float, emissivity: float) -> float:
    """W/(m2 K) between two faces, given their exchange emissivity (Olsen 1985, A1.2.14)."""
    one, other = temperature + KELVIN, other_temperature + KELVIN
    return emissivity * STEFAN_BOLTZMANN * (one * one + other * other) * (one + other)


def convection_coefficient(
    outer: float, inner: float, thickness: float, tilt: float = VERTICAL
) -> float:
    """Heat transfer from face to face by conduction and convection.

    The Nusselt numbers are those of ISO 15099:2003, 5.3.3, for a gap that is much longer than it is
    thick: Hollands et al. (1976) below 60 degrees, ElSherbiny et al. (1982) at 60, Wright (1996)
    at 90, and Arnold et al. (1976) where the upper face is the warmer. A wide vertical gap takes
    Niemann's instead, which holds up to a Rayleigh number of 1e8.

    Parameters
    ----------
    outer, inner : float
        The temperatures of the two faces [C].
    thickness : float
        From face to face [m].
    tilt : float
        Of the outer face: 0 looks up, 90 is vertical and 180 looks down [degrees].

    Returns
    -------
    float
        The coefficient [W/(m2 K)].
    """
    mean = 0.5 * (outer + inner)
    conductivity, density = air.conductivity(mean), air.density(mean)
    buoyancy = GRAVITY * abs(outer - inner) / (mean + KELVIN)
    diffusion = air.dynamic_viscosity(mean) * conductivity / (density * density * air.SPECIFIC_HEAT)
    rayleigh = buoyancy * thickness * thickness * thickness / diffusion
    if tilt == VERTICAL:
        nusselt = _vertical_nusselt(rayleigh)
    else:
        nusselt = _tilted_nusselt(rayleigh, tilt if inner > outer else 180.0 - tilt)
    return nusselt * conductivity / thickness


def _vertical_nusselt(rayleigh: float) -> float:
    """Wright's up to 3e4, where the two cross, and then Niemann's (Olsen 1985, A1.2.1).

    Niemann's starts convection too early, but is the nearer to Olsen's wide test gap (4.2.3).
    """
    if rayleigh <= 1e4:
        return 1.0 + 1.7596678e-10 * math.pow(rayleigh, 2.2984755)
    niemann = 1.0 + 0.024 * math.pow(rayleigh, 1.39) / (rayleigh + 1.01e4)
    return min(niemann, 0.028154 * math.pow(rayleigh, 0.4134))


def _tilted_nusselt(rayleigh: float, tilt: float) -> float:
    """`tilt` is that of the colder face, so that heat flows upward below 90 degrees."""
    if tilt < _STEEP:
        return _cellular_nusselt(rayleigh, math.radians(tilt))
    vertical = _vertical_nusselt(rayleigh)
    if tilt > VERTICAL:
        return 1.0 + (vertical - 1.0) * math.sin(math.radians(tilt))
    steep = _steep_nusselt(rayleigh)
    return steep + (vertical - steep) * (tilt - _STEEP) / (VERTICAL - _STEEP)


def _cellular_nusselt(rayleigh: float, radians: float) -> float:
    driving = rayleigh * math.cos(radians)
    if driving <= _ONSET:
        return 1.0
    delay = 1.0 - _ONSET * math.pow(math.sin(1.8 * radians), 1.6) / driving
    cells = 1.44 * (1.0 - _ONSET / driving) * delay
    return 1.0 + cells + max(0.0, math.cbrt(driving / 5830.0) - 1.0)


def _steep_nusselt(rayleigh: float) -> float:
    """At 60 degrees."""
    damping = 0.5 / math.pow(1.0 + math.pow(rayleigh / 3160.0, 20.6), 0.1)
    moving = 0.0936 * math.pow(rayleigh, 0.314) / (1.0 + damping)
    return max(math.pow(1.0 + moving**7, 1.0 / 7.0), 0.104 * math.pow(rayleigh, 0.283))
