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
    """Dew point (C) of air at `relative_humidity` per cent; good from -40 to 50 C."""
    require_within("relative_humidity", relative_humidity, 1, 100, "%")
    exponent = _log_saturation_pressure(temperature) + math.log(relative_humidity / 100.0)
    return _MAGNUS_OFFSET * exponent / (_MAGNUS_SLOPE - exponent)


def condensing_humidity(surface_temperature: float, room_temperature: float) -> float:
    """The relative humidity (%) of the room at which a surface starts to get wet; 100 at most."""
    excess = _log_saturation_pressure(surface_temperature)
    excess -= _log_saturation_pressure(room_temperature)
    return 100.0 * math.exp(min(excess, 0.0))


def resistance_ratio(inner_resistance: float, outer_resistance: float) -> float:
    """The share of a wall's resistance that lies between the room air and the absorber.

    Both are in m2K/W, surface films included. The report's rule of thumb allows about a third.
    """
    require_within("inner_resistance", inner_resistance, 0.01, math.inf, "m2K/W")
    require_within("outer_resistance", outer_resistance, 0, math.inf, "m2K/W")
    return inner_resistance / (inner_resistance + outer_resistance)


def condensing_outdoor_temperature(
    ratio: float, room_temperature: float, relative_humidity: float
) -> float:
    """The outdoor temperature (C) below which a sunless wall's absorber gets wet (figure 4.3.1).

    `ratio` is the result of `resistance_ratio`.
    """
    require_within("ratio", ratio, 0.001, 1)
    depression = room_temperature - dew_point(room_temperature, relative_humidity)
    return room_temperature - depression / ratio
