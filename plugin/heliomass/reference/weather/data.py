"""Reads the tables from which the reference years are made."""

import tomllib
from importlib.resources import files
from typing import Any


def weather_data(name: str) -> dict[str, Any]:
    """One of the tables in weather/: "published", "statistics" or "fitted"."""
    return tomllib.loads((files("heliomass._weather") / f"{name}.toml").read_text("utf-8"))
