"""How hot the materials of covers and collectors may get, and how much they expand."""

from collections.abc import Iterable, Mapping
from typing import TypeVar

from heliomass.physics.parameters import ParameterError, require_within

_Value = TypeVar("_Value")

TEMPERATURE_LIMITS: Mapping[str, float] = {
    "acrylic": 100.0,  # Jensen 1989, 5.3.2
    "butyl": 100.0,  # Jensen 1989, 5.3.1: the three sealants take 120 C for a short while
    "polysulfide": 100.0,
    "polyurethane": 100.0,
    "polycarbonate": 140.0,  # Garde 1996, section 5
    "polypropylene": 140.0,  # Garde 1996, 3.3.1
    "polystyrene": 80.0,  # expanded, long exposure: acepe.pt/temperatura gives 80 to 85 C
    "reinforced_polyester": 180.0,  # Jensen 1989, 5.3.1, with the most glass fibre
    "teflon": 205.0,  # the FEP foil of Garde 1996, by its maker's properties bulletin
}
"""Highest temperature in lasting use, C."""

EXPANSION_COEFFICIENTS: Mapping[str, float] = {
    "acrylic": 75e-6,
    "aluminium": 24e-6,
    "copper": 17e-6,
    "glass": 9e-6,
    "polycarbonate": 65e-6,
    "polypropylene": 80e-6,
    "stainless_steel": 12e-6,
}
"""Linear expansion, 1/K (Garde 1996, schemes 2-1, 2-6 and 3-7, sections 2.1 and 3.1)."""


def look_up(key: str, name: str, table: Mapping[str, _Value]) -> _Value:
    """`table[name]`, or a `ParameterError` for the parameter `key` that lists the choices."""
    if name not in table:
        raise ParameterError(key, f"no data for '{name}'; choose from {', '.join(table)}")
    return table[name]


def temperature_limit(material: str) -> float:
    """The highest temperature that a material stands in lasting use.

    Parameters
    ----------
    material : str
        "acrylic", "butyl", "polycarbonate", "polypropylene", "polystyrene", "polysulfide",
        "polyurethane", "reinforced_polyester" or "teflon".

    Returns
    -------
    float
        The limit [C].

    Notes
    -----
    The limits of polystyrene and teflon are not in the reports, and come from their makers.

    References
    ----------
    Jensen (1989), *Højisolerende transparent dæklag*, Meddelelse 204, sections 5.3.1 and 5.3.2.

    Garde, Nielsen and Holck (1996), *Deformationer i solfangere grundet termiske bevægelser*,
    sections 3.3.1 and 5.
    """
    return look_up("material", material, TEMPERATURE_LIMITS)


def hours_above(temperatures: Iterable[float], limit: float, step_hours: float = 1.0) -> float:
    """The time for which a series of temperatures exceeds a limit.

    Parameters
    ----------
    temperatures : iterable of float
        One for each step [C].
    limit : float
        As from `temperature_limit` [C]. A temperature that equals it does not count.
    step_hours : float, default 1
        The length of a step, from 0.0001 to 24 [h].

    Returns
    -------
    float
        The time [h].
    """
    require_within("step_hours", step_hours, 1e-4, 24, "h")
    return step_hours * sum(temperature > limit for temperature in temperatures)
