"""A collector's figures as a Solar Keymark data sheet prints them (ISO 9806:2017)."""

import math
from dataclasses import dataclass
from typing import Literal

from heliomass.physics.collectors.curve import EfficiencyCurve
from heliomass.physics.parameters import ParameterError, Parameters, option, quantity

_BEYOND_NORMAL_AT_50 = 1.0 / math.cos(math.radians(50.0)) - 1.0  # at 60 degrees it is 1


@dataclass(frozen=True, kw_only=True)
class KeymarkSheet(Parameters):
    """The figures of a glazed flat collector, for the mean temperature of its fluid."""

    eta0: float = quantity(
        unit="",
        low=0.05,
        high=1,
        about="The sheet's eta0,b, for beam light. If it has only eta0,hem, divide that by "
        "0.85 + 0.15 modifier_diffuse.",
    )
    a1: float = quantity(unit="W/(m2 K)", low=0.1, high=20, about="Linear loss coefficient.")
    a2: float = quantity(unit="W/(m2 K2)", low=0, high=0.1, about="Quadratic loss coefficient.")
    modifier_50: float = quantity(
        unit="", low=0.62, high=1, about="Incidence-angle modifier at 50 degrees."
    )
    modifier_diffuse: float | None = quantity(
        None,
        unit="",
        low=0.3,
        high=1,
        about="The sheet's Kd. Omitted: that of a beam at 60 degrees.",
    )
    reference_area: Literal["gross", "aperture"] = option(
        about="The area that the sheet's figures are for. Newer sheets use the gross area."
    )
    gross_area: float | None = quantity(
        None,
        unit="m2",
        low=0.1,
        high=100,
        about="The gross area of one collector; needed for gross figures.",
    )
    aperture_area: float | None = quantity(
        None,
        unit="m2",
        low=0.1,
        high=100,
        about="The aperture area of one collector; needed for gross figures.",
    )

    def check(self) -> None:
        super().check()
        gross, aperture = self.gross_area, self.aperture_area
        if self.reference_area == "gross" and not (gross and aperture):
            raise ParameterError(
                "aperture_area" if gross else "gross_area",
                "figures for the gross area need gross_area and aperture_area of one collector. If "
                "the sheet has no aperture, give the gross area for both, and in all as `area`",
            )
        if gross and aperture and not 0.67 * gross <= aperture <= gross:
            problem = f"must be from 67 to 100 % of gross_area, {gross:g} m2, in a flat collector"
            raise ParameterError("aperture_area", problem)
        if self.eta0 * self._to_aperture > 1.0:
            problem = "comes out above 1 for the aperture; check it, and the two areas"
            raise ParameterError("eta0", problem)

    @property
    def _to_aperture(self) -> float:
        if self.reference_area == "gross" and self.gross_area and self.aperture_area:
            return self.gross_area / self.aperture_area
        return 1.0

    def efficiency_curve(self, factor: float = 1.0) -> EfficiencyCurve:
        """For each m2 of aperture, with gain and loss times `factor`."""
        factor *= self._to_aperture
        return EfficiencyCurve(
            optical_efficiency=factor * self.eta0,
            u_value=factor * self.a1,
            u_value_slope=factor * self.a2,
            modifier_60=1.0 - (1.0 - self.modifier_50) / _BEYOND_NORMAL_AT_50,
            modifier_diffuse=self.modifier_diffuse,
        )
