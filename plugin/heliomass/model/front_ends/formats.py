"""Recognises the model files that heliomass cannot read, and says how to export them."""

import re
from dataclasses import dataclass
from pathlib import Path

from heliomass.errors import InputError


@dataclass(frozen=True)
class _Format:
    suffixes: tuple[str, ...]
    mark: str | None  # a pattern that only its text has
    what: str
    way_out: str


_FORMATS = (
    _Format(
        (".gbxml",),
        r"\A\s*<[\s\S]{0,2000}?(?i:gbXML)\b",
        "is a gbXML file",
        "Import it into OpenStudio or DesignBuilder, give it heating and schedules there, and use "
        "the .osm or the exported IDF",
    ),
    _Format(
        (".hbjson", ".hbpkl", ".dfjson"),
        r'\A\s*\{[\s\S]*?"type"\s*:\s*"ModelProperties"',
        "is a Ladybug Tools model (HBJSON or DFJSON)",
        "Export it with Grasshopper's 'Model to OSM' component, or with `honeybee-energy "
        "translate model-to-idf`, and use the .osm or the IDF",
    ),
    _Format(
        (".dsb", ".dsbxml"),
        r"\A\s*<[\s\S]{0,2000}?dsbXML\b",
        "is a DesignBuilder model",
        "In DesignBuilder, export the EnergyPlus IDF file for the simulation from the File menu, "
        "and use that",
    ),
    _Format(
        (".ifc", ".rvt"),
        None,
        "is a building information model, not an energy model",
        "Export gbXML, complete it in OpenStudio or DesignBuilder, and use the .osm or the IDF",
    ),
    _Format(
        (".osw",),
        None,
        "is an OpenStudio workflow",
        "Use its .osm or its run/in.idf, or add the Measure that `heliomass measure` writes",
    ),
    _Format(
        (".epw",),
        r"\ALOCATION,[^;\n]*\nDESIGN CONDITIONS",
        "is a weather file",
        "Give the model first, and the weather after -w",
    ),
    _Format(
        (),  # an .imf without macros is an IDF
        r"(?im)^[ \t]*##(include|fileprefix|set1|def|if)",
        "holds ## macros, as an .imf file does",
        "Run EnergyPlus's EPMacro on it first (`energyplus --epmacro` does), and use the result",
    ),
)


def refuse_other_formats(path: Path, text: str = "") -> None:
    """Raise `InputError` for a known format that is no IDF, epJSON or OSM: by name, or by text."""
    for each in _FORMATS:
        has_mark = each.mark is not None and re.search(each.mark, text)
        if has_mark or path.suffix.lower() in each.suffixes:
            raise InputError(f"{path} {each.what}. {each.way_out}.")
