"""Words for the report's opening sentence that several kinds need."""

from collections.abc import Sequence

from heliomass.physics.compass import Facing

_MOST_NAMES = 2


def places(names: str | Sequence[str] | None, facing: Facing | None, things: str) -> str:
    """As in "'South wall'", "12 walls" or "the walls that face south"."""
    if names is None:
        direction = facing if isinstance(facing, str) else f"{facing:g} degrees from north"
        return f"the {things} that face {direction}"
    names = [names] if isinstance(names, str) else names
    if len(names) > _MOST_NAMES:
        return f"{len(names)} {things}"
    return " and ".join(f"'{name}'" for name in names)


def mounted(surface: str | None) -> str:
    """Where a collector is."""
    return f"on '{surface}'" if surface else "on a rack"
