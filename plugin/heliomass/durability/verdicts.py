"""Turns the simulated temperatures of a solar wall or a collector into verdicts.

Series are equally long, in C and W/m2, and each value lasts `step_hours`. `layers` are the
cover's sheets, outermost first; `others` are judged only against their temperature limit.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from operator import sub

from heliomass.durability.movement import (
    absorber_checks,
    clamped_absorber_check,
    joint_check,
    manifold_check,
    sheet_checks,
)
from heliomass.durability.settings import (
    REPORTS_HUMIDITY,
    Assessment,
    CollectorDurability,
    Durability,
    Part,
    WallDurability,
    at_least,
    at_most,
    not_made,
)
from heliomass.physics.materials.condensation import condensing_humidity
from heliomass.physics.materials.glass_cracking import (
    EDGE_SHARE,
    cracking_difference,
    stagnant_pane_temperature,
)
from heliomass.physics.materials.limits import TEMPERATURE_LIMITS, hours_above
from heliomass.physics.materials.vacuum_life import VacuumPanel, vacuum_life
from heliomass.runtime.component import Check

Series = Sequence[float]

_PLASTICS = ("acrylic", "polycarbonate", "teflon")
_STAGNANT_FACE_DIFFERENCE = 40.0  # K across a collector's twin-wall sheet (Garde 1996, 2.4.2)
_WALL_REMEDY = "Shade the wall in summer, or use a mass that conducts better, such as concrete."
_COLLECTOR_REMEDY = "Use a material that stands more, or cover the collector whenever it is idle."


def assess_wall(
    durability: WallDurability,
    *,
    absorber: Series,
    outdoor: Series,
    room: Series,
    step_hours: float,
    layers: Sequence[Part] = (),
    others: Sequence[Part] = (),
    panel: VacuumPanel | None = None,
) -> Assessment:
    """Judge a solar wall. `panel` is given if its cover is evacuated."""
    if not layers and durability.cover_material:
        # Ratings do not tell how warm the cover is, but it is never warmer than the absorber.
        layers = [Part("cover", durability.cover_material, absorber)]
    parts = [*layers, *others]
    shaded = [_shaded(layer, absorber, outdoor, room) for layer in layers]
    checks = [
        *_limit_checks(parts, step_hours, _WALL_REMEDY),
        *_cover_checks(durability, layers, shaded, outdoor, _WALL_REMEDY),
        *vacuum_checks(panel, durability.service_life),
        _condensation_check(durability, absorber, room, step_hours),
    ]
    return Assessment(tuple(checks), _figures(absorber, parts, step_hours, panel))


def assess_collector(
    durability: CollectorDurability,
    *,
    absorber: Series,
    outdoor: Series,
    irradiance: Series,
    step_hours: float,
    stagnation_temperature: float,
    layers: Sequence[Part] = (),
    others: Sequence[Part] = (),
    panel: VacuumPanel | None = None,
    absorber_clamped: bool = False,
) -> Assessment:
    """Judge a collector. Any fan or pump can stop, so it is judged in stagnation too.

    `absorber_clamped` says that it lies inside the vacuum, pressed between slabs of aerogel.
    """
    parts = [*layers, *others]
    if (material := durability.absorber_material or "") in TEMPERATURE_LIMITS:
        parts.append(Part("absorber", material, absorber))
    figures = _figures(absorber, parts, step_hours, panel)
    figures["stagnation_temperature"] = stagnation_temperature
    checks = list(_limit_checks(parts, step_hours, _COLLECTOR_REMEDY))
    failed = {check.name for check in checks if not check.passed}

    hottest = max(stagnation_temperature, *absorber)
    stagnant, air = _with_stagnation(parts, absorber, outdoor, hottest)
    if layers:
        layers, outdoor = stagnant[: len(layers)], [*outdoor, air]
    else:
        pane = list(map(stagnant_pane_temperature, irradiance, outdoor))
        sheet = durability.cover_material or "glass"
        layers = [Part("cover", sheet, pane, None, _STAGNANT_FACE_DIFFERENCE)]
        stagnant += layers
    checks += _stagnation_checks([p for p in stagnant if f"{p.name} temperature" not in failed])
    checks += _cover_checks(durability, layers, [outdoor] * len(layers), outdoor, _COLLECTOR_REMEDY)
    checks += vacuum_checks(panel, durability.service_life)
    if absorber_clamped:
        checks.append(clamped_absorber_check(durability, hottest))
    else:
        gap = durability.gap if layers[-1].gap is None else layers[-1].gap
        checks += absorber_checks(durability, hottest, _frame_temperature(layers[0], outdoor), gap)
    checks.append(manifold_check(durability, hottest))
    return Assessment(tuple(checks), figures)


def _figures(
    absorber: Series, parts: Sequence[Part], step_hours: float, panel: VacuumPanel | None
) -> dict[str, float]:
    figures = {"absorber_peak_temperature": max(absorber)}
    for part in parts:
        key = part.name.replace(" ", "_")
        figures[f"{key}_peak_temperature"] = max(part.temperatures)
        if (limit := TEMPERATURE_LIMITS.get(part.material)) is not None:
            figures[f"{key}_hours_above_limit"] = hours_above(part.temperatures, limit, step_hours)
    if panel is not None:
        figures["vacuum_life_years"] = vacuum_life(panel)
    return figures


def _limit_checks(parts: Sequence[Part], step_hours: float, remedy: str) -> Iterator[Check]:
    for part in parts:
        name, peak = f"{part.name} temperature", max(part.temperatures)
        if (limit := TEMPERATURE_LIMITS.get(part.material)) is not None:
            hours = hours_above(part.temperatures, limit, step_hours)
            finding = (
                f"The {part.name} reaches {peak:.0f} C and is above {part.material}'s "
                f"{limit:.0f} C for {hours:.4g} h."
            )
            yield at_most(name, peak, limit, "C", finding, remedy)
        elif part.material != "glass":
            finding = f"Not made: no data for {part.material}, which reaches {peak:.0f} C."
            yield Check(name, None, finding, value=peak, unit="C")


def _with_stagnation(
    parts: Sequence[Part], absorber: Series, outdoor: Series, stagnation: float
) -> tuple[list[Part], float]:
    """The parts with one more step, the run's hottest scaled up to stagnation; and its air."""
    step = max(range(len(absorber)), key=absorber.__getitem__)
    air, rise = outdoor[step], absorber[step] - outdoor[step]
    scale = (stagnation - air) / rise if rise > 0.0 else 1.0
    return [
        replace(p, temperatures=[*p.temperatures, air + scale * (p.temperatures[step] - air)])
        for p in parts
    ], air


