"""What the terminal shows."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from rich import box
from rich.console import Console
from rich.table import Table

from heliomass.cli import decision

if TYPE_CHECKING:
    from heliomass.study.survey import Survey

_WIDTH_OF_A_FILE = 160


def console() -> Console:
    """Standard output. Users' text is never read as markup, and is not cut when piped."""
    plain = Console(markup=False, highlight=False, emoji=False)
    if not plain.is_terminal:
        plain.width = _WIDTH_OF_A_FILE
    return plain


def say(text: str, style: str | None = None) -> None:
    """Print a line of text."""
    console().print(text, style=style, soft_wrap=True)


def table(*headers: str, text_columns: int = 1) -> Table:
    """A table whose first columns hold text, and the others numbers."""
    made = Table(box=box.SIMPLE_HEAD, pad_edge=False)
    for number, header in enumerate(headers):
        made.add_column(
            header, justify="left" if number < text_columns else "right", overflow="fold"
        )
    return made


@contextmanager
def progress_bars() -> Iterator[Callable[[str, float], None] | None]:
    """A bar for each run, on a terminal only."""
    errors = Console(stderr=True)
    if not errors.is_terminal:
        yield None
        return
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

    columns = TextColumn("{task.description}", markup=False), BarColumn(), TaskProgressColumn()
    with Progress(*columns, console=errors, transient=True, refresh_per_second=5) as bars:
        tasks: dict[str, Any] = {}

        def advance(label: str, share: float) -> None:
            if label not in tasks:
                tasks[label] = bars.add_task(label, total=1)
            bars.update(tasks[label], completed=share)

        yield advance


def show_comparison(summary: dict[str, Any]) -> None:
    """The savings, each component, and every note and warning."""
    invalid = summary.get("invalid", [])
    if invalid:
        say("Invalid result: do not use these figures.", "bold red")
    for reason in invalid:
        say(f"  {reason}", "red")
    say(f"{summary['model']}, {summary['weather']}, {summary['period']['description']}", "bold")
    first = summary.get("headline_warnings", [])
    for warning in first:
        say(f"Warning: {warning}", "bold yellow")
    console().print(_savings(summary))
    for component in summary["components"]:
        _show_component(component)
    _show_decision(summary)
    for note in summary["notes"]:
        say(f"Note: {note}")
    for warning in summary["warnings"]:
        if warning not in (*invalid, *first):
            say(f"Warning: {warning}", "yellow")


def show_published(summary: dict[str, Any]) -> None:
    """The demo beside the report's figures."""
    from heliomass.study.demo import DEMAND_KWH, PUBLISHED_SOURCE, SAVING_KWH_PER_M2

    rows = table("", "Simulated", PUBLISHED_SOURCE)
    for label, simulated, published in (
        ("Demand without the wall, kWh", summary["baseline"]["heating_kwh"], DEMAND_KWH),
        ("Saving, kWh/m2", summary["saving"]["heating_kwh_per_m2"], SAVING_KWH_PER_M2),
    ):
        rows.add_row(label, _whole(simulated), _whole(published))
    console().print(rows)


def show_survey(survey: "Survey") -> None:
    """Zones, then outside surfaces."""
    zones = table("Zone", "Multiplier", "Floor, m2")
    for name, zone in survey.zones.iterrows():
        zones.add_row(str(name), f"{zone.multiplier:g}", f"{zone.floor_area_m2:.1f}")
    outside = table(
        "Surface", "Zone", "Kind", "Azimuth", "Tilt", "Area, m2", "Free, m2", text_columns=3
    )
    for name, each in survey.surfaces.iterrows():
        outside.add_row(
            str(name),
            each.zone,
            each.kind if each.sun_exposed else f"{each.kind}, no sun",
            f"{round(each.azimuth) % 360}" if 0 < each.tilt < 180 else "",
            f"{each.tilt:.0f}",
            f"{each.area_m2:.2f}",
            f"{each.free_area_m2:.2f}" if each.free_area_m2 else "",
        )
    console().print(zones, outside)


