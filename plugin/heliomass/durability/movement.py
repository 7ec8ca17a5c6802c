"""Checks on thermal movement: sealant joints, growth, bowing and manifolds. Lengths are in mm."""

import math
from collections.abc import Iterator

from heliomass.durability.remedies import Advice
from heliomass.durability.settings import (
    CollectorDurability,
    Durability,
    Part,
    at_least,
    at_most,
    not_made,
)
from heliomass.physics.materials.expansion import (
    MOUNTING_TEMPERATURE,
    bow,
    longest_span,
    thermal_growth,
)
from heliomass.physics.materials.joints import joint_movement, joint_width
from heliomass.physics.materials.manifold import MISMATCH_LIMIT, manifold_mismatch
from heliomass.runtime.component import Check

_MM = 1000.0
_WIDEST_JOINT = 40.0  # mm
_SHORTEST = 0.01  # m, of a length in the durability table


def joint_check(given: Durability, sheet: Part) -> Check:
    """The joint round the outer sheet, at whichever of its extremes moves it most."""
    name = "sealant joint"
    length, frame, sealant, width = (
        given.cover_length,
        given.frame,
        given.sealant,
        given.joint_width,
    )
    if length is None or frame is None or sealant is None or width is None:
        return not_made(name, cover_length=length, frame=frame, sealant=sealant, joint_width=width)
    frame_material = None if frame == "fixed" else frame
    movement, temperature = max(
        (joint_movement(length, extreme, frame_material, cover_material=sheet.material), extreme)
        for extreme in (min(sheet.temperatures), max(sheet.temperatures))
    )
    needed = joint_width(movement, sealant) * _MM
    finding = (
        f"The joint moves {movement * _MM:.1f} mm at {temperature:.0f} C, for which {sealant} "
        f"must be {needed:.1f} mm wide; it is {width * _MM:.1f} mm."
    )
    if needed <= _WIDEST_JOINT:
        text = f"Make the joint {math.ceil(needed)} mm wide."
        remedy = Advice(text, {"durability.joint_width": math.ceil(needed) / _MM})
    else:
        shorter = _down(length * width * _MM / needed)
        remedy = Advice(
            f"Use sheets of at most {shorter:g} m.", {"durability.cover_length": shorter}
        )
    return at_least(name, width * _MM, needed, "mm", finding, str(remedy))


def sheet_checks(given: Durability, sheet: Part, frame_temperature: float) -> Iterator[Check]:
    """Room to grow and bowing of a plastic sheet; a foil is always held fast, and only sags."""
    growth = thermal_growth(sheet.material, max(sheet.temperatures))
    growth -= _frame_growth(given, frame_temperature)
    if sheet.material != "teflon":
        length, clearance = given.cover_length, given.cover_clearance
        yield _room_check(sheet.name, "cover", growth, length, clearance)
        between_skins = thermal_growth(sheet.material, MOUNTING_TEMPERATURE + sheet.face_difference)
        growth = max(_held_back(growth, length, clearance), between_skins)
    gap = given.gap if sheet.gap is None else sheet.gap
    yield _bow_check(sheet.name, "cover", growth, given.cover_span, gap)


def absorber_checks(
    given: CollectorDurability, temperature: float, frame_temperature: float, gap: float | None
) -> Iterator[Check]:
    """Room to grow and bowing of an absorber that is free in its box, at `temperature`."""
    if given.absorber_material is None:
        yield not_made("absorber expansion", absorber_material=None)
        yield not_made("absorber bowing", absorber_material=None)
        return
    length, clearance = given.absorber_length, given.absorber_clearance
    free = thermal_growth(given.absorber_material, temperature)
    growth = free - _frame_growth(given, frame_temperature)
    yield _room_check("absorber", "absorber", growth, length, clearance)
    # Between manifolds, cold strips hold the hot ones however much room the box has (Garde 3.1.3).
    held = free if given.manifold_material else _held_back(growth, length, clearance)
    yield _bow_check("absorber", "absorber", held, given.absorber_span, gap)


