"""The double-sided evacuated aerogel collector (Tursø-Finnich 1994, sections 2.1, 3.3 and 5.3).

The report describes its program in words and prints its results, but not its equations. Those
here are built from that description and from Jensen's aerogel model.
"""

import math
from dataclasses import dataclass
from statistics import linear_regression
from typing import NamedTuple

from heliomass.physics.aerogel import Aerogel
from heliomass.physics.collectors.curve import EfficiencyCurve
from heliomass.physics.collectors.pipework import sleeve_conductance
from heliomass.physics.covers.gap import radiation_coefficient
from heliomass.physics.optics import Shares, incidence_modifier, slab_response, stack_shares
from heliomass.physics.parameters import Parameters, option, quantity, require_within

_GLASS_INDEX = 1.526
_GLASS_EMISSIVITY = 0.88
_COVER_OPTICAL_DEPTH = 0.004 * 4.0  # 4 mm of low-iron glass
_INNER_GLASS_EXTINCTION = 17.0  # 1/m
_ABSORBER_THICKNESS = 0.0005  # m
_EXPANSION_ZONE = 0.045  # m at each end, where the pipes turn
_DIFFUSE_INCIDENCE = 60.0  # degrees
_ABSORPTANCE_AT_60 = 0.93  # of that at normal incidence, as is usual for a black coating
_HOTTEST = 1000.0  # C


@dataclass(frozen=True, kw_only=True)
class Exposure(Parameters):
    """Steady weather on a collector. The defaults are the report's solar simulator.

    References
    ----------
    Tursø-Finnich (1994), *Dobbeltsidig solfanger med monolitisk silica aerogel*, Meddelelse 259,
    section 3.
    """

    beam: float = quantity(
        900.0, unit="W/m2", low=0, high=1500, about="The direct sun on the front's plane."
    )
    incidence: float = quantity(
        0.0, unit="degrees", low=0, high=90, about="The angle of incidence of the beam."
    )
    diffuse: float = quantity(
        0.0, unit="W/m2", low=0, high=1500, about="The diffuse light on the front."
    )
    rear: float = quantity(
        0.0, unit="W/m2", low=0, high=1500, about="The diffuse light on the rear."
    )
    outdoor_temperature: float = quantity(
        30.0, unit="C", low=-60, high=60, about="The temperature of air, ground and sky."
    )
    wind_speed: float = quantity(
        5.0, unit="m/s", low=0, high=40, about="The wind speed along the collector."
    )


class HeatLoss(NamedTuple):
    """From the absorber by each path, in W for each m2 of absorber."""

    front: float
    rear: float
    edge: float
    sleeves: float


