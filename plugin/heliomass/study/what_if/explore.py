"""Runs all that `--what-if` asks for, and adds it to the summary."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from heliomass.engine.simulate import Job, Progress, Run
from heliomass.errors import HeliomassError, SimulationError
from heliomass.inputs.epw import Weather
from heliomass.model.requests import HEATING
from heliomass.results.accounts import WhatIf
from heliomass.results.decision.sensitivity import Case, End, Quantity, Sensitivity, span
from heliomass.results.summary import Summary
from heliomass.results.totals import hourly_kwh, zone_temperature
from heliomass.study.components_file import Design
from heliomass.study.loading import Model
from heliomass.study.what_if.factors import THERMOSTAT_SHIFT, THERMOSTATS, Factor, factors_of
from heliomass.study.what_if.scenario import Finished, Results, Scenario, finished, run_scenarios
from heliomass.study.what_if.split import stages_of


def explore(
    model: Model,
    design: Design,
    weather: Weather,
    summary: Summary,
    known: Sequence[tuple[Job, Run]],
    progress: Progress | None,
) -> Summary:
    """`summary` is that of the design, and `known` are its two runs."""
    central = Scenario("as designed", model, design, weather)
    variants = {
        (each.name, label): replace(
            central, label=f"{each.name}: {label}", design=design.with_variant(variant)
        )
        for kind, each in design.components
        for label, variant in kind.what_ifs(each).items()
    }
    stages, factors = stages_of(central), factors_of(central)
    scenarios = [*variants.values(), *(stages.scenarios if stages else ())]
    scenarios += [scenario for factor in factors for scenario in factor.scenarios]
    results = run_scenarios(scenarios, known, progress)

    def what_ifs(component: str) -> dict[str, WhatIf]:
        return {
            label: WhatIf(finished(results, scenario).summary.saving.heating_kwh)
            for (name, label), scenario in variants.items()
            if name == component
        }

    split, notes = None, summary.notes
    try:
        split = stages.split(summary, results) if stages else None
    except HeliomassError as error:
        notes = (*notes, f"The saving is not split into sun and insulation. {_one_line(error)}")
    return replace(
        summary,
        components=[replace(each, what_ifs=what_ifs(each.name)) for each in summary.components],
        notes=notes,
        saving_split=split,
        sensitivity=_sensitivity(summary, factors, results),
    )


def _sensitivity(summary: Summary, factors: Sequence[Factor], results: Results) -> Sensitivity:
    for_rooms = all(account.installed.kind.heats_rooms for account in summary.components)
    quantity: Quantity = "heating" if for_rooms else "purchased"
    central = _end("as designed", summary, quantity)
    cases, left_out = [], []
    for factor in factors:
        try:
            done = _usable(factor, summary, results)
        except HeliomassError as error:
            left_out.append(f"{factor.name}: left out of the range. {_one_line(error)}")
            continue
        ends = [
            _end(scenario.label, each.summary, quantity)
            for scenario, each in zip(factor.scenarios, done, strict=True)
        ]
        ends = sorted(ends if len(ends) > 1 else [*ends, central], key=lambda end: end.saving_kwh)
        cases.append(Case(factor.name, ends[0], ends[-1]))
    return span(quantity, central, cases, left_out)


def _usable(factor: Factor, central: Summary, results: Results) -> list[Finished]:
    if factor.left_out:
        raise SimulationError(factor.left_out)
    done = [finished(results, scenario) for scenario in factor.scenarios]
    for each in done:
        if each.summary.invalid and not central.invalid:
            raise SimulationError(each.summary.invalid[0])
    if factor.name == THERMOSTATS and not _follow(central, *(each.baseline for each in done)):
        raise SimulationError(
            "The temperature of the rooms does not follow their thermostats while they are heated."
        )
    return done


def _follow(central: Summary, lower: Run, higher: Run) -> bool:
    """Radiant systems, EMS programs and too small a plant can all ignore a thermostat."""
    heated = hourly_kwh(lower.outputs, HEATING) > 0
    zones = {zone for each in central.components for zone in each.installed.installation.zones}
    if not (zones and heated.any()):
        return True
    rises = (
        zone_temperature(higher.outputs, z) - zone_temperature(lower.outputs, z) for z in zones
    )
    moved = np.median([np.percentile(rise[heated], 75) for rise in rises])
    return bool(moved > THERMOSTAT_SHIFT)  # half of what the setpoints moved


def _end(stated: str, summary: Summary, quantity: Quantity) -> End:
    heating, purchased = summary.saving.heating_kwh, sum(summary.saving.purchased_kwh.values())
    value = summary.economics.net_present_value if summary.economics else None
    return End(stated, heating if quantity == "heating" else purchased, heating, purchased, value)


def _one_line(error: HeliomassError) -> str:
    return " ".join(str(error).split())
