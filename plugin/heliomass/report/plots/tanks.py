"""Plots of a component that heats tap water in a tank with an auxiliary heater."""

from typing import TYPE_CHECKING

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.figure import Figure

from heliomass.errors import InputError, suggest
from heliomass.report.heading import units_of
from heliomass.report.plots.energies import bars, name_months
from heliomass.report.plots.style import (
    BASELINE,
    COOLING,
    HEATING,
    SUN,
    WIDTH,
    legend,
    margin_for,
    name_axes,
    panels,
)

if TYPE_CHECKING:
    from heliomass.results.comparison import Comparison

_OUTPUTS = ("heat_to_tank_w", "auxiliary_heat_w", "tank_top_temperature")
_BAR = 0.7
_MOST_HOURS = 14 * 24  # a longer run is drawn day by day
_MOST_DATES = 5


def tanks_of(comparison: "Comparison") -> list[str]:
    """The components whose outputs are those of a water heater."""
    names = [entry["name"] for entry in comparison.summary["components"]]
    return [n for n in names if all(f"{each}[{n}]" in comparison.hourly for each in _OUTPUTS)]


def hot_water(comparison: "Comparison", component: str | None = None) -> Figure:
    """The heat that a water heater's tank gets from the sun and from its heater, by month.

    Parameters
    ----------
    comparison : Comparison
        The result of `heliomass.compare` or `heliomass.load`.
    component : str, optional
        The water heater's name. The default is the first.

    Returns
    -------
    matplotlib.figure.Figure
        Stacked bars.
    """
    return heat_by_month(comparison, _chosen(comparison, component), WIDTH)


def tank(comparison: "Comparison", component: str | None = None) -> Figure:
    """The temperature at the top of a water heater's tank, and that of the mains water.

    Parameters
    ----------
    comparison : Comparison
        The result of `heliomass.compare` or `heliomass.load`.
    component : str, optional
        The water heater's name. The default is the first.

    Returns
    -------
    matplotlib.figure.Figure
        Each day's range; each hour's value in a run of up to two weeks.
    """
    return tank_temperatures(comparison, _chosen(comparison, component), WIDTH)


def _chosen(comparison: "Comparison", component: str | None) -> str:
    names = tanks_of(comparison)
    if not names:
        raise InputError("The comparison has no water heater, so there is no tank to draw.")
    if component is not None and component not in names:
        raise InputError(f"There is no water heater '{component}'. {suggest(component, names)}")
    return component or names[0]


def heat_by_month(comparison: "Comparison", name: str, width: float) -> Figure:
    """`hot_water`, so many inches wide."""
    energy, table = units_of(comparison).scale("kWh"), comparison.monthly
    solar = energy(table[f"heat_to_tank_kwh[{name}]"].clip(lower=0))
    both = solar + energy(table[f"auxiliary_heat_kwh[{name}]"])
    figure, (axes,) = panels(height=2.4, width=width, left=margin_for(both.max()), bottom=0.3)
    lefts = np.arange(len(table)) - _BAR / 2
    entries = [
        (bars(axes, lefts, _BAR, 0, solar, SUN), "From the sun"),
        (bars(axes, lefts, _BAR, solar, both, BASELINE), "From the heater"),
    ]
    name_months(axes, table.index, width)
    name_axes(axes, y=energy.title("Heat into the tank"))
    legend(axes, entries)
    return figure


def tank_temperatures(comparison: "Comparison", name: str, width: float) -> Figure:
    """`tank`, so many inches wide."""
    degrees, hourly = units_of(comparison).scale("C"), comparison.hourly
    hours = 24 if len(hourly) > _MOST_HOURS else 1
    top = degrees(hourly[f"tank_top_temperature[{name}]"].to_numpy()).reshape(-1, hours)
    days = (np.arange(len(top)) + 0.5) * hours / 24
    figure, (axes,) = panels(height=2.4, width=width, bottom=0.3)
    band = axes.fill_between(days, top.min(1), top.max(1), color=HEATING, linewidth=0.8)
    entries: list[tuple[Artist, str]] = [(band, "Top of the tank")]
    if (mains := hourly.get(f"mains_temperature[{name}]")) is not None:
        cold = degrees(mains.to_numpy()).reshape(-1, hours).mean(1)
        entries.append((axes.plot(days, cold, color=COOLING, linewidth=1.1)[0], "Mains water"))
    dates = pd.DatetimeIndex(hourly.index[::24])
    marked = np.flatnonzero(dates.day == 1) if len(dates) > 60 else np.arange(len(dates))
    marked = marked[:: max(1, -(-len(marked) // _MOST_DATES))]
    axes.set_xticks(marked + 0.5, [f"{date.day} {date:%b}" for date in dates[marked]])
    axes.set_xlim(0, len(dates))
    axes.margins(y=0.08)
    name_axes(axes, y=degrees.title("Water"))
    legend(axes, entries)
    return figure