def _stagnation_checks(parts: Sequence[Part]) -> Iterator[Check]:
    for part in parts:
        if (limit := TEMPERATURE_LIMITS.get(part.material)) is not None:
            peak = max(part.temperatures)
            finding = (
                f"With no flow the {part.name} would reach {peak:.0f} C; {part.material} stands "
                f"{limit:.0f} C."
            )
            yield at_most(
                f"{part.name} in stagnation", peak, limit, "C", finding, _COLLECTOR_REMEDY
            )


def _cover_checks(
    given: Durability,
    layers: Sequence[Part],
    shaded: Sequence[Series],
    outdoor: Series,
    remedy: str,
) -> Iterator[Check]:
    if not layers:
        yield not_made("cover", cover_material=None)
        return
    panes = [pair for pair in zip(layers, shaded, strict=True) if pair[0].material == "glass"]
    if panes:
        yield _cracking_check(given, panes, outdoor, remedy)
    if layers[0].material in ("glass", *_PLASTICS):
        yield joint_check(given, layers[0])
    for layer in layers:
        if layer.material in _PLASTICS:
            yield from sheet_checks(given, layer, _frame_temperature(layers[0], outdoor))


def _frame_temperature(outer: Part, outdoor: Series) -> float:
    """That of the outer sheet's edge, when the sheet is hottest."""
    sheet, air = max(zip(outer.temperatures, outdoor, strict=True))
    return sheet - EDGE_SHARE * (sheet - air)


