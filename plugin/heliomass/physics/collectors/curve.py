"""The efficiency curve of a flat solar collector, for liquid or for air."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from heliomass.physics.parameters import ParameterError, Parameters, quantity, require_within


def incidence_modifier(cos_incidence: float, modifier_60: float) -> float:
    """Absorption at an angle over that at normal incidence: linear in 1/cos, never below zero."""
    if cos_incidence <= 0.0:
        return 0.0
    return max(0.0, 1.0 - (1.0 - modifier_60) * (1.0 / cos_incidence - 1.0))


@dataclass(frozen=True, kw_only=True)
class EfficiencyCurve(Parameters):
    """efficiency = optical_efficiency - (u_value + u_value_slope * excess) * excess / irradiance.

    `excess` is the fluid's temperature above the outdoor air, in K. Whether that is the mean or
    the inlet temperature is a property of the source: water curves use the mean, and Olsen's air
    collector (1984, section 2.1.3) the inlet. All fluxes are in W for each m2 of aperture.
    """

    optical_efficiency: float = quantity(
        unit="", low=0.05, high=1, about="Efficiency at normal incidence with no heat loss."
    )
    u_value: float = quantity(
        unit="W/(m2 K)", low=0.1, high=30, about="Linear loss coefficient of the curve."
    )
    u_value_slope: float = quantity(
        0.0, unit="W/(m2 K2)", low=0, high=0.2, about="Quadratic loss coefficient of the curve."
    )
    modifier_60: float = quantity(
        0.88,  # one pane of glass: 0.74 / 0.84 in Jensen 1989, table 7.1.3.1
        unit="",
        low=0.3,
        high=1,
        about="Incidence-angle modifier at 60 degrees.",
    )
    modifier_diffuse: float | None = quantity(
        None, unit="", low=0.3, high=1, about="The same for diffuse light. Omitted: modifier_60."
    )
    rear_efficiency: float = quantity(
        0.0, unit="", low=0, high=1, about="Optical efficiency for diffuse light on the rear face."
    )

    def gain(self, beam: float, diffuse: float, cos_incidence: float, rear: float = 0.0) -> float:
        """Output with no heat loss, from the beam, diffuse and rear irradiance on the plane."""
        front = beam * incidence_modifier(cos_incidence, self.modifier_60)
        front += diffuse * (self.modifier_diffuse or self.modifier_60)
        return self.optical_efficiency * front + self.rear_efficiency * rear

    def loss(self, excess: float) -> float:
        """Heat loss; negative when the fluid is colder than the air."""
        return (self.u_value + self.u_value_slope * abs(excess)) * excess

    def efficiency(self, excess: float, irradiance: float = 800.0) -> float:
        """Output over irradiance, for a beam at normal incidence on the front."""
        return self.optical_efficiency - self.loss(excess) / irradiance

    def stagnation_temperature(self, gain: float, outdoor_temperature: float) -> float:
        """The temperature (C) at which the loss equals `gain`, the result of the method `gain`.

        Curves are measured below about 80 K of excess and real losses rise faster than they do
        beyond it, so this errs on the hot side, most of all for a curve with no quadratic term.
        """
        root = math.sqrt(self.u_value**2 + 4.0 * self.u_value_slope * gain)
        return outdoor_temperature + 2.0 * gain / (self.u_value + root)


def constant_temperature_yield(
    curve: EfficiencyCurve,
    temperature: float,
    *,
    gain: Iterable[float],
    outdoor_temperature: Iterable[float],
) -> float:
    """kWh/m2 with the fluid held at a mean `temperature` (C), as in district heating.

    The two series are hourly, and `gain` is `curve.gain` of each hour's sun. Only hours with a
    positive output count. Pipes and the collector's daily warming up are left out.
    """
    require_within("temperature", temperature, -30.0, 300.0, "C")
    outputs = [
        gained - curve.loss(temperature - outdoor)
        for gained, outdoor in zip(gain, outdoor_temperature, strict=True)
    ]
    if not all(map(math.isfinite, outputs)):
        raise ParameterError("gain", "it or outdoor_temperature has missing values; fill them")
    return sum(output for output in outputs if output > 0.0) / 1000.0
