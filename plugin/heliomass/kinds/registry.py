"""The kinds of component that a components file may hold."""

from importlib.metadata import entry_points

from heliomass.kinds.aerogel_window import inject as aerogel_window
from heliomass.kinds.air_system import inject as air_system
from heliomass.kinds.contract import Kind
from heliomass.kinds.insulation import inject as insulation
from heliomass.kinds.solar_wall import inject as solar_wall
from heliomass.kinds.water_heater import inject as water_heater

KINDS: dict[str, Kind] = {
    kind.table: kind
    for kind in (
        solar_wall.KIND,
        aerogel_window.KIND,
        air_system.KIND,
        water_heater.KIND,
        insulation.KIND,
    )
}


def find_kind(table: str) -> Kind | None:
    """A built-in or registered kind, or one that an installed package offers."""
    if table not in KINDS:
        for offer in entry_points(group="heliomass.kinds", name=table):
            register(offer.load())
    return KINDS.get(table)


def register(kind: Kind) -> None:
    """Make `[[kind.table]]` a valid table in this process."""
    if KINDS.setdefault(kind.table, kind) is not kind:
        raise ValueError(f"a kind of component named '{kind.table}' is already registered")
