"""Sealant joints between a pane and its frame (Garde, Nielsen and Holck 1996, section 2.3)."""

import math
from collections.abc import Mapping

from heliomass.physics.materials.expansion import MOUNTING_TEMPERATURE, thermal_growth
from heliomass.physics.materials.limits import look_up
from heliomass.physics.parameters import require_within

MOVEMENT_CAPACITIES: Mapping[str, float] = {"silicone": 0.25, "butyl": 0.125}  # of the width
_BEARING_FACTOR = 2.4  # section 2.3.4
_NARROWEST_BEARING_JOINT = 0.006  # m


def joint_movement(
    length: float,
    temperature: float = 105.0,
    frame_material: str | None = None,
    mounting_temperature: float = MOUNTING_TEMPERATURE,
    cover_material: str = "glass",
) -> float:
    """Movement (m) in the joint at each end of a pane `length` m long.

    With no `frame_material` the frame is held fast and the joint takes the pane's whole growth
    (2.3.2). Otherwise the frame grows too, at the same temperature (2.3.3). The default
    temperature is the report's highest for joints.
    """
    require_within("length", length, 0, math.inf, "m")
    growth = thermal_growth(cover_material, temperature, mounting_temperature)
    if frame_material is not None:
        growth -= thermal_growth(frame_material, temperature, mounting_temperature)
    return abs(growth) * length / 2.0


def joint_width(movement: float, sealant: str) -> float:
    """The narrowest joint (m) of "silicone" or "butyl" that takes `movement` (schemes 2-2, 2-3)."""
    require_within("movement", movement, 0, math.inf, "m")
    return movement / look_up("sealant", sealant, MOVEMENT_CAPACITIES)


def bearing_joint_width(movement: float, narrowest: float = _NARROWEST_BEARING_JOINT) -> float:
    """The narrowest joint (m) under a pane that rests on it.

    Schemes 2-4 and 2-5 are for `narrowest=0`; the report advises 6 mm whatever they give.
    """
    require_within("movement", movement, 0, math.inf, "m")
    return max(_BEARING_FACTOR * movement, narrowest)
