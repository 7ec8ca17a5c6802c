"""The top of a comparison's page: what is built, what it saves, and the headline figures."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from heliomass.errors import InputError
from heliomass.inputs.schema import parse
from heliomass.kinds.registry import KINDS
from heliomass.report.input_rows import entries
from heliomass.report.sections.money import money, years
from heliomass.report.sections.verdict import SHOWN, Summary
from heliomass.report.units import energy_unit
from heliomass.report.voice import Voice
from heliomass.report.wording import counted, listed, percent, words

_MOST_DESCRIBED = 3


@dataclass(frozen=True)
class Tile:
    """A headline figure."""

    amount: str  # with a no-break space before its unit
    text: str


def what_is_built(summary: Summary, inputs: Mapping[str, Any], say: Voice) -> str:
    """One sentence. Many components are counted by kind."""
    components = summary["components"]
    if len(components) <= _MOST_DESCRIBED:
        tables = {table.get("name"): table for _, table in entries(inputs)}
        parts = [_described(entry, tables.get(entry["name"])) for entry in components]
    else:
        areas: dict[str, list[float]] = {}
        for entry in components:
            areas.setdefault(words(entry["kind"]), []).append(entry["area_m2"])
        counts = (f"{counted(len(each), kind)} ({sum(each):g} m2)" for kind, each in areas.items())
        parts = [listed(counts)]
    *first, last = parts
    return say(f"The retrofit adds {'; '.join(first)}{'; and ' * bool(first)}{last}.")


def _described(entry: Mapping[str, Any], table: Mapping[str, Any] | None) -> str:
    kind = KINDS.get(entry["kind"])
    if kind and kind.describe:
        with suppress(InputError):
            return kind.describe(parse(kind.parameters, table, kind.table), entry["area_m2"])
    return f"{entry['area_m2']:g} m2 of {words(entry['kind'])}"


def what_it_saves(summary: Summary, tanks: Sequence[str], say: Voice, *, rooms: bool) -> str:
    """One sentence. `rooms` says whether any component heats one."""
    saving, period = summary["saving"], summary["period"]
    parts = []
    if rooms:
        parts.append(_change("the heating demand", saving["heating_kwh"], "kWh", say))
        if (before := summary["baseline"]["heating_kwh"]) >= SHOWN <= abs(saving["heating_kwh"]):
            parts[0] += f" ({percent(abs(saving['heating_kwh']) / before)})"
    fractions = [fraction for _, fraction in _solar_fractions(summary, tanks)]
    if fractions:
        shares = " to ".join(dict.fromkeys(map(percent, (min(fractions), max(fractions)))))
        parts.append(f"supplies {shares} of the heat for the hot water")
    if not rooms:
        parts += [
            _change(f"the purchased {words(fuel)}", kwh, energy_unit(fuel), say)
            for fuel, kwh in saving["purchased_kwh"].items()
            if abs(kwh) >= SHOWN
        ]
    span = "a year" if period["annual"] else f"{period['description']},"
    return f"Over {span} it {listed(parts) or 'leaves the purchased energy unchanged'}."


def _change(what: str, saved: float, unit: str, say: Voice) -> str:
    if abs(saved) < SHOWN:
        return f"leaves {what} unchanged"
    return f"{'cuts' if saved > 0 else 'raises'} {what} by {say.units.amount(abs(saved), unit)}"


def _solar_fractions(summary: Summary, tanks: Sequence[str]) -> list[tuple[Summary, float]]:
    heaters = (entry for entry in summary["components"] if entry["name"] in tanks)
    return [(e, e["solar_fraction"]) for e in heaters if e.get("solar_fraction") is not None]


def energy_tiles(
    summary: Summary, tanks: Sequence[str], say: Voice, *, rooms: bool
) -> Iterator[Tile]:
    """Those of rooms, of water heaters, and of each fuel."""
    saving, amount = summary["saving"], say.units.amount
    if abs(heating := saving["heating_kwh"]) >= SHOWN:
        yield Tile(amount(abs(heating), "kWh"), f"{_less(heating)} heating demand")
        if rooms and saving["heating_kwh_per_m2"] is not None:
            per_area = amount(saving["heating_kwh_per_m2"], "kWh/m2")
            yield Tile(per_area, f"Heating saved for each {say.units.name('m2')} installed")
    for entry, fraction in _solar_fractions(summary, tanks)[:_MOST_DESCRIBED]:
        which = f" of “{entry['name']}”" * (len(tanks) > 1)
        yield Tile(percent(fraction), f"Solar fraction{which}")
        if not rooms and len(tanks) == 1 and "collector_output_kwh_per_m2" in entry:
            yield Tile(amount(entry["collector_output_kwh_per_m2"], "kWh/m2"), "Collector's yield")
    for fuel, kwh in saving["purchased_kwh"].items():
        if abs(kwh) >= SHOWN:
            yield Tile(amount(abs(kwh), energy_unit(fuel)), f"{_less(kwh)} {words(fuel)} bought")


def money_tiles(economics: Mapping[str, Any], span: str, say: Voice) -> Iterator[Tile]:
    """`span` is the period, in words."""
    if (saved := economics.get("energy_cost_saved")) is not None:
        lower = "Lower" if saved >= 0 else "Higher"
        yield Tile(money(abs(saved), economics), f"{lower} energy cost {span}")
    if (payback := economics.get("payback_years")) is not None:
        yield Tile(years(payback), f"Simple payback of {money(economics['investment'], economics)}")
    if (value := economics.get("net_present_value")) is not None:
        yield Tile(money(value, economics), f"Net present value over {years(economics['years'])}")
    if (co2 := economics.get("co2_saved_kg")) is not None:
        yield Tile(say.units.amount(abs(co2), "kg"), f"{_less(co2)} CO₂ {span}")


def _less(saved: float) -> str:
    return "Less" if saved >= 0 else "More"
