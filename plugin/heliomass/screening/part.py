"""What the host needs of a unit, and the series that walls and air systems both read."""

from collections.abc import Callable, Generator
from dataclasses import dataclass

from heliomass.engine.outputs import Series
from heliomass.model.edits.planes import irradiance_sensors
from heliomass.model.geometry.surfaces import Zone
from heliomass.runtime.component import Sensor, Unit
from heliomass.screening.baseline import Baseline
from heliomass.screening.probes import (
    INSIDE_FACE,
    INWARD_FLUX,
)
from heliomass.screening.slab import FILM

Steps = Generator[tuple[float, float], tuple[float, float, float, float], None]

HOUR = 3600.0


@dataclass(frozen=True)
class Part:
    """One unit in one zone."""

    unit: Unit
    zone: Zone
    admittance: float  # W/K; see `run_room`
    steps: Callable[[list[float]], Steps]
    """A `Source`, as a generator, that appends what the unit returns in each hour to a list."""
    totals: Callable[[Series], dict[Sensor, float]]
    """From those values, a row an hour, to the joules that EnergyPlus would have reported."""


def surroundings_of(baseline: Baseline, name: str) -> tuple[list[float], list[float]]:
    """The flux that a surface gave its room, and the temperature that then made it do so.

    That temperature stands for the air, the other surfaces and the sun through the windows.
    """

    def make() -> tuple[list[float], list[float]]:
        flux = baseline.series(Sensor(INWARD_FLUX, name))
        return flux.tolist(), (baseline.series(Sensor(INSIDE_FACE, name)) - flux / FILM).tolist()

    return baseline.once(("surroundings", name), make)


def sun_on(baseline: Baseline, name: str) -> list[list[float]]:
    """The total and the beam irradiance on a surface, and the cosine of the incidence."""
    total, beam, cosine = irradiance_sensors(name)
    return [baseline.listed(total), baseline.listed(beam), baseline.cosines(beam, cosine)]
