"""Warnings without which the heating saving would mislead."""

from collections.abc import Iterator, Sequence

import numpy as np

from heliomass.engine.outputs import Outputs, Series, output_name
from heliomass.engine.simulate import Run
from heliomass.model.equipment import Equipment
from heliomass.model.requests import HEATING, HEATING_SETPOINT
from heliomass.results.totals import Totals, hourly_kwh, zone_temperature

_SHOWN = 0.5  # kWh: less is printed as zero
_SIDE_EFFECT = 0.02  # of the purchased saving: a demand that moves less is not the design's point
_UNMET = 0.2  # K, as in EnergyPlus
_OFTEN_UNMET = 0.1  # of the hours with heating
_NOTICEABLY_WARMER = 0.3  # K


def missing_equipment(equipment: Equipment, runs: Sequence[Run]) -> Iterator[str]:
    """What heats or cools the building, and is not in the demands."""
    if equipment.uncounted:
        yield (
            f"The heating and cooling demands leave out {', '.join(equipment.uncounted)}. "
            "Judge that equipment by the purchased energy."
        )
    if equipment.unmultiplied:
        yield (
            "EnergyPlus does not multiply the radiation of radiators, infrared heaters and cooling "
            "panels, so demand and purchased energy are too low in these multiplied zones: "
            f"{', '.join(equipment.unmultiplied)}. Model each copy as a zone of its own."
        )
    faults = (m for run in runs for m in run.messages if 'Custom="HELIOMASS_' in m.lines[0])
    if fault := next(faults, None):
        yield (
            "The demands leave out equipment for which EnergyPlus reported nothing. Check that it "
            f"is connected: {fault}"
        )


def offsetting_effects(before: Totals, after: Totals, airs_out: bool) -> Iterator[str]:
    """More cooling than heating saved, and purchases that move against the demand."""
    saved = before.heating_kwh - after.heating_kwh
    added = after.cooling_kwh - before.cooling_kwh
    if not airs_out and added >= _SHOWN and added > saved:
        heating = f"{saved:.0f} kWh of heating saved" if saved >= _SHOWN else "no heating saved"
        yield (
            f"The design adds more cooling than it saves heating: {added:.0f} kWh of cooling "
            f"added, and {heating}."
        )
    for what, bought in (
        (
            "purchased energy",
            sum(before.purchased_kwh.values()) - sum(after.purchased_kwh.values()),
        ),
        (
            "energy purchased for heating",
            before.purchased_for_heating - after.purchased_for_heating,
        ),
    ):
        matters = abs(bought) >= _SHOWN and abs(saved) >= max(_SHOWN, _SIDE_EFFECT * abs(bought))
        if matters and saved * bought < 0:
            yield (
                f"Demand and purchased energy disagree: the heating demand {_moves(saved)}, "
                f"but the {what} {_moves(bought)}. The bill follows the purchased energy."
            )
            return


def warmer_room(baseline: Outputs, retrofit: Outputs, zones: Sequence[str]) -> Iterator[str]:
    """Where the heating falls short, a gain raises the temperature and saves nothing."""
    heated = hourly_kwh(baseline, HEATING) > 0
    found = []
    for zone in zones:
        before, after = _shortfall(baseline, zone), _shortfall(retrofit, zone)
        unmet = heated & (before > _UNMET)
        if unmet.sum() > _OFTEN_UNMET * heated.sum():
            found.append((float((before - after)[unmet].mean()), int(unmet.sum()), zone))
    kelvin, hours, zone = max(found, default=(0.0, 0, ""))
    if kelvin >= _NOTICEABLY_WARMER:
        yield (
            f"Part of the gain went into a warmer room in place of a saving: '{zone}' misses its "
            f"heating setpoint for {hours} hours in the baseline, and the retrofit makes it "
            f"{kelvin:.1f} K warmer in those hours. Check the heating's capacity and controls."
        )


def _shortfall(outputs: Outputs, zone: str) -> Series:
    """K below the heating setpoint. Warmth above it could not have been a saving."""
    setpoint = outputs.hourly.get(output_name(zone, HEATING_SETPOINT), 0.0)
    return np.maximum(setpoint - zone_temperature(outputs, zone), 0.0) * (setpoint != 0)


def _moves(saved: float) -> str:
    return f"{'falls' if saved > 0 else 'rises'} by {abs(saved):.0f} kWh"
