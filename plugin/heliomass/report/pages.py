"""The HTML pages. They show whatever the results hold, and know nothing of component kinds."""

import re
from functools import cache
from typing import TYPE_CHECKING, Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

import heliomass
from heliomass.reference.houses.catalogue import HOUSES
from heliomass.reference.weather.years import YEARS
from heliomass.report import wording
from heliomass.report.input_rows import exact, input_rows
from heliomass.report.plots import curves as plot_sweep
from heliomass.report.plots import energies as plot_comparison
from heliomass.report.plots.drawing import FREE_PLANE, building
from heliomass.report.plots.style import to_svg
from heliomass.results.case_table import cooling_title
from heliomass.results.summary import is_aired_out

if TYPE_CHECKING:
    from heliomass.results.case_table import Sweep
    from heliomass.results.comparison import Comparison

# The keys of a component's entry that have their own place; all others are listed as its figures.
_PLACED = {"name", "kind", "energy_balance_error", "flows_kwh", "checks", "what_if", "limits"}
_LISTED_APART = {"components", "case"}  # of a study
_MOST_FLOW_PLOTS = 6
_MOST_YIELD_PLOTS = 4
_MOST_ROWS = 100
_MOST_CAUSES = 12
_BETWEEN_WARNINGS = " | "
_FURTHER_COLUMNS = {
    "saving_cooling_kwh": "Cooling saved, kWh",
    "retrofit_overheating_hours": "Hours too warm",
    "economics_payback_years": "Payback, years",
}


def comparison_page(comparison: "Comparison") -> str:
    """One self-contained page on a comparison."""
    summary, hourly = comparison.summary, comparison.hourly
    entries = summary["components"]
    drawn = [entry["name"] for entry in entries if entry["flows_kwh"]][:_MOST_FLOW_PLOTS]
    marked = {surface["component"] for surface in comparison.geometry}
    seasons: list[plot_comparison.Season] = ["winter", "summer"]
    if len({plot_comparison.pick_week(hourly, season).index[0] for season in seasons}) == 1:
        del seasons[1]
    return _render(
        "comparison.html.j2",
        summary=summary,
        inputs=comparison.inputs,
        house=HOUSES.get(summary["model"]),
        aired_out=is_aired_out(summary),
        reconstructed=summary["weather"] in YEARS,
        figures={e["name"]: {k: v for k, v in e.items() if k not in _PLACED} for e in entries},
        unmarked=[entry["name"] for entry in entries if entry["name"] not in marked],
        free_standing=any(surface["kind"] == FREE_PLANE for surface in comparison.geometry),
        building=building(comparison) if comparison.geometry else None,
        monthly=plot_comparison.monthly(comparison),
        flows={name: plot_comparison.energy_flow(comparison, name) for name in drawn},
        weeks={season: plot_comparison.week(comparison, season) for season in seasons},
        overheating=plot_comparison.overheating(comparison),
    )


def sweep_page(sweep: "Sweep") -> str:
    """One self-contained page on a sweep."""
    cases = plot_sweep.finished_cases(sweep)
    failed = sweep.table[sweep.table["status"] == "failed"]
    invalid = sweep.table[sweep.table["status"] == "invalid"]
    measures = [] if cases.empty else plot_sweep.measures(cases)
    keys = [] if cases.empty else plot_sweep.axes_of(sweep)[:_MOST_YIELD_PLOTS]
    columns = [
        *measures,
        *(name for name in _FURTHER_COLUMNS if name in cases and cases[name].notna().any()),
    ]
    titles = _FURTHER_COLUMNS | {"saving_cooling_kwh": cooling_title(sweep.table)}
    best = {name: cases.nlargest(1, name).to_dict("records")[0] for name in measures}
    shown = cases.nlargest(_MOST_ROWS, measures[-1]) if len(cases) > _MOST_ROWS else cases
    return _render(
        "sweep.html.j2",
        sweep=sweep,
        study={key: value for key, value in sweep.study.items() if key not in _LISTED_APART},
        houses=[HOUSES[name] for name in _values(sweep, "model") if name in HOUSES],
        reconstructed=_is_reconstructed(sweep),
        finished=len(cases),
        failed=len(failed),
        invalid=len(invalid),
        reasons=_grouped(invalid, "cause"),
        titles={name: titles.get(name) or plot_sweep.title(name) for name in columns},
        best=best,
        curves={key: plot_sweep.yield_curves(sweep, key) for key in keys},
        rows=shown.to_dict("records"),
        causes=_grouped(failed, "cause"),
        warnings=_grouped(cases, "warnings"),
        most_causes=_MOST_CAUSES,
        notes=[text for text, _ in _grouped(cases, "notes")],
        unchanged=plot_sweep.UNCHANGED,
    )


def _values(sweep: "Sweep", key: str) -> list[str]:
    """Every model, or every weather, that a sweep names."""
    given = str(sweep.study.get(key, ""))
    if key not in sweep.varied:
        return [given]
    return [str(name) for name in sweep.table[key].fillna(given).unique()]


def _is_reconstructed(sweep: "Sweep") -> bool:
    """A study that names no weather runs a reference house on its own year."""
    return any(name in ("", *YEARS) for name in _values(sweep, "weather"))


def _grouped(cases: Any, column: str) -> list[tuple[str, list[int]]]:
    """A column's texts and the cases that have them. Texts that differ in numbers go as one."""
    groups: dict[str, tuple[str, list[int]]] = {}
    for case, cell in zip(cases["case"], cases.get(column, ()), strict=False):
        for text in cell.split(_BETWEEN_WARNINGS) if isinstance(cell, str) and cell else ():
            groups.setdefault(re.sub(r"[\d.]+", "", text), (text, []))[1].append(case)
    return sorted(groups.values(), key=lambda group: -len(group[1]))


def _file_name(path: str) -> str:
    """A client has no use for the folders of the engineer's machine."""
    return re.split(r"[\\/]", path)[-1]


def _title_of(model: str) -> str:
    if model in HOUSES:
        return wording.typeset(HOUSES[model].description)
    return re.sub(r"(?i)\.(idf|epjson)$", "", _file_name(model)).replace("_", " ")


@cache
def _templates() -> Environment:
    templates = Environment(
        loader=PackageLoader("heliomass.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters |= {
        "svg": lambda figure: Markup(to_svg(figure)),
        "number": wording.number,
        "whole": wording.whole,
        "label": wording.label,
        "label_and_unit": wording.label_and_unit,
        "typeset": wording.typeset,
        "input_rows": input_rows,
        "shortened": wording.shortened,
        "exact": exact,
        "file_name": _file_name,
        "title_of": _title_of,
    }
    return templates


def _render(template: str, **values: Any) -> str:
    return _templates().get_template(template).render(version=heliomass.__version__, **values)
