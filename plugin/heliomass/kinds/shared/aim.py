"""Turns a collector towards the equator where the user gives no azimuth. See docs/site.md."""

from dataclasses import Field, replace
from typing import Any, ClassVar, Protocol, TypeVar

from heliomass.model.site import Site


class Aimable(Protocol):
    """The parameters of a collector that lies on a surface, or has a tilt and an azimuth."""

    __dataclass_fields__: ClassVar[dict[str, Field[Any]]]

    @property
    def surface(self) -> str | None: ...
    @property
    def azimuth(self) -> float | None: ...
    @property
    def orientation(self) -> tuple[float, float]: ...


C = TypeVar("C", bound=Aimable)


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
