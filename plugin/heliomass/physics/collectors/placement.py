"""How large a collector is and where it lies, whether it heats air or water."""

from dataclasses import dataclass

from heliomass.physics.parameters import ParameterError, Parameters, option, quantity


@dataclass(frozen=True, kw_only=True)
class Placement(Parameters):
    """Give a tilt and an azimuth, or a surface."""

    area: float = quantity(unit="m2", low=0.1, high=5000, about="The area of the aperture.")
    tilt: float | None = quantity(
        None, unit="degrees", low=0, high=90, about="The angle from horizontal. Omitted: 45."
    )
    azimuth: float | None = quantity(
        None,
        unit="degrees",
        low=0,
        high=360,
        about="Clockwise from north, so 180 is south. Omitted: towards the equator.",
    )
    surface: str | None = option(
        None, about="A roof, wall or shading surface that it lies on, whose sun and shade it gets."
    )

    _USUAL_TILT = 45.0

    def check(self) -> None:
        if self.surface is not None and (self.tilt, self.azimuth) != (None, None):
            raise ParameterError("surface", "give either a surface, or a tilt and an azimuth")

    @property
    def orientation(self) -> tuple[float, float]:
        """Tilt and azimuth of a collector that lies on no surface."""
        return (
            self._USUAL_TILT if self.tilt is None else self.tilt,
            180.0 if self.azimuth is None else self.azimuth,
        )