@dataclass(frozen=True, kw_only=True)
class DoubleSidedPanel(Parameters):
    """An absorber wrapped in aerogel between two panes. The defaults are the 1994 prototype.

    That prototype lost 72 to 83 % more heat than its calculation, which this one reproduces. Use it
    to compare designs, and the measured curve to predict a yield.

    References
    ----------
    Tursø-Finnich (1994), *Dobbeltsidig solfanger med monolitisk silica aerogel*, Meddelelse 259,
    sections 2.1 and 5.3.
    """

    length: float = quantity(
        2.27, unit="m", low=0.3, high=6, about="The length of one panel's absorber."
    )
    width: float = quantity(
        0.994, unit="m", low=0.3, high=6, about="The width of one panel's absorber."
    )
    thickness: float = quantity(
        0.019, unit="m", low=0.005, high=0.1, about="The thickness of the aerogel on each face."
    )
    density: float = quantity(
        150.0, unit="kg/m3", low=70, high=270, about="The density of the aerogel."
    )
    evacuated: bool = option(True, about="Pore air below 50 mbar; false is atmospheric pressure.")
    side_thickness: float = quantity(
        0.043,
        unit="m",
        low=0.01,
        high=0.2,
        about="The thickness of the aerogel along the long edges.",
    )
    end_thickness: float = quantity(
        0.020,
        unit="m",
        low=0.01,
        high=0.2,
        about="The thickness of the aerogel along the short edges.",
    )
    inner_glass_thickness: float = quantity(
        0.005,
        unit="m",
        low=0,
        high=0.01,
        about="The thickness of the glass that levels the absorber's rear.",
    )
    absorptance: float = quantity(
        0.95, unit="", low=0.5, high=1, about="The absorptance of the absorber."
    )
    sleeve_length: float = quantity(
        0.1,
        unit="m",
        low=0.02,
        high=0.5,
        about="The length of the tubes that keep the pipes off the frame.",
    )
    efficiency_factor: float = quantity(
        0.965, unit="", low=0.5, high=1, about="F', from absorber to fluid; used in the curve."
    )

    def tau_alpha(self, incidence: float = 0.0, *, rear: bool = False) -> float:
        """The share of a beam on one face that the absorber takes.

        Parameters
        ----------
        incidence : float, default 0
            From the face's normal, from 0 to 90 [degrees].
        rear : bool, default False
            Whether the beam falls on the rear face, which has one more sheet of glass.

        Returns
        -------
        float
            The share [-].
        """
        require_within("incidence", incidence, 0.0, 90.0, "degrees")
        return self._shares(incidence, rear).absorber

    def absorbed(self, exposure: Exposure) -> float:
        """W/m2 of sun in the absorber, from both faces."""
        return sum(power * self.tau_alpha(i, rear=rear) for power, i, rear in _light(exposure))

    def heat_loss(self, temperature: float, exposure: Exposure) -> HeatLoss:
        """The absorber's heat loss by each path. The frame has no insulating value.

        Parameters
        ----------
        temperature : float
            Of the absorber, from -60 to 1000 [C].
        exposure : Exposure
            The sun, the air and the wind.

        Returns
        -------
        HeatLoss
            A named tuple of `front`, `rear`, `edge` and `sleeves`, each for one m2 of absorber
            [W/m2].
        """
        require_within("temperature", temperature, -60.0, _HOTTEST, "C")
        panes = [self._pane_temperature(temperature, exposure, rear) for rear in (False, True)]
        front, rear = (self.aerogel.conductance(temperature, t) * (temperature - t) for t in panes)
        frame = sum(panes) / 2.0
        edge = self._edge_conductance(temperature, frame) * (temperature - frame)
        edge += (front + rear) * 2.0 * _EXPANSION_ZONE * self.width
        outdoor = exposure.outdoor_temperature
        sleeve = sleeve_conductance(self.sleeve_length, outdoor, exposure.wind_speed)
        sleeve *= temperature - outdoor
        area = self.length * self.width
        return HeatLoss(front, rear, edge / area, 2.0 * sleeve / area)

    def efficiency(self, temperature: float, exposure: Exposure) -> float:
        """The absorbed sun less the heat loss, over the irradiance on the front.

        Parameters
        ----------
        temperature : float
            Of the absorber, not of the fluid, from -60 to 1000 [C].
        exposure : Exposure
            With at least 1 W/m2 on the front.

        Returns
        -------
        float
            The efficiency [-]. Light on the rear can take it above 1.
        """
        irradiance = exposure.beam + exposure.diffuse
        require_within("beam + diffuse", irradiance, 1.0, math.inf, "W/m2")
        return (self.absorbed(exposure) - sum(self.heat_loss(temperature, exposure))) / irradiance

    def stagnation_temperature(self, exposure: Exposure) -> float:
        """The absorber's temperature with no flow, at which it loses all that it absorbs.

        Parameters
        ----------
        exposure : Exposure
            The sun, the air and the wind.

        Returns
        -------
        float
            The temperature [C].
        """
        absorbed = self.absorbed(exposure)
        cold, hot = exposure.outdoor_temperature, _HOTTEST
        while hot - cold > 0.001:
            middle = 0.5 * (cold + hot)
            if sum(self.heat_loss(middle, exposure)) < absorbed:
                cold = middle
            else:
                hot = middle
        return cold

    def u_value(self, excess: float) -> float:
        """The loss coefficient in the dark, in the solar simulator's air of 30 C and wind of 5 m/s.

        Parameters
        ----------
        excess : float
            Of the absorber's temperature over the air's, from 0.001 to 970 [K].

        Returns
        -------
        float
            For each m2 of absorber [W/(m2 K)].
        """
        require_within("excess", excess, 0.001, math.inf, "K")
        dark = Exposure(beam=0.0)
        return sum(self.heat_loss(dark.outdoor_temperature + excess, dark)) / excess

    def efficiency_curve(self) -> EfficiencyCurve:
        """The curve for the fluid's mean temperature.

        Returns
        -------
        EfficiencyCurve
            Fitted up to an excess of 60 K, as in the report. It holds up to 140 K.

        References
        ----------
        Tursø-Finnich (1994), *Dobbeltsidig solfanger med monolitisk silica aerogel*, Meddelelse
        259, section 2.2.
        """
        excesses = (20.0, 40.0, 60.0)
        slope, u_value = linear_regression(excesses, [self.u_value(x) for x in excesses])
        factor = self.efficiency_factor
        return EfficiencyCurve(
            optical_efficiency=factor * self.tau_alpha(),
            u_value=factor * u_value,
            u_value_slope=factor * slope,
            modifier_60=self.tau_alpha(_DIFFUSE_INCIDENCE) / self.tau_alpha(),
            rear_efficiency=factor * self.tau_alpha(_DIFFUSE_INCIDENCE, rear=True),
        )

    @property
    def aerogel(self) -> Aerogel:
        """The slab on each face."""
        return Aerogel(thickness=self.thickness, density=self.density, evacuated=self.evacuated)

    def _shares(self, incidence: float, rear: bool) -> Shares:
        cos = math.cos(math.radians(incidence))
        # The prototype's measured optical efficiency shows that its denser aerogel was as clear
        # as Jensen's, so density is left out of the optics.
        layers = [
            slab_response(cos, _GLASS_INDEX, _COVER_OPTICAL_DEPTH),
            Aerogel(thickness=self.thickness).response(cos),
        ]
        if rear and self.inner_glass_thickness > 0.0:
            depth = _INNER_GLASS_EXTINCTION * self.inner_glass_thickness
            layers.append(slab_response(cos, _GLASS_INDEX, depth))
        return stack_shares(layers, self.absorptance * incidence_modifier(cos, _ABSORPTANCE_AT_60))

    def _pane_temperature(self, absorber: float, exposure: Exposure, rear: bool) -> float:
        sun = sum(
            power * self._shares(incidence, rear).layers[0]
            for power, incidence, on_rear in _light(exposure)
            if on_rear == rear
        )
        pane = outdoor = exposure.outdoor_temperature
        for _ in range(4):  # the film is so much the better conductor that this settles at once
            inner = self.aerogel.conductance(absorber, pane)
            film = 5.7 + 3.8 * exposure.wind_speed  # Olsen 1985, A1.3
            film += radiation_coefficient(pane, outdoor, _GLASS_EMISSIVITY)
            pane = (inner * absorber + film * outdoor + sun) / (inner + film)
        return pane

    def _edge_conductance(self, absorber: float, frame: float) -> float:
        """W/K through the rim, as half cylinders of the same cross-section (figure 5.3).

        Conduction follows the cylinder's logarithm, while radiation crosses its thickness over
        the whole outer surface. That reading is inferred from how the printed edge loss grows.
        """
        aerogel = self.aerogel
        solid = aerogel.conductivity(0.5 * (absorber + frame))
        radiant = aerogel.conductance(absorber, frame) * self.thickness - solid
        inner = 0.5 * (_ABSORBER_THICKNESS + self.inner_glass_thickness)
        conductance = 0.0
        for length, thickness in (
            (self.length + 2.0 * _EXPANSION_ZONE, self.side_thickness),
            (self.width, self.end_thickness),
        ):
            outer = math.sqrt(4.0 * thickness * (self.thickness + inner) / math.pi)
            per_radian = solid / math.log(outer / inner) + radiant * outer / (outer - inner)
            conductance += 2.0 * math.pi * length * per_radian
        return conductance


def _light(exposure: Exposure) -> tuple[tuple[float, float, bool], ...]:
    """Irradiance, angle of incidence, and whether it falls on the rear."""
    return (
        (exposure.beam, exposure.incidence, False),
        (exposure.diffuse, _DIFFUSE_INCIDENCE, False),
        (exposure.rear, _DIFFUSE_INCIDENCE, True),
    )
