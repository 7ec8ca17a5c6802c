"""What a page shows of a table of cases."""

import calendar
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import TYPE_CHECKING, Any

import pandas as pd

from heliomass.reference.houses.catalogue import HOUSES
from heliomass.reference.weather.years import YEARS
from heliomass.report.columns import Columns, is_number
from heliomass.report.plots import curves
from heliomass.report.plots.style import HALF
from heliomass.report.render import building_name
from heliomass.report.sections.opening import Tile
from heliomass.report.wording import counted, listed
from heliomass.results.case_table import is_screened
from heliomass.results.decision.ranking import Ranking, ranking

if TYPE_CHECKING:
    from heliomass.results.case_table import Sweep

FAILED_CHECKS = "failed_checks"

_MOST_KEYS_PLOTTED = 4
_MOST_ROWS = 100
_MOST_KEY_COLUMNS, _LONGEST_WORD = 2, 14  # beyond these, one column describes the design
_MOST_VALUES_LISTED = 12
_BETWEEN_WARNINGS = " | "
_FURTHER = ("saving_cooling_kwh", "retrofit_overheating_hours")
_MONEY = ("economics_net_present_value", "economics_payback_years")
_FIGURE_OR_MONTH = re.compile("|".join((r"[\d.]+", *calendar.month_name[1:])))


@dataclass(frozen=True)
class CaseRow:
    """One case, as text."""

    case: int
    estimated: bool
    inputs: list[str]
    results: list[str]


@dataclass(frozen=True)
class CaseTable:
    """For the macro `case_table`."""

    inputs: list[str]  # headings
    results: list[str]
    rows: list[CaseRow]


def case_table(sweep: "Sweep", cases: pd.DataFrame, results: Sequence[str]) -> CaseTable:
    """These rows of a sweep in their order, with the varied keys and these result columns."""
    columns, keys = Columns(sweep), sweep.varied
    records = cases.to_dict("records")
    headings = [columns.title(key) for key in keys]
    inputs = [[columns.cell(key, row[key]) for key in keys] for row in records]
    texts = " ".join([*headings, *(cell for row in inputs for cell in row)])
    if len(keys) > _MOST_KEY_COLUMNS or any(len(word) > _LONGEST_WORD for word in texts.split()):
        headings, inputs = ["Design"], [[columns.design(row)] for row in records]
    rows = [
        CaseRow(row["case"], screened, given, [columns.cell(name, row[name]) for name in results])
        for row, screened, given in zip(records, is_screened(cases), inputs, strict=True)
    ]
    return CaseTable(headings, [columns.title(name) for name in results], rows)


def grouped(cases: pd.DataFrame, column: str) -> list[tuple[str, list[str]]]:
    """A column's texts and the cases that have them. Texts that differ in figures go as one."""
    groups: dict[str, tuple[str, list[str]]] = {}
    rows = zip(cases["case"], is_screened(cases), cases.get(column, ()), strict=False)
    for case, screened, cell in rows:
        for text in cell.split(_BETWEEN_WARNINGS) if isinstance(cell, str) and cell else ():
            group = groups.setdefault(_FIGURE_OR_MONTH.sub("", text), (text, []))
            group[1].append(f"{case}{' (estimated)' * screened}")
    return sorted(groups.values(), key=lambda group: -len(group[1]))


def setting(sweep: "Sweep") -> dict[str, Any]:
    """The building and the weather of a study, for its template."""
    models, weathers = _values(sweep, "model"), _values(sweep, "weather")
    return {
        "building": building_name(models[0]) if len(models) == 1 else "Several buildings",
        "houses": [HOUSES[name] for name in models if name in HOUSES],
        "weather": weathers[0] if len(weathers) == 1 else "",
        # A study that names no weather runs a reference house on its own year.
        "reconstructed": any(name in ("", *YEARS) for name in weathers),
    }


def sweep_values(sweep: "Sweep") -> dict[str, Any]:
    """All that the sweep's template needs."""
    table, columns = sweep.table, Columns(sweep)
    cases = curves.finished_cases(sweep)
    failed, invalid = (table[table["status"] == status] for status in ("failed", "invalid"))
    first = grouped(cases, "headline_warnings")
    placed = {_FIGURE_OR_MONTH.sub("", text) for text in (*dict(first), *sweep.warnings)}
    others = [g for g in grouped(cases, "warnings") if _FIGURE_OR_MONTH.sub("", g[0]) not in placed]
    values = setting(sweep) | {
        "sweep": sweep,
        "old_meter": not cases.empty
        and not {"method", "baseline_zone_air_heating_kwh"} & set(table),
        "screening": sweep.screening,
        "finished": len(cases),
        "estimated": int(is_screened(cases).sum()),
        "failed": len(failed),
        "invalid": len(invalid),
        "reasons": grouped(invalid, "cause"),
        "causes": grouped(failed, "cause"),
        "headline_warnings": first,
        "warnings": others,
        "notes": grouped(cases, "notes"),
        "common_notes": _in_all(cases, "notes"),
        "varied": [(columns.words(key), tried(sweep, columns, key)) for key in sweep.varied],
    }
    return values if cases.empty else values | _results(sweep, cases, columns)