def _shaded(layer: Part, absorber: Series, outdoor: Series, room: Series) -> list[float]:
    """The layer where no sun falls: as far from outdoors towards the room as it is, in the sun,
    towards the absorber."""
    return [
        air
        if hot <= air or lit <= air
        else inside
        if lit >= hot
        else air + (inside - air) * (lit - air) / (hot - air)
        for lit, hot, air, inside in zip(layer.temperatures, absorber, outdoor, room, strict=True)
    ]


def _cracking_check(
    given: Durability, panes: Sequence[tuple[Part, Series]], outdoor: Series, remedy: str
) -> Check:
    cases = []
    for pane, shaded in panes:
        edge = EDGE_SHARE * _greatest_excess(pane.temperatures, outdoor)
        cases.append((edge, pane.name, "its centre and its edge"))
        if given.cast_shadows:
            shadow = _greatest_excess(pane.temperatures, shaded)
            cases.append((shadow, pane.name, "sun and a lasting shadow"))
    difference, pane_name, between = max(cases)
    found = f"{pane_name} differs by up to {difference:.0f} K between {between}"
    ordinary, toughened = cracking_difference("ordinary"), cracking_difference("toughened")
    if given.glass is None and ordinary < difference <= toughened:
        finding = (
            f"Not made: the durability table lacks glass. The {found}, which toughened glass "
            f"stands ({toughened:.0f} K) and ordinary glass does not ({ordinary:.0f} K)."
        )
        return Check("glass cracking", None, finding, value=difference, unit="K")
    glass = given.glass or ("ordinary" if difference <= ordinary else "toughened")
    limit = cracking_difference(glass)
    if difference <= toughened:
        remedy = "Use toughened glass."
    elif "shadow" in between:
        remedy += " If no shadow can fall on part of a pane, set cast_shadows = false."
    finding = f"The {found}; {glass} glass stands {limit:.0f} K."
    return at_most("glass cracking", difference, limit, "K", finding, remedy)


def _greatest_excess(warm: Series, cold: Series) -> float:
    return max(0.0, max(map(sub, warm, cold)))


def vacuum_checks(panel: VacuumPanel | None, service_life: float) -> Iterator[Check]:
    """The life of a vacuum, if there is one, against the years that are wanted."""
    if panel is not None:
        years = vacuum_life(panel)
        finding = (
            f"Air leaking through the butyl joints spoils the vacuum in about {years:.0f} years; "
            f"{service_life:g} are wanted."
        )
        remedy = "Use larger or thicker panels, or thinner and deeper joints."
        yield at_least("vacuum life", years, service_life, "years", finding, remedy)


def _condensation_check(
    given: WallDurability, absorber: Series, room: Series, step_hours: float
) -> Check:
    pairs = zip(absorber, room, strict=True)
    # Air cannot condense on a warmer face, so one such step stands for them all.
    onsets = [condensing_humidity(face, air) for face, air in pairs if face < air]
    onsets = onsets or [condensing_humidity(absorber[0], room[0])]
    humidity = given.room_humidity or REPORTS_HUMIDITY
    hours = step_hours * sum(onset < humidity for onset in onsets)
    finding = (
        f"Room air that reaches the absorber stays dry up to {min(onsets):.0f} % humidity; "
        f"at {humidity:g} % it condenses for {hours:.4g} h."
    )
    remedy = (
        "See that the room side has a vapour barrier, or move insulation from the wall to the "
        "cover."
    )
    return at_least("condensation", min(onsets), humidity, "%", finding, remedy)
