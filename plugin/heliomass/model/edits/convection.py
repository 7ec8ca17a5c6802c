"""Keeps the wind's cooling of a wall and its windows through a split.

Under TARP the forced convection goes with the root of wind speed times the wall's perimeter over
its area (Sparrow, Ramsey and Mass 1979). A narrow piece would lose more heat than it did as a part
of the wall, so it is given the wind speed that makes up for its shape.
"""

import math
from dataclasses import replace

from heliomass.model.geometry.exposure import wind_factor
from heliomass.model.geometry.surfaces import Surface
from heliomass.model.installer import Installer
from heliomass.model.text.document import Document

_EMS = "EnergyManagementSystem"
_OWN_WIND = (f"{_EMS}:Actuator", "SurfaceProperty:LocalEnvironment")
_GROUPS = {"wall": "walls", "roof": "roofs", "window": "windows", "glassdoor": "windows"}


def keep_convection(installer: Installer) -> None:
    """Add an EMS program for the pieces that need it. Call it after all edits."""
    document, building = installer.document, installer.building
    factors = {}
    for piece in building.surfaces():
        whole = building.as_drawn(piece)
        if piece is whole:
            continue
        shape = _perimeter_per_area(whole) / _perimeter_per_area(piece)
        outdoors = piece.source["Outside_Boundary_Condition"].lower() == "outdoors"
        for each in [piece] * outdoors + piece.openings:
            steered = any(other.is_a(*_OWN_WIND) for other in installer.references.to(each))
            if _algorithm(document, each) == "tarp" and not steered:
                place = replace(piece, vertices=(whole if each is piece else each).vertices)
                factors[each.name] = shape * wind_factor(document, place)
    if not factors:
        return
    wind = document.add(f"{_EMS}:Sensor", installer.name("wind"), "Environment", "Site Wind Speed")
    program = document.add(f"{_EMS}:Program", installer.name("scale wind"))
    for name, factor in factors.items():
        control = name, "Surface", "Outdoor Air Wind Speed"
        local = document.add(f"{_EMS}:Actuator", installer.name("local wind"), *control)
        program.values.append(f"SET {local.name} = {wind.name} * {factor:.6f}")
    document.add(
        f"{_EMS}:ProgramCallingManager",
        installer.name("wind manager"),
        "BeginZoneTimestepBeforeInitHeatBalance",
        program.name,
    )


def _perimeter_per_area(surface: Surface) -> float:
    corners = surface.vertices
    return sum(map(math.dist, corners, corners[1:] + corners[:1])) / surface.area


def _algorithm(document: Document, surface: Surface) -> str:
    """Of the outside face: the model's, the zone's, its group's or its own, whichever is last."""
    chosen = [each["Algorithm"] for each in document.all("SurfaceConvectionAlgorithm:Outside")]
    chosen.append(surface.zone.source["Zone_Outside_Convection_Algorithm"])
    groups = ("allexteriorsurfaces", f"allexterior{_GROUPS.get(surface.kind)}")
    own = "SurfaceProperty:ConvectionCoefficients"
    for class_name, names in ((f"{own}:MultipleSurface", groups), (own, (surface.name.lower(),))):
        for each in document.all(class_name):
            if each.name.lower() in names:
                chosen += [
                    each[f"Convection_Coefficient_{n}_Type"]
                    for n in (1, 2)
                    if each[f"Convection_Coefficient_{n}_Location"].lower() == "outside"
                ]
    return next(filter(None, reversed(chosen)), "").lower()
