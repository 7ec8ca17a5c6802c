"""The hourly series of one EnergyPlus baseline, in the order in which the host steps them."""

from collections.abc import Callable, Hashable, Mapping
from typing import Any, TypeVar

import numpy as np

from heliomass.engine.outputs import Outputs, Series, output_name
from heliomass.runtime.component import Sensor

T = TypeVar("T")

WARM_UP = 4 * 24  # hours: the first day is repeated, as EnergyPlus does
DIRECT_NORMAL = Sensor("Site Direct Solar Radiation Rate per Area")


class CannotScreenError(Exception):
    """The screening model cannot represent a case. The message ends "..., because <message>"."""


class Baseline:
    """Series begin with the warm-up. Each is made ready once, for all cases."""

    def __init__(self, outputs: Outputs, planes: Mapping[tuple[float, float], str]) -> None:
        self.outputs = outputs
        self.planes = planes
        """The names of the patches that caught the sun, by tilt and azimuth."""
        hours = 24 * len(outputs.days)
        self._order = np.concatenate([np.arange(WARM_UP) % 24, np.arange(hours)])
        self.times = [(*outputs.days[hour // 24], float(hour % 24)) for hour in self._order]
        """Month, day and hour."""
        self._made: dict[Hashable, Any] = {}

    def series(self, sensor: Sensor, outputs: Outputs | None = None) -> Series:
        """A variable of the baseline, or of another run of the same days."""
        try:
            values = (outputs or self.outputs).hourly[output_name(sensor.key, sensor.variable)]
        except KeyError:
            raise CannotScreenError(
                f"EnergyPlus reports no '{sensor.variable}' for '{sensor.key}'"
            ) from None
        return np.asarray(values[self._order])

    def listed(self, sensor: Sensor) -> list[float]:
        """As `series`, for a loop."""
        values: list[float] = self.once(sensor, lambda: self.series(sensor).tolist())
        return values

    def cosines(self, beam: Sensor, cosine: Sensor) -> list[float]:
        """Of the beam's incidence. The hour's mean is too low if the sun rises or sets in it."""

        def weighted() -> list[float]:
            by_beam = self.series(beam) / np.maximum(self.series(DIRECT_NORMAL), 1.0)
            return list(np.maximum(self.series(cosine), np.minimum(by_beam, 1.0)).tolist())

        return self.once((beam, cosine), weighted)

    def once(self, key: Hashable, make: Callable[[], T]) -> T:
        """What `make` gave the first time that this key was asked for."""
        if key not in self._made:
            self._made[key] = make()
        made: T = self._made[key]
        return made
