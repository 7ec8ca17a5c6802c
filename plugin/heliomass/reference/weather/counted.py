"""What the reports' irradiation figures count: which planes, and through what glazing."""

import numpy as np

from heliomass.reference.weather.sun import Series, by_month

GROUND_REFLECTANCE = 0.25  # Olsen 1985, 2.1.5
PLANES = {  # tilt and azimuth; all but the collector are behind double glazing
    "north": (90, 0),
    "east": (90, 90),
    "south": (90, 180),
    "west": (90, 270),
    "collector": (45, 180),
}

_REFRACTIVE_INDEX = 1.518
_OPTICAL_DEPTH = 20 * 0.004  # Olsen 1985, A1.7: ordinary glass, 4 mm
_INWARD_SHARE = 0.4  # of the heat absorbed in the panes
_NORMAL_GAIN = 0.79  # not printed; at this value Olsen's and Jensen's figures for TRY agree
_DIFFUSE_COSINE = 0.5


def counted_irradiation(plane: str, beam: Series, diffuse: Series, cos_incidence: Series) -> Series:
    """Twelve sums in kWh/m2, from the hourly irradiance on the outside of one of `PLANES`."""
    if plane != "collector":
        beam = beam * glazing_gain(cos_incidence)
        diffuse = diffuse * glazing_gain(np.array(_DIFFUSE_COSINE))
    return np.array([month.sum() / 1000 for month in by_month(beam + diffuse)])


def glazing_gain(cos_incidence: Series) -> Series:
    """The share of the sun's heat that two ordinary panes let in."""
    return _NORMAL_GAIN * _gain(cos_incidence) / _gain(np.array(1.0))


def _gain(cos_incidence: Series) -> Series:
    """Fresnel reflection at four faces for each polarisation, and Bouguer's absorption."""
    outside = np.clip(cos_incidence, 1e-6, 1)
    inside = np.sqrt(1 - (1 - outside**2) / _REFRACTIVE_INDEX**2)
    total = np.zeros_like(outside)
    for first, second in ((outside, inside), (inside, outside)):
        face = ((first - _REFRACTIVE_INDEX * second) / (first + _REFRACTIVE_INDEX * second)) ** 2
        total = total + (1 - face) / (1 + 3 * face) / 2
    absorbed = 1 - np.exp(-2 * _OPTICAL_DEPTH / inside)
    return np.asarray(total * (1 - absorbed * (1 - _INWARD_SHARE)))
