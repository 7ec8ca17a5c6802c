"""Makes the hours of a year from monthly figures, statistics and a fixed random sequence."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from random import Random
from statistics import NormalDist
from typing import Any

import numpy as np
from scipy.special import ndtr

from heliomass.physics.constants import KELVIN, STEFAN_BOLTZMANN
from heliomass.reference.weather.sun import (
    DAYS,
    DAYS_IN_MONTH,
    HOURS,
    MONTH_OF_DAY,
    MONTH_OF_HOUR,
    Series,
    Sun,
    anomaly,
    by_month,
    means_of,
    monthly_mean,
)

Table = Mapping[str, Any]

_MOST_BEAM = 0.9  # of global irradiance: even the clearest sky scatters a tenth
_NORMAL = NormalDist()


@dataclass(frozen=True)
class Sky:
    """Hourly irradiance in W/m2, and `clear`, from 0 for the dullest hour to 1 for the clearest."""

    clear: Series
    global_horizontal: Series
    beam_normal: Series
    diffuse_horizontal: Series


class Clouds:
    """The run of clear and dull days and hours. Both years share it, so they differ by fit only."""

    def __init__(self, statistics: Table, sun: Sun) -> None:
        self._statistics = statistics
        self._sun = sun
        days = _red_noise(1, DAYS, _unbiased(statistics["day_persistence"]))
        self.days = np.concatenate([_normal_scores(month) for month in by_month(days)])
        hours = _red_noise(2, HOURS, statistics["hour_persistence"])
        daylight = means_of(hours * sun.clear_global, 24) / means_of(sun.clear_global, 24)
        hours -= np.repeat(daylight, 24)
        self._hours = hours * statistics["hour_spread"] / hours[sun.clear_global > 0].std()
        noon = np.repeat(sun.clear_global.reshape(DAYS, 24).max(axis=1), 24)
        self._height = np.where(sun.clear_global > 0, sun.clear_global / noon - 0.75, 0)

    def sky(self, fitted: Table) -> Sky:
        """The sky under one year's table of fitted.toml."""
        sun = self._sun
        level, spread, beam_lift, afternoon, midday = (
            np.asarray(fitted[key])[MONTH_OF_HOUR]
            for key in ("level", "spread", "beam", "afternoon", "midday")
        )
        score = level + spread * np.repeat(self.days, 24) + self._hours
        score += afternoon * np.sin(np.radians(sun.hour_angle)) + midday * self._height
        total = sun.clear_global * _quantile(self._statistics["global"], ndtr(score))
        beam = np.minimum(
            _quantile(self._statistics["beam"], ndtr(score + beam_lift)),
            _MOST_BEAM * total / np.maximum(sun.clear_beam_horizontal, 1e-9),
        )
        diffuse = total - beam * sun.clear_beam_horizontal
        return Sky(ndtr(score), total, beam * sun.clear_beam_normal, diffuse)


def air_temperatures(
    means: Sequence[float], statistics: Table, clear_days: Series
) -> tuple[Series, Series]:
    """Dry bulb and dew point, C, at the end of each hour. The monthly `means` are met exactly."""
    table, humidity = statistics["temperature"], statistics["humidity"]
    swing = np.asarray(table["swing"])[MONTH_OF_DAY]
    swing += np.asarray(table["swing_with_clearness"])[MONTH_OF_DAY] * clear_days
    # Coldest near 04:00 and warmest near 14:00; the difference from 04:00 to 15:00 is `swing`.
    phase = 2 * np.pi * (np.arange(HOURS) + 1 - 14.5) / 24
    shape = np.cos(phase) + 0.15 * np.cos(2 * phase + 0.8)
    cycle = _through_days(np.maximum(swing, 0)) * shape / (shape[14] - shape[3])
    weather = _through_days(_daily_departures(3, table, clear_days))
    daily = weather + _through_months(np.asarray(means) - monthly_mean(weather + cycle))
    dryness = _through_days(_daily_departures(4, humidity, clear_days))
    dryness += _through_months(np.asarray(humidity["mean"]))
    dry_bulb = _roughened(daily + cycle, table["daily_range"])
    return dry_bulb, np.minimum(daily - dryness, dry_bulb)


