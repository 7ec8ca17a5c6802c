"""Loads the weather for a model."""

from pathlib import Path

from heliomass.errors import InputError, suggest
from heliomass.inputs.epw import Weather, read_epw
from heliomass.inputs.text import StrPath
from heliomass.reference.weather.years import YEARS, reference_year
from heliomass.study.loading import Model


def load_weather(source: StrPath | Weather | None, model: Model) -> Weather:
    """An EPW path or a reference year's name; with None, the model's own year."""
    if isinstance(source, Weather):
        return source
    source = source or model.weather
    if source is None:
        raise InputError(
            f"{model.label} needs weather. Give -w (in Python, weather=) an EPW file, "
            f"or {' or '.join(YEARS)}."
        )
    path, name = Path(source), str(source).lower()
    if name in YEARS and not path.is_file():
        return Weather(name, reference_year(name))
    if not path.suffix and not path.exists():
        raise InputError(
            f"'{source}' is neither a file nor a reference year. {suggest(name, YEARS)}"
        )
    return read_epw(path)
