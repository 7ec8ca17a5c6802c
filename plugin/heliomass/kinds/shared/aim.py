"""Turns a collector towards the equator where the user gives no azimuth. See docs/site.md."""

from dataclasses import replace
from typing import TypeVar

from heliomass.model.site import Site
from heliomass.physics.collectors.placement import Placement

C = TypeVar("C", bound=Placement)


def aimed(collector: C, site: Site) -> tuple[C, tuple[str, ...]]:
    """The collector with its tilt and azimuth, and notes on them."""
    if collector.surface is not None:
        return collector, ()
    tilt, azimuth = collector.orientation
    notes = []
    if collector.azimuth is None:
        azimuth = site.equator
        if site.southern:
            notes.append("the collector faces north, towards the equator.")
        elif site.latitude is None:
            notes.append(
                "the collector faces south, as the model has no Site:Location. South of the "
                "equator, give collector.azimuth = 0."
            )
    return replace(collector, tilt=tilt, azimuth=azimuth), tuple(notes)
