"""Derives the generator's statistics from a measured year.

python -m heliomass.reference.weather.measured MEASURED.epw > weather/statistics.toml
"""

import sys
from pathlib import Path
from typing import Any

import numpy as np
from pvlib.iotools import read_epw
from scipy.stats import norm, rankdata

from heliomass.errors import InputError
from heliomass.reference.weather.sun import (
    DAYS,
    HOURS,
    Series,
    Site,
    anomaly,
    by_month,
    means_of,
    monthly_mean,
    monthly_spread,
    sun_at,
)

_LEVELS = np.linspace(0.005, 0.995, 21)
_LOWEST_SUN = 84  # degrees from the zenith; below this the ratio to a clear sky is noise
_MISSING_FROM = {
    "temp_air": 99.9,
    "temp_dew": 99.9,
    "ghi": 9999,
    "dni": 9999,
    "wind_speed": 999,
    "wind_direction": 999,
    "total_sky_cover": 99,
    "opaque_sky_cover": 99,
}


def derive(epw: Path) -> dict[str, Any]:
    """The tables of statistics.toml, which docs/models/weather.md explains."""
    with epw.open(encoding="latin-1") as stream:
        table, header = read_epw(stream)
    if len(table) != HOURS:
        raise InputError(f"{epw} has {len(table)} records; give an hourly year of {HOURS}.")
    year = {name: table[name].to_numpy(float) for name in _MISSING_FROM}
    for name, code in _MISSING_FROM.items():
        if year[name].max() >= code:
            raise InputError(f"{epw} has missing values of {name}; give a complete year.")
    sun = sun_at(Site(header["latitude"], header["longitude"], header["TZ"]))
    clearness = means_of(year["ghi"], 24) / means_of(sun.extraterrestrial_horizontal, 24)
    up = sun.zenith < _LOWEST_SUN
    return {
        "sky": {
            **_sky(year["ghi"][up] / sun.clear_global[up], np.flatnonzero(up)),
            "beam": _relative_quantiles(year["dni"][up] / sun.clear_beam_normal[up]),
            "total_cover": np.quantile(year["total_sky_cover"], _LEVELS[::-1]),
            "opaque_cover": np.quantile(year["opaque_sky_cover"], _LEVELS[::-1]),
            "day_persistence": _persistence(anomaly(clearness)),
            "daily_clearness_spread": monthly_spread(clearness),
        },
        "temperature": _temperature(year["temp_air"], clearness),
        "humidity": _daily(means_of(year["temp_air"] - year["temp_dew"], 24), clearness),
        "wind": _wind(year["wind_speed"], year["wind_direction"]),
    }


def _sky(index: Series, hours: Any) -> dict[str, Any]:
    """Splits the clear-sky index, as a normal score, into a day's part and an hour's part."""
    score = norm.ppf(rankdata(index) / (len(index) + 1))
    day = hours // 24
    daily = np.bincount(day, score, DAYS) / np.maximum(np.bincount(day, minlength=DAYS), 1)
    rest = score - daily[day]
    adjacent = np.diff(hours) == 1
    return {
        "global": _relative_quantiles(index),
        "hour_spread": rest.std(),
        "hour_persistence": _correlation(rest[:-1][adjacent], rest[1:][adjacent]),
    }


def _temperature(hourly: Series, clearness: Series) -> dict[str, Any]:
    days = hourly.reshape(DAYS, 24)
    # The fall from 15:00 to the two nights around it leaves out the passing of fronts.
    swing = days[:, 14] - (days[:, 3] + np.roll(days[:, 3], -1)) / 2
    daily = _daily(means_of(hourly, 24), clearness)
    del daily["mean"]  # the reports give the means
    return {
        **daily,
        "daily_range": np.ptp(days, axis=1).mean(),
        "swing": monthly_mean(swing),
        "swing_with_clearness": _smoothed(monthly_mean(swing * anomaly(clearness))),
    }


def _daily(values: Series, clearness: Series) -> dict[str, Any]:
    return {
        "mean": monthly_mean(values),
        "spread": monthly_spread(values),
        "day_persistence": _persistence(anomaly(values)),
        "clearness_correlation": _smoothed(monthly_mean(anomaly(values) * anomaly(clearness))),
    }


def _wind(speed: Series, direction: Series) -> dict[str, Any]:
    relative = np.concatenate([month / month.mean() for month in by_month(speed)])
    return {
        "mean": monthly_mean(speed),
        "relative_speed": np.quantile(relative, _LEVELS),
        "direction": np.quantile(direction[speed > 0], _LEVELS),
        "hour_persistence": _correlation(relative[:-12], relative[12:]) ** (1 / 12),
    }


def _relative_quantiles(values: Series) -> Series:
    quantiles = np.quantile(values, _LEVELS)
    return np.asarray(quantiles / quantiles[-1])


def _correlation(first: Series, second: Series) -> float:
    return float(np.corrcoef(first, second)[0, 1])


def _persistence(daily: Series) -> float:
    return _correlation(daily[:-1], daily[1:])


def _smoothed(monthly: Series) -> Series:
    """Thirty days are too few for a correlation, so each month borrows from its neighbours."""
    return (np.roll(monthly, 1) + 2 * monthly + np.roll(monthly, -1)) / 4


def toml_text(comment: str, tables: dict[str, Any]) -> str:
    """Tables of numbers and arrays, to three decimals and with one line a key."""
    lines = [f"# {comment}"]
    for name, table in tables.items():
        lines += ["", f"[{name}]"]
        lines += [f"{key} = {np.round(value, 3).tolist()}" for key, value in table.items()]
    return "\n".join(lines)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    source = Path(sys.argv[1])
    try:
        print(toml_text(f"Derived from {source.name} by weather_statistics.py.", derive(source)))
    except (InputError, OSError) as error:
        sys.exit(str(error))
