"""Labels and numbers as a reader wants them, from the keys and values of a summary."""

import math
import re

MISSING = "\N{EN DASH}"
_MINUS = "\N{MINUS SIGN}"
_THOUSANDS = "\N{NARROW NO-BREAK SPACE}"

# The first ending that fits gives the unit, so the longer ones come first.
_UNITS = {
    "_kwh_per_m2": "kWh/m²",
    "_w_per_m2k": "W/(m² K)",
    "_w_per_m2": "W/m²",
    "_w_per_k": "W/K",
    "_m3_per_s": "m³/s",
    "_m_per_s": "m/s",
    "_kwh": "kWh",
    "_m2": "m²",
    "_m3": "m³",
    "_mm": "mm",
    "_m": "m",
    "_w": "W",
    "_pa": "Pa",
    "_kg": "kg",
    "_k": "K",
    "_years": "years",
}
_SPELLINGS = {"u value": "U-value", "tau alpha": "transmittance-absorptance", "co2": "CO₂"}
_PLAIN_UNIT = re.compile(
    r"(?<!\w)'.*?'(?!\w)|(?:^|(?<=\d ))C\b(?!:)|(?:^|(?<=[\d)] )|(?<=[(/]))m[23]\b"
)
_PROPER_UNITS = {"C": "°C", "m2": "m²", "m3": "m³"}


def typeset(text: str) -> str:
    """A unit, or a sentence, with °C and m² as they are printed. Quoted names stay as they are."""
    return _PLAIN_UNIT.sub(lambda found: _PROPER_UNITS.get(found[0], found[0]), text)


def label(key: str) -> str:
    """A key in words: "heat_to_wall" is "Heat to wall"."""
    words = key.replace("_", " ")
    for plain, proper in _SPELLINGS.items():
        words = words.replace(plain, proper)
    return words[:1].upper() + words[1:]


def label_and_unit(key: str) -> tuple[str, str]:
    """The words and the unit of a key that ends in its unit."""
    for ending, unit in _UNITS.items():
        if key.endswith(ending):
            return label(key.removesuffix(ending)), unit
    if key.endswith("temperature"):
        return label(key), "°C"
    return label(key), "h" if "hours" in key.split("_") else ""


def number(value: object) -> str:
    """Three significant figures, and every digit of a larger whole part. Text stays as it is."""
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return MISSING
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, int | float) or math.isinf(value):
        return str(value)
    text = f"{value:,.0f}" if abs(value) >= 100 else f"{value + 0.0:.3g}"
    return text.replace(",", _THOUSANDS).replace("-", _MINUS)


def whole(value: float | None) -> str:
    """Rounded to a whole number."""
    return number(None if value is None else round(value))


def shortened(text: str, longest: int) -> str:
    """At most `longest` characters, on one line."""
    line = "".join(letter if letter.isprintable() else " " for letter in text)
    return line if len(line) <= longest else f"{line[: longest - 1]}\N{HORIZONTAL ELLIPSIS}"
