"""Books the area that a collector takes on a wall or roof, so that no sun is collected twice."""

from heliomass.model.installer import Installer
from heliomass.physics.parameters import ParameterError


def mount_collector(installer: Installer, surface: str, area: float) -> None:
    """Take room on a named surface, or refuse. A shading surface only gives a direction.

    Parameters
    ----------
    installer : Installer
    surface : str
        The name that the user gave.
    area : float
        Of the collector, on all copies of a multiplied zone together. [m2]
    """
    building, name = installer.building, surface.strip().upper()
    pieces = [each for each in building.surfaces() if each.origin.upper() == name]
    if not pieces:
        if opening := next((e for e in building.openings() if e.name.upper() == name), None):
            problem = f"'{opening.name}' is a {opening.kind}. Name a wall, roof or shading surface"
            raise ParameterError("collector.surface", problem)
        return
    free = sum(piece.free_area * piece.zone.multiplier for piece in pieces)
    if area > free + 1e-6:
        problem = f"{area:g} m2 do not fit on '{surface}', which has {free:.2f} m2 free"
        if users := dict.fromkeys(user for piece in pieces for user in piece.users):
            problem += f" beside {', '.join(map(repr, users))}"
        raise ParameterError("collector.area", f"{problem}. Lower it, or choose another surface")
    for piece in pieces:
        if piece.free_area > 0:
            piece.mounted += piece.free_area * area / free
            piece.mounted_by += (installer.component,)
