"""What a kind of component from outside heliomass is built from. See docs/extending.md.

The names imported here need only the standard library, and so work inside EnergyPlus too.
"""

from typing import TYPE_CHECKING

from heliomass._lazy import lazy_exports
from heliomass.physics.parameters import ParameterError, Parameters, option, quantity
from heliomass.runtime.component import Actuator, Check, Clock, Component, Output, Sensor, Unit

if TYPE_CHECKING:
    from heliomass.kinds.contract import Installation, Kind, Outcome, Record, balance_error
    from heliomass.kinds.registry import register
    from heliomass.model.edits.planes import free_plane
    from heliomass.model.installer import Installer, zone_gain_energy

__all__ = [
    "Actuator",
    "Check",
    "Clock",
    "Component",
    "Installation",
    "Installer",
    "Kind",
    "Outcome",
    "Output",
    "ParameterError",
    "Parameters",
    "Record",
    "Sensor",
    "Unit",
    "balance_error",
    "free_plane",
    "option",
    "quantity",
    "register",
    "zone_gain_energy",
]
__getattr__ = lazy_exports(
    __name__,
    {
        "model.installer": ("Installer", "zone_gain_energy"),
        "kinds.contract": ("Installation", "Kind", "Outcome", "Record", "balance_error"),
        "kinds.registry": ("register",),
        "model.edits.planes": ("free_plane",),
    },
)
