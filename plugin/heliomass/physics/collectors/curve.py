"""The efficiency curve of a flat solar collector, for liquid or for air."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from heliomass.physics.optics import incidence_modifier
from heliomass.physics.parameters import ParameterError, Parameters, quantity, require_within


@dataclass(frozen=True, kw_only=True)
class EfficiencyCurve(Parameters):
    """efficiency = optical_efficiency - (u_value + u_value_slope * excess) * excess / irradiance.

    `excess` is the fluid's temperature above the outdoor air, in K. Whether that is the mean or the
    inlet temperature is a property of the source: water curves use the mean, and Olsen's air
    collector (1984, section 2.1.3) the inlet. All fluxes are in W for each m2 of aperture.

    References
    ----------
    Olsen (1984), *Solvarmeanlæg med bygningsintegrerede varmelagre*, Meddelelse 168, section 2.1.3.

    Tursø-Finnich (1994), *Dobbeltsidig solfanger med monolitisk silica aerogel*, Meddelelse 259,
    section 3.2.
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
        """The output that the collector would have with no heat loss.

        Parameters
        ----------
        beam, diffuse : float
            The irradiances on the front's plane [W/m2].
        cos_incidence : float
            Of the angle between the beam and the front's normal [-].
        rear : float, default 0
            The diffuse irradiance on the rear [W/m2].

        Returns
        -------
        float
            For each m2 of aperture [W/m2].
        """
        front = beam * incidence_modifier(cos_incidence, self.modifier_60)
        front += diffuse * (self.modifier_diffuse or self.modifier_60)
        return self.optical_efficiency * front + self.rear_efficiency * rear

    def loss(self, excess: float) -> float:
        """Heat loss; negative when the fluid is colder than the air."""
        return (self.u_value + self.u_value_slope * abs(excess)) * excess

    def efficiency(self, excess: float, irradiance: float = 800.0) -> float:
        """The output over the irradiance, for a beam at normal incidence on the front.

        Parameters
        ----------
        excess : float
            Of the fluid's temperature over the outdoor air's [K]. Curves are measured up to about
            80 K.
        irradiance : float, default 800
            Above 0 [W/m2].

        Returns
        -------
        float
            The efficiency [-]; negative beyond stagnation.
        """
        return self.optical_efficiency - self.loss(excess) / irradiance

    def stagnation_temperature(self, gain: float, outdoor_temperature: float) -> float:
        """The temperature at which the loss equals the gain, as it does with no flow.

        Parameters
        ----------
        gain : float
            The result of the method `gain`; at least 0 [W/m2].
        outdoor_temperature : float
            Of the air [C].

        Returns
        -------
        float
            The temperature [C].

        Notes
        -----
        Curves are measured below about 80 K of excess, and real losses rise faster than they do
        beyond it. So this errs on the hot side, most of all for a curve with no quadratic term.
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
    """A collector's yield with its fluid held at one temperature, as in district heating.

    Parameters
    ----------
    curve : EfficiencyCurve
        For the fluid's mean temperature.
    temperature : float
        The fluid's mean, from -30 to 300 [C].
    gain : iterable of float
        `curve.gain` of each hour's sun [W/m2].
    outdoor_temperature : iterable of float
        For the same hours [C].

    Returns
    -------
    float
        The sum of gain less loss over the hours in which that is positive [kWh/m2].

    Notes
    -----
    The pipes and the collector's daily warming up are left out.

    References
    ----------
    Tursø-Finnich (1994), *Dobbeltsidig solfanger med monolitisk silica aerogel*, Meddelelse 259,
    section 6.
    """
    require_within("temperature", temperature, -30.0, 300.0, "C")
    outputs = [
        gained - curve.loss(temperature - outdoor)
        for gained, outdoor in zip(gain, outdoor_temperature, strict=True)
    ]
    if not all(map(math.isfinite, outputs)):
        raise ParameterError("gain", "it or outdoor_temperature has missing values; fill them")
    return sum(output for output in outputs if output > 0.0) / 1000.0
