"""A water collector as one thermal mass, and the pumped loop from it to the coil in a tank."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from heliomass.physics.collectors.curve import EfficiencyCurve


@dataclass(frozen=True)
class Absorber:
    """A collector's curve, kept realistic up to stagnation.

    Thermal radiation through aerogel grows much faster with temperature than a curve from a test
    below 100 C shows. The loss coefficient is therefore never less than a second straight line,
    `hot_u_value + hot_slope * excess`, which takes over near stagnation.
    """

    curve: EfficiencyCurve
    hot_u_value: float = 0.0
    hot_slope: float = 0.0

    @classmethod
    def following(
        cls, curve: EfficiencyCurve, u_value: Callable[[float], float], stagnant_excess: float
    ) -> "Absorber":
        """With the second line laid through a physical model's `u_value(excess)`."""
        low, high = 0.8 * stagnant_excess, stagnant_excess
        slope = (u_value(high) - u_value(low)) / (high - low)
        return cls(curve, u_value(high) - slope * high, slope)

    def u_value(self, excess: float) -> float:
        """W/(m2 K) at `excess` K above the outdoor air."""
        curve = self.curve
        tested = curve.u_value + curve.u_value_slope * abs(excess)
        return max(tested, self.hot_u_value + self.hot_slope * excess)

    def stagnation_temperature(self, gain: float, outdoor_temperature: float) -> float:
        """The temperature (C) at which the loss equals `gain` (W/m2)."""
        by_curve = self.curve.stagnation_temperature(gain, outdoor_temperature)
        if self.hot_slope <= 0.0:
            return by_curve
        root = math.sqrt(self.hot_u_value**2 + 4.0 * self.hot_slope * gain)
        return min(by_curve, outdoor_temperature + (root - self.hot_u_value) / (2 * self.hot_slope))


@dataclass(frozen=True)
class Circuit:
    """Collector, hot pipe, coil, pump and cold pipe in a ring, with the pump running.

    The fluid holds no heat of its own. The collector's temperature is the mean of its inlet and
    outlet, so its output is `conductance * (collector - sink_temperature(tank))`.
    """

    capacity_rate: float  # W/K of the flow
    pipe_retention: float  # share of its excess over the surroundings that the fluid keeps, a leg
    coil_effectiveness: float
    pump_heat: float  # W into the fluid
    surrounding_temperature: float

    @classmethod
    def of(
        cls,
        *,
        capacity_rate: float,
        pipe_conductance: float,
        coil_conductance: float,
        pump_heat: float,
        surrounding_temperature: float,
    ) -> "Circuit":
        """From conductances in W/K; the pipes' is for both legs together."""
        retention = math.exp(-0.5 * pipe_conductance / capacity_rate)
        effectiveness = -math.expm1(-coil_conductance / capacity_rate)
        return cls(capacity_rate, retention, effectiveness, pump_heat, surrounding_temperature)

    @property
    def conductance(self) -> float:
        """W/K from the collector's mean temperature to the sink."""
        return 2.0 * self.capacity_rate * (1.0 - self._round_trip) / (1.0 + self._round_trip)

    def sink_temperature(self, tank: float) -> float:
        """The collector temperature (C) at which it neither gives heat nor takes it."""
        around = self.surrounding_temperature
        rise = self.coil_effectiveness * (tank - around) + self.pump_heat / self.capacity_rate
        return around + self.pipe_retention * rise / (1.0 - self._round_trip)

    def coil_heat(self, outlet: float, tank: float) -> float:
        """W into the tank, with the fluid leaving the collector at `outlet` (C)."""
        around = self.surrounding_temperature
        at_coil = around + self.pipe_retention * (outlet - around)
        return self.capacity_rate * self.coil_effectiveness * (at_coil - tank)

    @property
    def _round_trip(self) -> float:
        return self.pipe_retention**2 * (1.0 - self.coil_effectiveness)