def _results(sweep: "Sweep", cases: pd.DataFrame, columns: Columns) -> dict[str, Any]:
    order = ranking(cases)
    ranked = cases.sort_values(order.column, ascending=order.lowest_first, kind="stable")
    measures = curves.measures(cases)
    further = _FURTHER if "saving_heating_kwh" in measures else ()
    wanted = (order.column, *reversed(measures), *further, *_MONEY, FAILED_CHECKS)
    shown = [name for name in dict.fromkeys(wanted) if name in cases and cases[name].notna().any()]
    first, *others = curves.axes_of(cases, sweep.varied)[:_MOST_KEYS_PLOTTED]
    main = list(dict.fromkeys((order.column, *reversed(measures))))
    # Plots stand in pairs, so an odd number is made even by the hours too warm.
    extra = [name for name in _FURTHER[1:] if name in shown and len(main) % 2]
    pairs = [*product([first], [*main, *extra]), *product(others, main[:2])]
    plots = [curves.curves_of(sweep, cases, x, [y], HALF) for x, y in pairs]
    best = ranked.iloc[0].to_dict()
    return {
        "lead": list(_lead(ranked, order, columns)),
        "ranked_by": columns.words(order.column).lower(),
        "reason": order.reason,
        "tiles": [
            Tile(columns.amount(name, best[name]), f"{columns.words(name)}, {_case(best)}")
            for name in shown
            if name not in (*_FURTHER, FAILED_CHECKS) and pd.notna(best[name])
        ],
        "plots": plots,
        "table": case_table(sweep, ranked.head(_MOST_ROWS), shown),
    }


def _lead(ranked: pd.DataFrame, order: Ranking, columns: Columns) -> Iterator[str]:
    best = ranked.iloc[0].to_dict()
    by = columns.words(order.column).lower()
    yield f"The best design by {by} is {_case(best)}. {columns.design(best)}."
    if order.column == _MONEY[0] and best[order.column] < 0:
        yield "No case pays for itself, so on cost alone it is best to build nothing."
    if needs := best.get("conditions"):
        yield f"It needs {listed(needs.split(_BETWEEN_WARNINGS))}."
    if best.get(FAILED_CHECKS, 0) > 0:
        sound = ranked[ranked[FAILED_CHECKS] == 0]
        fails = f"It fails {counted(int(best[FAILED_CHECKS]), 'check')}"
        if sound.empty:
            yield f"{fails}, and no case is known to pass them all."
        else:
            other = sound.iloc[0].to_dict()
            yield f"{fails}. The best that fails none is {_case(other)}. {columns.design(other)}."


def _in_all(cases: pd.DataFrame, column: str) -> set[str]:
    cells = [set(str(cell).split(_BETWEEN_WARNINGS)) for cell in set(cases.get(column, ()))]
    return set.intersection(*cells) if cells else set()


def _case(row: Mapping[Any, Any]) -> str:
    return f"case {row['case']}{' (estimated)' * (row.get('method') == 'screened')}"


def tried(sweep: "Sweep", columns: Columns, key: str) -> str:
    """The values that a key took, in words."""
    values = sweep.table[key]
    taken = values.dropna().unique()
    if is_number(values) and (len(taken) > _MOST_VALUES_LISTED or key in sweep.sampled):
        return f"from {columns.amount(key, taken.min())} to {columns.amount(key, taken.max())}"
    more = len(taken) - _MOST_VALUES_LISTED
    first = "; ".join(columns.amount(key, value) for value in taken[:_MOST_VALUES_LISTED])
    return first + f"; and {more} more" * (more > 0)


def _values(sweep: "Sweep", key: str) -> list[str]:
    """Every model, or every weather, that a sweep names."""
    given = str(sweep.study.get(key) or "")
    if key not in sweep.varied:
        return [given]
    return [str(name) for name in sweep.table[key].fillna(given).unique()]
