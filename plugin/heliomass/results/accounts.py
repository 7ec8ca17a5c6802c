"""Each component's account of a run."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

import numpy as np

from heliomass.engine.outputs import Series, output_name
from heliomass.engine.simulate import Run
from heliomass.errors import SimulationError
from heliomass.kinds.contract import Installation, Kind, Outcome, Record
from heliomass.results.decision.costs import Extent
from heliomass.runtime.component import Component, Output, Sensor

_COMBINE: dict[str, Callable[..., Any]] = {
    "sum": np.sum,
    "mean": np.mean,
    "max": np.max,
    "min": np.min,
}
_UNIT_SUFFIXES = {"W": "_w", "W/m2": "_w_per_m2"}


@dataclass(frozen=True)
class Installed:
    """A component, and what its injector made of it."""

    kind: Kind
    component: Component
    installation: Installation

    @property
    def extent(self) -> Extent:
        """What its cost follows."""
        made = self.installation
        return Extent(self.component.name, made.area, made.volume, made.cover)


@dataclass(frozen=True)
class WhatIf:
    """The result of the design with a variant in place of one component."""

    saving_heating_kwh: float


@dataclass(frozen=True)
class Account:
    """A component's outcome and hourly means."""

    installed: Installed
    outcome: Outcome
    hourly: dict[str, Series]
    steps_per_hour: int
    what_ifs: Mapping[str, WhatIf] = field(default_factory=dict)  # by the variant's label

    @property
    def name(self) -> str:
        """The component's."""
        return self.installed.component.name

    @property
    def payback_warnings(self) -> tuple[str, ...]:
        """Why a payback time would mislead, if it would."""
        warning = self.outcome.payback_warning
        return (f"{self.name}: {warning}",) if warning else ()

    def as_json(self) -> dict[str, Any]:
        """Its entry in summary.json's `components`."""
        what_ifs = {label: asdict(each) for label, each in self.what_ifs.items()}
        return {
            "name": self.name,
            "kind": self.installed.kind.table,
            "area_m2": self.installed.installation.area,
            "volume_m3": self.installed.installation.volume,
            "cover": self.installed.installation.cover,
            "energy_balance_error": self.outcome.energy_balance_error,
            **self.outcome.figures,
            "flows_kwh": dict(self.outcome.flows_kwh),
            "checks": [asdict(check) for check in self.outcome.checks],
            "limits": self.installed.kind.limits,
            "evidence": self.installed.kind.evidence(self.installed.component),
            **({"what_if": what_ifs} if what_ifs else {}),
        }


def settle(installed: Sequence[Installed], run: Run, steps_per_hour: int) -> list[Account]:
    """Hand each component its part of the run."""
    steps_per_day = 24 * steps_per_hour
    months = np.repeat([month for month, _ in run.outputs.days], steps_per_day)
    units = [unit for each in installed for unit in each.installation.units]
    width = sum(len(unit.actuators) + len(unit.outputs) for unit in units)
    if run.record.size != width * len(months):
        raise SimulationError(
            f"The components ran {run.record.size // max(width, 1)} of the {len(months)} time "
            "steps, so EnergyPlus did not keep to the model's Timestep. Set the one it takes."
        )
    columns = iter(run.record.reshape(len(months), width).T)
    return [_settle(each, columns, run, months, steps_per_hour) for each in installed]


def _settle(
    installed: Installed, columns: Iterator[Series], run: Run, months: Any, steps_per_hour: int
) -> Account:
    installation, name = installed.installation, installed.component.name
    of_units = []
    outputs: dict[str, Output] = {}
    for unit in installation.units:
        values = [next(columns) for _ in (*unit.actuators, *unit.outputs)][len(unit.actuators) :]
        of_units.append({each.name: v for each, v in zip(unit.outputs, values, strict=True)})
        outputs |= {each.name: each for each in unit.outputs}
    combined = {
        key: _COMBINE[output.combine]([unit[key] for unit in of_units if key in unit], axis=0)
        for key, output in outputs.items()
    }
    record = Record(
        step_seconds=3600 / steps_per_hour,
        outputs=combined,
        units=of_units,
        engine={each: _find(name, run.outputs.hourly, each) for each in installation.hourly},
        totals={each: _find(name, run.outputs.joules, each) for each in installation.totals},
        months=months,
        days=run.outputs.days,
    )
    outcome = installation.assess(record)
    numbers = {"energy_balance_error": outcome.energy_balance_error, **outcome.figures}
    for key, value in {**numbers, **outcome.flows_kwh}.items():
        if isinstance(value, float) and not math.isfinite(value):
            raise SimulationError(f"{name}: its {key} came out as {value}.")
    hourly = {
        key + _UNIT_SUFFIXES.get(outputs[key].unit, ""): steps.reshape(-1, steps_per_hour).mean(1)
        for key, steps in combined.items()
    }
    return Account(installed, outcome, {**hourly, **outcome.hourly}, steps_per_hour)


def _find(component: str, values: dict[str, Any], sensor: Sensor) -> Any:
    try:
        return values[output_name(sensor.key, sensor.variable)]
    except KeyError:
        raise SimulationError(
            f"{component}: EnergyPlus did not report '{sensor.variable}' for '{sensor.key}'."
        ) from None
