"""What a kind of component supplies: parameters, an injector, and an account of its run."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from heliomass.model.installer import Installer
from heliomass.physics.constants import JOULES_PER_KWH
from heliomass.runtime.component import Check, Component, Sensor, Unit

Series = NDArray[np.float64]


@dataclass(frozen=True)
class Record:
    """One component's part of a run, over the weather-file days."""

    step_seconds: float
    outputs: Mapping[str, Series]  # by step, combined over the units
    units: Sequence[Mapping[str, Series]]  # by step, for each unit in the installation's order
    engine: Mapping[Sensor, Series]  # the installation's `hourly` variables, by hour
    totals: Mapping[Sensor, float]  # its `totals`: each energy variable's sum, in joules
    months: NDArray[np.int64]  # of each step

    def kwh(self, output: str) -> float:
        """The energy of an output that is in W."""
        return float(self.outputs[output].sum()) * self.step_seconds / JOULES_PER_KWH


@dataclass(frozen=True)
class Outcome:
    """A component's entry in the summary."""

    energy_balance_error: float | None  # unaccounted over absorbed energy; None if there is none
    flows_kwh: Mapping[str, float] = field(
        default_factory=dict
    )  # the sun first, then where it went
    figures: Mapping[str, float | str | None] = field(default_factory=dict)  # units in the keys
    checks: Sequence[Check] = ()
    warnings: Sequence[str] = ()
    hourly: Mapping[str, Series] = field(default_factory=dict)  # further columns for hourly.csv
    payback_warning: str = ""  # why a payback time would mislead


@dataclass(frozen=True)
class Installation:
    """What an injector has put into the model."""

    area: float  # m2 of aperture in the whole building, zone multipliers included
    assess: Callable[[Record], Outcome]  # called for the retrofit only
    units: tuple[Unit, ...] = ()
    hourly: tuple[Sensor, ...] = ()  # EnergyPlus variables for `Record.engine`
    totals: tuple[Sensor, ...] = ()  # and for `Record.totals`, which cost no time
    surfaces: tuple[str, ...] = ()  # to mark in the drawing
    free_planes: tuple[tuple[float, float, float], ...] = ()  # area, tilt and azimuth, to draw
    zones: tuple[str, ...] = ()  # where to look for overheating
    notes: tuple[str, ...] = ()  # what a reader of the results must know
    facing_the_sun: tuple[str, ...] = ()  # surfaces that get a warning if they face the pole
    volume: float | None = None  # m3 of store or material in the whole building, for its cost
    cover: str | None = None  # the name under which its cover is priced


@dataclass(frozen=True)
class Doubt:
    """A way in which a built component may differ from its design; a case of the sensitivity.

    Two of one `name` are its low and high case. A lone one is set against the design.
    """

    name: str  # such as "Dirt on the cover"
    stated: str  # the changed value, in a client's words
    change: Callable[[Any], Component]  # gives the same component back where it does not apply


@dataclass(frozen=True)
class Sunless:
    """The steps by which the saving of a covered wall is split."""

    opaque: Component  # the same, with a cover that passes no sun
    inject_uncovered: Callable[[Any, Installer], Installation] | None  # builds its new mass alone


def _as_given(component: Component, _: Installer) -> tuple[Component, Sequence[str]]:
    return component, ()


@dataclass(frozen=True)
class Kind:
    """A table that a components file may hold."""

    table: str
    parameters: type[Component]
    inject: Callable[[Any, Installer], Installation]
    """Edits the model. A `ParameterError` gets the file and component put in front of it."""
    in_baseline: bool = False
    """Whether `inject` is called for the baseline too; `Installer.role` tells which it is."""
    heats_rooms: bool = True
    """Whether its area counts in the heating saving per m2."""
    what_ifs: Callable[[Any], Mapping[str, Component]] = lambda _: {}
    """Labelled variants of a component, each simulated if the user asks for them."""
    limits: str = ""
    """A few sentences for the report on what the model leaves out."""
    defaults: Callable[[Any, Installer], tuple[Component, Sequence[str]]] = _as_given
    """Fills in the omitted inputs that depend on the site or the building, with notes on them."""
    doubts: Sequence[Doubt] = ()
    """Its own cases of the sensitivity range. Sunshine and thermostats are varied for all kinds."""
    without_sun: Callable[[Any], Sunless] | None = None
    """For a kind that both insulates and collects."""
    evidence: Callable[[Any], str] = lambda _: ""
    """A few sentences for the report on how a component's model did against measurements."""


def balance_error(absorbed: float, unaccounted: float) -> float | None:
    """Unaccounted over absorbed energy; None where nothing was absorbed."""
    return abs(unaccounted) / absorbed if absorbed > 0 else None
