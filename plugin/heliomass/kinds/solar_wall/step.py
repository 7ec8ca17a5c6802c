"""One covered surface, from one time step to the next."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from operator import itemgetter

from heliomass.kinds.solar_wall.controls import Blind, Dampers, Pilot, filled
from heliomass.kinds.solar_wall.parameters import SolarWall
from heliomass.physics.covers.absorption import has_ribs, sun_table
from heliomass.physics.covers.balance import CoverBalance
from heliomass.physics.covers.types import RatedCover
from heliomass.physics.stores.wall_mass import Solid, step_admittance
from heliomass.runtime.ambient import Air
from heliomass.runtime.component import Clock, Output, Step

READINGS = (
    "irradiance",
    "beam",
    "cos_incidence",
    "absorber",
    "outdoor",
    "room",
    "wind",
    "sky",
    "altitude",
    "scheduled",
)
"""What a step reads, in order. A wall that does not need the last ones leaves them out."""

_SETTINGS = ("equivalent_temperature", "conductance", "radiation", "vent_power", "fan_power")
_OUTPUTS = (
    Output("incident_solar", "W"),
    Output("absorbed_solar", "W"),
    Output("heat_loss", "W"),
    Output("vent_heat", "W"),
    Output("fan_electricity", "W"),
    Output("absorber_temperature", "C", "max"),
    Output("room_temperature", "C", "mean"),
    Output("outdoor_temperature", "C", "mean"),
    Output("beads_in", "", "mean"),
)


@dataclass(frozen=True)
class CoveredSurface:
    """Gives EnergyPlus the cover as one conductance to one equivalent temperature.

    EnergyPlus then finds the absorber's temperature. The heat lost through the cover follows from
    it in the next step, so the outputs describe the step before.
    """

    wall: SolarWall
    layers: tuple[tuple[float, ...], ...]  # the wall behind, each a `Solid`
    area: float = 1.0  # m2, in one zone
    multiplier: float = 1.0
    tilt: float = 90.0
    wind_factor: float = 1.0  # these two take the weather file's air to the wall's height
    temperature_offset: float = 0.0
    air: Air = field(default_factory=Air)

    @property
    def readings(self) -> tuple[str, ...]:
        """The leading `READINGS` that this wall needs."""
        wall, last = self.wall, "sky"
        if wall.shading and wall.shading.schedule:
            last = "scheduled"
        elif wall.horizon or has_ribs(wall.cover):
            last = "altitude"
        elif isinstance(wall.cover, RatedCover):
            last = "room"
        return READINGS[: READINGS.index(last) + 1]

    @property
    def settings(self) -> tuple[str, ...]:
        """What a step actuates, in order."""
        return tuple(name for name in _SETTINGS if self._has(name))

    @property
    def outputs(self) -> tuple[Output, ...]:
        """What a step reports, in order."""
        panes = (Output(name, "C", "max") for name in self.wall.pane_outputs)
        return (*(output for output in _OUTPUTS if self._has(output.name)), *panes)

    def _has(self, name: str) -> bool:
        if name.startswith("vent_"):
            return self.wall.vents is not None
        return self.wall.beads is not None or not name.startswith(("fan_", "beads_"))

    def start(self, clock: Clock) -> Step:
        """Begin afresh."""
        return _Run(self, clock).step


class _Run:
    def __init__(self, surface: CoveredSurface, clock: Clock) -> None:
        wall = surface.wall
        network = wall.cover.network(surface.tilt)
        # As EnergyPlus does, count the sky near the horizon as air.
        sky_share = (0.5 + 0.5 * math.cos(math.radians(surface.tilt))) ** 1.5
        self._area = surface.area
        self._total_area = surface.area * surface.multiplier
        self._horizon = wall.horizon or -math.inf
        self._sun = sun_table(wall.cover, surface.tilt)
        self._dark = self._sun.dark
        layers = [Solid(*layer) for layer in surface.layers]
        self._admittance = step_admittance(layers, clock.step_seconds)
        self._balance = self._open = self._filled = CoverBalance(network, sky_share=sky_share)
        self._blind = Blind(wall.shading, clock) if wall.shading else None
        self._dampers = None
        if wall.vents:
            self._dampers = Dampers(wall.vents, wall.vent_depth, surface.tilt, surface.air, clock)
        self._pilot = None
        if wall.beads:
            self._pilot = Pilot(wall.beads, network, sky_share)
            with_beads = filled(network, wall.beads.conductivity / wall.bead_depth)
            self._filled = CoverBalance(with_beads, sky_share=sky_share)
            self._fan_power = wall.beads.fan_energy * self._total_area / clock.step_seconds
        # A step lists the nodes' temperatures, then every setting and output that a wall can have.
        nodes = len(self._dark)
        names = [*_SETTINGS, *(output.name for output in _OUTPUTS)]
        places = {name: place for place, name in enumerate(names, nodes)} | wall.pane_outputs
        wanted = [*surface.settings, *(output.name for output in surface.outputs)]
        self._pick: Callable[[list[float]], tuple[float, ...]] = itemgetter(
            *(places[name] for name in wanted)
        )
        self._wind_factor = surface.wind_factor
        self._temperature_offset = surface.temperature_offset
        self._altitude = self._incident = self._absorbed = 0.0

    def step(
        self,
        irradiance: float,
        beam: float,
        cos_incidence: float,
        absorber: float,
        outdoor: float,
        room: float,
        wind: float = 0.0,
        sky: float = 0.0,
        altitude: float = 0.0,
        scheduled: float = 0.0,
    ) -> tuple[float, ...]:
        outdoor += self._temperature_offset
        wind *= self._wind_factor
        balance, area = self._balance, self._total_area
        lost, vented = balance.settle(absorber)
        wall_flux = balance.conductance * (balance.equivalent_temperature - absorber)
        values = balance.temperatures.copy()
        incident, absorbed = self._incident, self._absorbed

        sun, taken_in = self._dark, 0.0
        if irradiance > 0.0:
            # The irradiance is a step old, so it goes with the altitude of the step before.
            diffuse = irradiance - beam
            if self._altitude < self._horizon:
                irradiance, beam = diffuse, 0.0
            if self._blind:
                passes = self._blind.passes(room, absorber, scheduled)
                beam, diffuse = passes * beam, passes * diffuse
            sun = self._sun.absorbed(beam, diffuse, cos_incidence, self._altitude)
            taken_in = sum(sun)
        self._altitude = altitude

        fan = beads_in = 0.0
        if pilot := self._pilot:
            if pilot.moves_beads(sun, outdoor, wind, sky, absorber):
                fan = self._fan_power
            if pilot.beads_in:
                sun, taken_in, beads_in = self._dark, 0.0, 1.0
            balance = self._balance = self._filled if beads_in else self._open

        venting = None
        if self._dampers and self._dampers.are_open(room) and not beads_in:
            venting = self._dampers.conductances
        balance.solve(sun, outdoor, wind, sky, absorber, self._admittance, wall_flux, room, venting)
        self._incident, self._absorbed = irradiance * area, taken_in * area

        values += (
            balance.equivalent_temperature,
            balance.conductance,
            0.0,
            vented * self._area,
            fan,
            incident,
            absorbed,
            lost * area,
            vented * area,
            fan,
            absorber,
            room,
            outdoor,
            beads_in,
        )
        return self._pick(values)
