"""The check on room air that condenses on a wall's absorber."""

from dataclasses import replace

from heliomass.durability.remedies import Advice, Times, lasting
from heliomass.durability.settings import REPORTS_HUMIDITY, Series, WallDurability, at_least
from heliomass.physics.materials.condensation import condensing_humidity
from heliomass.runtime.component import Check

_BARRIER = Advice(
    "Fit a vapour barrier on the room side of the wall.", {"durability.vapour_barrier": True}
)
_DAMPERS = Advice("Fit the vents with tight back-draught dampers.", {"vents.damper": True})


def condensation_check(
    given: WallDurability, absorber: Series, room: Series, times: Times, *, draughty: bool
) -> Check:
    """A vapour barrier keeps the room's air away, unless the wall is `draughty`."""
    pairs = enumerate(zip(absorber, room, strict=True))
    # Air cannot condense on a warmer face, so one such step stands for them all.
    onsets = [(condensing_humidity(face, air), step) for step, (face, air) in pairs if face < air]
    onset, worst = min(onsets or [(condensing_humidity(absorber[0], room[0]), 0)])
    humidity = given.room_humidity or REPORTS_HUMIDITY
    reaching = "Room air that reaches the absorber"
    if onset >= humidity:
        dry = "at any humidity" if onset >= 100 else f"up to {onset:.0f} % humidity"
        finding = f"{reaching} stays dry {dry}; the room is taken to have {humidity:g} %."
        return at_least("condensation", onset, humidity, "%", finding, "")
    hours = lasting(times.step_hours * sum(each < humidity for each, _ in onsets))
    finding = (
        f"{reaching} stays dry only up to {onset:.0f} % humidity; at {humidity:g} % it condenses "
        f"for {hours}."
    )
    remedy = Advice(f"The risk is greatest {times.when(worst)}.", {})
    for advice, is_wanted in ((_BARRIER, not given.vapour_barrier), (_DAMPERS, draughty)):
        remedy += advice if is_wanted else Advice("", {})
    check = at_least("condensation", onset, humidity, "%", finding, str(remedy))
    if remedy.keys:
        return check
    return replace(check, passed=True, remedy="", margin=None, condition="a vapour barrier")
