"""Plots of a comparison's energies and temperatures."""

import calendar
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure

from heliomass.errors import InputError, suggest
from heliomass.report.plots.style import (
    BASELINE,
    COOLING,
    FONT_SIZE,
    HEATING,
    INK,
    MUTED,
    SUN,
    legend,
    literal,
    name_axes,
    panels,
)
from heliomass.report.wording import label, whole
from heliomass.results.summary import is_aired_out

if TYPE_CHECKING:
    from heliomass.results.comparison import Comparison

Season = Literal["winter", "summer"]

_WEEK = 168  # hours
_BAR = 0.38
_USES = {"heating": HEATING, "cooling": COOLING}
_DURATION_POINTS = 400


def monthly(comparison: "Comparison") -> Figure:
    """Heating demand by month, before and after; cooling beside it if there is any."""
    table = comparison.monthly
    cools = table[["baseline_cooling_kwh", "retrofit_cooling_kwh"]].to_numpy().max() >= 1
    figure, sides = panels(2 if cools else 1, height=2.4, bottom=0.3)
    places = np.arange(len(table))
    letters = 1 if cools and len(table) > 6 else 3
    for axes, (use, colour) in zip(sides, _USES.items(), strict=False):
        before = _bars(axes, places - _BAR, table[f"baseline_{use}_kwh"], BASELINE)
        after = _bars(axes, places, table[f"retrofit_{use}_kwh"], colour)
        axes.set_xticks(places, [calendar.month_abbr[month][:letters] for month in table.index])
        axes.set(xlim=(-0.6, len(table) - 0.4), ylim=(0, max(1.05 * axes.dataLim.ymax, 1)))
        name_axes(axes, y=f"{_name(comparison, use)}, kWh")
        legend(axes, [(before, "Baseline"), (after, "Retrofit")])
    return figure


def _name(comparison: "Comparison", use: str) -> str:
    aired_out = use == "cooling" and is_aired_out(comparison.summary)
    return "Heat aired out" if aired_out else f"{label(use)} demand"


def _bars(axes: Axes, lefts: Any, heights: Any, colour: str) -> Artist:
    """One collection: `Axes.bar` takes a millisecond for each bar."""
    boxes = [
        [(x, 0), (x, y), (x + _BAR, y), (x + _BAR, 0)] for x, y in zip(lefts, heights, strict=True)
    ]
    return axes.add_collection(PolyCollection(boxes, facecolors=colour, linewidths=0))


def energy_flow(comparison: "Comparison", component: str | None = None) -> Figure:
    """The sun that a component took in, and where it went. The default is the first component."""
    entries = {entry["name"]: entry for entry in comparison.summary["components"]}
    name = next(iter(entries)) if component is None else component
    if name not in entries:
        raise InputError(f"There is no component '{name}'. {suggest(name, entries)}")
    flows = entries[name]["flows_kwh"]
    if not flows:
        raise InputError(f"The component '{name}' reports no energy flows to draw.")
    values = list(flows.values())
    figure, (axes,) = panels(height=0.1 + 0.27 * len(flows), left=1.9, top=0.05, bottom=0.05)
    places = range(0, -len(flows), -1)
    axes.barh(places, values, 0.68, color=[SUN] + [MUTED] * (len(flows) - 1))
    for place, kwh in zip(places, values, strict=True):
        share = f"  ({whole(100 * kwh / values[0])} %)" if place and values[0] > 0 else ""
        text = f"  {whole(kwh)} kWh{share}"
        axes.text(max(kwh, 0), place, text, va="center", size=FONT_SIZE, color=INK)
    low, high = min(0, *values), max(1, *values)
    axes.set(xlim=(low, high + 0.36 * (high - low)), ylim=(0.5 - len(flows), 0.5), xticks=[])
    axes.set_yticks(places, [literal(label(key), 30) for key in flows], color=INK)
    axes.spines["bottom"].set_visible(False)
    axes.grid(visible=False)
    return figure


