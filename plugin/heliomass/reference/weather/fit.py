"""Fits each month's sky to the irradiation that the reports print.

python -m heliomass.reference.weather.fit

rewrites weather/fitted.toml. The result is stored so that the years do not depend on a solver.
"""

from importlib.resources import files
from pathlib import Path
from typing import Any

import numpy as np
from pvlib import irradiance
from scipy.optimize import least_squares

from heliomass.reference.weather.counted import GROUND_REFLECTANCE, PLANES, counted_irradiation
from heliomass.reference.weather.data import weather_data
from heliomass.reference.weather.generator import Clouds, Sky
from heliomass.reference.weather.measured import toml_text
from heliomass.reference.weather.sun import (
    COPENHAGEN,
    Series,
    Sun,
    means_of,
    monthly_spread,
    sun_at,
)
from heliomass.reference.weather.years import YEARS

# Each term of the fit is a deviation over the size at which it starts to matter.
_SCALE = {"south": 0.005, "collector": 0.01, "east": 0.015, "west": 0.015, "north": 0.015}
_SPREAD_SCALE = 0.1
_EXPECTED = {  # each parameter's likely value, and its scale
    "level": (0, 3),
    "spread": (0.8, 0.3),
    "beam": (0.25, 0.3),  # Olsen's north windows call for more beam than the measured year has
    "afternoon": (0, 0.3),
    "midday": (0, 0.4),
}


def plane_irradiation(plane: str, sky: Sky, sun: Sun) -> Series:
    """The twelve figures that a report would print for `plane`, under EnergyPlus's Perez sky."""
    tilt, azimuth = PLANES[plane]
    zenith = np.minimum(sun.zenith, 89)  # an hour whose sun rises late still has some light
    parts = irradiance.get_total_irradiance(
        tilt,
        azimuth,
        zenith,
        sun.azimuth,
        sky.beam_normal,
        sky.global_horizontal,
        sky.diffuse_horizontal,
        dni_extra=sun.extraterrestrial_normal,
        albedo=GROUND_REFLECTANCE,
        model="perez",
    )
    cos_incidence = irradiance.aoi_projection(tilt, azimuth, zenith, sun.azimuth)
    diffuse = np.nan_to_num(parts["poa_diffuse"])  # Perez gives NaN in the dark
    return counted_irradiation(plane, parts["poa_direct"], diffuse, cos_incidence)


def targets(name: str) -> dict[str, Series]:
    """The year's printed irradiation by plane, NaN where there is none.

    July, September, October and November have the same temperature and southern sun in both
    years, so they are taken to be the same months, and each year gains the other's planes there.
    """
    published = weather_data("published")
    first, second = (published[year] for year in YEARS)
    shared = np.equal(first["temperature"], second["temperature"]) & np.isclose(
        first["irradiation"]["south"], second["irradiation"]["south"], atol=0.15
    )
    borrowed = {**first["irradiation"], **second["irradiation"]}
    own = published[name]["irradiation"]
    return {
        plane: np.where(shared, values, own.get(plane, np.nan))
        for plane, values in borrowed.items()
    }


def fit(name: str) -> dict[str, Any]:
    """One year's table of fitted.toml."""
    statistics = weather_data("statistics")["sky"]
    sun = sun_at(COPENHAGEN)
    clouds = Clouds(statistics, sun)
    wanted = targets(name)
    outside = means_of(sun.extraterrestrial_horizontal, 24)

    def table(values: Series) -> dict[str, Series]:
        return dict(zip(_EXPECTED, values.reshape(-1, 12), strict=True))

    def deviations(values: Series) -> Series:
        fitted = table(values)
        sky = clouds.sky(fitted)
        terms = [(fitted[key] - mean) / scale for key, (mean, scale) in _EXPECTED.items()]
        for plane, printed in wanted.items():
            error = plane_irradiation(plane, sky, sun) / printed - 1
            terms.append(np.nan_to_num(error) / _SCALE[plane])
        spread = monthly_spread(means_of(sky.global_horizontal, 24) / outside)
        terms.append((spread / statistics["daily_clearness_spread"] - 1) / _SPREAD_SCALE)
        return np.concatenate(terms)

    start = np.repeat([mean for mean, _ in _EXPECTED.values()], 12)
    months_apart = np.tile(np.eye(12), (len(deviations(start)) // 12, len(_EXPECTED)))
    return table(least_squares(deviations, start, jac_sparsity=months_apart, ftol=1e-5).x)


if __name__ == "__main__":
    text = toml_text("Written by weather_fit.py.", {name: fit(name) for name in YEARS})
    Path(str(files("heliomass._weather") / "fitted.toml")).write_text(text + "\n")
