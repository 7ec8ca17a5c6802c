"""Lists where components can go."""

from dataclasses import dataclass

import pandas as pd

from heliomass.inputs.text import StrPath
from heliomass.model.geometry.building import Building
from heliomass.study.loading import ModelSource, read_model

_COLUMNS = ("surface", "zone", "kind", "azimuth", "tilt", "area_m2", "free_area_m2", "sun_exposed")


@dataclass(frozen=True, eq=False)
class Survey:
    """A model's zones and outside surfaces. Areas are as drawn, before multipliers.

    Attributes
    ----------
    zones : pandas.DataFrame
        A row for each zone, by name: `multiplier` and `floor_area_m2`.
    surfaces : pandas.DataFrame
        A row for each outside surface, by name: `zone`, `kind`, `azimuth` and `tilt` [degrees],
        `area_m2`, `free_area_m2` and `sun_exposed`.
    """

    zones: pd.DataFrame
    surfaces: pd.DataFrame


def surfaces(model: ModelSource, *, energyplus: StrPath | None = None) -> Survey:
    """List the zones and outside surfaces of a model, to find where components can go.

    Parameters
    ----------
    model : path, eppy IDF or str
        As for `compare`.
    energyplus : path, optional
        The folder of an EnergyPlus installation, in place of the bundled engine.

    Returns
    -------
    Survey
        Its azimuths are from true north, and its free areas are without windows and doors.
    """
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
