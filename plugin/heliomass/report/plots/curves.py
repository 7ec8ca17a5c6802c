"""Yield curves of a sweep."""

from itertools import cycle
from typing import TYPE_CHECKING

import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from pandas.api.types import is_bool_dtype, is_numeric_dtype

from heliomass.errors import InputError, suggest
from heliomass.report.plots.style import INK, PALETTE, legend, literal, name_axes, panels
from heliomass.report.wording import label_and_unit

if TYPE_CHECKING:
    from heliomass.results.case_table import Sweep

PURCHASED = "saving_purchased_kwh"
UNCHANGED = "(as in the file)"
_TITLES = {
    "saving_heating_kwh_per_m2": "Yield, kWh/m²",
    "saving_heating_kwh": "Heating saved, kWh",
    PURCHASED: "Purchased energy saved, kWh",
}
_MOST_CATEGORIES = 20
_MOST_VECTOR_POINTS = 1000
_MARKERS = "osD^vP<X"


def finished_cases(sweep: "Sweep") -> pd.DataFrame:
    """The cases that ran, with the sum of their purchased energy saved."""
    table = sweep.table[sweep.table["status"] == "ok"]
    fuels = [name for name in table.columns if name.startswith(f"{PURCHASED}_")]
    return table.assign(**{PURCHASED: table[fuels].sum(axis=1)})


def measures(cases: pd.DataFrame) -> list[str]:
    """The columns that show the benefit. A design that heats no room is judged by its fuel."""
    heating, purchased = (cases[name].abs().max() for name in ("saving_heating_kwh", PURCHASED))
    if heating < 0.1 * purchased:
        return [PURCHASED]
    return [name for name in _TITLES if name != PURCHASED and cases[name].notna().any()]


def title(column: str) -> str:
    """A result column in words, with its unit."""
    return _TITLES.get(column) or ", ".join(filter(None, label_and_unit(column)))


def axes_of(sweep: "Sweep") -> list[str]:
    """The varied keys that are worth a plot: the numbers, or else the longest list of choices."""
    cases = finished_cases(sweep)
    keys = sorted(sweep.varied, key=lambda key: (not key.endswith("area"), -cases[key].nunique()))
    numbers = [key for key in keys if _is_number(cases[key]) and cases[key].nunique() > 1]
    return numbers or keys[:1] or ["case"]


