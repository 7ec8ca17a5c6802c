"""An aerogel window's entry in the summary."""

from collections.abc import Mapping

from heliomass.durability.panels import vacuum_checks
from heliomass.kinds.aerogel_window.parameters import AerogelWindow, Size
from heliomass.kinds.contract import Outcome, Record
from heliomass.model.geometry.surfaces import Surface
from heliomass.physics.constants import JOULES_PER_KWH
from heliomass.runtime.component import Sensor

TRANSMITTED = "Surface Window Transmitted Solar Radiation Energy"


def outcome(
    glazing: AerogelWindow, sizes: Mapping[Surface, Size], u_value: float, record: Record
) -> Outcome:
    """The panel with the most rim for its area decides the life of the vacuum."""
    joules = sum(record.totals[Sensor(TRANSMITTED, w.name)] * w.zone.multiplier for w in sizes)
    most_rim = max(sizes.values(), key=lambda size: 1.0 / size[0] + 1.0 / size[1])
    panel = glazing.vacuum_panel(most_rim)
    return Outcome(
        # EnergyPlus solves these windows alone, so there is no second account to hold it against.
        energy_balance_error=None,
        figures={
            "transmitted_solar_kwh": joules / JOULES_PER_KWH,
            "u_value_w_per_m2k": u_value,
            "solar_transmittance": glazing.transmittance(1.0),
            "g_value": glazing.solar_gain(1.0),
        },
        checks=tuple(vacuum_checks(panel, glazing.service_life, "cover", "service_life")),
    )
