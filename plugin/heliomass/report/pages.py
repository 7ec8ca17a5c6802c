"""The HTML pages. They show whatever the results hold, and know nothing of component kinds."""

from typing import TYPE_CHECKING, Any

from heliomass.reference.houses.catalogue import HOUSES
from heliomass.reference.weather.years import YEARS
from heliomass.report.plots import energies, hours, sensitivity, tanks
from heliomass.report.plots.drawing import FREE_PLANE, views
from heliomass.report.plots.style import HALF
from heliomass.report.render import building_name, render
from heliomass.report.sections import money, opening, tables
from heliomass.report.sections.cases import sweep_values
from heliomass.report.sections.search import optimum_values
from heliomass.report.sections.verdict import SHOWN, checks_of, verdict_on
from heliomass.report.voice import Voice
from heliomass.results.summary import is_aired_out

if TYPE_CHECKING:
    from heliomass.results.case_table import Sweep
    from heliomass.results.comparison import Comparison
    from heliomass.results.optimum import Optimum

_MOST_PLOTTED = 6  # components


def sweep_page(sweep: "Sweep") -> str:
    """One self-contained page on a sweep."""
    return render("sweep.html.j2", Voice.of(sweep.study), **sweep_values(sweep))


def optimum_page(optimum: "Optimum") -> str:
    """One self-contained page on a search."""
    return render("optimum.html.j2", Voice.of(optimum.study), **optimum_values(optimum))


def comparison_page(comparison: "Comparison") -> str:
    """One self-contained page on a comparison."""
    summary, say = comparison.summary, Voice.of(comparison.inputs)
    entries, heaters = summary["components"], tanks.tanks_of(comparison)
    moved = max(abs(summary["saving"][f"{use}_kwh"]) for use in energies.USES) >= SHOWN
    rooms = moved or len(heaters) < len(entries)
    period, economics = summary["period"], summary.get("economics") or {}
    span = "a year" if period["annual"] else f"in {period['description']}"
    plots = _plots(comparison, heaters) | (_room_plots(comparison) if rooms else {})
    marked = {surface["component"] for surface in comparison.geometry}
    return render(
        "comparison.html.j2",
        say,
        summary=summary,
        inputs=comparison.inputs,
        span=span,
        rooms=rooms,
        plots=plots,
        building=building_name(summary["model"]),
        house=HOUSES.get(summary["model"]),
        aired_out=is_aired_out(summary),
        reconstructed=summary["weather"] in YEARS,
        old_meter="zone_air_heating_kwh" not in summary["baseline"],
        built=opening.what_is_built(summary, comparison.inputs, say),
        saves=opening.what_it_saves(summary, heaters, say, rooms=rooms),
        verdict=verdict_on(summary, say, rooms_affected=rooms),
        energy_tiles=list(opening.energy_tiles(summary, heaters, say, rooms=rooms)),
        money_tiles=list(opening.money_tiles(economics, span, say)),
        warnings=_other_warnings(summary),
        energy_rows=list(tables.energy_rows(summary, say, rooms=rooms)),
        money_rows=money.money_rows(economics, span, say) if economics else [],
        assumptions=money.assumptions(economics),
        in_currency=lambda amount: money.money(amount, economics),
        saving_unit=sensitivity.saving_unit(comparison) if summary.get("sensitivity") else "",
        figures={
            e["name"]: list(tables.figures_of(e, say, flows=e["name"] not in plots["flows"]))
            for e in entries
        },
        checks={entry["name"]: checks_of(entry) for entry in entries if entry["checks"]},
        unmarked=[entry["name"] for entry in entries if entry["name"] not in marked],
        free_standing=any(surface["kind"] == FREE_PLANE for surface in comparison.geometry),
    )


def _plots(comparison: "Comparison", heaters: list[str]) -> dict[str, Any]:
    summary = comparison.summary
    flowing = [entry for entry in summary["components"] if entry["flows_kwh"]][:_MOST_PLOTTED]
    split, doubted = tables.split_of(summary), (summary.get("sensitivity") or {}).get("cases")
    return {
        "views": views(comparison, [[0], [180]]) if comparison.geometry else [],
        "flows": {e["name"]: energies.flow_bars(comparison, e["flows_kwh"], HALF) for e in flowing},
        "tanks": {
            name: [
                draw(comparison, name, HALF)
                for draw in (tanks.heat_by_month, tanks.tank_temperatures)
            ]
            for name in heaters[:_MOST_PLOTTED]
        },
        "split": energies.flow_bars(comparison, split, HALF, sun=1) if split else None,
        "tornado": sensitivity.tornado_of(comparison, HALF, stated=False) if doubted else None,
    }


def _room_plots(comparison: "Comparison") -> dict[str, Any]:
    seasons: list[hours.Season] = ["winter", "summer"]
    if len({hours.pick_week(comparison.hourly, season).index[0] for season in seasons}) == 1:
        del seasons[1]
    uses = energies.uses_of(comparison)
    return {
        "monthly": [energies.monthly_of(comparison, [use], HALF) for use in uses],
        "weeks": {season: hours.week_of(comparison, season, HALF) for season in seasons},
        "overheating": hours.duration_curve(comparison),
    }


def _other_warnings(summary: dict[str, Any]) -> list[str]:
    """Those that are neither at the top of the page nor in its verdict."""
    placed = {*summary.get("invalid", ()), *summary.get("headline_warnings", ())}
    of_checks = tuple(
        f"{entry['name']}: {check['name']}: "
        for entry in summary["components"]
        for check in entry["checks"]
    )
    return [w for w in summary["warnings"] if w not in placed and not w.startswith(of_checks)]
