"""The sun that each node of a cover absorbs, worked out once for each direction."""

import math
from functools import lru_cache

from heliomass.physics.covers.gap import VERTICAL
from heliomass.physics.covers.layers import Honeycomb, TwinWall
from heliomass.physics.covers.types import Cover, LayeredCover, RatedCover
from heliomass.physics.optics import Shares, diffuse_shares, mean_shares

_COSINE_STEPS = 250
_ALTITUDE_STEP = 2.0  # degrees
_FLAT = 0.17  # the sine of 10 degrees of tilt
_TURNS = [math.sin((i + 0.5) * math.pi / 16) for i in range(8)]  # round the wall's normal


def has_ribs(cover: Cover) -> bool:
    """Whether the sun's altitude matters, beside its angle of incidence."""
    layers = cover.layers if isinstance(cover, LayeredCover) else ()
    return any(isinstance(layer, TwinWall | Honeycomb) for layer in layers)


def shares_of_diffuse(cover: Cover) -> Shares:
    """For evenly diffuse light (Olsen 1985, A1.7.6). A rated cover takes it as 60 degrees."""
    if isinstance(cover, RatedCover):
        return cover.shares(0.5)
    turns = _TURNS if has_ribs(cover) else [0.0]

    def round_the_normal(cos: float) -> Shares:
        sin = math.sqrt(1.0 - cos * cos)
        ring = [cover.shares(cos, sin_altitude=sin * turn) for turn in turns]
        return mean_shares(ring, [1.0] * len(ring))

    return diffuse_shares(round_the_normal)


class SunTable:
    """Turns irradiance on the cover into heat at its nodes, the absorber last."""

    def __init__(self, cover: Cover, tilt: float = VERTICAL) -> None:
        self._tilt = math.radians(tilt)
        network = cover.network()
        self._cover = cover
        self._spreads = network.spreads
        self._has_ribs = has_ribs(cover)
        self.dark = [0.0] * (len(network.links) + 1)
        self._diffuse = self._by_node(shares_of_diffuse(cover))
        self._beam: dict[tuple[int, int], list[tuple[float, float]]] = {}

    def absorbed(self, beam: float, diffuse: float, cos: float, altitude: float) -> list[float]:
        """W/m2 for each node. `cos` is of the beam's incidence, and `altitude` is in degrees."""
        if beam <= 0.0:
            return [diffuse * share for share in self._diffuse]
        key = round(cos * _COSINE_STEPS), round(altitude / _ALTITUDE_STEP) if self._has_ribs else 0
        row = self._beam.get(key)
        if row is None:
            cos = key[0] / _COSINE_STEPS
            up_the_slope = self._up_the_slope(cos, key[1] * _ALTITUDE_STEP)
            shares = self._cover.shares(cos, sin_altitude=up_the_slope)
            row = self._beam[key] = list(zip(self._by_node(shares), self._diffuse, strict=True))
        return [beam * of_beam + diffuse * of_diffuse for of_beam, of_diffuse in row]

    def _up_the_slope(self, cos: float, altitude: float) -> float:
        """The part of the sun's direction that crosses level ribs: on a wall, sin(altitude)."""
        if math.sin(self._tilt) < _FLAT:  # the ribs may run any way, so take the mean
            return 2.0 / math.pi * math.sqrt(max(0.0, 1.0 - cos * cos))
        rise = math.sin(math.radians(altitude)) - cos * math.cos(self._tilt)
        return min(1.0, abs(rise) / math.sin(self._tilt))

    def _by_node(self, shares: Shares) -> list[float]:
        nodes = [*self.dark[:-1], shares.absorber]
        for share, spread in zip(shares.layers, self._spreads, strict=True):
            for node, part in spread.items():
                nodes[node] += share * part
        return nodes


@lru_cache(maxsize=64)
def sun_table(cover: Cover, tilt: float = VERTICAL) -> SunTable:
    """One table serves all walls with the same cover and tilt, in all environments."""
    return SunTable(cover, tilt)
