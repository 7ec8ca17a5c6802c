"""The air and the mains water that a site gives a component.

`inject` has no weather, so it marks them `provisional`. The plugin then calls `under` with the
climate of the weather file that it is run on.
"""

from dataclasses import dataclass

from heliomass.physics.air import density_ratio
from heliomass.physics.climate import Climate, mains_temperatures
from heliomass.runtime.component import Sensor

MAINS_TEMPERATURE = Sensor("Site Mains Water Temperature")
REPORTS_MAINS = 10.0  # C
COLDEST_MAINS = 3.0  # C
LEAST_RISE = 5.0  # K from the mains to the taps


@dataclass(frozen=True)
class Air:
    """Its density over that at sea level."""

    density_ratio: float = 1.0
    provisional: bool = False

    def under(self, climate: Climate) -> "Air":
        """The air at that climate's elevation."""
        return Air(density_ratio(climate.elevation))


@dataclass(frozen=True)
class Mains:
    """Twelve monthly temperatures; with none, the model's own `MAINS_TEMPERATURE` holds."""

    months: tuple[float, ...]
    hot_temperature: float
    provisional: bool = False

    def under(self, climate: Climate) -> "Mains":
        """That climate's mains; the reports' on a reference year, or on less than a year."""
        if climate.is_reference_year or climate.wave is None:
            return Mains((REPORTS_MAINS,) * 12, self.hot_temperature)
        return self.following(*climate.wave, southern=climate.latitude < 0.0)

    def following(self, mean: float, swing: float, *, southern: bool) -> "Mains":
        """The mains for the arguments of `mains_temperatures`, to a tenth of a kelvin."""
        months = mains_temperatures(mean, swing, southern=southern)
        return Mains(tuple(self.limited(round(each, 1)) for each in months), self.hot_temperature)

    def limited(self, temperature: float) -> float:
        """The nearest temperature that a user could have given, in C."""
        return min(max(temperature, COLDEST_MAINS), self.hot_temperature - LEAST_RISE)

    def temperature(self, month: int, reading: float) -> float:
        """C, given the sensor's reading."""
        return self.months[month - 1] if self.months else self.limited(reading)
