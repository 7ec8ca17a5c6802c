"""The reports' houses and years, as files and as objects."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from heliomass.inputs.schema import parse
from heliomass.inputs.text import StrPath
from heliomass.reference.houses.catalogue import HouseOptions
from heliomass.reference.weather.years import reference_year
from heliomass.results.folder import write_file
from heliomass.study.loading import Model, reference_house, to_eppy

if TYPE_CHECKING:
    from eppy.modeleditor import IDF


def house_model(name: str, options: dict[str, Any]) -> Model:
    """A reference house with options as the user gave them."""
    return reference_house(name.lower(), parse(HouseOptions, options, f"house {name}"))


def house(name: str, output: StrPath | None = None, **options: Any) -> "IDF":
    """A reference house as an eppy `IDF`, also written to `output` if that is given.

    `compare` gives it its report's weather year.
    """
    model = house_model(name, options)
    if output is not None:
        write_file(output, model.text)
    return to_eppy(model)


def weather(name: str, output: StrPath) -> Path:
    """Write a reference year as an EPW file, and return its path."""
    return write_file(output, reference_year(name.lower()))
