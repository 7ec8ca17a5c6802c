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
    """The temperature difference within a pane that cracks it.

    Parameters
    ----------
    glass : {"ordinary", "toughened"}
        They have tensile strengths of 30 and 50 MPa.

    Returns
    -------
    float
        The difference [K], rounded down as the report's 47 and 79 K are.

    Notes
    -----
    The warm part of the pane stretches the cold part::

        difference = strength / (modulus * expansion)

    The report does not print the modulus. It is taken as 70 GPa, as is usual for float glass.

    References
    ----------
    Garde, Nielsen and Holck (1996), *Deformationer i solfangere grundet termiske bevægelser*,
    sections 2.1 and 2.2.
    """
    strength = look_up("glass", glass, TENSILE_STRENGTHS)
    return float(math.floor(strength / (_YOUNGS_MODULUS * EXPANSION_COEFFICIENTS["glass"])))


def stagnant_pane_temperature(irradiance: float, outdoor_temperature: float) -> float:
    """The temperature of the outer pane of a collector with no flow, in still air.

    Parameters
    ----------
    irradiance : float
        On the collector, from 0 to 2000 [W/m2].
    outdoor_temperature : float
        Of the air [C].

    Returns
    -------
    float
        outdoor_temperature + 0.0606 irradiance [C].

    Notes
    -----
    All absorbed sun leaves again, most of it through this pane, so its temperature depends little
    on what lies behind it. The rule is scaled from the report's 80.6 C at 1000 W/m2 and 20 C; with
    two panes the report finds 76.4 C. A wind of 2 m/s about halves the rise.

    References
    ----------
    Garde, Nielsen and Holck (1996), *Deformationer i solfangere grundet termiske bevægelser*,
    section 2.1.1.
    """
    require_within("irradiance", irradiance, 0, 2000, "W/m2")
    return outdoor_temperature + _STAGNATION_RISE * irradiance
