"""The calendar, the sun and the cloudless sky of each hour in a year of 365 days."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from pvlib import clearsky, irradiance, solarposition

Series = NDArray[np.float64]

DAYS_IN_MONTH = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
DAYS = sum(DAYS_IN_MONTH)
HOURS = 24 * DAYS
MONTH_OF_DAY = np.repeat(np.arange(12), DAYS_IN_MONTH)
MONTH_OF_HOUR = np.repeat(MONTH_OF_DAY, 24)

_SAMPLES_AN_HOUR = 15  # odd, so that one falls on the half hour
_AEROSOL_DEPTH = 0.06  # at 700 nm: the clean air of a clear northern day
_PRECIPITABLE_WATER = 1.2  # cm


@dataclass(frozen=True)
class Site:
    """Degrees north and east, and hours ahead of UTC."""

    latitude: float
    longitude: float
    time_zone: float


COPENHAGEN = Site(55.68, 12.57, 1.0)  # Jensen 1989, appendix 3


@dataclass(frozen=True)
class Sun:
    """Angles in degrees at the middle of each hour; irradiance in W/m2 as the hour's mean."""

    zenith: Series
    azimuth: Series
    hour_angle: Series
    extraterrestrial_normal: Series
    extraterrestrial_horizontal: Series
    clear_global: Series
    clear_beam_normal: Series
    clear_beam_horizontal: Series


def sun_at(site: Site) -> Sun:
    """Spencer's series for the sun's position, under Ineichen's simplified Solis sky."""
    time = (np.arange(HOURS * _SAMPLES_AN_HOUR) + 0.5) / _SAMPLES_AN_HOUR
    day = time / 24 + 1.4  # the offset brings the series within 0.1 degrees of the true sun
    declination = solarposition.declination_spencer71(day)
    ahead = solarposition.equation_of_time_spencer71(day) / 60 - site.time_zone
    hour_angle = np.radians(15 * (time % 24 - 12 + ahead) + site.longitude)
    latitude = np.radians(site.latitude)
    zenith = solarposition.solar_zenith_analytical(latitude, hour_angle, declination)
    azimuth = solarposition.solar_azimuth_analytical(latitude, hour_angle, declination, zenith)
    height = np.maximum(np.cos(zenith), 0)
    normal = irradiance.get_extra_radiation(day)
    clear = clearsky.simplified_solis(
        90 - np.degrees(zenith), _AEROSOL_DEPTH, _PRECIPITABLE_WATER, dni_extra=normal
    )

    def middle(angle: Series) -> Series:
        return np.degrees(angle[_SAMPLES_AN_HOUR // 2 :: _SAMPLES_AN_HOUR])

    def mean_while_up(samples: Series) -> Series:
        return means_of(np.where(height > 0, samples, 0), _SAMPLES_AN_HOUR)

    return Sun(
        zenith=middle(zenith),
        azimuth=middle(azimuth),
        hour_angle=middle(hour_angle),
        extraterrestrial_normal=means_of(normal, _SAMPLES_AN_HOUR),
        extraterrestrial_horizontal=mean_while_up(normal * height),
        clear_global=mean_while_up(clear["ghi"]),
        clear_beam_normal=mean_while_up(clear["dni"]),
        clear_beam_horizontal=mean_while_up(clear["dni"] * height),
    )


def means_of(values: Series, count: int) -> Series:
    """The mean of each `count` values in a row: 24 turns hours into days."""
    return np.asarray(values.reshape(-1, count).mean(axis=1))


def by_month(values: Series) -> list[Series]:
    """A year of daily or of hourly values, cut into its twelve months."""
    return np.split(values, np.cumsum(DAYS_IN_MONTH[:-1]) * (len(values) // DAYS))


def monthly_mean(values: Series) -> Series:
    """Twelve means of daily or of hourly values."""
    return np.array([month.mean() for month in by_month(values)])


def monthly_spread(daily: Series) -> Series:
    """Twelve standard deviations of daily values."""
    return np.array([month.std() for month in by_month(daily)])


def anomaly(daily: Series) -> Series:
    """Each day's distance from its month's mean, in that month's standard deviations."""
    return np.concatenate([(month - month.mean()) / month.std() for month in by_month(daily)])
