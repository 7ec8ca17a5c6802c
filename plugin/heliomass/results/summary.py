"""The summary of a comparison. It is typed until `Summary.as_json` gives summary.json's form."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

import heliomass
from heliomass.engine.simulate import Run
from heliomass.errors import SimulationError
from heliomass.model.equipment import find_equipment
from heliomass.model.geometry.building import Building
from heliomass.reference.houses.catalogue import HOUSES
from heliomass.results.accounts import Account
from heliomass.results.cautions.headline import missing_equipment, offsetting_effects, warmer_room
from heliomass.results.cautions.reach import beyond_reach
from heliomass.results.cautions.runs import component_warnings, resizing, severe_errors
from heliomass.results.cautions.validity import invalid_reasons
from heliomass.results.decision.sensitivity import SavingSplit, Sensitivity
from heliomass.results.economics import Appraisal, Economics, appraise
from heliomass.results.totals import (
    Period,
    Saving,
    Totals,
    add_up,
    period_of,
    saving_between,
    warmest_zone,
)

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


_NO_HEATING = (
    "The baseline has no heating demand, so no heating can be saved. Check the model's "
    "thermostats and heating system, or judge the design by the zone temperatures."
)


@dataclass(frozen=True, kw_only=True)
class Subject:
    """What was compared, and what was known of it before the runs."""

    model: str
    weather: str
    energyplus: str  # its version
    building: Building  # the retrofit's
    southern: bool
    economics: Economics | None
    notes: Sequence[str]
    headline_warnings: Sequence[str]
    warnings: Sequence[str]


@dataclass(frozen=True, kw_only=True)
class Summary:
    """The fields are the keys of summary.json."""

    invalid: Sequence[str]  # why the runs differ by more than the components
    energyplus: str
    model: str
    weather: str
    period: Period
    baseline: Totals
    retrofit: Totals
    saving: Saving
    cooling_is_aired_out: bool
    components: Sequence[Account]
    hvac_resized: bool
    notes: Sequence[str]
    headline_warnings: Sequence[str]  # without which the heating saving would mislead
    warnings: Sequence[str]  # all of them
    economics: Appraisal | None
    saving_split: SavingSplit | None = None
    sensitivity: Sensitivity | None = None

    def as_json(self) -> dict[str, Any]:
        """What summary.json, a sweep's cache and `Comparison.summary` hold."""
        optional = {
            "economics": self.economics,
            "saving_split": self.saving_split,
            "sensitivity": self.sensitivity,
        }
        return {
            "format": FORMAT,
            "invalid": list(self.invalid),
            "heliomass": heliomass.__version__,
            "energyplus": self.energyplus,
            "model": self.model,
            "weather": self.weather,
            "period": asdict(self.period),
            "baseline": asdict(self.baseline),
            "retrofit": asdict(self.retrofit),
            "saving": asdict(self.saving),
            "cooling_is_aired_out": self.cooling_is_aired_out,
            "components": [account.as_json() for account in self.components],
            "hvac_resized": self.hvac_resized,
            "notes": list(self.notes),
            "headline_warnings": list(self.headline_warnings),
            "warnings": list(self.warnings),
            **{key: asdict(part) for key, part in optional.items() if part},
        }


def summarise(
    subject: Subject, baseline: Run, retrofit: Run, accounts: Sequence[Account]
) -> Summary:
    """Savings are baseline minus retrofit."""
    if baseline.outputs.days != retrofit.outputs.days:
        raise SimulationError("The baseline and the retrofit did not simulate the same days.")
    building, period = subject.building, period_of(retrofit.outputs)
    installations = [account.installed.installation for account in accounts]
    for_rooms = [a.installed.installation for a in accounts if a.installed.kind.heats_rooms]
    zones = list(dict.fromkeys(zone for each in installations for zone in each.zones))
    zone = warmest_zone(
        baseline.outputs, retrofit.outputs, zones or [z.name for z in building.zones]
    )
    before, after = (add_up(run.outputs, zone, subject.southern) for run in (baseline, retrofit))
    saving = saving_between(before, after, sum(each.area for each in for_rooms or installations))
    equipment = find_equipment(building.document)
    resized, sizing_notes = resizing(baseline.sizes, retrofit.sizes, equipment.autosized)
    # A screened run has no tables of the engine's. The run that it was fitted to was checked.
    invalid = invalid_reasons(baseline, retrofit, building) if retrofit.outputs.tables else []
    invalid += beyond_reach(saving.heating_kwh, accounts, baseline.outputs, building)
    caveats = [text for account in accounts for text in account.payback_warnings]
    extents, economics = [account.installed.extent for account in accounts], subject.economics
    appraisal = appraise(economics, saving, period, caveats, extents) if economics else None

    headline = [
        *subject.headline_warnings,
        *offsetting_effects(before, after, equipment.airs_out),
        *warmer_room(baseline.outputs, retrofit.outputs, zones),
        *missing_equipment(equipment, (baseline, retrofit)),
    ]
    if before.heating_kwh == 0 and for_rooms:
        headline.append(_NO_HEATING)
    warnings = [text for each in accounts for text in component_warnings(each, period.days)]
    if not period.annual:
        warnings.append(f"The figures are for {period.description}, and are not annual.")
    warnings += [*severe_errors(baseline), *subject.warnings]
    warnings += [text for text in caveats if appraisal and text in appraisal.notes]
    notes = dict.fromkeys(note for each in installations for note in each.notes)
    return Summary(
        invalid=invalid,
        energyplus=subject.energyplus,
        model=subject.model,
        weather=subject.weather,
        period=period,
        baseline=before,
        retrofit=after,
        saving=saving,
        cooling_is_aired_out=equipment.airs_out,
        components=accounts,
        hvac_resized=resized,
        notes=(*notes, *sizing_notes, *subject.notes),
        headline_warnings=headline,
        warnings=(*invalid, *headline, *warnings),
        economics=appraisal,
    )


def is_aired_out(summary: dict[str, Any]) -> bool:
    """Whether `cooling_kwh` is a reference house's surplus heat. Older summaries do not say."""
    return bool(summary.get("cooling_is_aired_out", summary["model"] in HOUSES))
