"""What a weather file says about its place and its seasons."""

import math
from functools import lru_cache

from heliomass.physics.climate import Climate

HEADER_LINES = 8

_REFERENCE_SOURCE = "heliomass reconstruction"  # in the LOCATION line of a reference year
_SOURCE, _LATITUDE, _ELEVATION = 4, 6, 9  # fields of that line
_MONTH, _DRY_BULB, _DEW_POINT = 1, 6, 7  # fields of a record
_MISSING = 99.9


@lru_cache(maxsize=4)
def climate_of(text: str) -> Climate:
    """Summarise an EPW file.

    Parameters
    ----------
    text : str
        The file's text, with its records already checked.

    Returns
    -------
    Climate

    Raises
    ------
    ValueError
        If the LOCATION line lacks a latitude or an elevation.
    """
    lines = text.splitlines()
    location = [field.strip() for field in lines[0].split(",")] + [""] * _ELEVATION
    records = [line.split(",", _DEW_POINT + 1) for line in lines[HEADER_LINES:] if line.strip(", ")]
    return Climate(
        latitude=header_number("latitude", location[_LATITUDE], -90, 90),
        elevation=header_number("elevation", location[_ELEVATION] or "0", -1000, 9999.9),
        is_reference_year=location[_SOURCE] == _REFERENCE_SOURCE,
        temperatures=_monthly_means(records, _DRY_BULB),
        dew_points=_monthly_means(records, _DEW_POINT),
    )


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan


def header_number(name: str, text: str, low: float, high: float) -> float:
    """A number of the LOCATION line; a `ValueError` says how the line must read."""
    if not low <= (value := _number(text)) <= high:
        raise ValueError(
            f"its LOCATION line has '{text[:30]}' as the {name}; it must be from {low:g} "
            f"to {high:g}. The line must read 'LOCATION,city,state,country,source,station,"
            "latitude,longitude,time zone,elevation', with no comma in a name."
        )
    return value


def _monthly_means(records: list[list[str]], column: int) -> tuple[float, ...]:
    months: dict[int, list[float]] = {month: [] for month in range(1, 13)}
    for record in records:
        if abs(value := _number(record[column])) < _MISSING:
            months[int(record[_MONTH])].append(value)
    is_whole = all(months.values())
    return tuple(math.fsum(each) / len(each) for each in months.values()) if is_whole else ()
