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
    """The heat loss of a cover in the dark, under an overcast sky.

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

    Notes
    -----
    This is h of equation 4 in docs/models/covers.md, with the absorber held at its temperature.

    References
    ----------
    Olsen (1985), *Solvægge, målt og beregnet*, Meddelelse 167, equation A1.8.1.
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
    """The share of the sun on a cover that the absorber behind it takes up.

    Parameters
    ----------
    cover : Cover or str
        A cover, or the name of a preset.
    incidence : float or None, default 0
        From the cover's normal, from 0 to 90 [degrees]. None is evenly diffuse light.

    Returns
    -------
    float
        The share [-]. Sun that the cover itself absorbs is not counted.

    Notes
    -----
    All reflections between the layers and the absorber are followed. Ribs are taken with the sun at
    the horizon, and a rated cover takes diffuse light as a beam at 60 degrees.

    References
    ----------
    Olsen (1985), *Solvægge, målt og beregnet*, Meddelelse 167, appendices A1.5 to A1.7.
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
