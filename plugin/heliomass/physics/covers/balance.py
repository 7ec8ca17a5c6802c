"""The heat balance of a cover (Olsen 1985, A1.8.1), reduced to what its absorber sees."""

from collections.abc import Callable, Sequence
from operator import sub

from heliomass.physics.covers.cavity import leak_conductance
from heliomass.physics.covers.gap import radiation_coefficient
from heliomass.physics.covers.network import Link, Network

Venting = Callable[[float, float, float], tuple[float, float]]
"""From the temperatures of inner face, absorber and room to the two `vent_conductances`."""

HELD = 1e9  # W/(m2 K): an admittance that holds the absorber at its temperature
WALL_SKY_SHARE = 0.5**1.5  # of a wall's heat radiation; the rest meets things at air temperature
_STILL_FILM, _FILM_PER_WIND = 5.7, 3.8  # W/(m2 K), and the same for each m/s (A1.3.2)
_MOST_PASSES = 500
_LONGEST_MOVE = 40.0  # K in one pass


class _Node:
    """A face in front of the absorber. Once reduced, it follows the node behind it."""

    __slots__ = ("index", "inward", "link", "offset", "to_outdoors", "weight")

    def __init__(self, index: int, link: Link) -> None:
        self.index = index
        self.link = link
        self.inward = self.to_outdoors = self.offset = self.weight = 0.0