def wind(statistics: Table) -> tuple[Series, Series]:
    """Speed, m/s at 10 m, and direction in degrees."""
    speed_score, direction_score = (
        _normal_scores(_red_noise(seed, HOURS, statistics["hour_persistence"])) for seed in (5, 6)
    )
    speed = _quantile(statistics["relative_speed"], ndtr(speed_score))
    speed *= (np.asarray(statistics["mean"]) / monthly_mean(speed))[MONTH_OF_HOUR]
    return speed, _quantile(statistics["direction"], ndtr(direction_score))


def cloud_cover(statistics: Table, sky: Sky) -> tuple[Series, Series]:
    """Total and opaque cover in tenths."""
    return (
        _quantile(statistics["total_cover"], sky.clear),
        _quantile(statistics["opaque_cover"], sky.clear),
    )


def sky_infrared(dry_bulb: Series, dew_point: Series, opaque_cover: Series) -> Series:
    """W/m2 on the horizontal: Clark and Allen's emissivity and Walton's cloud factor.

    EnergyPlus uses the same for a weather file that lacks the field.
    """
    clear = 0.787 + 0.764 * np.log((dew_point + KELVIN) / KELVIN)
    clouds = np.polyval([0.00028, -0.0035, 0.0224, 1], opaque_cover)
    return np.asarray(clear * clouds * STEFAN_BOLTZMANN * (dry_bulb + KELVIN) ** 4)


def relative_humidity(dry_bulb: Series, dew_point: Series) -> Series:
    """Per cent, over water, by the Magnus formula."""
    return 100 * np.exp(17.62 * (dew_point / (243.12 + dew_point) - dry_bulb / (243.12 + dry_bulb)))


def _daily_departures(seed: int, table: Table, clear_days: Series) -> Series:
    """Departures from the month's mean, with the table's spread, persistence and tie to the sun."""
    tie = np.asarray(table["clearness_correlation"])[MONTH_OF_DAY]
    own = anomaly(_red_noise(seed, DAYS, _unbiased(table["day_persistence"])))
    mixed = anomaly(tie * clear_days + np.sqrt(1 - tie**2) * own)
    return np.asarray(mixed * np.asarray(table["spread"])[MONTH_OF_DAY])


def _roughened(smooth: Series, daily_range: float) -> Series:
    """Adds enough hourly noise to reach the mean daily range, and keeps each day's mean."""
    noise = _red_noise(7, HOURS, 0.95)
    noise -= _through_days(means_of(noise, 24))
    sizes = np.linspace(0, 4, 9)
    ranges = [np.ptp((smooth + size * noise).reshape(DAYS, 24), axis=1).mean() for size in sizes]
    return smooth + float(np.interp(daily_range, ranges, sizes)) * noise


def _red_noise(seed: int, count: int, persistence: float) -> Series:
    """A first-order autoregression of unit variance."""
    # Python promises the sequence of Random.random for ever; numpy's generators make no promise.
    uniform = Random(seed).random
    fresh = math.sqrt(1 - persistence**2)
    values = [_NORMAL.inv_cdf(uniform())]
    for _ in range(count - 1):
        values.append(persistence * values[-1] + fresh * _NORMAL.inv_cdf(uniform()))
    return np.array(values)


def _unbiased(persistence: float) -> float:
    """Taking out each month's mean lowers a measured persistence by about (1 + 3 r) / 30."""
    return min(persistence + (1 + 3 * persistence) / 30, 0.95)


def _normal_scores(values: Series) -> Series:
    """Evenly spaced normal quantiles in the order of `values`, so that no month is a freak."""
    ranks = values.argsort().argsort()
    return np.array([_NORMAL.inv_cdf((rank + 0.5) / len(values)) for rank in ranks])


def _quantile(table: Sequence[float], level: Series) -> Series:
    return np.asarray(np.interp(level, np.linspace(0, 1, len(table)), table))


def _through_days(means: Series) -> Series:
    return _through(means, [24] * DAYS)


def _through_months(means: Series) -> Series:
    return _through(means, [24 * days for days in DAYS_IN_MONTH])


def _through(means: Series, lengths: Sequence[int]) -> Series:
    """Hourly values without steps, whose periods of the given lengths have the given means."""
    starts = np.cumsum(lengths) - lengths
    middles = starts + (np.asarray(lengths) - 1) / 2
    hourly = np.zeros(HOURS)
    for _ in range(20):  # each pass at least halves what is left
        missing = means - np.add.reduceat(hourly, starts) / lengths
        hourly += np.interp(np.arange(HOURS), middles, missing, period=HOURS)
    return hourly
