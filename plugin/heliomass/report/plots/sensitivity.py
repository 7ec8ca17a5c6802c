"""The tornado plot of a comparison's sensitivity range."""

from typing import TYPE_CHECKING

from matplotlib.figure import Figure

from heliomass.errors import InputError
from heliomass.report.plots.style import (
    COOLING,
    FONT_SIZE,
    HEATING,
    INK,
    MUTED,
    WIDTH,
    letters,
    literal,
    name_axes,
    panels,
)
from heliomass.report.units import bought_unit
from heliomass.report.voice import Voice

if TYPE_CHECKING:
    from heliomass.results.comparison import Comparison

SAVED = {"heating": "Heating saved", "purchased": "Purchased energy saved"}

_ROOM_FOR_FIGURES = 0.62  # inches at each end of the bars


def tornado(comparison: "Comparison") -> Figure:
    """How far each stated low and high case moves the saving; the widest is on top.

    Parameters
    ----------
    comparison : Comparison
        Made with `what_if=True`.

    Returns
    -------
    matplotlib.figure.Figure
        A bar for each input, from the design's own saving to that of each case. It shows a
        sensitivity range, not a probability.
    """
    if not (comparison.summary.get("sensitivity") or {}).get("cases"):
        raise InputError(
            "The comparison has no low and high cases. Run it with what_if=True (--what-if)."
        )
    return tornado_of(comparison, WIDTH, stated=True)


def saving_unit(comparison: "Comparison") -> str:
    """That of the sensitivity's quantity."""
    summary = comparison.summary
    if summary["sensitivity"]["quantity"] == "heating":
        return "kWh"
    return bought_unit(f for f, kwh in summary["saving"]["purchased_kwh"].items() if abs(kwh) > 0.5)


def tornado_of(comparison: "Comparison", width: float, *, stated: bool) -> Figure:
    """So many inches wide. `stated` adds each case's inputs to its name."""
    found, say = comparison.summary["sensitivity"], Voice.of(comparison.inputs)
    unit = saving_unit(comparison)
    energy, cases = say.units.scale(unit), found["cases"]
    central, least, most = (energy(found[f"{end}_kwh"]) for end in ("central", "low", "high"))
    figure, (axes,) = panels(height=0.55 + 0.44 * len(cases), width=width, left=0.16, top=0.05)
    spare = max(most - least, 1) * _ROOM_FOR_FIGURES / (width - 0.32 - 2 * _ROOM_FOR_FIGURES)
    for row, case in enumerate(cases):
        low, high = (case[end]["saving_kwh"] for end in ("low", "high"))
        for end in (energy(low), energy(high)):
            colour = HEATING if end < central else COOLING
            axes.barh(-row, end - central, 0.34, left=central, color=colour)
        for kwh, side, text in ((low, "right", "{} "), (high, "left", " {}")):
            place = (min if side == "right" else max)(energy(kwh), central)
            figures = text.format(say.units.figure(kwh, unit))
            axes.text(place, -row, figures, ha=side, va="center", size=FONT_SIZE, color=MUTED)
        inputs = f": {case['low']['input']}, or {case['high']['input']}" if stated else ""
        name = literal(say(case["name"] + inputs), letters(width - 0.3))
        axes.text(least - spare, 0.32 - row, name, size=FONT_SIZE, color=INK)
    places = range(0, -len(cases), -1)
    axes.vlines([central] * len(cases), [p - 0.25 for p in places], [p + 0.25 for p in places], INK)
    axes.set(xlim=(least - spare, most + spare), ylim=(0.55 - len(cases), 0.7), yticks=[])
    axes.locator_params("x", nbins=4)
    name_axes(axes, energy.title(SAVED[found["quantity"]]))
    return figure
