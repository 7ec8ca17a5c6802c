"""The summary of a comparison, as summary.json holds it."""

import calendar
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from heliomass.engine.outputs import Outputs
from heliomass.engine.simulate import Run
from heliomass.errors import SimulationError
from heliomass.model.equipment import Equipment
from heliomass.reference.houses.catalogue import HOUSES
from heliomass.results.accounts import Account
from heliomass.results.headline import missing_equipment, offsetting_effects, warmer_room
from heliomass.results.totals import add_up, difference, warmest_zone

FORMAT = 1
SUMMARY_FILE, INPUTS_FILE, GEOMETRY_FILE = "summary.json", "inputs.toml", "geometry.json"
RESULT_FILES = (
    SUMMARY_FILE,
    INPUTS_FILE,
    GEOMETRY_FILE,
    "monthly.csv",
    "hourly.csv",
    "report.html",
)

_DAYS_IN_A_YEAR = 365
_SAVED = (
    "heating_kwh",
    "cooling_kwh",
    "zone_air_heating_kwh",
    "zone_air_cooling_kwh",
    "purchased_kwh",
    "end_uses_kwh",
)
_BALANCE_LIMIT = 0.005
_LONG_RUN = 60  # days
_FINE_STEPS = 12  # an hour
_RESIZED = 0.001


def is_aired_out(summary: dict[str, Any]) -> bool:
    """Whether `cooling_kwh` is a reference house's surplus heat. Older summaries do not say."""
    return bool(summary.get("cooling_is_aired_out", summary["model"] in HOUSES))


def summarise(
    baseline: Run,
    retrofit: Run,
    accounts: Sequence[Account],
    all_zones: Sequence[str],
    equipment: Equipment,
    southern: bool,
) -> dict[str, Any]:
    """Savings are baseline minus retrofit."""
    if baseline.outputs.days != retrofit.outputs.days:
        raise SimulationError("The baseline and the retrofit did not simulate the same days.")
    installations = [account.installed.installation for account in accounts]
    zones = list(dict.fromkeys(zone for each in installations for zone in each.zones))
    zone = warmest_zone(baseline.outputs, retrofit.outputs, zones or all_zones)
    before, after = (add_up(run.outputs, zone, southern) for run in (baseline, retrofit))
    saving = difference(*({key: getattr(run, key) for key in _SAVED} for run in (before, after)))
    for_rooms = [a.installed.installation for a in accounts if a.installed.kind.heats_rooms]
    area = sum(each.area for each in for_rooms or installations)
    saving["heating_kwh_per_m2"] = saving["heating_kwh"] / area if area else None
    period = _period(retrofit.outputs)
    resized, sizing_notes = _resizing(baseline.sizes, retrofit.sizes, equipment.autosized)
    warnings = [text for each in accounts for text in _component_warnings(each, period["days"])]
    if not period["annual"]:
        warnings.append(f"The figures are for {period['description']}, and are not annual.")
    headline = [
        *offsetting_effects(before, after, equipment.airs_out),
        *warmer_room(baseline.outputs, retrofit.outputs, zones),
        *missing_equipment(equipment, (baseline, retrofit)),
    ]
    if before.heating_kwh == 0 and for_rooms:
        headline.append(
            "The baseline has no heating demand, so no heating can be saved. Check the model's "
            "thermostats and heating system, or judge the design by the zone temperatures."
        )
    return {
        "period": period,
        "baseline": asdict(before),
        "retrofit": asdict(after),
        "saving": saving,
        "cooling_is_aired_out": equipment.airs_out,
        "components": [account.entry() for account in accounts],
        "hvac_resized": resized,
        "notes": [*dict.fromkeys(n for each in installations for n in each.notes), *sizing_notes],
        "headline_warnings": headline,
        "warnings": headline + warnings + _severe_errors(baseline),
    }


def _period(outputs: Outputs) -> dict[str, Any]:
    days = outputs.days
    ordinary = [day for day in days if day != (2, 29)]
    annual = len(ordinary) == len(set(ordinary)) == _DAYS_IN_A_YEAR
    first, last = (f"{day} {calendar.month_name[month]}" for month, day in (days[0], days[-1]))
    description = f"{len(days)} day{'s' * (len(days) > 1)}"
    several = outputs.run_periods > 1
    description += f" in {outputs.run_periods} run periods" if several else f", {first} to {last}"
    return {
        "annual": annual,
        "days": len(days),
        "run_periods": outputs.run_periods,
        "description": "one year" if annual else description,
    }


def _resizing(
    before: dict[str, float], after: dict[str, float], autosized: bool
) -> tuple[bool, list[str]]:
    changes = {
        name: after[name] / size - 1
        for name, size in before.items()
        if size and name in after and "HELIOMASS_" not in name.upper()
    }
    if not changes:
        return False, []
    name = max(changes, key=lambda key: abs(changes[key]))
    if abs(changes[name]) < _RESIZED:
        # The engine lists some sizes that the user gave as if it had chosen them.
        return False, ["The HVAC is autosized; the retrofit did not resize it."] * autosized
    return True, [
        "The HVAC is autosized, and the retrofit resized it: the largest change is "
        f"{changes[name]:+.1%} ({name}). The savings include that. For equipment that stays, "
        "give its sizes in the model."
    ]


def _balance_advice(days: int, steps_per_hour: int) -> str:
    """The accounts lag by a step, and heat is stored at the period's ends."""
    remedies = ["a longer run period"] * (days < _LONG_RUN)
    remedies += ["more time steps an hour"] * (steps_per_hour < _FINE_STEPS)
    if remedies:
        return f"Use {' or '.join(remedies)} before relying on the result."
    return (
        "Neither the run period nor the time step explains that. Do not rely on the result, and "
        "check whether the model's own controls or algorithms act on the component's surfaces."
    )


def _component_warnings(account: Account, days: int) -> list[str]:
    outcome = account.outcome
    found = list(outcome.warnings)
    if (outcome.energy_balance_error or 0) > _BALANCE_LIMIT:
        found.append(
            f"its energy balance is off by {outcome.energy_balance_error:.1%} of the absorbed sun. "
            + _balance_advice(days, account.steps_per_hour)
        )
    failed = (check for check in outcome.checks if check.passed is False)
    found += [f"{check.name}: {check.finding} {check.remedy}".strip() for check in failed]
    return [f"{account.installed.component.name}: {text}" for text in found]


def _severe_errors(baseline: Run) -> list[str]:
    found = [each.lines[0] for each in baseline.messages if each.level == "severe"]
    return [f"EnergyPlus reports severe errors in the baseline, such as: {t}" for t in found[:1]]