def yield_curves(sweep: "Sweep", x: str | None = None, y: str | None = None) -> Figure:
    """A result against a varied key, with a curve for each combination of the other keys.

    `x` and `y` are columns of the sweep's table. By default `x` is an area, or the key with most
    values, and the yield per m2 stands beside the total saving. Sampled cases, and more
    combinations than there are colours, are drawn as points.
    """
    cases = finished_cases(sweep)
    if cases.empty:
        raise InputError("No case of the sweep finished, so there is nothing to draw.")
    for column in (x, y):
        if column is not None and column not in cases:
            raise InputError(
                f"The sweep has no column '{column}'. {suggest(column, cases.columns)}"
            )
    if y is not None and not is_numeric_dtype(cases[y]):
        raise InputError(f"The column '{y}' holds no numbers. Choose a result as y.")
    x = x or axes_of(sweep)[0]
    columns = [y] if y else measures(cases)
    others = [key for key in sweep.varied if key != x and len(cases[key].unique()) > 1]
    keys = _keys_to_colour(cases, [key for key in others if key not in sweep.sampled])
    groups = _groups(cases, keys)
    across = 4 if max(len(name) for name in groups) < 24 else 2
    top = 0.2 + 0.19 * -(-len(groups) // across) if keys else 0.15
    joined = keys == others and x not in sweep.sampled
    if _is_number(cases[x]):
        figure, sides = panels(len(columns), height=2.7 + top, top=top)
        for axes, column in zip(sides, columns, strict=True):
            entries = _curves(axes, groups, x, column, joined)
    else:
        names = _as_text(cases[x])
        choices = _best_choices(names, cases[columns[0]])
        figure, sides = panels(height=0.7 + top + 0.26 * len(choices), left=2.6, top=top)
        entries = _dots(sides[0], groups, names, choices, columns[0])
    if keys:
        legend(sides[0], entries, across)
    return figure


def _is_number(column: "pd.Series[float]") -> bool:
    return is_numeric_dtype(column) and not is_bool_dtype(column)


def _as_text(column: "pd.Series[float]") -> "pd.Series[str]":
    words = {v: f"{v:g}" if isinstance(v, float) else str(v) for v in column.dropna().unique()}
    # Inline tables are long, and would be cut before they differ: keep only what differs.
    tables = {v: text.strip("{ }").split(", ") for v, text in words.items() if text[:1] == "{"}
    for value, parts in tables.items():
        own = [part for part in parts if not all(part in other for other in tables.values())]
        words[value] = ", ".join(own or parts)
    return column.map(words).astype(object).where(column.notna(), UNCHANGED)


def _keys_to_colour(cases: pd.DataFrame, keys: list[str]) -> list[str]:
    """As many of the keys as the palette can tell apart."""
    chosen: list[str] = []
    for key in keys:
        if len(cases[[*chosen, key]].drop_duplicates()) <= len(PALETTE):
            chosen.append(key)
    return chosen


def _groups(cases: pd.DataFrame, keys: list[str]) -> dict[str, pd.DataFrame]:
    if not keys:
        return {"": cases}
    prefixes = [f"{key} " if _is_number(cases[key]) else "" for key in keys]
    grouped = cases.groupby([_as_text(cases[key]) for key in keys], sort=False)
    return {
        ", ".join(f"{prefix}{value}" for prefix, value in zip(prefixes, values, strict=True)): group
        for values, group in grouped
    }


def _curves(
    axes: Axes, groups: dict[str, pd.DataFrame], x: str, y: str, joined: bool
) -> list[tuple[Artist, str]]:
    crowded = sum(map(len, groups.values())) > _MOST_VECTOR_POINTS
    entries: list[tuple[Artist, str]] = []
    for (name, group), colour, marker in zip(groups.items(), PALETTE, cycle(_MARKERS)):
        ordered = group.sort_values(x)
        (line,) = axes.plot(
            ordered[x].to_numpy(),
            ordered[y].to_numpy(float),
            linestyle="-" if joined else "none",
            linewidth=1.3,
            marker=marker,
            markersize=1.5 if crowded else 4,
            color=colour,
            rasterized=crowded,
        )
        entries.append((line, name))
    axes.axhline(0, color=INK, linewidth=0.5, alpha=0.5)
    name_axes(axes, f"{x}, m²" if x.endswith(".area") else x, title(y))
    return entries


def _best_choices(names: "pd.Series[str]", results: "pd.Series[float]") -> list[str]:
    return list(results.groupby(names).max().sort_values(ascending=False).index[:_MOST_CATEGORIES])


def _dots(
    axes: Axes, groups: dict[str, pd.DataFrame], names: "pd.Series[str]", choices: list[str], y: str
) -> list[tuple[Artist, str]]:
    """A row for each choice of a key that is no number. `names` is the choice of each case."""
    places = {choice: -place for place, choice in enumerate(choices)}
    entries: list[tuple[Artist, str]] = []
    for (name, group), colour, marker in zip(groups.items(), PALETTE, cycle(_MARKERS)):
        rows, crowded = names[group.index].map(places), len(group) > _MOST_VECTOR_POINTS
        (dots,) = axes.plot(
            group[y].to_numpy(float), rows.to_numpy(float), marker, color=colour, rasterized=crowded
        )
        entries.append((dots, name))
    axes.axvline(0, color=INK, linewidth=0.5, alpha=0.5)
    axes.set_yticks(list(places.values()), [literal(choice, 36) for choice in choices], color=INK)
    axes.set_ylim(0.5 - len(choices), 0.5)
    name_axes(axes, f"{title(y)}, by {names.name}")
    return entries
