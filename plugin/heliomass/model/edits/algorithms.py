"""Finds and sets the heat transfer algorithm of a surface, which five classes can choose."""

from heliomass.model.geometry.surfaces import Surface
from heliomass.model.installer import Installer
from heliomass.model.text.document import Document
from heliomass.model.text.objects import IdfObject

_OWN = "SurfaceProperty:HeatTransferAlgorithm"
_GROUP, _LIST, _CONSTRUCTION = (
    f"{_OWN}:{each}" for each in ("MultipleSurface", "SurfaceList", "Construction")
)
_CHOOSERS = ("HeatBalanceAlgorithm", _OWN, _GROUP, _LIST, _CONSTRUCTION)  # the last one wins
_TRANSFER_FUNCTIONS = "ConductionTransferFunction"
_MOISTURE_MODELS = (
    "combinedheatandmoisturefiniteelement",
    "moisturepenetrationdepthconductiontransferfunction",
)


def moisture_model(document: Document, wall: Surface) -> str:
    """Find out whether EnergyPlus moves moisture through an outside wall.

    Parameters
    ----------
    document : Document
        The installer's.
    wall : Surface
        From `take_walls`.

    Returns
    -------
    str
        The name of the wall's algorithm if it is one that moves moisture, and else "".
    """
    chosen = [each["Algorithm"] for each in document.all(*_CHOOSERS) if _reaches(each, wall)]
    return chosen[-1] if chosen and chosen[-1].lower() in _MOISTURE_MODELS else ""


def use_transfer_functions(installer: Installer, construction: str) -> None:
    """Have transfer functions solve a construction, whatever the model chooses for the rest."""
    algorithms = {each["Algorithm"].lower() for each in installer.document.all(*_CHOOSERS)}
    if algorithms - {"", _TRANSFER_FUNCTIONS.lower()}:
        name = installer.name("algorithm")
        installer.document.add(_CONSTRUCTION, name, _TRANSFER_FUNCTIONS, construction)


def _reaches(chooser: IdfObject, wall: Surface) -> bool:
    if chooser.is_a(_OWN):
        return chooser["Surface_Name"].upper() == wall.name.upper()
    if chooser.is_a(_GROUP):
        return chooser["Surface_Type"].lower() in ("allexteriorsurfaces", "allexteriorwalls")
    if chooser.is_a(_LIST):
        return wall.name.upper() in map(str.upper, chooser.rest("Surface_Name_1"))
    if chooser.is_a(_CONSTRUCTION):
        return chooser["Construction_Name"].upper() == wall.source["Construction_Name"].upper()
    return True
