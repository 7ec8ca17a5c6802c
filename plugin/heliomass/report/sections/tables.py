"""The rows of a comparison's tables."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from heliomass.report.sections.verdict import SHOWN, Summary
from heliomass.report.units import energy_unit
from heliomass.report.voice import Voice
from heliomass.report.wording import about, label, label_and_unit, number, percent, words
from heliomass.results.summary import is_aired_out

# The keys of a component's entry that have their own place; all others are listed as its figures.
_PLACED = {"name", "kind", "cover", "volume_m3", "energy_balance_error", "evidence", "limits"}
_SHARES = ("_fraction", "_share")
_CLOSED = 0.001  # an energy balance that is off by less


@dataclass(frozen=True)
class EnergyRow:
    """A demand or a purchase, before and after."""

    text: str
    unit: str
    figures: tuple[str, ...]  # baseline, retrofit and saving
    share: str
    is_part: bool


def energy_rows(summary: Summary, say: Voice, *, rooms: bool) -> Iterator[EnergyRow]:
    """The demands, and each fuel with those of its uses that change."""
    before, after, saving = summary["baseline"], summary["retrofit"], summary["saving"]

    def row(text: str, old: float, new: float, fuel: str = "", is_part: bool = False) -> EnergyRow:
        scale = say.units.scale(energy_unit(fuel))
        values = scale(old), scale(new), scale(old - new)
        # One last digit for the row, so that it adds up: the saving's third.
        size = abs(values[2]) if abs(values[2]) >= SHOWN else max(abs(values[0]), 1.0)
        places = min(2 - math.floor(math.log10(size)), 0)
        share = percent((old - new) / old) if min(old, abs(old - new)) >= SHOWN else ""
        figures = tuple(number(round(round(each, places))) for each in values)
        return EnergyRow(text, scale.name, figures, share, is_part)

    if rooms:
        yield row("Heating demand", before["heating_kwh"], after["heating_kwh"])
        cooling = "Surplus heat aired out" if is_aired_out(dict(summary)) else "Cooling demand"
        yield row(cooling, before["cooling_kwh"], after["cooling_kwh"])
    for fuel, uses in ((fuel, saving["end_uses_kwh"][fuel]) for fuel in saving["purchased_kwh"]):
        old, new = (run["purchased_kwh"].get(fuel, 0) for run in (before, after))
        yield row(f"Purchased {words(fuel)}", old, new, fuel)
        for use in uses if list(uses) != ["heating"] else ():
            if abs(uses[use]) >= SHOWN:
                old, new = (
                    run["end_uses_kwh"].get(fuel, {}).get(use, 0) for run in (before, after)
                )
                yield row(label(use), old, new, fuel, is_part=True)


def figures_of(entry: Mapping[str, Any], say: Voice, *, flows: bool) -> Iterator[tuple[str, str]]:
    """A component's own results. `flows` adds those that a plot would show."""
    for key, kwh in entry["flows_kwh"].items() if flows else ():
        yield label(key), say.units.amount(kwh, "kWh")
    for key, value in entry.items():
        text, unit = label_and_unit(key)
        if key in _PLACED or value is None or isinstance(value, Mapping | list):
            continue
        if isinstance(value, str | bool):
            yield text, words(value) if isinstance(value, str) else number(value)
        elif key.endswith(_SHARES):
            yield text, percent(value)
        elif unit == "h":
            if value:
                yield text, say.units.amount(max(value, 1), unit)
        else:
            unit = energy_unit(key) if unit == "kWh" else unit
            digits = 2 if unit in ("", "years", "W/(m² K)", "Pa", "m") else 3
            shown = say.units.scale(unit, value)(value)
            digits = len(str(round(abs(shown)))) if unit == "°C" else digits
            yield text, say.units.amount(value, unit, digits)
    for variant, result in (entry.get("what_if") or {}).items():
        yield f"Heating saved with {variant}", say.units.amount(result["saving_heating_kwh"], "kWh")
    if (error := entry["energy_balance_error"]) is not None:
        yield "Energy balance closes within", f"{about(100 * max(error, _CLOSED), 1)} %"


def split_of(summary: Summary) -> dict[str, float]:
    """The heating saving and its parts in kWh, by their labels; empty if it was not split."""
    split = summary.get("saving_split")
    if not split:
        return {}
    parts = {"From the sun": split["sun_kwh"], "From insulating the wall": split["insulation_kwh"]}
    if abs(split["other_components_kwh"]) >= SHOWN:
        parts["From other components"] = split["other_components_kwh"]
    return {"Heating saved": summary["saving"]["heating_kwh"], **parts}