def _whole(value: float) -> str:
    return f"{round(value)}"


def _savings(summary: dict[str, Any]) -> Table:
    from heliomass.results.summary import is_aired_out

    before, after, saving = summary["baseline"], summary["retrofit"], summary["saving"]
    rows = table("", "Baseline", "Retrofit", "Saving")

    def row(label: str, old: float, new: float) -> None:
        rows.add_row(label, _whole(old), _whole(new), _whole(old - new))

    row("Heating demand, kWh", before["heating_kwh"], after["heating_kwh"])
    if saving["heating_kwh_per_m2"] is not None:
        rows.add_row("  for each m2 of aperture", "", "", f"{saving['heating_kwh_per_m2']:.1f}")
    cooling = "Surplus heat aired out" if is_aired_out(summary) else "Cooling demand"
    row(f"{cooling}, kWh", before["cooling_kwh"], after["cooling_kwh"])
    for fuel in saving["purchased_kwh"]:
        amounts = (run["purchased_kwh"].get(fuel, 0) for run in (before, after))
        row(f"Purchased {fuel.replace('_', ' ')}, kWh", *amounts)
    for use in ("heating",) if is_aired_out(summary) else ("heating", "cooling"):
        if (key := f"unmet_{use}_hours") in before:
            rows.add_row(f"Unmet {use} hours", _whole(before[key]), _whole(after[key]))
    old, new = before["overheating"], after["overheating"]
    rows.add_row(
        f"Hours above {old['limit_temperature']:g} C in {old['zone']}",
        str(old["hours"]),
        str(new["hours"]),
    )
    season = "hours_in_heating_season" if "heating_season" in old else "hours_october_to_april"
    label = old.get("heating_season", "October to April")
    rows.add_row(f"  {label}", *(str(run[season]) for run in (old, new)))
    rows.add_row("  peak, C", *(f"{run['peak_temperature']:.1f}" for run in (old, new)))
    return rows


def _show_component(entry: dict[str, Any]) -> None:
    facts = [f"{entry['area_m2']:.4g} m2"]
    if entry["energy_balance_error"] is not None:
        facts.append(f"energy balance error {entry['energy_balance_error']:.2%}")
    verdicts = [check["passed"] for check in entry["checks"] if check["passed"] is not None]
    if verdicts:
        facts.append(f"{sum(verdicts)} of {len(verdicts)} checks passed")
    if needs := dict.fromkeys(filter(None, (check.get("condition") for check in entry["checks"]))):
        facts.append(f"but only with {' and '.join(needs)}")
    say(f"{entry['name']} ({entry['kind'].replace('_', ' ')}): {', '.join(facts)}")
    if flows := entry["flows_kwh"].items():
        say("  kWh: " + ", ".join(f"{k.replace('_', ' ')} {_whole(kwh)}" for k, kwh in flows))
    for label, variant in entry.get("what_if", {}).items():
        say(f"  With {label}, the heating saving is {_whole(variant['saving_heating_kwh'])} kWh.")
    for check in entry["checks"]:
        if check["passed"] is None:
            reason = check["remedy"] or check["finding"].removeprefix("Not made: ")
            say(f"  Not checked: {check['name']}. {reason[:1].upper()}{reason[1:]}")


def _show_decision(summary: dict[str, Any]) -> None:
    economics = summary.get("economics", {})
    for line in decision.economics_lines(economics) if economics else ():
        say(line)
    if split := summary.get("saving_split"):
        say(decision.split_line(split))
    if sensitivity := summary.get("sensitivity"):
        rows = table("What if", "Low case", "High case", "Low, kWh", "High, kWh", text_columns=3)
        for row in decision.sensitivity_rows(sensitivity):
            rows.add_row(*row)
        if rows.row_count:
            console().print(rows)
        for line in decision.range_lines(sensitivity, economics.get("currency", "")):
            say(line)
