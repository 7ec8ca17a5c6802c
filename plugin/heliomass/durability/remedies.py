"""What remedies are made of.

A remedy tells the client what to build, and then tells the modeller, in a last sentence that
starts with "Set", what to write in the component's table. The report leaves that sentence out.
"""

import calendar
import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Times:
    """When each value of a series holds."""

    step_hours: float
    days: Sequence[tuple[int, int]]  # month and day

    def day(self, step: int) -> tuple[int, int]:
        """Its month and day."""
        return self.days[self._hour(step) // 24]

    def when(self, step: int) -> str:
        """As in "on 3 October at about 14:00", in standard time."""
        month, day = self.day(step)
        return f"on {day} {calendar.month_name[month]} at about {self._hour(step) % 24}:00"

    def _hour(self, step: int) -> int:
        return math.floor((step + 0.5) * self.step_hours)


def peak_of(series: Sequence[float]) -> int:
    """The step with the highest value."""
    return max(range(len(series)), key=series.__getitem__)


def setting(keys: Mapping[str, object]) -> str:
    """The last sentence of a remedy, from dotted keys and their values."""
    return f"Set {' and '.join(f'{key} = {_toml(value)}' for key, value in keys.items())}."


def _toml(value: object) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{key} = {_toml(item)}" for key, item in value.items()) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(_toml, value)) + "]"
    return f"{value:g}" if isinstance(value, float) else json.dumps(value)


def lasting(hours: float) -> str:
    """As in "41 hours"."""
    return "an hour or less" if hours < 1.5 else f"{hours:.0f} hours"


@dataclass(frozen=True)
class Advice:
    """What to build instead, and the keys that say so."""

    text: str
    keys: Mapping[str, object]

    def __str__(self) -> str:
        return f"{self.text} {setting(self.keys)}" if self.keys else self.text

    def __add__(self, other: "Advice") -> "Advice":
        return Advice(f"{self.text} {other.text}".strip(), {**self.keys, **other.keys})
