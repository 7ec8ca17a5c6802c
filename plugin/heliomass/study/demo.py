"""The headline case: Jensen's flat with an aerogel solar wall."""

from typing import TYPE_CHECKING

from heliomass.engine.simulate import Progress
from heliomass.inputs.text import StrPath
from heliomass.study.compare import compare

if TYPE_CHECKING:
    from heliomass.results.comparison import Comparison

PUBLISHED_SOURCE = "Jensen 1989, section 7.1"
DEMAND_KWH = 6355
SAVING_KWH_PER_M2 = 229

_WALL = {"name": "south", "surface": "South wall", "area": 7.0, "cover": "aerogel"}


def demo(output: StrPath | None = None, *, progress: Progress | None = None) -> "Comparison":
    """Compare a flat with and without 7 m2 of aerogel solar wall, in the Danish reference year.

    Parameters
    ----------
    output : path, optional
        A folder for the results and the report.
    progress : callable, optional
        Called with a run's label and the share of it that is done, from 0 to 1.

    Returns
    -------
    Comparison
        Jensen finds a demand of 6355 kWh, and a saving of 229 kWh for each m2 of wall.

    References
    ----------
    Jensen (1989), *Højisolerende transparent dæklag*, Meddelelse 204, section 7.1.
    """
    return compare("flat", {"solar_wall": [_WALL]}, output=output, progress=progress)
