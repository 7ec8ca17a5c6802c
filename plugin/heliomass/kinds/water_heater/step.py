"""One time step of a water heater: the mixing valve, and the collector loop that feeds the tank.

The tank and its auxiliary heater are EnergyPlus's. That tank has no coil, so the coil's heat enters
the lowest layer with the cold water, as a raised feed temperature; the layer's balance is the same.
"""

import math
from dataclasses import dataclass

from heliomass.physics.collectors.water_loop import Absorber, Circuit
from heliomass.runtime.ambient import Mains
from heliomass.runtime.component import Clock, Step

LAYERS = 5
WATER_DENSITY = 1000.0  # kg/m3; EnergyPlus weighs a tank's water at 5 C
TAP_SPECIFIC_HEAT = 4185.0  # J/(kg K)

_TRICKLE = 1e-4  # of the peak draw: the least flow, which carries the coil's heat between draws
_SAFETY_BAND = 5.0  # K
_LONGEST_SUBSTEP = 180.0  # s, about the time constant of a collector with the pump running


def _specific_heat(temperature: float) -> float:
    """J/(kg K) of water; within 0.2 % of EnergyPlus's table from 10 to 95 C."""
    return 4179.0 + 0.0105 * (temperature - 37.0) ** 2


@dataclass(frozen=True)
class Taps:
    """The draw through a mixing valve. Alone, it is the baseline's behaviour.

    Sensors: the mains and the top layer. Actuators: the flow as a share of the peak, and the
    feed temperature.
    """

    flows: tuple[float, ...]  # kg/s at the taps in each hour
    mains: Mains

    def start(self, clock: Clock) -> Step:
        peak = max(self.flows)
        shares = [flow / peak for flow in self.flows]
        mains = self.mains

        def step(reading: float, top: float) -> tuple[float, ...]:
            cold = mains.temperature(clock.month, reading)
            rise = mains.hot_temperature - cold
            return max(shares[int(clock.hour)] * rise / max(top - cold, rise), _TRICKLE), cold

        return step


@dataclass(frozen=True)
class SolarLoop:
    """The taps, and the collector with its pump and thermostats.

    Sensors: the front's total and beam irradiance and cos(incidence), the light from the ground,
    the rear's total, the outdoor and mains temperatures, and the layers from the top down.
    Actuators: the flow, the feed temperature and the pump's power.
    """

    taps: Taps
    absorber: Absorber
    circuit: Circuit
    area: float
    heat_capacity: float  # J/K of the whole collector
    ground_shares: tuple[float, float]  # of that light, to add on the front and on the rear
    rear_share: float
    tank_volume: float
    maximum_temperature: float
    on_difference: float
    off_difference: float
    pump_power: float

    def start(self, clock: Clock) -> Step:
        return _Running(self, clock).step


class _Running:
    """A solar loop's state, and what stays the same from step to step."""

    def __init__(self, loop: SolarLoop, clock: Clock) -> None:
        self.loop = loop
        self.valve = loop.taps.start(clock)
        self.peak_flow = max(loop.taps.flows)
        self.seconds = clock.step_seconds
        self.layer_capacity = loop.tank_volume * WATER_DENSITY * TAP_SPECIFIC_HEAT / LAYERS
        self.conductance = loop.circuit.conductance
        # The tank is followed explicitly, so a substep may not move a layer too far.
        longest = min(_LONGEST_SUBSTEP, 0.25 * self.layer_capacity / self.conductance)
        self.substeps = math.ceil(self.seconds / longest)
        self.collector = math.nan
        self.pumping = False
        self.tank_full = False

    def step(
        self,
        total: float,
        beam: float,
        cos: float,
        ground: float,
        rear: float,
        outdoor: float,
        mains: float,
        *layers: float,
    ) -> tuple[float, ...]:
        loop = self.loop
        share, cold = self.valve(mains, layers[0])
        flow = share * self.peak_flow
        before = self.collector = outdoor if math.isnan(self.collector) else self.collector
        gain = 0.0
        if total > 0.0 or ground > 0.0:
            total += loop.ground_shares[0] * ground
            rear = loop.rear_share * (rear + loop.ground_shares[1] * ground)
            gain = loop.area * loop.absorber.curve.gain(beam, max(total - beam, 0.0), cos, rear)
        feed = cold
        if gain > 0.0 or self.pumping or max(before, outdoor) > layers[-1]:
            output, to_tank, running, lost = self._run(gain, outdoor, flow, cold, layers)
            feed += to_tank / (flow * _specific_heat(sum(layers) / LAYERS))
        else:
            output = to_tank = running = 0.0
            lost = self._advance(0.0, outdoor, 0.0, 0.0, self.seconds)
        pump = running * loop.pump_power
        drawn = flow * TAP_SPECIFIC_HEAT * (layers[0] - cold)
        powers = gain, lost, output, to_tank, pump, drawn
        return share, feed, pump, *powers, total, self.collector, layers[0], cold

    def _advance(
        self, gain: float, outdoor: float, conductance: float, sink: float, seconds: float
    ) -> float:
        """Move the collector's temperature on, implicitly, and return its loss in W."""
        loop = self.loop
        inertia = loop.heat_capacity / seconds
        losing = loop.area * loop.absorber.u_value(self.collector - outdoor)
        self.collector = (
            inertia * self.collector + gain + losing * outdoor + conductance * sink
        ) / (inertia + losing + conductance)
        return losing * (self.collector - outdoor)

    def _run(
        self, gain: float, outdoor: float, flow: float, cold: float, layers: tuple[float, ...]
    ) -> tuple[float, float, float, float]:
        """Mean collector output, coil heat, share of the time pumped, and collector loss.

        EnergyPlus moves the tank only after this step. Until then the water round the coil is
        followed here: it warms, and takes in each layer above that it overtakes.
        """
        loop, circuit = self.loop, self.loop.circuit
        seconds = self.seconds / self.substeps
        bottom, mixed = layers[-1], 1
        output = to_tank = pumped = lost = 0.0
        for _ in range(self.substeps):
            self._switch(bottom, max(bottom, layers[0]))
            heat = flow * TAP_SPECIFIC_HEAT * (cold - bottom)
            if self.pumping:
                sink = circuit.sink_temperature(bottom)
                lost += self._advance(gain, outdoor, self.conductance, sink, seconds)
                given = self.conductance * (self.collector - sink)
                outlet = self.collector + 0.5 * given / circuit.capacity_rate
                coil = circuit.coil_heat(outlet, bottom)
                self.pumping = outlet - bottom > loop.off_difference
                output, to_tank, pumped = output + given, to_tank + coil, pumped + 1.0
                heat += coil
            else:
                lost += self._advance(gain, outdoor, 0.0, 0.0, seconds)
            bottom += heat * seconds / (mixed * self.layer_capacity)
            while mixed < LAYERS and bottom > layers[-1 - mixed]:
                bottom = (mixed * bottom + layers[-1 - mixed]) / (mixed + 1)
                mixed += 1
        count = self.substeps
        return output / count, to_tank / count, pumped / count, lost / count

    def _switch(self, bottom: float, top: float) -> None:
        loop = self.loop
        self.tank_full = top >= loop.maximum_temperature - _SAFETY_BAND * self.tank_full
        wanted = self.pumping or self.collector - bottom > loop.on_difference
        self.pumping = wanted and not self.tank_full
