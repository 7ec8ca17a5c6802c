"""How long an evacuated aerogel panel keeps its vacuum (Jensen 1989, section 5.2.3)."""

import math
from dataclasses import dataclass

from heliomass.physics.constants import KELVIN
from heliomass.physics.parameters import Parameters, quantity, require_within

_SILICA_DENSITY = 2200.0  # kg/m3; gives the report's porosity of 95 % at 100 to 110 kg/m3
# Air at 0 C and 1 bar, for each m3 of pores at 20 C, that takes them from 1 mbar to 100.
_AIR_TO_SPOIL = (0.1 - 0.001) * KELVIN / (20.0 + KELVIN)
_AIR_DENSITY = 1.2  # kg/m3
_SECONDS_PER_DAY = 86_400.0
_SECONDS_PER_YEAR = 365.0 * _SECONDS_PER_DAY
# 14e-5 litres/(m day atm), with the full atmosphere across the joint.
_BUTYL_PERMEABILITY = 14e-8 * _AIR_DENSITY / _SECONDS_PER_DAY  # kg/(m s)


@dataclass(frozen=True, kw_only=True)
class VacuumPanel(Parameters):
    """Evacuated aerogel between two panes, whose only leak is through the butyl joints.

    The defaults are the panel that Jensen chooses.

    References
    ----------
    Jensen (1989), *Højisolerende transparent dæklag*, Meddelelse 204, section 5.3.3.
    """

    thickness: float = quantity(
        0.02, unit="m", low=0.001, high=1, about="The thickness of the aerogel."
    )
    density: float = quantity(
        105.0, unit="kg/m3", low=10, high=1000, about="The density of the aerogel."
    )
    width: float = quantity(1.0, unit="m", low=0.01, high=100, about="The width of the panel.")
    height: float = quantity(2.0, unit="m", low=0.01, high=100, about="The height of the panel.")
    joint_thickness: float = quantity(
        0.002, unit="m", low=1e-5, high=0.1, about="The thickness of both butyl joints together."
    )
    joint_depth: float = quantity(
        0.0055, unit="m", low=1e-4, high=0.5, about="The air's path through a joint."
    )


def allowed_leakage(panel: VacuumPanel, years: float) -> float:
    """The steady leak that spoils a panel's vacuum in a given time.

    Parameters
    ----------
    panel : VacuumPanel
        Its size, its aerogel and its joints.
    years : float
        The time in which the pores may go from 1 to 100 mbar; at least 0.01 [years].

    Returns
    -------
    float
        Air for each m2 of panel [kg/(m2 s)].

    Notes
    -----
    The pores hold an ideal gas at 20 C. Like the report, this weighs litres at 0 C with the density
    at 20 C, which gives 6 % less than the true mass. `seal_leakage` uses the same density, so it
    cancels in `vacuum_life`.

    References
    ----------
    Jensen (1989), *Højisolerende transparent dæklag*, Meddelelse 204, equation 5.2.3.1.
    """
    require_within("years", years, 0.01, math.inf, "years")
    pore_volume = panel.thickness * (1.0 - panel.density / _SILICA_DENSITY)
    return _AIR_TO_SPOIL * pore_volume * _AIR_DENSITY / (years * _SECONDS_PER_YEAR)


def seal_leakage(panel: VacuumPanel) -> float:
    """The air that diffuses through a panel's butyl joints.

    Parameters
    ----------
    panel : VacuumPanel
        Its size, its aerogel and its joints.

    Returns
    -------
    float
        Air for each m2 of panel [kg/(m2 s)].

    Notes
    -----
    With the full atmosphere across the joints::

        leakage = permeability * perimeter * joint_thickness / (joint_depth * area)

    The report calls its permeability, 14e-5 litres/(m day atm), approximate, and gives it for no
    temperature.

    References
    ----------
    Jensen (1989), *Højisolerende transparent dæklag*, Meddelelse 204, equation 5.2.3.2.
    """
    joint_area = 2.0 * (panel.width + panel.height) * panel.joint_thickness
    return _BUTYL_PERMEABILITY * joint_area / (panel.joint_depth * panel.width * panel.height)


def vacuum_life(panel: VacuumPanel) -> float:
    """The time until the pressure in a panel's pores has risen from 1 to 100 mbar.

    Parameters
    ----------
    panel : VacuumPanel
        Its size, its aerogel and its joints.

    Returns
    -------
    float
        The time at which `allowed_leakage` equals `seal_leakage` [years].

    Notes
    -----
    Only diffusion through sound joints is counted. A flaw in them shortens the life.

    References
    ----------
    Jensen (1989), *Højisolerende transparent dæklag*, Meddelelse 204, section 5.2.3.
    """
    return allowed_leakage(panel, 1.0) / seal_leakage(panel)
