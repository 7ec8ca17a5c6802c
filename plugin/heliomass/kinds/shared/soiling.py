"""The key for dirt on a cover, which solar walls and collectors share."""

from typing import Any

from heliomass.physics.parameters import quantity


def soiling_quantity() -> Any:
    """Declare a component's `soiling`."""
    return quantity(
        0.0, unit="", low=0, high=1, about="Share of the sun that dirt keeps from the cover."
    )
