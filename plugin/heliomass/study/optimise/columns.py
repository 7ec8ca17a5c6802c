"""Refuses a goal that names no column, as soon as that can be known."""

from collections.abc import Iterator, Mapping
from typing import Any

from heliomass.errors import InputError, suggest
from heliomass.results.totals import FUELS
from heliomass.study.optimise.problem import Problem
from heliomass.study.optimise.trials import Trials
from heliomass.study.sweep.cases import Case

_ECONOMICS = "economics_"
_OVER_THE_LIFE = ("net_present_value", "discounted_payback_years", "cost_per_kwh_saved")
_NEVER = ("payback_years", "cost_per_kwh_saved")  # have no value for a design that saves too little


def require_economics(problem: Problem, case: Case) -> None:
    """Before any simulation."""
    economics = case.design.economics
    for column in (each for each in problem.goal.columns if each.startswith(_ECONOMICS)):
        where = f"{problem.study.label}: goal: {column} needs"
        if economics is None:
            raise InputError(f"{where} an [economics] table among the components. Add one.")
        if column.endswith(_OVER_THE_LIFE) and economics.years is None:
            raise InputError(f"{where} years and discount_rate in [economics]. Add them.")


def require_columns(trials: Trials) -> None:
    """From the designs that were simulated so far."""
    problem = trials.problem
    done = [each for each in trials.simulated.values() if isinstance(each.outcome, dict)]
    known = {
        key
        for each in done
        for key, value in each.row.items()
        if isinstance(value, int | float) and key != "case"
    }
    known |= {f"{run}_purchased_kwh_{fuel}" for run in ("retrofit", "saving") for fuel in FUELS}
    for column in (each for each in problem.goal.columns if done and each not in known):
        summary = done[0].outcome
        assert isinstance(summary, dict)
        if column not in _empty(summary):
            raise InputError(
                f"{problem.study.label}: goal: results.csv has no column of numbers named "
                f"'{column}'. {suggest(column, sorted(known))}"
            )
        economics = summary.get("economics", {})
        is_priced = None not in map(economics.get, ("investment", "energy_cost_saved"))
        if not (column.endswith(_NEVER) and is_priced and summary["period"]["annual"]):
            why = " ".join(economics.get("notes", ())) if column.startswith(_ECONOMICS) else ""
            remedy = why or "Give the components what it needs, or choose another."
            raise InputError(f"{problem.study.label}: goal: {column} has no value. {remedy}")


def _empty(summary: Mapping[str, Any]) -> set[str]:
    """The columns that this case would have, but for their lack of a value."""

    def names(prefix: str, table: Mapping[str, Any]) -> Iterator[str]:
        for key, value in table.items():
            if isinstance(value, Mapping):
                yield from names(f"{prefix}{key}_", value)
            elif value is None:
                yield prefix + key

    tables = [("", summary), *((f"{each['name']}:", each) for each in summary["components"])]
    return {name for prefix, table in tables for name in names(prefix, table)}
