"""A part of the year, written as its first and last day: ["15 May", "15 September"]."""

import re
from datetime import date
from typing import Any

from heliomass.physics.parameters import ParameterError, option

Day = tuple[int, int]
"""A month and a day in it."""

_MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
_OTHER_LANGUAGES = {"mär": 3, "mrz": 3, "maj": 5, "mai": 5, "okt": 10, "dez": 12}
_DAYS_IN_MONTH = (31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
_DAY, _MONTH = r"(?P<day>\d\d?)(?:st|nd|rd|th)?", r"(?P<month>[^\W\d]{3,})"
_BETWEEN = r"(?: of |[-./ ]*)"
_IN_WORDS = (_DAY + _BETWEEN + _MONTH + r"\.?", _MONTH + _BETWEEN + _DAY + r"\.?")
_UNTIL = r" +(?:to|-) +| *[\u2013\u2014] *"


class Season:
    """Both days belong to it, and it may run over New Year. No dates is no days."""

    def __init__(self, dates: tuple[str, ...] | None, key: str = "dates") -> None:
        """`key` names the parameter in an error."""
        if dates is not None and len(dates) != 2:
            raise ParameterError(key, 'give the first and the last day, as in ["15 May", "15 Sep"]')
        self.span = _span(dates, key) if dates else ()

    def __str__(self) -> str:
        return " to ".join(map(_in_words, self.span))

    def holds(self, month: int, day: int) -> bool:
        """Whether a day is in the season."""
        if not self.span:
            return False
        first, last = self.span
        if first <= last:
            return first <= (month, day) <= last
        return (month, day) >= first or (month, day) <= last


def season_option(about: str) -> Any:
    """Declare a field of the type `tuple[str, ...] | None` that holds a season."""
    return option(None, about=about, read=read_season)


def read_season(value: Any) -> Any:
    """A season may also be one text, "15 May to 15 Sep", or two dates whose years do not count."""
    if isinstance(value, str):
        return re.split(_UNTIL, value.strip())
    if isinstance(value, list | tuple):
        return [f"{each:%m-%d}" if isinstance(each, date) else each for each in value]
    return value


def month_named(word: str) -> int | None:
    """The number of a month, from at least three letters of its name."""
    word = word.lower()
    english = (n for n, name in enumerate(_MONTHS, 1) if name.lower().startswith(word))
    return next(english, _OTHER_LANGUAGES.get(word[:3])) if len(word) >= 3 else None


def _in_words(day: Day) -> str:
    return f"{day[1]} {_MONTHS[day[0] - 1]}"


def _span(dates: tuple[str, ...], key: str) -> tuple[Day, ...]:
    """With a slash either number may be the month, and one date may settle it for the other."""
    readings = [_readings(text, key) for text in dates]
    shared = readings[0].keys() & readings[1].keys()
    for text, each in zip(dates, readings, strict=True):
        if len(shared) != 1 and len(set(each.values())) > 1:
            one, other = map(_in_words, each.values())
            raise ParameterError(key, f"'{text}' can be {one} or {other}. Write the month's name")
    return tuple(each[min(shared or each)] for each in readings)


def _readings(text: str, key: str) -> dict[str, Day]:
    """The days that a text can stand for, by the convention that gives each."""
    plain, found = " ".join(text.lower().split()), {}
    if numbers := re.fullmatch(r"(?:\d{4}-)?(\d\d?)-(\d\d?)", plain):
        found["month-day"] = int(numbers[1]), int(numbers[2])
    plain = re.sub(r"(?:,? |[-./])\d{4}$", "", plain)  # a season comes back every year
    if numbers := re.fullmatch(r"(\d\d?) ?[/.] ?(\d\d?)\.?", plain):
        one, other = int(numbers[1]), int(numbers[2])
        found = {"day/month": (other, one), "month/day": (one, other)}
    for form in _IN_WORDS:
        if (words := re.fullmatch(form, plain)) and (month := month_named(words["month"])):
            found["words"] = month, int(words["day"])
    days = {
        convention: (month, day)
        for convention, (month, day) in found.items()
        if 1 <= month <= 12 and 1 <= day <= _DAYS_IN_MONTH[month - 1]
    }
    if not days:
        raise ParameterError(key, f'\'{text}\' is no date; write "15 May", or month-day: "05-15"')
    return days
