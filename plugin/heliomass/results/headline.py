"""Warnings without which the heating saving would mislead."""

from collections.abc import Iterator, Sequence

from heliomass.engine.outputs import Outputs, output_name
from heliomass.engine.simulate import Run
from heliomass.idf.equipment import Equipment
from heliomass.idf.requests import HEATING, ZONE_UNMET_HEATING
from heliomass.results.totals import Totals, hourly_kwh, zone_temperature

_SHOWN = 0.5  # kWh: less is printed as zero
_SIDE_EFFECT = 0.02  # of the purchased saving: a demand that moves less is not the design's point
_OFTEN_UNMET = 0.1  # of the hours with heating
_NOTICEABLY_WARMER = 0.3  # K


def missing_equipment(equipment: Equipment, runs: Sequence[Run]) -> Iterator[str]:
    """What heats or cools the building, and is not in the demands."""
    if equipment.uncounted:
        yield (
            f"The heating and cooling demands leave out {', '.join(equipment.uncounted)}. "
            "Judge that equipment by the purchased energy."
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
        unmet = baseline.hourly.get(output_name(zone, ZONE_UNMET_HEATING), 0.0) * heated
        if unmet.sum() > _OFTEN_UNMET * heated.sum():
            rise = zone_temperature(retrofit, zone) - zone_temperature(baseline, zone)
            found.append((float(rise @ unmet / unmet.sum()), float(unmet.sum()), zone))
    kelvin, hours, zone = max(found, default=(0.0, 0.0, ""))
    if kelvin >= _NOTICEABLY_WARMER:
        yield (
            f"Part of the gain went into a warmer room in place of a saving: '{zone}' misses its "
            f"heating setpoint for {hours:.0f} hours in the baseline, and the retrofit makes it "
            f"{kelvin:.1f} K warmer in those hours. Check the heating's capacity and controls."
        )


def _moves(saved: float) -> str:
    return f"{'falls' if saved > 0 else 'rises'} by {abs(saved):.0f} kWh"