def pick_week(hourly: pd.DataFrame, season: Season) -> pd.DataFrame:
    """The seven days in a row that are coldest, or warmest, outdoors; all of a shorter run."""
    if season not in ("winter", "summer"):
        raise InputError(f"The season is 'winter' or 'summer', not {season!r}.")
    if len(hourly) <= _WEEK:
        return hourly
    starts = np.arange(0, len(hourly) - _WEEK + 1, 24)
    times = hourly.index.to_numpy()
    unbroken = times[starts + _WEEK - 1] - times[starts] == np.timedelta64(_WEEK - 1, "h")
    starts = starts[unbroken] if unbroken.any() else starts
    sums = np.concatenate(([0], hourly["outdoor_temperature"].to_numpy().cumsum()))
    warmth = sums[starts + _WEEK] - sums[starts]
    start = starts[warmth.argmin() if season == "winter" else warmth.argmax()]
    return hourly.iloc[start : start + _WEEK]


def week(comparison: "Comparison", season: Season = "winter") -> Figure:
    """Temperatures and demand, hour by hour, in the coldest or the warmest week."""
    hours = pick_week(comparison.hourly, season)
    figure, (upper, lower) = panels(rows=2, height=3.5, top=0.33, bottom=0.28)
    middles = np.arange(len(hours)) + 0.5

    def line(axes: Axes, column: str, colour: str, style: str = "-") -> Artist:
        return axes.plot(middles, hours[column].to_numpy(), style, color=colour, linewidth=1.2)[0]

    use = max(_USES, key=lambda use: hours.filter(regex=f"^[a-z]+_{use}_kwh$").to_numpy().sum())
    temperatures = [
        (line(upper, "baseline_zone_temperature", BASELINE), "Room, baseline"),
        (line(upper, "retrofit_zone_temperature", HEATING), "Room, retrofit"),
        (line(upper, "outdoor_temperature", INK, ":"), "Outdoors"),
    ]
    powers = [
        (line(lower, f"baseline_{use}_kwh", BASELINE), f"{_name(comparison, use)}, baseline"),
        (line(lower, f"retrofit_{use}_kwh", _USES[use]), f"{_name(comparison, use)}, retrofit"),
    ]
    if sun := _sun_columns(comparison):
        kilowatts = hours[sun].to_numpy().sum(1) / 1000
        area = lower.fill_between(middles, kilowatts, color=SUN, alpha=0.45, linewidth=0)
        powers.append((area, "Sun taken in by the components"))
    for axes, entries, unit in ((upper, temperatures, "°C"), (lower, powers, "kW")):
        axes.set(xlim=(0, len(hours)), xticks=[])
        axes.vlines(
            range(24, len(hours), 24),
            0,
            1,
            "#eef1f3",
            transform=axes.get_xaxis_transform(),
            zorder=0,
        )
        name_axes(axes, y=unit)
        legend(axes, entries)
    lower.set_ylim(bottom=0)
    days = pd.DatetimeIndex(hours.index[::24])
    lower.set_xticks(range(12, len(hours), 24), [f"{day.day} {day:%b}" for day in days])
    return figure


def _sun_columns(comparison: "Comparison") -> list[str]:
    """The hourly column of each component's first flow; none unless all of them have one."""
    entries = [entry for entry in comparison.summary["components"] if entry["flows_kwh"]]
    wanted = [f"{next(iter(entry['flows_kwh']))}_w[{entry['name']}]" for entry in entries]
    return wanted if set(wanted) <= set(comparison.hourly.columns) else []


def overheating(comparison: "Comparison") -> Figure:
    """For how many hours the most affected room is above each temperature."""
    limit = comparison.summary["retrofit"]["overheating"]["limit_temperature"]
    figure, (axes,) = panels(height=2.3)
    count = len(comparison.hourly)
    # The few hottest hours matter most, so the points crowd towards them.
    ranks = np.unique((np.linspace(0, 1, _DURATION_POINTS) ** 2 * (count - 1)).round().astype(int))
    entries: list[tuple[Artist, str]] = []
    for role, colour in (("baseline", BASELINE), ("retrofit", HEATING)):
        falling = np.sort(comparison.hourly[f"{role}_zone_temperature"].to_numpy())[::-1]
        entries.append((axes.plot(ranks, falling[ranks], color=colour)[0], label(role)))
    entries.append((axes.axhline(limit, color=INK, linestyle=":", linewidth=1), f"{limit:g} °C"))
    axes.set_xlim(0, count)
    name_axes(axes, "Hours above the temperature", "Room air, °C")
    legend(axes, entries)
    return figure
