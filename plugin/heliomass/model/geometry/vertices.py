"""Vertices: planes, and the way between a model's own coordinates and the world's."""

import math
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean

Point = tuple[float, float, float]
Vertices = tuple[Point, ...]
"""In world coordinates, anticlockwise seen from outside, from the upper left corner."""


CORNERS = ("upperleftcorner", "lowerleftcorner", "lowerrightcorner", "upperrightcorner")


def turned(point: Point, degrees: float) -> Point:
    """The point turned clockwise about the vertical axis."""
    sin, cos = math.sin(math.radians(degrees)), math.cos(math.radians(degrees))
    x, y, z = point
    return (x * cos + y * sin, y * cos - x * sin, z)


def area_vector(vertices: Vertices) -> Point:
    """The outward normal times the area (Newell's method)."""
    x = y = z = 0.0
    for (x1, y1, z1), (x2, y2, z2) in zip(vertices, vertices[1:] + vertices[:1], strict=True):
        x += (y1 - y2) * (z1 + z2)
        y += (z1 - z2) * (x1 + x2)
        z += (x1 - x2) * (y1 + y2)
    return (x / 2, y / 2, z / 2)


def centroid(vertices: Vertices) -> Point:
    """As EnergyPlus has it: that of the area up to four corners, and else the corners' mean."""
    parts = [vertices[:3], (*vertices[2:], vertices[0])] if len(vertices) == 4 else [vertices]
    areas = [math.hypot(*area_vector(part)) or 1e-12 for part in parts]
    x, y, z = (
        fmean([fmean(point[axis] for point in part) for part in parts], areas) for axis in range(3)
    )
    return x, y, z


@dataclass(frozen=True)
class Plane:
    """Plane coordinates run to the right and up the slope, seen from outside."""

    origin: Point
    azimuth: float
    tilt: float

    @classmethod
    def through(cls, vertices: Vertices) -> "Plane":
        """The plane of a polygon."""
        x, y, z = area_vector(vertices)
        azimuth = round(math.degrees(math.atan2(x, y)), 9) % 360
        return cls(vertices[0], azimuth, math.degrees(math.atan2(math.hypot(x, y), z)))

    @cached_property
    def _axes(self) -> tuple[Point, Point]:
        tilt = math.radians(self.tilt)
        up = (0.0, -math.cos(tilt), math.sin(tilt))
        return turned((-1.0, 0.0, 0.0), self.azimuth), turned(up, self.azimuth)

    def flatten(self, point: Point) -> tuple[float, float]:
        """A world point in plane coordinates."""
        offset = [value - start for value, start in zip(point, self.origin, strict=True)]
        right, up = (sum(a * b for a, b in zip(offset, axis, strict=True)) for axis in self._axes)
        return right, up

    def lift(self, right: float, up: float) -> Point:
        """A point of the plane in world coordinates."""
        x, y, z = (o + right * r + up * u for o, r, u in zip(self.origin, *self._axes, strict=True))
        return x, y, z

    def rectangle(self, left: float, bottom: float, width: float, height: float) -> Vertices:
        """A rectangle in this plane."""
        right, top = left + width, bottom + height
        corners = ((left, top), (left, bottom), (right, bottom), (right, top))
        return tuple(self.lift(*corner) for corner in corners)


@dataclass(frozen=True)
class Placement:
    """How coordinates in the file relate to the world: turn, shift, then turn the building."""

    zone_turn: float = 0.0
    origin: Point = (0.0, 0.0, 0.0)
    building_turn: float = 0.0

    def to_world(self, point: Point) -> Point:
        """A point of the file in world coordinates."""
        x, y, z = (a + b for a, b in zip(turned(point, self.zone_turn), self.origin, strict=True))
        return turned((x, y, z), self.building_turn)

    def to_file(self, point: Point) -> Point:
        """The inverse of `to_world`."""
        unturned = turned(point, -self.building_turn)
        x, y, z = (a - b for a, b in zip(unturned, self.origin, strict=True))
        return turned((x, y, z), -self.zone_turn)


@dataclass(frozen=True)
class VertexOrder:
    """The starting corner and direction of GlobalGeometryRules."""

    corner: int  # index into CORNERS
    clockwise: bool

    def to_standard(self, points: Vertices) -> Vertices:
        """Vertices in the file's order, in the order of `Vertices`."""
        shift = self._shift(points)
        points = self._directed(points)
        return points[-shift:] + points[:-shift]

    def to_file(self, vertices: Vertices) -> Vertices:
        """The inverse of `to_standard`."""
        shift = self._shift(vertices)
        return self._directed(vertices[shift:] + vertices[:shift])

    def _shift(self, points: Vertices) -> int:
        return self.corner % len(points)

    def _directed(self, points: Vertices) -> Vertices:
        return points[:1] + points[:0:-1] if self.clockwise else points
