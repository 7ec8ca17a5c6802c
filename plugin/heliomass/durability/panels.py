"""Describes a sealed aerogel panel to the checks, whichever component it covers."""

from collections.abc import Sequence

from heliomass.physics.aerogel import Aerogel
from heliomass.physics.covers.types import AerogelCover
from heliomass.physics.materials.vacuum_life import VacuumPanel

_STILL_AIR_FILM = 11.0  # W/(m2 K) from the outer pane, which is hottest in no wind


def vacuum_panel(cover: AerogelCover) -> VacuumPanel:
    """What decides how long the cover keeps its vacuum."""
    return VacuumPanel(
        thickness=cover.thickness,
        density=cover.density,
        width=cover.width,
        height=cover.height,
        joint_thickness=cover.seal.butyl_thickness,
        joint_depth=cover.seal.width,
    )


def outer_pane(
    aerogel: Aerogel, absorber: Sequence[float], outdoor: Sequence[float]
) -> list[float]:
    """Temperatures (C) of the pane outside `aerogel`, in still air."""
    return [
        air + (hot - air) / (1.0 + _STILL_AIR_FILM * aerogel.resistance(hot, air))
        for hot, air in zip(absorber, outdoor, strict=True)
    ]
