"""Runs a plan as a PythonPlugin, inside the `energyplus` executable."""

import os
from collections import defaultdict
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from heliomass.physics.climate import Climate
from heliomass.runtime.controller import RECORD_FILE, Controller
from heliomass.runtime.plan import decode
from heliomass.runtime.weather_file import climate_of

RECORD_SWITCH = "HELIOMASS_RECORD"
"""Set in the environment when heliomass itself runs the executable and wants the record."""

_COMBINE: dict[str, Callable[[list[float]], float]] = {
    "sum": sum,
    "max": max,
    "min": min,
    "mean": lambda values: sum(values) / len(values),
}


class PluginHost:
    """What the generated plugin class hands its calls to. A return of 1 stops EnergyPlus."""

    def __init__(self, api: Any, plan: str, variables: Mapping[tuple[str, str], str]) -> None:
        """`variables` names the plugin variable for each component and output."""
        self._api = api
        self._plan = plan
        self._variables = variables
        self._handles: dict[tuple[str, str], int] = {}
        self._controller: Controller | None = None

    def begin_environment(self) -> int:
        """Have every unit start afresh."""
        if self._controller:
            self._controller.begin_environment()
        return 0

    def step(self, state: int) -> int:
        """One zone time step."""
        try:
            controller = self._controller or self._connect(state)
            controller.step()
            self._publish(controller, state)
        except Exception as error:
            self._api.runtime.issue_severe(state, f"heliomass: {error}")
            return 1
        return 0

    def _connect(self, state: int) -> Controller:
        for key, variable in self._variables.items():
            self._handles[key] = self._api.exchange.get_global_handle(state, variable)
            if self._handles[key] < 0:
                raise LookupError(f"PythonPlugin:Variables lacks {variable}. Inject again.")
        record = Path(RECORD_FILE) if RECORD_SWITCH in os.environ else None
        plan = decode(self._plan, self._climate(state))
        self._controller = Controller(plan, self._api, state, record)
        return self._controller

    def _climate(self, state: int) -> Climate | None:
        """None in a run without weather, or under an EnergyPlus that does not tell its path."""
        with suppress(AttributeError, OSError, ValueError, LookupError):
            path = self._api.exchange.get_weather_file_path(state)
            return climate_of(path.read_text(encoding="latin-1"))
        return None

    def _publish(self, controller: Controller, state: int) -> None:
        gathered = defaultdict(list)
        for component, unit, values in controller.latest():
            for output, value in zip(unit.outputs, values, strict=True):
                gathered[component, output.name, output.combine].append(value)
        for (component, name, combine), of_units in gathered.items():
            handle = self._handles[component, name]
            self._api.exchange.set_global_value(state, handle, _COMBINE[combine](of_units))
