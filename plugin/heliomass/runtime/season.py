"""A part of the year, written as its first and last day: ["05-15", "09-15"]."""

import re

from heliomass.physics.parameters import ParameterError

_DAYS_IN_MONTH = (31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


class Season:
    """Both days belong to it, and it may run over New Year. No dates is no days."""

    def __init__(self, dates: tuple[str, ...] | None, key: str = "dates") -> None:
        """`key` names the parameter in an error."""
        if dates is not None and len(dates) != 2:
            raise ParameterError(key, 'give the first and the last day, as in ["05-15", "09-15"]')
        self._span = [_month_and_day(date, key) for date in dates or ()]

    def holds(self, month: int, day: int) -> bool:
        """Whether a day is in the season."""
        if not self._span:
            return False
        first, last = self._span
        if first <= last:
            return first <= (month, day) <= last
        return (month, day) >= first or (month, day) <= last


def _month_and_day(date: str, key: str) -> tuple[int, int]:
    if found := re.fullmatch(r"(\d\d?)-(\d\d?)", date.strip()):
        month, day = int(found[1]), int(found[2])
        if 1 <= month <= 12 and 1 <= day <= _DAYS_IN_MONTH[month - 1]:
            return month, day
    raise ParameterError(key, f"'{date}' is no date; write month-day, as in \"05-15\"")
