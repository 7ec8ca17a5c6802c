"""What a weather file says about its place and its seasons."""

import math
from dataclasses import dataclass
from functools import lru_cache
from statistics import fmean

from heliomass.errors import InputError

HEADER_LINES = 8

_REFERENCE_SOURCE = "heliomass reconstruction"  # in the LOCATION line of a reference year
_SOURCE, _LATITUDE, _ELEVATION = 4, 6, 9  # fields of that line
_MONTH, _DRY_BULB, _DEW_POINT = 1, 6, 7  # fields of a record
_MISSING = 99.9


@dataclass(frozen=True)
class Climate:
    """Monthly means run from January, and are empty unless the file has all twelve months."""

    latitude: float  # degrees north
    elevation: float  # m
    is_reference_year: bool
    temperatures: tuple[float, ...]  # C
    dew_points: tuple[float, ...]  # C


@lru_cache(maxsize=4)
def climate_of(text: str, label: str) -> Climate:
    """Summarise an EPW file.

    Parameters
    ----------
    text : str
        The file's text, with its records already checked.
    label : str
        Names the file in an error.

    Returns
    -------
    Climate
    """
    lines = text.splitlines()
    location = [field.strip() for field in lines[0].split(",")] + [""] * _ELEVATION
    records = [line.split(",", _DEW_POINT + 1) for line in lines[HEADER_LINES:]]
    return Climate(
        latitude=_header_number(label, "latitude", location[_LATITUDE], -90, 90),
        elevation=_header_number(label, "elevation", location[_ELEVATION] or "0", -1000, 9999.9),
        is_reference_year=location[_SOURCE] == _REFERENCE_SOURCE,
        temperatures=_monthly_means(records, _DRY_BULB),
        dew_points=_monthly_means(records, _DEW_POINT),
    )


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan


def _header_number(label: str, name: str, text: str, low: float, high: float) -> float:
    if not low <= (value := _number(text)) <= high:
        raise InputError(
            f"{label}: its LOCATION line has '{text[:30]}' as the {name}; it must be from {low:g} "
            f"to {high:g}. The line must read 'LOCATION,city,state,country,source,station,"
            "latitude,longitude,time zone,elevation', with no comma in a name."
        )
    return value


def _monthly_means(records: list[list[str]], column: int) -> tuple[float, ...]:
    months: dict[int, list[float]] = {month: [] for month in range(1, 13)}
    for record in records:
        if abs(value := _number(record[column])) < _MISSING:
            months[int(record[_MONTH])].append(value)
    return tuple(map(fmean, months.values())) if all(months.values()) else ()
