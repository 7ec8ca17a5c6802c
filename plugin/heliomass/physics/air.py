"""Properties of dry air at sea-level pressure. Temperatures in Celsius, valid from -60 to 300 C.

Viscosity and conductivity follow Sutherland's law. Olsen's straight lines (1985, A1.2.4 and
A1.2.5) agree with them near room temperature, but not at a collector's stagnation temperature.
"""

import math

from heliomass.physics.constants import KELVIN

SPECIFIC_HEAT = 1007.0  # J/(kg K); within 1 % up to 150 C
_PRESSURE = 101325.0  # Pa
_GAS_CONSTANT = 287.05  # J/(kg K)


def density(temperature: float) -> float:
    """kg/m3, as an ideal gas."""
    return _PRESSURE / (_GAS_CONSTANT * (temperature + KELVIN))


def density_ratio(elevation: float) -> float:
    """The density at an elevation (m, to 11 000) over that at sea level, at equal temperature.

    It is the pressure ratio of the standard atmosphere (ASHRAE Fundamentals, chapter 1).
    """
    return math.pow(1.0 - 2.25577e-5 * elevation, 5.2559)


def dynamic_viscosity(temperature: float) -> float:
    """Pa s."""
    absolute = temperature + KELVIN
    return 1.458e-6 * absolute * math.sqrt(absolute) / (absolute + 110.4)


def kinematic_viscosity(temperature: float) -> float:
    """m2/s."""
    return dynamic_viscosity(temperature) / density(temperature)


def conductivity(temperature: float) -> float:
    """W/(m K)."""
    absolute = temperature + KELVIN
    return 2.495e-3 * absolute * math.sqrt(absolute) / (absolute + 194.0)


def prandtl(temperature: float) -> float:
    """The Prandtl number."""
    return dynamic_viscosity(temperature) * SPECIFIC_HEAT / conductivity(temperature)
