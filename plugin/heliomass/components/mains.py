"""The cold water that comes in, and a plain heater that warms it for the taps."""

from dataclasses import dataclass

from heliomass.components.base import Clock, Sensor, Step

MAINS_TEMPERATURE = Sensor("Site Mains Water Temperature")
COLDEST_MAINS = 3.0  # C
LEAST_RISE = 5.0  # K from the mains to the taps


@dataclass(frozen=True)
class Mains:
    """Twelve monthly temperatures; with none, the model's own `MAINS_TEMPERATURE` holds."""

    months: tuple[float, ...]
    hot_temperature: float

    def limited(self, temperature: float) -> float:
        """The nearest temperature that a user could have given, in C."""
        return min(max(temperature, COLDEST_MAINS), self.hot_temperature - LEAST_RISE)

    def temperature(self, month: int, reading: float) -> float:
        """C, given the sensor's reading."""
        return self.months[month - 1] if self.months else self.limited(reading)


@dataclass(frozen=True)
class TapHeater:
    """Heats the taps' water as it is drawn, with no loss. Sensor: the mains. Actuator: its fuel."""

    mains: Mains
    capacity_rates: tuple[float, ...]  # W/K drawn in each hour
    efficiency: float
    multiplier: float

    def fuel(self, clock: Clock, reading: float, preheat: float = 0.0) -> float:
        """W for the whole building, if each copy's water comes with `preheat` W from the sun."""
        rise = self.mains.hot_temperature - self.mains.temperature(clock.month, reading)
        heat = self.capacity_rates[int(clock.hour)] * rise - preheat
        return self.multiplier * heat / self.efficiency

    def start(self, clock: Clock) -> Step:
        return lambda reading: (self.fuel(clock, reading),)