def clamped_absorber_check(given: CollectorDurability, temperature: float, hottest: str) -> Check:
    """An absorber that the atmosphere presses between slabs of aerogel, which grows like glass.

    `hottest` is a sentence on when it reaches `temperature`.
    """
    name = "absorber fatigue"
    if given.absorber_material is None:
        return not_made(name, absorber_material=None)
    copper_holds = manifold_mismatch("copper", "glass", temperature) <= MISMATCH_LIMIT
    metal = "copper" if copper_holds else "stainless_steel"
    remedy = Advice(
        f"{hottest} Make the absorber of {metal.replace('_', ' ')}, and let it slide on teflon "
        "foil; one of aluminium broke in the 1994 prototype.",
        {"durability.absorber_material": metal},
    )
    return _mismatch_check(name, given.absorber_material, "glass", "aerogel", temperature, remedy)


def manifold_check(given: CollectorDurability, temperature: float) -> Check:
    """The joints between absorber and manifold, with both at `temperature`."""
    name = "manifold mismatch"
    absorber, manifold = given.absorber_material, given.manifold_material
    if absorber is None or manifold is None:
        return not_made(name, absorber_material=absorber, manifold_material=manifold)
    remedy = Advice(
        f"Make the manifold of {absorber.replace('_', ' ')} too.",
        {"durability.manifold_material": absorber},
    )
    return _mismatch_check(name, absorber, manifold, "manifold", temperature, remedy)


def _mismatch_check(
    name: str, absorber: str, other: str, other_name: str, temperature: float, remedy: Advice
) -> Check:
    mismatch, limit = manifold_mismatch(absorber, other, temperature) * _MM, MISMATCH_LIMIT * _MM
    finding = (
        f"At {temperature:.0f} C the absorber and the {other_name} differ in growth by "
        f"{mismatch:.1f} mm/m, against a limit of {limit:.1f} mm/m."
    )
    return at_most(name, mismatch, limit, "mm/m", finding, str(remedy))


def _frame_growth(given: Durability, temperature: float) -> float:
    if given.frame is None or given.frame == "fixed":
        return 0.0
    return thermal_growth(given.frame, temperature)


def _held_back(growth: float, length: float | None, clearance: float | None) -> float:
    """The growth for which there is no room; all of it if the room is not known."""
    return growth if length is None or clearance is None else growth - clearance / length


def _room_check(
    part: str, key: str, growth: float, length: float | None, clearance: float | None
) -> Check:
    name = f"{part} expansion"
    if length is None or clearance is None:
        return not_made(name, **{f"{key}_length": length, f"{key}_clearance": clearance})
    needed, room = max(growth, 0.0) * length * _MM, clearance * _MM
    finding = f"The {part} outgrows its frame by {needed:.1f} mm and has {room:.1f} mm of room."
    remedy = Advice(
        f"Leave it {math.ceil(needed)} mm of room.",
        {f"durability.{key}_clearance": math.ceil(needed) / _MM},
    )
    return at_most(name, needed, room, "mm", finding, str(remedy))


def _bow_check(part: str, key: str, growth: float, span: float | None, gap: float | None) -> Check:
    name = f"{part} bowing"
    if span is None or gap is None:
        return not_made(name, **{f"{key}_span": span, "gap": gap})
    height = bow(growth, span) * _MM
    finding = f"The {part} can bow {height:.0f} mm into a gap of {gap * _MM:.0f} mm."
    remedy = Advice("Leave a wider air gap behind it.", {})
    if height > gap * _MM and (longest := _down(longest_span(growth, gap))) >= _SHORTEST:
        text = f"Support it at least every {longest:g} m."
        remedy = Advice(text, {f"durability.{key}_span": longest})
    return at_most(name, height, gap * _MM, "mm", finding, str(remedy))


def _down(metres: float) -> float:
    """To whole centimetres."""
    return math.floor(100 * metres) / 100
