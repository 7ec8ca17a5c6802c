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
    """The movement in the sealant joint at each end of a pane.

    Parameters
    ----------
    length : float
        Of the pane; at least 0 [m].
    temperature : float, default 105
        Of pane and frame, from -100 to 1000 [C]. The default is the report's highest for joints.
    frame_material : str, optional
        That of a frame which is free to grow, as in `thermal_growth`. Without one the frame is held
        fast, and the joints take the pane's whole growth.
    mounting_temperature : float, default 20
        At which the parts were fitted, from -100 to 1000 [C].
    cover_material : str, default "glass"
        As in `thermal_growth`.

    Returns
    -------
    float
        Half the length times the difference in growth between pane and frame [m].

    References
    ----------
    Garde, Nielsen and Holck (1996), *Deformationer i solfangere grundet termiske bevægelser*,
    sections 2.3.2 and 2.3.3.
    """
    require_within("length", length, 0, math.inf, "m")
    growth = thermal_growth(cover_material, temperature, mounting_temperature)
    if frame_material is not None:
        growth -= thermal_growth(frame_material, temperature, mounting_temperature)
    return abs(growth) * length / 2.0


def joint_width(movement: float, sealant: str) -> float:
    """The narrowest joint between a pane's edge and its frame that takes a movement.

    Parameters
    ----------
    movement : float
        From `joint_movement`; at least 0 [m].
    sealant : {"silicone", "butyl"}
        They can move by 25 % and 12.5 % of the joint's width.

    Returns
    -------
    float
        The movement over that share [m].

    References
    ----------
    Garde, Nielsen and Holck (1996), *Deformationer i solfangere grundet termiske bevægelser*,
    section 2.3, schemes 2-2 and 2-3.
    """
    require_within("movement", movement, 0, math.inf, "m")
    return movement / look_up("sealant", sealant, MOVEMENT_CAPACITIES)


def bearing_joint_width(movement: float, narrowest: float = _NARROWEST_BEARING_JOINT) -> float:
    """The narrowest joint under a pane that rests on it.

    Parameters
    ----------
    movement : float
        From `joint_movement`; at least 0 [m].
    narrowest : float, default 0.006
        The least width to return [m]. The report advises 6 mm, and prints its schemes for 0.

    Returns
    -------
    float
        The larger of 2.4 times the movement and `narrowest` [m].

    References
    ----------
    Garde, Nielsen and Holck (1996), *Deformationer i solfangere grundet termiske bevægelser*,
    section 2.3.4, schemes 2-4 and 2-5.
    """
    require_within("movement", movement, 0, math.inf, "m")
    return max(_BEARING_FACTOR * movement, narrowest)
