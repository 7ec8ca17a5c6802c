"""The look that all plots share. Margins are fixed, because a layout engine doubles the time."""

import io
import re
import warnings
from collections.abc import Sequence

from matplotlib import rc_context
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from heliomass.report.wording import number, shortened

INK = "#1f2a33"
MUTED = "#5d6b76"
RULE = "#dde2e6"
BASELINE = "#98a4ad"
HEATING = "#c8551b"
COOLING = "#1f6fa8"
SUN = "#f2c14e"
# Told apart with colour-blind eyes too.
PALETTE = (HEATING, COOLING, "#1b8a6b", "#8c4f9f", "#c79a00", "#56a8d8", "#cc6f9c", INK)
FONT_SIZE = 8.5
WIDTH = 7.2  # inches: the text width of an A4 page

_LEFT, _RIGHT, _GAP = 0.68, 0.12, 0.78


def panels(
    columns: int = 1,
    rows: int = 1,
    *,
    height: float = 2.6,
    width: float = WIDTH,
    left: float = _LEFT,
    top: float = 0.35,
    bottom: float = 0.45,
) -> tuple[Figure, list[Axes]]:
    """A figure and its axes, row by row. Lengths are in inches."""
    figure = Figure(figsize=(width, height))
    each_width = (width - left - _RIGHT - _GAP * (columns - 1)) / columns
    row_height = (height - bottom) / rows
    made = []
    for row in range(rows):
        for column in range(columns):
            x, y = left + column * (each_width + _GAP), height - (row + 1) * row_height
            axes = figure.add_axes(
                (x / width, y / height, each_width / width, (row_height - top) / height)
            )
            axes.spines[["top", "right", "left"]].set_visible(False)
            axes.spines["bottom"].set_color(BASELINE)
            axes.tick_params(labelsize=FONT_SIZE, labelcolor=MUTED, length=0, pad=4)
            axes.grid(axis="y", color=RULE, linewidth=0.6)
            axes.set_axisbelow(True)
            axes.set_title("", y=1)
            axes.xaxis.set_label_coords(0.5, -0.24 / (row_height - top))
            axes.yaxis.set_label_coords(-0.5 / each_width, 0.5)
            for axis in (axes.xaxis, axes.yaxis):
                axis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
                axis.set_major_formatter(FuncFormatter(_tick))
            made.append(axes)
    return figure, made


def name_axes(axes: Axes, x: str = "", y: str = "") -> None:
    """Label the axes."""
    axes.set_xlabel(literal(x, 90), fontsize=FONT_SIZE, color=INK)
    axes.set_ylabel(literal(y), fontsize=FONT_SIZE, color=INK)


def legend(axes: Axes, entries: Sequence[tuple[Artist, str]], columns: int = 4) -> None:
    """Above the axes, where it hides nothing."""
    axes.legend(
        [artist for artist, _ in entries],
        # matplotlib drops a label that starts with an underscore.
        [
            re.sub("^_", " _", literal(text, 110 // min(columns, len(entries))))
            for _, text in entries
        ],
        loc="lower left",
        bbox_to_anchor=(0, 1),
        ncols=columns,
        frameon=False,
        fontsize=FONT_SIZE,
        labelcolor=INK,
        borderpad=0,
        columnspacing=1.4,
        handlelength=1.5,
    )


def literal(text: str, longest: int = 60) -> str:
    """Users' text, which matplotlib must not read as a formula."""
    return shortened(text, longest).replace("$", r"\$")


def to_svg(figure: Figure) -> str:
    """An <svg> element with real text, the same on every call, fit to share a page."""
    text = io.StringIO()
    settings = rc_context({"svg.fonttype": "none", "svg.hashsalt": "heliomass"})
    with settings, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph|Matplotlib currently")  # the browser has the fonts
        metadata = dict.fromkeys(("Creator", "Date", "Format", "Type"))
        figure.savefig(text, format="svg", metadata=metadata, dpi=150)
    svg = text.getvalue()
    return re.sub(r'<g id="[^"]*"', "<g", svg[svg.index("<svg") :])


def _tick(value: float, _position: int) -> str:
    rounded = round(float(value), 9)
    return (
        number(rounded) if rounded.is_integer() else f"{rounded:g}".replace("-", "\N{MINUS SIGN}")
    )
