"""Writes a generated year in the EPW format."""

import math
from collections.abc import Sequence
from datetime import datetime, timedelta

import numpy as np

from heliomass.reference.weather import generator
from heliomass.reference.weather.data import weather_data
from heliomass.reference.weather.sun import COPENHAGEN, HOURS, sun_at

_START = datetime(1989, 1, 1)  # a common year that starts on a Sunday
_SOIL_DIFFUSIVITY = 0.055  # m2 a day: moist soil
_GROUND_DEPTHS = (0.5, 2, 4)  # m
# Light levels, visibility, present weather, aerosols and rain carry EPW's codes for "missing".
_RECORD = (
    "{time.year},{time.month},{time.day},{hour},60,?,{:.1f},{:.1f},{:.0f},101325,{:.0f},{:.0f},"
    "{:.0f},{:.0f},{:.0f},{:.0f},999999,999999,999999,9999,{:.0f},{:.1f},{:.0f},{:.0f},"
    "9999,99999,9,999999999,999,0.999,0,88,999,0,1"
)


def epw_text(name: str) -> str:
    """Generate one of the reference years."""
    statistics = weather_data("statistics")
    means = weather_data("published")[name]["temperature"]
    sun = sun_at(COPENHAGEN)
    clouds = generator.Clouds(statistics["sky"], sun)
    sky = clouds.sky(weather_data("fitted")[name])
    dry_bulb, dew_point = generator.air_temperatures(means, statistics, clouds.days)
    total_cover, opaque_cover = generator.cloud_cover(statistics["sky"], sky)
    speed, direction = generator.wind(statistics["wind"])
    columns = (
        dry_bulb,
        dew_point,
        generator.relative_humidity(dry_bulb, dew_point),
        sun.extraterrestrial_horizontal,
        sun.extraterrestrial_normal * (sun.extraterrestrial_horizontal > 0),
        generator.sky_infrared(dry_bulb, dew_point, opaque_cover),
        sky.global_horizontal,
        sky.beam_normal,
        sky.diffuse_horizontal,
        direction,
        speed,
        total_cover,
        opaque_cover,
    )
    # Rounding first keeps a last-bit difference between machines from deciding a tie.
    rows = np.round(columns, 6).T.tolist()
    times = (_START + timedelta(hours=hour) for hour in range(HOURS))
    records = [
        _RECORD.format(*row, time=time, hour=time.hour + 1).replace(",-0.0", ",0.0")
        for time, row in zip(times, rows, strict=True)
    ]
    return "\n".join([*_header(name, means), *records, ""])


def _header(name: str, means: Sequence[float]) -> list[str]:
    site = f"{COPENHAGEN.latitude},{COPENHAGEN.longitude},{COPENHAGEN.time_zone}"
    ground = ",".join(
        f"{depth},,,," + ",".join(f"{value:.2f}" for value in _ground_temperatures(means, depth))
        for depth in _GROUND_DEPTHS
    )
    return [
        f"LOCATION,{name},-,DNK,heliomass reconstruction,999999,{site},0.0",
        "DESIGN CONDITIONS,0",
        "TYPICAL/EXTREME PERIODS,0",
        f"GROUND TEMPERATURES,{len(_GROUND_DEPTHS)},{ground}",
        "HOLIDAYS/DAYLIGHT SAVINGS,No,0,0,0",
        "COMMENTS 1,A reconstruction and not measured data: every hour is synthetic",
        "COMMENTS 2,Fitted to the monthly figures of Olsen 1985 and Jensen 1989",
        "DATA PERIODS,1,1,Data,Sunday,1/1,12/31",
    ]


def _ground_temperatures(means: Sequence[float], depth: float) -> list[float]:
    """The air's annual wave, damped and delayed as in a half-space of soil."""
    decay = depth * math.sqrt(math.pi / (365 * _SOIL_DIFFUSIVITY))
    waves = np.fft.rfft(means)[:2]
    waves[1] *= np.exp(-decay * (1 + 1j))
    return [float(value) for value in np.fft.irfft(waves, 12)]
