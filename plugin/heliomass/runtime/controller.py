"""Steps every unit of a plan once a zone time step, and records what they return."""

import struct
from collections.abc import Callable, Sequence
from math import isfinite, nan
from operator import itemgetter
from pathlib import Path
from typing import Any

from heliomass.runtime.component import Clock, Unit
from heliomass.runtime.exchange import Exchange, Setter
from heliomass.runtime.plan import Plan

RECORD_FILE = "heliomass.record"
"""Doubles: for each step of the weather-file days, every value of every unit in turn."""

_WEATHER_FILE_PERIOD = 3  # EnergyPlus's kind of simulation
_SETUP_STEPS = 3  # surfaces register their variables only after the first callback


class ComponentError(RuntimeError):
    """A unit cannot be wired, raised an exception, or returned something that is no number."""


class _Wired:
    """A unit with its sensors and actuators found."""

    __slots__ = ("component", "pick", "setters", "step", "unit", "values")

    def __init__(
        self, component: str, unit: Unit, places: list[int], setters: list[Setter], clock: Clock
    ) -> None:
        self.component = component
        self.unit = unit
        self.pick = _picker(places)
        self.setters = tuple(enumerate(setters))
        self.step = unit.behaviour.start(clock)
        # NaN differs from every value, so that the first step sets each actuator.
        self.values: tuple[float, ...] = (nan,) * (len(unit.actuators) + len(unit.outputs))


def _picker(places: list[int]) -> Callable[[list[float]], Sequence[float]]:
    if len(places) > 1:
        return itemgetter(*places)
    return lambda readings: [readings[place] for place in places]


class Controller:
    """Both hosts call `begin_environment` and `step`, and must turn an exception into a failure."""

    def __init__(self, plan: Plan, api: Any, state: int, record: Path | None) -> None:
        self._units = [(name, unit) for name, units in plan for unit in units]
        self._calendar = api.exchange
        self._state = state
        self._exchange = Exchange(api, state)
        # Unbuffered, because neither host learns when the engine ends.
        self._record = record.open("ab", buffering=0) if record else None
        self._read = self._exchange.read
        self._today: list[bytes] = []
        self._recording = False
        self._clock = Clock(step_seconds=0.0)
        self._steps_per_hour = self._steps_per_day = 0
        self._steps_today = 0
        self._handles: list[int] = []
        self._wired: list[_Wired] = []
        self._waiting: list[tuple[str, Unit]] = []
        self.begin_environment()

    def begin_environment(self) -> None:
        """Have every unit start afresh at the next step."""
        self._steps_today = 0
        self._wired = []
        self._waiting = list(self._units)

    def latest(self) -> list[tuple[str, Unit, tuple[float, ...]]]:
        """Each running unit's component, and its outputs in the last step."""
        return [(w.component, w.unit, w.values[len(w.setters) :]) for w in self._wired]

    def step(self) -> None:
        """Read, step, actuate and record. This is the hot path."""
        count = self._steps_today
        if count < _SETUP_STEPS:
            self._begin_day(count)
        self._clock.hour = count / self._steps_per_hour
        readings = [*map(self._read, self._handles)]
        row: list[float] = []
        for wired in self._wired:
            before = wired.values
            try:
                wired.values = values = wired.step(*wired.pick(readings))
                if len(values) != len(before) or not isfinite(sum(values)):
                    raise ValueError(_wrong_values(wired.unit, values))
            except Exception as error:
                raise self._failure(wired.component, error) from error
            for index, set_value in wired.setters:
                if values[index] != before[index]:
                    set_value(values[index])
            row += values
        # Packed at once: a day's floats from a hundred walls would not fit the processor's cache.
        self._today.append(struct.pack(f"{len(row)}d", *row))
        self._steps_today = count = count + 1
        if count == self._steps_per_day:
            self._end_day()

    def _begin_day(self, count: int) -> None:
        calendar, state = self._calendar, self._state
        if count == 0:
            self._steps_per_hour = calendar.num_time_steps_in_hour(state)
            self._steps_per_day = 24 * self._steps_per_hour
            self._today.clear()
            self._clock.step_seconds = 3600 / self._steps_per_hour
            self._clock.month = calendar.month(state)
            self._clock.day = calendar.day_of_month(state)
            in_run_period = calendar.kind_of_sim(state) == _WEATHER_FILE_PERIOD
            now = calendar.hour(state), calendar.zone_time_step_number(state)
            if in_run_period and now != (0, 1):
                raise ComponentError("heliomass lost count of EnergyPlus's time steps.")
            self._recording = in_run_period and not calendar.warmup_flag(state)
        if self._waiting:
            self._waiting = [entry for entry in self._waiting if not self._wire(*entry)]

    def _end_day(self) -> None:
        self._steps_today = 0
        if self._record and self._recording:
            self._record.write(b"".join(self._today))

    def _wire(self, component: str, unit: Unit) -> bool:
        """Start a unit if all of its handles exist. Plant objects have none in zone sizing."""
        handles = {sensor: self._exchange.handle(sensor) for sensor in unit.sensors}
        seconds = self._clock.step_seconds
        setters = {each: self._exchange.setter(each, seconds) for each in unit.actuators}
        absent = [key for key, found in (*handles.items(), *setters.items()) if found is None]
        if absent:
            if self._calendar.kind_of_sim(self._state) == _WEATHER_FILE_PERIOD:
                raise ComponentError(f"{component}: EnergyPlus has no {absent[0]}.")
            return False
        found = [handle for sensor in unit.sensors if (handle := handles[sensor]) is not None]
        self._handles += [handle for handle in dict.fromkeys(found) if handle not in self._handles]
        places = [self._handles.index(handle) for handle in found]
        try:
            working = [setter for setter in setters.values() if setter]
            self._wired.append(_Wired(component, unit, places, working, self._clock))
        except Exception as error:
            raise self._failure(component, error) from error
        return True

    def _failure(self, component: str, error: Exception) -> ComponentError:
        clock = self._clock
        return ComponentError(
            f"{component}: {type(error).__name__}: {error} "
            f"(day {clock.day} of month {clock.month}, hour {clock.hour:g})."
        )


def _wrong_values(unit: Unit, values: tuple[float, ...]) -> str:
    names = [each.control for each in unit.actuators] + [each.name for each in unit.outputs]
    if len(values) != len(names):
        return f"the step returned {len(values)} values for {len(names)} actuators and outputs"
    pairs = zip(names, values, strict=True)
    return ", ".join(f"{name} is {value}" for name, value in pairs if not isfinite(value))
