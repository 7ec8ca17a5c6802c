"""How the model of a given wall did against measurements. A test holds these figures true."""

from heliomass.kinds.solar_wall.parameters import SolarWall
from heliomass.physics.covers.layers import AerogelSlab, GlassWool, Honeycomb
from heliomass.physics.covers.types import Cover, LayeredCover, RatedCover

_RATED = (
    "The cover is taken at its rating, and no wall with a rated cover has been compared with a "
    "measurement."
)
_AEROGEL = (
    "No wall with an aerogel cover has been compared with a measurement. For one such wall, the "
    "model saves 2 % more than Jensen's calculation (1989)."
)
_HONEYCOMB = (
    "In three periods, the model gave 3 to 12 % less heat than a measured wall with honeycomb "
    "(Olsen 1985). It was revised with that result known, so this is no independent test."
)
_WOOL = (
    "In five months, the model gave up to 4.5 W/m2 more heat than a measured wall with glass wool "
    "(Olsen 1985), so its saving is probably too high."
)
_SHEETS = (
    "Only one wall of plain glazing has been measured, with one pane over a selective absorber "
    "(Olsen 1985). In three periods, the model gave 5 to 30 % less heat than its meter showed. The "
    "heat loss of one to four panes is within 3 % of the program LBNL WINDOW."
)
_BEADS = (
    "In four months, the model gave from 13 % less to 41 % more heat than a measured wall with "
    "beads behind twin-wall acrylic (Olsen 1985). In the worst month, beads stuck to the cover."
)
_VENTS = (
    "The vents have been compared with no measurement; the heat through them is within 7 % of the "
    "program LBNL WINDOW."
)


def evidence(wall: SolarWall) -> str:
    """A few sentences for the client."""
    parts = _of_cover(wall.cover)
    if wall.beads:
        parts = [_BEADS, *(part for part in parts if part != _SHEETS)]
    return " ".join([*parts, _VENTS] if wall.vents else parts)


def _of_cover(cover: Cover) -> list[str]:
    if not isinstance(cover, LayeredCover):
        return [_RATED if isinstance(cover, RatedCover) else _AEROGEL]
    fills = {AerogelSlab: _AEROGEL, Honeycomb: _HONEYCOMB, GlassWool: _WOOL}
    used = {type(layer) for layer in cover.layers}
    return [text for fill, text in fills.items() if fill in used] or [_SHEETS]
