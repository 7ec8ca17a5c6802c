"""Condensation of room air on the outer face of a solar wall's mass (Olsen 1985, section 4.3)."""

import math

from heliomass.physics.parameters import require_within

# Magnus's formula for the saturation pressure over water.
_MAGNUS_SLOPE = 17.625
_MAGNUS_OFFSET = 243.04  # C


def _log_saturation_pressure(temperature: float) -> float:
    require_within("temperature", temperature, -100, 1000, "C")
    return _MAGNUS_SLOPE * temperature / (temperature + _MAGNUS_OFFSET)


def dew_point(temperature: float, relative_humidity: float) -> float:
    """The temperature at which air starts to give off its moisture, by Magnus's formula.

    Parameters
    ----------
    temperature : float
        Of the air [C]. The formula is good from -40 to 50 C.
    relative_humidity : float
        From 1 to 100 [%].

    Returns
    -------
    float
        The dew point over liquid water [C].

    Notes
    -----
    With the temperature t, the relative humidity RH and the dew point td::

        m = ln(RH / 100) + 17.625 t / (t + 243.04)
        td = 243.04 m / (17.625 - m)

    References
    ----------
    Alduchov and Eskridge (1996), Improved Magnus form approximation of saturation vapor pressure,
    *Journal of Applied Meteorology* 35, 601-609.
    """
    require_within("relative_humidity", relative_humidity, 1, 100, "%")
    exponent = _log_saturation_pressure(temperature) + math.log(relative_humidity / 100.0)
    return _MAGNUS_OFFSET * exponent / (_MAGNUS_SLOPE - exponent)


def condensing_humidity(surface_temperature: float, room_temperature: float) -> float:
    """The relative humidity of a room at which a surface in it starts to get wet.

    Parameters
    ----------
    surface_temperature, room_temperature : float
        Of the surface and of the room's air [C]. The formula is good from -40 to 50 C.

    Returns
    -------
    float
        The relative humidity [%]; 100 if the surface is the warmer.

    Notes
    -----
    It is the ratio of the saturation pressures p at the two temperatures, by the formula of
    `dew_point`::

        RH = 100 p(surface) / p(room)

    References
    ----------
    Olsen (1985), *Solvægge, målt og beregnet*, Meddelelse 167, section 4.3.
    """
    excess = _log_saturation_pressure(surface_temperature)
    excess -= _log_saturation_pressure(room_temperature)
    return 100.0 * math.exp(min(excess, 0.0))


def resistance_ratio(inner_resistance: float, outer_resistance: float) -> float:
    """The share of a solar wall's thermal resistance that lies between room air and absorber.

    Parameters
    ----------
    inner_resistance : float
        From the room's air to the absorber, surface film included; at least 0.01 [m2 K/W].
    outer_resistance : float
        From the absorber to the outdoor air, surface film included; at least 0 [m2 K/W].

    Returns
    -------
    float
        inner / (inner + outer) [-]. The rule of thumb for a vapour barrier allows about a third.

    References
    ----------
    Olsen (1985), *Solvægge, målt og beregnet*, Meddelelse 167, section 4.3.
    """
    require_within("inner_resistance", inner_resistance, 0.01, math.inf, "m2K/W")
    require_within("outer_resistance", outer_resistance, 0, math.inf, "m2K/W")
    return inner_resistance / (inner_resistance + outer_resistance)


def condensing_outdoor_temperature(
    ratio: float, room_temperature: float, relative_humidity: float
) -> float:
    """The outdoor temperature below which room air condenses on a sunless wall's absorber.

    Parameters
    ----------
    ratio : float
        The wall's `resistance_ratio`, from 0.001 to 1 [-].
    room_temperature : float
        Of the air [C].
    relative_humidity : float
        Of the room's air, from 1 to 100 [%].

    Returns
    -------
    float
        The outdoor temperature [C].

    Notes
    -----
    The wall is taken to be in a steady state, and its absorber to be vapour-tight::

        outdoor = room - (room - dew point) / ratio

    References
    ----------
    Olsen (1985), *Solvægge, målt og beregnet*, Meddelelse 167, section 4.3 and figure 4.3.1.
    """
    require_within("ratio", ratio, 0.001, 1)
    depression = room_temperature - dew_point(room_temperature, relative_humidity)
    return room_temperature - depression / ratio
