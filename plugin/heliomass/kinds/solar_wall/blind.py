"""Works out the blind that keeps an overheated wall within its limits."""

import math
from collections.abc import Sequence
from operator import sub

from heliomass.durability.remedies import Advice, Times, peak_of
from heliomass.kinds.solar_wall.parameters import Shading, SolarWall
from heliomass.runtime.season import Season

_OVERSHOOT = 2.0  # when a blind opens on full sun, over the fastest rise of a run without that
_STEP = 5.0  # K, of the set points that are proposed
_LOWEST = 45.0  # C: a blind that is drawn sooner takes much of the winter's sun
_CONCRETE = {"material": "concrete", "thickness": 0.2}
_OVERSHOOT_OF_CONCRETE = 20.0  # K


def cooler_wall(
    wall: SolarWall, absorber: Sequence[float], times: Times, too_hot: Sequence[int]
) -> Advice:
    """The remedy for all the steps in which a part is `too_hot`.

    The blind answers a step late, so its set point lies below the coolest absorber of those steps
    by more than the absorber can rise in one. A light or insulated wall rises too fast for that.
    """
    peak, shading = peak_of(absorber), wall.shading
    onset = min(absorber[step] for step in too_hot)
    rise = max(map(sub, absorber[1:], absorber), default=0.0)
    set_point = onset - _OVERSHOOT * rise
    if shading and shading.absorber_temperature:
        set_point = min(set_point, shading.absorber_temperature - _STEP)
    is_open = shading and shading.dates and not Season(shading.dates).holds(*times.day(peak))
    outside = ", outside the blind's dates" if is_open else ""
    found = Advice(f"The wall is hottest {times.when(peak)}{outside}.", {})
    if set_point < _LOWEST:
        set_point = onset - _OVERSHOOT_OF_CONCRETE
        if set_point < _LOWEST:
            return found + Advice("No blind mends that. Use a cover that stands more heat.", {})
        text = "It warms too fast for a blind alone, so rebuild it of 0.2 m of concrete."
        found += Advice(text, {"mass": _CONCRETE})
    return found + _blind(shading, _STEP * math.floor(set_point / _STEP))


def _blind(shading: Shading | None, set_point: float) -> Advice:
    keys: dict[str, object] = {"shading.absorber_temperature": set_point}
    what = "Draw the blind" if shading else "Fit an outside blind, and draw it"
    text = f"{what} whenever the absorber reaches {set_point:.0f} C, in any season."
    dense = Shading.transmittance
    if shading and shading.transmittance > dense:
        text += f" It must pass at most {dense:.0%} of the sun."
        keys["shading.transmittance"] = dense
    return Advice(text, keys)
