"""Thermal cracking of glass (Garde, Nielsen and Holck 1996, sections 2.1 and 2.2)."""

import math
from collections.abc import Mapping

from heliomass.physics.materials.limits import EXPANSION_COEFFICIENTS, look_up
from heliomass.physics.parameters import require_within

TENSILE_STRENGTHS: Mapping[str, float] = {"ordinary": 30e6, "toughened": 50e6}  # Pa
_YOUNGS_MODULUS = 70e9  # Pa; the usual value for float glass, which the report does not print

# Centre to edge over centre to outdoor air, in the report's two-dimensional calculations:
# 27 K of 60.6 for a single pane and 53 K of 109 for the inner one of two.
EDGE_SHARE = 53.0 / 109.0
_STAGNATION_RISE = (80.6 - 20.0) / 1000.0  # K for each W/m2, section 2.1.1


def cracking_difference(glass: str) -> float:
    """The temperature difference (K) that cracks a pane of "ordinary" or "toughened" glass.

    The cold part is stretched by the warm one, to a stress of modulus x expansion x difference.
    The result is rounded down to whole kelvins, as the report's 47 and 79 K are.
    """
    strength = look_up("glass", glass, TENSILE_STRENGTHS)
    return float(math.floor(strength / (_YOUNGS_MODULUS * EXPANSION_COEFFICIENTS["glass"])))


def stagnant_pane_temperature(irradiance: float, outdoor_temperature: float) -> float:
    """The outer pane (C) of a collector with no flow, in still air.

    All absorbed sun then leaves again, most of it through this pane, so its temperature depends
    little on what lies behind it. Scaled from the report's 80.6 C at 1000 W/m2 and 20 C; it
    finds 76.4 C with two panes. Wind cools the pane: at 2 m/s the rise is about half.
    """
    require_within("irradiance", irradiance, 0, 2000, "W/m2")
    return outdoor_temperature + _STAGNATION_RISE * irradiance
