"""Thermal growth of sheets, foils and absorbers, and the bow when it is held back.

After Garde, Nielsen and Holck (1996), sections 2.4, 2.5 and 3, and appendix A.
"""

import math
from itertools import pairwise

from heliomass.physics.materials.limits import EXPANSION_COEFFICIENTS, look_up
from heliomass.physics.parameters import require_within

MOUNTING_TEMPERATURE = 20.0

# FEP foil, (C, 1/K), section 2.5.1. The report holds the first value up to 20 C and extends
# the last slope to 120 C.
_TEFLON = ((20.0, 94e-6), (70.0, 105e-6), (100.0, 162e-6))
_HALF_CIRCLE = math.pi / 2.0 - 1.0  # the growth at which the arc is one
_NEWTON_STEPS = 6


def thermal_growth(
    material: str, temperature: float, mounting_temperature: float = MOUNTING_TEMPERATURE
) -> float:
    """How much a material that is free to move grows as it warms.

    Parameters
    ----------
    material : str
        "acrylic", "aluminium", "copper", "glass", "polycarbonate", "polypropylene",
        "stainless_steel" or "teflon".
    temperature : float
        From -100 to 1000 [C].
    mounting_temperature : float, default 20
        At which the parts were fitted, from -100 to 1000 [C].

    Returns
    -------
    float
        The growth [m/m]; negative if it shrinks.

    Notes
    -----
    With the material's coefficient of linear expansion::

        growth = coefficient (temperature - mounting_temperature)

    Teflon's coefficient rises with the temperature, and is integrated. It is measured up to 100 C,
    and extrapolated beyond.

    References
    ----------
    Garde, Nielsen and Holck (1996), *Deformationer i solfangere grundet termiske bevægelser*,
    schemes 2-1, 2-6 and 3-7, and section 2.5.1.
    """
    require_within("temperature", temperature, -100, 1000, "C")
    require_within("mounting_temperature", mounting_temperature, -100, 1000, "C")
    if material == "teflon":
        return _teflon_growth(temperature) - _teflon_growth(mounting_temperature)
    coefficient = look_up("material", material, EXPANSION_COEFFICIENTS)
    return coefficient * (temperature - mounting_temperature)


def _teflon_growth(temperature: float) -> float:
    """The integral from 20 C of a coefficient that is linear between the measured points."""
    first_temperature, first_coefficient = _TEFLON[0]
    growth = first_coefficient * min(temperature - first_temperature, 0.0)
    for (start, at_start), (end, at_end) in pairwise(_TEFLON):
        reached = temperature if end == _TEFLON[-1][0] else min(temperature, end)
        rise = max(reached - start, 0.0)
        growth += rise * (at_start + 0.5 * rise * (at_end - at_start) / (end - start))
    return growth


def bow(growth: float, span: float = 1.0) -> float:
    """The height of the circular arc into which a strip bows when it is held at both ends.

    Parameters
    ----------
    growth : float
        Relative to the supports, from -1 to 0.57, which is a half circle [m/m].
    span : float, default 1
        Between the supports; for a sheet that is held on four sides, the shorter side [m].

    Returns
    -------
    float
        The height [m]; 0 if the strip does not grow. Stiffness is ignored, so it is an upper bound.

    Notes
    -----
    With the arc's half angle b::

        sin(b) = b / (1 + growth)
        height = span (1 + growth) (1 - cos(b)) / (2 b)

    References
    ----------
    Garde, Nielsen and Holck (1996), *Deformationer i solfangere grundet termiske bevægelser*,
    appendix A, equations f.4 and f.5.
    """
    require_within("growth", growth, -1, _HALF_CIRCLE, "m/m")
    require_within("span", span, 0, math.inf, "m")
    if growth < 1e-9:
        return span * math.sqrt(0.375 * max(growth, 0.0))  # the limit for a flat arc
    stretch = 1.0 + growth
    half_angle = math.sqrt(6.0 * growth)
    for _ in range(_NEWTON_STEPS):  # equation f.4
        residual = math.sin(half_angle) - half_angle / stretch
        half_angle -= residual / (math.cos(half_angle) - 1.0 / stretch)
    return span * stretch * math.sin(half_angle / 2.0) ** 2 / half_angle


def longest_span(growth: float, gap: float) -> float:
    """The distance between supports at which a bowing sheet just crosses an air gap.

    Parameters
    ----------
    growth : float
        Relative to the supports, at most 0.57 [m/m].
    gap : float
        Between the sheet and what it must not touch; at least 0 [m].

    Returns
    -------
    float
        gap / bow(growth) [m]; infinite if the sheet does not grow.

    References
    ----------
    Garde, Nielsen and Holck (1996), *Deformationer i solfangere grundet termiske bevægelser*,
    section 2.4.2 and scheme 2-10.
    """
    require_within("gap", gap, 0, math.inf, "m")
    return gap / bow(growth) if growth > 0.0 else math.inf
