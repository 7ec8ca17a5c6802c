"""What every component is made of. Nothing here knows how EnergyPlus is called."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, Protocol

from heliomass.physics.parameters import ParameterError, Parameters, option

_LONGEST_NAME = 60


@dataclass(frozen=True, kw_only=True)
class Component(Parameters):
    """Base of the tables in a components file."""

    name: str = option(about="Label in results and errors; unique in the file.")

    def __post_init__(self) -> None:
        if not (self.name.strip() and len(self.name) <= _LONGEST_NAME and self.name.isprintable()):
            raise ParameterError("name", f"give 1 to {_LONGEST_NAME} printable characters")
        super().__post_init__()


@dataclass(slots=True)
class Clock:
    """Where the simulation is. The runtime moves it on before each step."""

    step_seconds: float
    month: int = 1
    day: int = 1
    hour: float = 0.0  # at the start of the step, in standard time


Step = Callable[..., tuple[float, ...]]
"""One zone time step: a value for each sensor in; one for each actuator, then each output, out."""


class Behaviour(Protocol):
    """A frozen dataclass of numbers, strings, tuples and other such dataclasses."""

    def start(self, clock: Clock) -> Step:
        """Begin afresh. Called for each design day and run period, before its warm-up."""


@dataclass(frozen=True)
class Sensor:
    """An EnergyPlus output variable. Surface and zone values are those of the step before."""

    variable: str
    key: str = "Environment"


@dataclass(frozen=True)
class Actuator:
    """An EMS actuator, named as in EnergyPlus's .edd file."""

    component_type: str
    control: str
    key: str


@dataclass(frozen=True)
class Output:
    """A result of each step. Powers are in W for the whole building, zone multipliers included."""

    name: str
    unit: str
    combine: Literal["sum", "mean", "max", "min"] = "sum"  # over the units of one component


@dataclass(frozen=True)
class Unit:
    """One behaviour wired into the model. A component on three walls has three units."""

    behaviour: Behaviour
    sensors: tuple[Sensor, ...]
    actuators: tuple[Actuator, ...]
    outputs: tuple[Output, ...]


@dataclass(frozen=True)
class Check:
    """A verdict on durability or comfort. `passed` is None if the check could not be made."""

    name: str
    passed: bool | None
    finding: str  # one sentence: what was found, or which input is lacking
    remedy: str = ""
    value: float | None = None
    limit: float | None = None
    margin: float | None = None  # distance to the limit in `unit`; negative when failed
    unit: str = ""