class CoverBalance:
    """Solves one cover again and again, each time from where it last stood.

    The conductances are kept until the absorber or the outer face has moved `tolerance` kelvin from
    the temperature that they were worked out for. Heat is conserved whatever the tolerance. Fluxes
    are in W/m2. This runs in every time step, so it is written for few Python operations.
    """

    def __init__(
        self, network: Network, *, sky_share: float = WALL_SKY_SHARE, tolerance: float = 1.5
    ) -> None:
        self._network = network
        self._sky_emissivity = sky_share * network.outer_emissivity
        self._tolerance = tolerance
        self._inwards = [_Node(index, link) for index, link in enumerate(network.links)]
        self._outwards = self._inwards[::-1]
        self.temperatures = [20.0] * (len(network.links) + 1)
        self.conductance = 1.0
        """The wall gains `conductance * (equivalent_temperature - absorber temperature)`."""
        self.equivalent_temperature = 20.0
        self._basis = self.temperatures.copy()
        self._outdoor = self._room = 20.0
        self._film_per_wind = _FILM_PER_WIND if network.film is None else 0.0
        self._film = self._still_film = self._to_sky = self._sky_gain = 0.0
        self._to_room = self._bridge = 0.0
        self._refresh(20.0, None)
        self.temperatures[0] += 2.0 * tolerance  # so that the first solution checks every node

    def solve(
        self,
        sun: Sequence[float],
        outdoor: float,
        wind: float,
        sky: float,
        absorber: float,
        admittance: float = HELD,
        wall_flux: float = 0.0,
        room: float = 20.0,
        venting: Venting | None = None,
    ) -> None:
        """Find `conductance` and `equivalent_temperature`, given the sun absorbed at each node.

        They depend on how warm the absorber gets. That is foreseen from a wall which takes
        `wall_flux` at the temperature `absorber`, and `admittance` more for each kelvin above it.
        """
        self._outdoor, self._room = outdoor, room
        if venting or self._to_room:
            self._refresh(sky, venting)
        basis, tolerance = self._basis, self._tolerance
        passes = 0
        while True:
            # Eliminate the nodes from the outside in, with temperatures above the outdoor air's.
            # What lies outside a node gives it `gain - conductance * temperature`.
            conductance = self._film = self._still_film + self._film_per_wind * wind
            gain = self._sky_gain = self._to_sky * (sky - outdoor)
            for node in self._inwards:
                inward = node.inward
                conductance += node.to_outdoors
                node.offset = offset = (gain + sun[node.index]) / (conductance + inward)
                node.weight = weight = inward / (conductance + inward)
                gain = offset * inward
                conductance *= weight
            if self._to_room:
                conductance, gain = self._vented()
            self.conductance = conductance = conductance + self._bridge
            self.equivalent_temperature = equivalent = outdoor + (gain + sun[-1]) / conductance

            surplus = conductance * (equivalent - absorber) - wall_flux
            foreseen = absorber + surplus / (conductance + admittance)
            if (
                not passes
                and -tolerance < foreseen - basis[-1] < tolerance
                and -tolerance < self.temperatures[0] - basis[0] < tolerance
            ):
                return
            self.settle(foreseen)
            if not self._moves_basis(passes):
                return
            self._refresh(sky, venting)
            passes += 1

    def settle(self, absorber: float) -> tuple[float, float]:
        """Heat lost to outdoors and heat vented to the room, once the absorber's temperature is
        known. `temperatures` then holds the nodes'."""
        temperatures, outdoor = self.temperatures, self._outdoor
        temperatures[-1] = absorber
        excess = absorber - outdoor
        lost = self._bridge * excess - self._sky_gain
        for node in self._outwards:
            excess = node.offset + node.weight * excess
            temperatures[node.index] = outdoor + excess
            lost += node.to_outdoors * excess
        lost += self._film * excess
        if self._to_room:
            return lost, self._to_room * (0.5 * (temperatures[-2] + absorber) - self._room)
        return lost, 0.0

    def _vented(self) -> tuple[float, float]:
        """Correct the last elimination: the vents join the inner face and absorber to the room."""
        face, vent, room = self._outwards[0], 0.5 * self._to_room, self._room - self._outdoor
        unvented = face.inward / face.weight
        face.offset = (face.offset * unvented + vent * room) / (unvented + vent)
        face.weight = face.inward / (unvented + vent)
        return face.inward * (1.0 - face.weight) + vent, face.offset * face.inward + vent * room

    def _moves_basis(self, passes: int) -> bool:
        """Move the basis towards `temperatures`, unless all are within the tolerance of it."""
        temperatures, basis, tolerance = self.temperatures, self._basis, self._tolerance
        farthest = max(map(abs, map(sub, temperatures, basis)))
        if farthest < tolerance:
            return False
        if passes == _MOST_PASSES:
            raise ArithmeticError(f"the cover's temperatures did not settle: {temperatures} C")
        if passes == 0:  # aim past a drift, so that the conductances lag no more than they lead
            share = 1.0 + 0.8 * tolerance / farthest
        elif passes == 1:
            share = 1.0
        else:  # a hot, light absorber would swing for ever if each pass went the whole way
            share = 0.3
        share = min(share, _LONGEST_MOVE / farthest)
        for index, temperature in enumerate(temperatures):
            basis[index] += share * (temperature - basis[index])
        return True

    def _refresh(self, sky: float, venting: Venting | None) -> None:
        network, basis, nodes, outdoor = self._network, self._basis, self._inwards, self._outdoor
        for node in nodes:
            node.inward = node.link(basis[node.index], basis[node.index + 1])
        if network.film is None:
            radiation = radiation_coefficient(basis[0], outdoor, network.outer_emissivity)
            self._still_film = _STILL_FILM + radiation
            self._to_sky = radiation_coefficient(sky, outdoor, self._sky_emissivity)
        else:
            self._still_film = network.film
        self._bridge = network.bridge
        if network.leakage_area and (i := network.cavity) is not None:
            cavity = 0.5 * (basis[i] + basis[i + 1])
            leak = leak_conductance(network.leakage_area, network.cavity_height, cavity, outdoor)
            nodes[i].to_outdoors = 0.5 * leak
            if i + 1 < len(nodes):
                nodes[i + 1].to_outdoors = 0.5 * leak
            else:
                self._bridge += 0.5 * leak
        self._to_room = 0.0
        if venting:
            self._to_room, stirred = venting(basis[-2], basis[-1], self._room)
            nodes[-1].inward += stirred
