"""How far screened figures lie from simulated ones, and which of them may be shown."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

Summary = Mapping[str, Any]

SIMULATED, SCREENED = "simulated", "screened"
_DAYS_IN_A_YEAR = 365
_SHARE = 0.1  # of a saving
_KWH_PER_M2 = 5.0  # a year, for a saving that is near zero
_COOLING_SHARE = 0.2
_HOURS_SHARE, _HOURS = 0.15, 30.0
_KELVIN = 1.5


@dataclass(frozen=True)
class _Figure:
    title: str
    unit: str
    of: Callable[[Summary], float]
    tolerance: Callable[[float, Summary], float]  # from the simulated figure and its summary
    places: tuple[tuple[str, ...], ...] = ()
    """What is left out if it misses. With none, the screening as a whole has failed."""

    def shown(self, value: float) -> str:
        return f"{value:z.{1 if self.unit == 'C' else 0}f} {self.unit}"


def _energy(share: float) -> Callable[[float, Summary], float]:
    def tolerance(simulated: float, summary: Summary) -> float:
        area = sum(entry["area_m2"] for entry in summary["components"])
        years = summary["period"]["days"] / _DAYS_IN_A_YEAR
        return float(max(share * abs(simulated), share / _SHARE * _KWH_PER_M2 * area * years))

    return tolerance


def _hours(simulated: float, summary: Summary) -> float:
    return float(
        max(_HOURS_SHARE * simulated, _HOURS * summary["period"]["days"] / _DAYS_IN_A_YEAR)
    )


_OVERHEATING = ("hours", "hours_october_to_april", "hours_in_heating_season")
_FIGURES = (
    _Figure("heating saved", "kWh", lambda s: s["saving"]["heating_kwh"], _energy(_SHARE)),
    _Figure(
        "purchased energy saved",
        "kWh",
        lambda s: sum(s["saving"]["purchased_kwh"].values()),
        _energy(1.5 * _SHARE),
    ),
    _Figure(
        "cooling saved",
        "kWh",
        lambda s: s["saving"]["cooling_kwh"],
        _energy(_COOLING_SHARE),
        (("saving", "cooling_kwh"), ("retrofit", "cooling_kwh")),
    ),
    _Figure(
        "overheating",
        "hours",
        lambda s: s["retrofit"]["overheating"]["hours"],
        _hours,
        tuple(("retrofit", "overheating", key) for key in _OVERHEATING),
    ),
    _Figure(
        "peak room temperature",
        "C",
        lambda s: s["retrofit"]["overheating"]["peak_temperature"],
        lambda *_: _KELVIN,
        (("retrofit", "overheating", "peak_temperature"),),
    ),
)
_NEVER_ESTIMATED = (
    *(("retrofit", f"unmet_{use}_hours") for use in ("heating", "cooling")),
    *product(("retrofit", "saving"), ("zone_air_heating_kwh", "zone_air_cooling_kwh")),
    ("retrofit", "peak_heating_w"),
    ("hvac_resized",),
)


@dataclass(frozen=True)
class SelfCheck:
    """Designs that the screening model was not fitted to: each one simulated, and screened."""

    pairs: Sequence[tuple[Summary, Summary]]

    @property
    def passed(self) -> bool:
        """Whether heating and purchased energy are near enough for any figure to be shown."""
        return all(figure.places for figure in self._missed())

    def trimmed(self, screened: dict[str, Any]) -> dict[str, Any]:
        """A screened summary without the figures that missed."""
        return without(screened, [place for each in self._missed() for place in each.places])

    def sentences(self) -> list[str]:
        """The worst error of each figure, and what follows from it."""
        errors = []
        for figure in _FIGURES:
            simulated, screened, _ = self._worst(figure)
            text = f"{figure.title} {figure.shown(screened)} against {figure.shown(simulated)}"
            is_relative = figure.unit == "kWh" and abs(screened - simulated) < abs(simulated)
            share = f" ({(screened - simulated) / abs(simulated):+z.1%})" if is_relative else ""
            errors.append(text + share)
        count = len(self.pairs)
        runs = "1 EnergyPlus run" if count == 1 else f"{count} EnergyPlus runs"
        found = [
            f"The screening was checked against {runs} that it was not fitted to. Its worst "
            f"errors, screened against simulated, are: {'; '.join(errors)}."
        ]
        if self.passed and (missed := self._missed()):
            titles = " and ".join(figure.title for figure in missed)
            found.append(f"Screened rows leave out the {titles}, as the error is too large.")
        return found

    def _missed(self) -> list[_Figure]:
        return [figure for figure in _FIGURES if self._worst(figure)[2] > 1.0]

    def _worst(self, figure: _Figure) -> tuple[float, float, float]:
        """The simulated and the screened figure, and the error over the tolerance."""
        found = []
        for simulated, screened in self.pairs:
            true, estimate = figure.of(simulated), figure.of(screened)
            found.append((true, estimate, abs(estimate - true) / figure.tolerance(true, simulated)))
        return max(found, key=lambda each: each[2])


def as_screened(summary: dict[str, Any]) -> dict[str, Any]:
    """A summary of the screening model's runs: marked, and without what it does not estimate."""
    note = "These figures are estimates of the screening model, and not EnergyPlus results."
    marked = summary | {"method": SCREENED, "notes": [note, *summary["notes"]]}
    return without(marked, _NEVER_ESTIMATED)


def without(table: Summary, places: Sequence[tuple[str, ...]]) -> dict[str, Any]:
    """A copy of nested tables that lacks the values at these paths of keys."""
    return {
        key: without(value, inner)
        if (inner := [place[1:] for place in places if place[0] == key])
        else value
        for key, value in table.items()
        if (key,) not in places
    }
