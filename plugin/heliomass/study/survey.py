"""Lists where components can go."""

from dataclasses import dataclass

import pandas as pd

from heliomass.inputs.text import StrPath
from heliomass.model.geometry.building import Building
from heliomass.study.loading import ModelSource, read_model

_COLUMNS = ("surface", "zone", "kind", "azimuth", "tilt", "area_m2", "free_area_m2", "sun_exposed")


@dataclass(frozen=True, eq=False)
class Survey:
    """A model's zones and outside surfaces. Areas are as drawn, before multipliers."""

    zones: pd.DataFrame
    """By name: multiplier and floor_area_m2."""
    surfaces: pd.DataFrame
    """By name: zone, kind, azimuth, tilt, area_m2, free_area_m2 and sun_exposed."""


def surfaces(model: ModelSource, *, energyplus: StrPath | None = None) -> Survey:
    """The zones and outside surfaces of a model, with true azimuth and free opaque area."""
    building = Building(read_model(model, energyplus)[0].document())
    zones = [(zone.name, int(zone.multiplier), zone.floor_area) for zone in building.zones]
    outside = [
        (
            each.name,
            each.zone.name,
            each.kind,
            round(each.plane.azimuth, 3) % 360,
            round(each.plane.tilt, 3),
            each.area,
            max(each.net_area, 0.0) if each is host else 0.0,
            each.sun_exposed,
        )
        for host in building.surfaces()
        if host.boundary == "outdoors"
        for each in (host, *host.openings)
    ]
    return Survey(
        pd.DataFrame(zones, columns=["zone", "multiplier", "floor_area_m2"]).set_index("zone"),
        pd.DataFrame(outside, columns=list(_COLUMNS)).set_index("surface"),
    )
