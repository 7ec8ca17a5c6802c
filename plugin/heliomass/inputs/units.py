"""Reads a quantity with its unit, such as "200 mm" or "0.14 Btu/(h ft2 F)".

This follows engineers' habits, where a general library such as pint follows the standard: C and F
are temperatures, m2 is an area, and all that comes after the first slash divides.
"""

import re
from dataclasses import dataclass
from fractions import Fraction
from math import degrees

from heliomass.physics.compass import azimuth_of
from heliomass.physics.parameters import ParameterError


@dataclass(frozen=True)
class _Unit:
    size: float  # in SI units
    powers: tuple[int, ...] = (0, 0, 0, 0, 0)  # of length, mass, time, temperature and angle


_INCH, _FOOT, _POUND, _BTU = 0.0254, 0.3048, 0.45359237, 1055.05585262  # exact, by definition
_GALLON, _HOUR, _DAY = 231 * _INCH**3, 3600, 86400
_SIZES: dict[tuple[int, ...], dict[str, float]] = {
    (1, 0, 0, 0, 0): {
        "m metre meter": 1,
        "cm centimetre centimeter": 1e-2,
        "mm millimetre millimeter": 1e-3,
        "um µm μm micron": 1e-6,
        'in inch inches " ”': _INCH,
        "ft foot feet '": _FOOT,
        "yd yard": 3 * _FOOT,
    },
    (2, 0, 0, 0, 0): {"sqm": 1, "sf sqft": _FOOT**2},
    (3, 0, 0, 0, 0): {"l litre liter": 1e-3, "gal gallon usgal": _GALLON},
    (3, 0, -1, 0, 0): {"cfm": _FOOT**3 / 60, "gpm": _GALLON / 60},
    (1, 0, -1, 0, 0): {"fpm": _FOOT / 60, "mph": 5280 * _FOOT / _HOUR},
    (0, 1, 0, 0, 0): {"kg": 1, "g": 1e-3, "tonne": 1e3, "lb lbm pound": _POUND},
    (-3, 1, 0, 0, 0): {"pcf": _POUND / _FOOT**3},
    (0, 0, 1, 0, 0): {
        "s sec second": 1,
        "min minute": 60,
        "h hr hour": _HOUR,
        "d day": _DAY,
        "month": 365 * _DAY / 12,
        "y yr year": 365 * _DAY,
    },
    (0, 0, -1, 0, 0): {"ach": 1 / _HOUR},
    (2, 1, -2, 0, 0): {
        **{"j": 1, "kj": 1e3, "MJ": 1e6, "gj": 1e9},
        **{"wh": _HOUR, "kwh": 1e3 * _HOUR, "mwh": 1e6 * _HOUR},
        **{"btu": _BTU, "kbtu": 1e3 * _BTU, "mmbtu": 1e6 * _BTU, "therm": 1e5 * _BTU},
    },
    (2, 1, -3, 0, 0): {"w watt": 1, "kw": 1e3, "mW": 1e-3, "MW": 1e6, "btuh": _BTU / _HOUR},
    (0, 0, 0, 1, 0): {"k kelvin c celsius": 1, "f fahrenheit": 5 / 9},
    (0, 0, 0, 0, 1): {"° deg degree": 1, "rad radian": degrees(1)},
    (0, 0, 0, 0, 0): {"% percent": 0.01},
}
_UNITS = {
    name: _Unit(size, powers)
    for powers, sizes in _SIZES.items()
    for names, size in sizes.items()
    for name in names.split()
}
_FREEZING = {"k": 273.15, "c": 0.0, "f": 32.0}
_RUN_TOGETHER = {"mk": "m K", "kgk": "kg K", "hft": "h ft", "hrft": "h ft"}  # as in W/mK
_TYPOGRAPHY = str.maketrans("²³¹⁻−º˚", "231--°°") | str.maketrans({"℃": "C", "℉": "F"})  # noqa: RUF001
_QUANTITY = re.compile(
    r"(?:(?:(?P<whole>\d{1,6}) )?(?P<fraction>\d{1,3}/[1-9]\d{0,2})"
    r"|(?P<number>[-+]?(?:\d+(?:[.,]\d+)?|\.\d+)(?:[eE][-+]?\d+)?))"
    r"\s*(?P<unit>1/.*|[^\d.,\s].*|)"
)
_FACTOR = re.compile(r"(/|\bper\b)|([^\W\d]+|[%°\"'”])(?:\^?(-?[1-4]))?|[\s()*·⋅.-]|^1(?=/)")


