"""A climate, and the mains water and the room air that go with it."""

import math
from dataclasses import dataclass

from heliomass.physics.materials.condensation import condensing_humidity

_FIRST_DAYS = (1, 32, 60, 91, 121, 152, 182, 213, 244, 274, 305, 335, 366)
_ROOM = 20.0  # C
_ROOM_SATURATION = 2337.0  # Pa
_WINTER_EXCESS, _SUMMER_EXCESS = 640.0, 100.0  # Pa, at 0 C and at 20 C outdoors


@dataclass(frozen=True)
class Climate:
    """Monthly means run from January, and are empty unless the file has all twelve months."""

    latitude: float  # degrees north
    elevation: float  # m
    is_reference_year: bool
    temperatures: tuple[float, ...]  # C
    dew_points: tuple[float, ...]  # C

    @property
    def wave(self) -> tuple[float, float] | None:
        """The year's mean temperature in C, and the span of the monthly means in K."""
        year = self.temperatures
        return (sum(year) / 12, max(year) - min(year)) if year else None


def mains_temperatures(mean: float, swing: float, *, southern: bool) -> tuple[float, ...]:
    """Mains water by the correlation of Burch and Christensen (2007), which EnergyPlus uses too.

    It was fitted to towns in the United States.

    Parameters
    ----------
    mean : float
        The year's mean outdoor temperature, in C.
    swing : float
        The warmest month's mean less the coldest's, in K.
    southern : bool
        Whether the site is south of the equator.

    Returns
    -------
    tuple of float
        The mean of each month from January, in C.
    """
    excess = 1.8 * mean + 32.0 - 44.0  # the correlation is in Fahrenheit
    amplitude = (0.4 + 0.01 * excess) * swing / 2.0 * (1.0 if southern else -1.0)
    turning_day = 15.0 + 35.0 - excess

    def on(day: int) -> float:
        return mean + 6.0 / 1.8 + amplitude * math.cos(math.radians(0.986 * (day - turning_day)))

    months = (range(*_FIRST_DAYS[month : month + 2]) for month in range(12))
    return tuple(sum(map(on, days)) / len(days) for days in months)


def room_humidity(outdoor: float, dew_point: float) -> float:
    """The humidity of a room at 20 C in humidity class 2 of ISO 13788 (2012, annex A).

    That class is for offices, and for dwellings with normal occupancy and ventilation.

    Parameters
    ----------
    outdoor : float
        A month's mean outdoor temperature, in C.
    dew_point : float
        That month's mean dew point, in C.

    Returns
    -------
    float
        Relative humidity, in per cent.
    """
    mildness = min(max(outdoor / _ROOM, 0.0), 1.0)
    excess = _WINTER_EXCESS + mildness * (_SUMMER_EXCESS - _WINTER_EXCESS)
    return min(100.0, condensing_humidity(dew_point, _ROOM) + 100.0 * excess / _ROOM_SATURATION)
