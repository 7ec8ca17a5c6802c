"""What a store is made of: a flat rock bed or hollow-core slab (Olsen 1984, 2.1.1, 3.1, 3.2)."""

import math
from dataclasses import dataclass
from typing import Literal

from heliomass.physics.parameters import (
    ParameterError,
    Parameters,
    option,
    quantity,
    require_within,
)
from heliomass.physics.stores.ducts import (
    AIR_DENSITY,
    AIR_HEAT_CAPACITY,
    AIR_VISCOSITY,
    duct_heat_transfer,
    duct_length_for_share,
    duct_pressure_drop,
    transfer_units,
)


def rock_bed_heat_transfer(velocity: float, stone_diameter: float = 0.04) -> float:
    """The heat transfer from air at 20 C to the stones of a bed, by Löf and Hawley's correlation.

    Parameters
    ----------
    velocity : float
        The flow over the bed's whole cross-section; at least 0 [m/s].
    stone_diameter : float, default 0.04
        The mean; at least 0.001 [m].

    Returns
    -------
    float
        For each m3 of bed, voids included [W/(m3 K)].

    Notes
    -----
    With the mass flux G in kg/(m2 s), whose unit the report misprints as kg/s::

        h = 650 (G / stone_diameter)^0.7

    References
    ----------
    Olsen (1984), *Solvarmeanlæg med bygningsintegrerede varmelagre*, Meddelelse 168, section 2.1.1.

    Duffie and Beckman (1980), *Solar Engineering of Thermal Processes*, from which Olsen takes it.
    """
    require_within("velocity", velocity, 0.0, math.inf, "m/s")
    require_within("stone_diameter", stone_diameter, 0.001, math.inf, "m")
    return 650.0 * math.pow(AIR_DENSITY * velocity / stone_diameter, 0.7)


def rock_bed_pressure_drop(
    velocity: float, stone_diameter: float = 0.04, length: float = 1.0, porosity: float = 0.3
) -> float:
    """The pressure drop of air at 20 C through a bed of stones, by Ergun's equation.

    Parameters
    ----------
    velocity : float
        The flow over the bed's whole cross-section; at least 0 [m/s].
    stone_diameter : float, default 0.04
        The mean; at least 0.001 [m].
    length : float, default 1
        Along the flow; at least 0 [m].
    porosity : float, default 0.3
        The voids' share of the volume, from 0.1 to 0.7 [-].

    Returns
    -------
    float
        The pressure drop [Pa].

    Notes
    -----
    With the velocity v, the stone diameter d and the porosity e::

        drop / length = 150 viscosity v (1 - e)^2 / (d^2 e^3) + 1.75 density v^2 (1 - e) / (d e^3)

    Olsen gives the pressure drop only as a chart.

    References
    ----------
    Ergun (1952), Fluid flow through packed columns, *Chemical Engineering Progress* 48, 89-94.

    Olsen (1984), *Solvarmeanlæg med bygningsintegrerede varmelagre*, Meddelelse 168, section 3.1.
    """
    require_within("velocity", velocity, 0.0, math.inf, "m/s")
    require_within("stone_diameter", stone_diameter, 0.001, math.inf, "m")
    require_within("length", length, 0.0, math.inf, "m")
    require_within("porosity", porosity, 0.1, 0.7)
    solid = 1.0 - porosity
    viscous = 150.0 * AIR_VISCOSITY * solid / stone_diameter
    inertial = 1.75 * AIR_DENSITY * velocity
    return length * velocity * solid * (viscous + inertial) / (stone_diameter * porosity**3)


def rock_bed_length_for_share(share: float, velocity: float, stone_diameter: float = 0.04) -> float:
    """The length of bed in which air gives up a share of its excess heat to the stones.

    Parameters
    ----------
    share : float
        Of the air's excess heat, such as 0.95; from 0 to below 1 [-].
    velocity : float
        The flow over the bed's whole cross-section; at least 0 [m/s].
    stone_diameter : float, default 0.04
        The mean; at least 0.001 [m].

    Returns
    -------
    float
        The length [m].

    Notes
    -----
    The stones are at one temperature, and h is the `rock_bed_heat_transfer`::

        length = -ln(1 - share) density specific_heat velocity / h

    References
    ----------
    Olsen (1984), *Solvarmeanlæg med bygningsintegrerede varmelagre*, Meddelelse 168, section 2.1.1,
    with the method of its appendix A.
    """
    units = transfer_units(share)
    coefficient = rock_bed_heat_transfer(velocity, stone_diameter)
    return units * AIR_HEAT_CAPACITY * velocity / coefficient if velocity else 0.0


