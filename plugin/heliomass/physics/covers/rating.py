"""The figures by which covers are compared, for any cover or preset."""

import math

from heliomass.physics.covers.absorption import shares_of_diffuse
from heliomass.physics.covers.balance import CoverBalance
from heliomass.physics.covers.gap import VERTICAL
from heliomass.physics.covers.types import COVERS, Cover
from heliomass.physics.parameters import ParameterError, require_within


def cover_u_value(
    cover: Cover | str,
    absorber_temperature: float = 30.0,
    outdoor_temperature: float = 0.0,
    wind_speed: float = 4.0,
    tilt: float = VERTICAL,
) -> float:
    """The heat loss of a cover in the dark, under an overcast sky (Olsen 1985, A1.8.1).

    Parameters
    ----------
    cover : Cover or str
        A cover, or the name of a preset.
    absorber_temperature : float
        From -60 to 300 [C].
    outdoor_temperature : float
        Of air and sky, from -60 to 60 [C].
    wind_speed : float
        At the cover, from 0 to 40 [m/s]. 4 gives the standard outside resistance of 0.04 m2 K/W.
    tilt : float
        0 is a flat roof, 90 a wall and 180 a soffit [degrees]. A rated cover ignores it.

    Returns
    -------
    float
        From absorber to outdoor air, frame included [W/(m2 K)].
    """
    require_within("absorber_temperature", absorber_temperature, -60, 300, "C")
    require_within("outdoor_temperature", outdoor_temperature, -60, 60, "C")
    require_within("wind_speed", wind_speed, 0, 40, "m/s")
    require_within("tilt", tilt, 0, 180, "degrees")
    network = _named(cover).network(tilt)
    balance = CoverBalance(network, tolerance=1e-4)
    dark = [0.0] * (len(network.links) + 1)
    balance.solve(dark, outdoor_temperature, wind_speed, outdoor_temperature, absorber_temperature)
    return balance.conductance


def cover_tau_alpha(cover: Cover | str, incidence: float | None = 0.0) -> float:
    """The share of the sun that the absorber takes up, at an angle in degrees; None is diffuse.

    Sun absorbed in the cover itself is not counted. Ribs are taken with the sun at the horizon.
    """
    if incidence is None:
        return shares_of_diffuse(_named(cover)).absorber
    require_within("incidence", incidence, 0, 90, "degrees")
    return _named(cover).shares(math.cos(math.radians(incidence))).absorber


def _named(cover: Cover | str) -> Cover:
    if not isinstance(cover, str):
        return cover
    if cover not in COVERS:
        raise ParameterError("cover", f"'{cover}' is no preset; choose from {', '.join(COVERS)}")
    return COVERS[cover]
