"""Fills a template. Every page is one file, and users' text stays text."""

import re
from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

import heliomass
from heliomass.reference.houses.catalogue import HOUSES
from heliomass.reference.weather.years import YEARS
from heliomass.report import wording
from heliomass.report.input_rows import entries, input_rows
from heliomass.report.plots.style import to_svg
from heliomass.report.units import energy_unit
from heliomass.report.voice import Voice


def render(template: str, say: Voice, **values: Any) -> str:
    """The template knows `say`, its `units` and its `report`, and heliomass's `version`."""
    given = {"say": say, "units": say.units, "report": say.report, "version": heliomass.__version__}
    return _templates().get_template(template).render(**given, **values)


def building_name(model: str) -> str:
    """A reference house's description, or the name of a model's file."""
    if model in HOUSES:
        return HOUSES[model].description
    return re.sub(r"(?i)\.(idf|epjson)$", "", wording.file_name(model)).replace("_", " ")


def _weather_name(weather: str) -> str:
    if weather in YEARS:
        return f"Copenhagen {'modified ' * ('modified' in weather)}reference year"
    return re.sub(r"(?i)\.epw$", "", wording.file_name(weather)).replace("_", " ")


@cache
def _templates() -> Environment:
    templates = Environment(
        loader=PackageLoader("heliomass.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    names = ("about", "capitalised", "counted", "file_name", "label", "listed", "number", "percent")
    templates.filters |= {name: getattr(wording, name) for name in (*names, "shortened", "words")}
    templates.filters |= {
        "svg": lambda figure: Markup(to_svg(figure)),
        "weather_name": _weather_name,
        "entries": entries,
        "input_rows": input_rows,
        "energy_unit": energy_unit,
    }
    return templates