@dataclass(frozen=True, kw_only=True)
class _Slab(Parameters):
    """A flat store with two faces. Air runs along it, and its edges lose nothing."""

    volume: float | None = quantity(
        None,
        unit="m3",
        low=0.1,
        high=2000,
        about="The volume of a store that stands free in the zone, voids included.",
    )
    surface: str | None = option(
        None,
        about="In place of `volume`: the floor, deck or wall of the zone that the store fills.",
    )
    thickness: float = quantity(
        0.2, unit="m", low=0.08, high=1, about="The thickness without the insulation."
    )
    porosity: float = quantity(
        0.3, unit="", low=0.1, high=0.7, about="The share of the volume that is voids."
    )
    heat_capacity: float = quantity(
        1.5e6,
        unit="J/(m3 K)",
        low=3e5,
        high=4.2e6,
        about="The heat capacity of the whole volume, voids included.",
    )
    conductivity: float = quantity(
        1.33,  # 40 W/(m2 K) from the mass of a 0.2 m store to each bare face (2.2.3)
        unit="W/(m K)",
        low=0.2,
        high=3,
        about="The effective conductivity across the thickness.",
    )
    insulation: float = quantity(0.0, unit="m", low=0, high=0.4, about="Mineral wool on each face.")
    back_insulation: float | None = quantity(
        None,
        unit="m",
        low=0,
        high=0.6,
        about="Mineral wool on the far face of a store in a `surface`; omitted: as `insulation`.",
    )
    segments: int = quantity(
        20, unit="", low=1, high=1000, about="The number of nodes along the flow."
    )

    def check(self) -> None:
        if (self.volume is None) == (self.surface is None):
            raise ParameterError(
                "volume",
                "give either volume, for a store that stands free, or surface, for one that fills "
                "a floor, deck or wall to its thickness",
            )
        if self.surface is None and self.back_insulation is not None:
            raise ParameterError(
                "back_insulation", "both faces of a free store are in the zone; use insulation"
            )


@dataclass(frozen=True, kw_only=True)
class RockBed(_Slab):
    """Air passes between stones. In the methods, flows are in m3/s and volumes in m3."""

    kind: Literal["rock_bed"] = option("rock_bed", about="A bed of stones.")
    length: float = quantity(3.0, unit="m", low=0.2, high=50, about="The length along the flow.")
    stone_diameter: float = quantity(
        0.04, unit="m", low=0.005, high=0.15, about="The mean diameter of the stones."
    )

    def check(self) -> None:
        super().check()
        if 2.0 * self.stone_diameter > self.thickness:
            raise ParameterError("stone_diameter", "must be at most half of the store's thickness")

    def conductance(self, flow: float, volume: float) -> float:
        """W/K from the air to the whole store."""
        return volume * rock_bed_heat_transfer(flow * self.length / volume, self.stone_diameter)

    def pressure_drop(self, flow: float, volume: float) -> float:
        """Pa."""
        velocity = flow * self.length / volume
        return rock_bed_pressure_drop(velocity, self.stone_diameter, self.length, self.porosity)

    def length_for_share(self, share: float, flow: float, volume: float) -> float:
        """m, at this store's velocity."""
        return rock_bed_length_for_share(share, flow * self.length / volume, self.stone_diameter)


@dataclass(frozen=True, kw_only=True)
class HollowCore(_Slab):
    """Air passes ducts in concrete. In the methods, flows are in m3/s and volumes in m3."""

    kind: Literal["hollow_core"] = option("hollow_core", about="A concrete slab with ducts.")
    length: float = quantity(7.0, unit="m", low=0.5, high=100, about="The length along the flow.")
    duct_diameter: float = quantity(
        0.1, unit="m", low=0.02, high=0.5, about="The diameter of each core."
    )

    def check(self) -> None:
        super().check()
        if self.duct_diameter >= self.thickness:
            raise ParameterError("duct_diameter", "must be less than the store's thickness")

    def _velocity(self, flow: float, volume: float) -> float:
        return flow * self.length / (volume * self.porosity)

    def conductance(self, flow: float, volume: float) -> float:
        """W/K from the air to the whole store."""
        wall_area = 4.0 * self.porosity * volume / self.duct_diameter
        velocity = self._velocity(flow, volume)
        return wall_area * duct_heat_transfer(velocity, self.duct_diameter, self.length)

    def pressure_drop(self, flow: float, volume: float) -> float:
        """Pa."""
        return duct_pressure_drop(self._velocity(flow, volume), self.duct_diameter, self.length)

    def length_for_share(self, share: float, flow: float, volume: float) -> float:
        """m, at this store's velocity."""
        return duct_length_for_share(share, self._velocity(flow, volume), self.duct_diameter)


Store = RockBed | HollowCore