def read_quantity(text: str, unit: str) -> float:
    """Convert a number that is written with a unit.

    Parameters
    ----------
    text : str
        Such as "200 mm", "3/4 in" or "185 F". A number alone is in `unit` already, and a compass
        point is an angle.
    unit : str
        The unit of the result. "C" is a temperature, "K" a difference, and "" a plain number.

    Returns
    -------
    float

    Raises
    ------
    ParameterError
        If the text is no quantity, is ambiguous, or is of another dimension.
    """
    plain = " ".join(text.translate(_TYPOGRAPHY).split())
    refusal = f"must be a number{f' ({unit})' if unit else ''}, not {text!r:.60}"
    if unit == "degrees" and (azimuth := azimuth_of(plain)) is not None:
        return azimuth
    if not (found := _QUANTITY.fullmatch(plain)):
        raise ParameterError("", f"{refusal}. Write it with a decimal point and no grouping")
    number, written = found["number"] or "", found["unit"]
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", number) or ("," in number and not written):
        raise ParameterError("", f"{refusal}. Write it with a decimal point and no comma")
    if number:
        value = read_number(number.replace(",", "."))
    else:
        value = float(int(found["whole"] or 0) + Fraction(found["fraction"]))
    return _converted(value, written, unit, refusal) if written else value


def _converted(value: float, written: str, unit: str, refusal: str) -> float:
    written = re.sub(r"(?i)(?:°|\bdeg(?:rees?)?) ?(?=[cfk]\b|cels|fahr|kelv)", " ", written)
    written = re.sub(r"(?i)\b(sq\.?|square|cu\.?|cubic) (\w+)", _as_power, written).strip()
    given, wanted = _parse(written), _parse(unit)
    if given is None or wanted is None:
        way_out = f"Give it in {unit}" if unit else "Give the number alone"
        raise ParameterError("", f"{refusal}: '{written:.30}' is no known unit. {way_out}")
    if given.powers != wanted.powers:
        raise ParameterError("", f"{refusal}: '{written:.30}' is a unit of something else")
    if unit == "C":
        value = round(value - _FREEZING.get(written[0].lower(), 0.0), 10)
    return value if given == wanted else float(f"{value * given.size / wanted.size:.12g}")


class Grouped(float):
    """A number written like 45.000, in which the point may have been meant to mark thousands."""


def read_number(text: str) -> float:
    """The number in a text, marked if it is `Grouped`."""
    return Grouped(text) if re.fullmatch(r"[1-9]\d{0,2}\.\d\d0", text) else float(text)


def _as_power(words: re.Match[str]) -> str:
    return words[2] + ("2" if words[1].lower().startswith("s") else "3")


def _parse(text: str) -> _Unit | None:
    text = re.sub(r"[A-Za-z]+", lambda word: _RUN_TOGETHER.get(word[0].lower(), word[0]), text)
    if _FACTOR.sub("", text):
        return None
    size, powers, sign = 1.0, _Unit(1).powers, 1
    for divides, name, exponent in _FACTOR.findall(text):
        sign = -1 if divides else sign
        if name:
            spellings = (name, name.lower(), name.lower().removesuffix("s") * (len(name) > 2))
            if not (unit := next((_UNITS[s] for s in spellings if s in _UNITS), None)):
                return None
            power = sign * int(exponent or 1)
            size *= unit.size**power
            powers = tuple(a + power * b for a, b in zip(powers, unit.powers, strict=True))
    return _Unit(size, powers)
