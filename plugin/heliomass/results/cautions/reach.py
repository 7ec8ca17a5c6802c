"""Holds a saving to the heat that its components can move at all."""

from collections.abc import Iterator, Sequence

import numpy as np

from heliomass.engine.outputs import Outputs, output_name
from heliomass.model.geometry.building import Building
from heliomass.model.requests import OUTDOOR_TEMPERATURE
from heliomass.results.accounts import Account

# Both are generous, so that no true saving reaches the limit.
_LARGEST_U_VALUE = 6.0  # W/(m2 K): a single pane or a bare sheet
_WARMEST_ROOM = 26.0  # C


def beyond_reach(
    saved_kwh: float, accounts: Sequence[Account], baseline: Outputs, building: Building
) -> Iterator[str]:
    """A change in heating that exceeds the sun collected plus all that the area could lose.

    The model's own controls can do that, such as windows that open against the heating.
    """
    accounts = [each for each in accounts if each.installed.kind.heats_rooms]
    sun = sum(map(_sun_kwh, accounts))
    outdoor = baseline.hourly[output_name(OUTDOOR_TEMPERATURE.key, OUTDOOR_TEMPERATURE.variable)]
    kelvin_hours = float(np.maximum(_WARMEST_ROOM - outdoor, 0).sum())
    area = sum(each.installed.installation.area for each in accounts)
    # A store rebuilds a floor or wall whose area is not its collector's.
    stores = {each.name for each in accounts if each.installed.kind.in_baseline}
    area += sum(s.net_area * s.zone.multiplier for s in building.surfaces() if s.taken_by in stores)
    most = sun + area * _LARGEST_U_VALUE * kelvin_hours / 1000
    if sun > 0 and abs(saved_kwh) > most:
        yield (
            f"The heating changes by {abs(saved_kwh):.0f} kWh, but the sun that the components "
            f"collect and all the heat that their area could lose come to {most:.0f} kWh. The rest "
            "is the work of the model's own controls or sizing. Look for heating that runs against "
            "open windows or against cooling, and give autosized equipment fixed sizes."
        )


def _sun_kwh(account: Account) -> float:
    transmitted = account.outcome.figures.get("transmitted_solar_kwh")
    through_windows = transmitted if isinstance(transmitted, float) else 0.0
    return max([through_windows, *account.outcome.flows_kwh.values()])
