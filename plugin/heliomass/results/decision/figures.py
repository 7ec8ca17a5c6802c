"""The headline figures of a comparison, as one table."""

from collections.abc import Iterable, Iterator, Mapping
from html import escape
from typing import Any

import pandas as pd

Row = tuple[str, float | None, float | None, float | None, str]

_MONEY = (
    ("investment", "Investment", "{}"),
    ("energy_cost_saved", "Energy cost saved", "{}"),
    ("payback_years", "Simple payback", "years"),
    ("discounted_payback_years", "Discounted payback", "years"),
    ("net_present_value", "Net present value", "{}"),
    ("cost_per_kwh_saved", "Cost of a kWh saved", "{}/kWh"),
    ("fuel_price_over_life", "Fuel price over the life", "{}/kWh"),
    ("co2_saved_kg", "CO2 saved", "kg"),
)
_PARTS = (
    ("sun_kwh", "Heating saved by the sun"),
    ("insulation_kwh", "Heating saved by insulation"),
    ("other_components_kwh", "Heating saved by other components"),
)


def headline_table(summary: Mapping[str, Any], aired_out: bool) -> pd.DataFrame:
    """A row for each figure that the summary has. `aired_out`: its cooling is only airing."""
    rows = (
        *_energy(summary, aired_out),
        *_money(summary.get("economics") or {}),
        *_what_if(summary),
    )
    columns = ["figure", "baseline", "retrofit", "result", "unit"]
    table = pd.DataFrame([row for row in rows if row[3] is not None], columns=columns)
    return table.set_index("figure").astype(dict.fromkeys(columns[1:4], float))


def notebook_html(title: str, warnings: Iterable[str], table: pd.DataFrame) -> str:
    """A result as a notebook shows it."""
    listed = "".join(f"<li>{escape(text)}</li>" for text in warnings)
    body = table.to_html(na_rep="", float_format=_rounded, index_names=False)
    return f"<p><b>{escape(title)}</b></p>{listed and f'<ul>{listed}</ul>'}{body}"


def _rounded(value: float) -> str:
    return f"{value:.0f}" if abs(value) >= 100 else f"{round(value, 4) + 0.0:.3g}"


def _energy(summary: Mapping[str, Any], aired_out: bool) -> Iterator[Row]:
    before, after, saving = summary["baseline"], summary["retrofit"], summary["saving"]
    yield "Heating saved", before["heating_kwh"], after["heating_kwh"], saving["heating_kwh"], "kWh"
    yield "Heating saved for each m2", None, None, saving["heating_kwh_per_m2"], "kWh/m2"
    cooling = "Airing saved" if aired_out else "Cooling saved"
    yield cooling, before["cooling_kwh"], after["cooling_kwh"], saving["cooling_kwh"], "kWh"
    for fuel, saved in saving["purchased_kwh"].items():
        old, new = (run["purchased_kwh"].get(fuel, 0.0) for run in (before, after))
        yield f"Purchased {fuel.replace('_', ' ')} saved", old, new, saved, "kWh"
    old, new = (run["overheating"]["hours"] for run in (before, after))
    limit = after["overheating"]["limit_temperature"]
    yield f"Hours above {limit:g} C added", old, new, new - old, "h"


def _money(economics: Mapping[str, Any]) -> Iterator[Row]:
    for key, label, unit in _MONEY:
        yield label, None, None, economics.get(key), unit.format(economics.get("currency", ""))


def _what_if(summary: Mapping[str, Any]) -> Iterator[Row]:
    for key, label in _PARTS:
        yield label, None, None, summary.get("saving_split", {}).get(key) or None, "kWh"
    if spread := summary.get("sensitivity"):
        what = "Heating" if spread["quantity"] == "heating" else "Purchased energy"
        for end in ("low", "high"):
            yield f"{what} saved, {end} case", None, None, spread[f"{end}_kwh"], "kWh"
