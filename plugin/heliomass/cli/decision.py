"""What the terminal says on whether a design is worth it, against what, and how sure that is."""

from collections.abc import Iterator, Mapping
from typing import Any


def economics_lines(economics: Mapping[str, Any]) -> Iterator[str]:
    """Each sum that could be made, then the notes."""

    def money(key: str, form: str = "z.0f") -> str:
        return f"{economics[key]:{form}} {economics['currency']}".rstrip()

    def has(key: str) -> bool:
        return economics.get(key) is not None

    if has("investment"):
        yield f"Investment: {money('investment')}"
    if has("energy_cost_saved"):
        yield f"Energy cost saved: {money('energy_cost_saved')}"
    if has("payback_years"):
        yield f"Simple payback: {economics['payback_years']:.1f} years"
    if has("net_present_value"):
        terms = f"{economics['years']:g} years at {100 * economics['discount_rate']:g} %"
        if rise := economics["price_rise"]:
            terms += f", with fuel prices changing by {100 * rise:+g} % a year"
        yield f"Net present value: {money('net_present_value')} over {terms}"
        years = economics["discounted_payback_years"]
        yield "Discounted payback: " + (
            "not within its life" if years is None else f"{years:.1f} years"
        )
    if has("cost_per_kwh_saved"):
        fuels = " and ".join(fuel.replace("_", " ") for fuel in economics["fuels_saved"])
        cost, price = (
            money(key, ".3g" if abs(economics[key]) < 100 else ".0f")
            for key in ("cost_per_kwh_saved", "fuel_price_over_life")
        )
        when = ", as a mean over the life" if economics["price_rise"] else ""
        yield f"A kWh saved costs {cost}; a kWh of {fuels} costs {price}{when}"
    if has("co2_saved_kg"):
        yield f"CO2 saved: {economics['co2_saved_kg']:z.0f} kg"
    yield from (f"Note: {note}" for note in economics["notes"])


def split_line(split: Mapping[str, Any]) -> str:
    """The heating saving in its parts."""
    line = f"Of the heating saved, the sun gives {split['sun_kwh']:z.0f} kWh and insulation "
    line += f"{split['insulation_kwh']:z.0f} kWh"
    if split["mass_alone_kwh"] is not None:
        line += f" (the new mass alone, with no cover: {split['mass_alone_kwh']:z.0f} kWh)"
    if others := split["other_components_kwh"]:
        line += f". The other components give {others:z.0f} kWh"
    return f"{line}."


def sensitivity_rows(sensitivity: Mapping[str, Any]) -> Iterator[tuple[str, ...]]:
    """A case's name, then the input and the saving at each of its ends."""
    for case in sensitivity["cases"]:
        low, high = case["low"], case["high"]
        savings = (f"{end['saving_kwh']:z.0f}" for end in (low, high))
        yield case["name"], low["input"], high["input"], *savings


def range_lines(sensitivity: Mapping[str, Any], currency: str) -> Iterator[str]:
    """The range, what it means, and what it leaves out."""
    what = "Heating" if sensitivity["quantity"] == "heating" else "Purchased energy"
    low, central, high = (f"{sensitivity[f'{e}_kwh']:z.0f}" for e in ("low", "central", "high"))
    if sensitivity["cases"]:
        yield f"{what} saved: {central} kWh, and from {low} to {high} kWh in these cases."
        low, high = (sensitivity[f"{end}_net_present_value"] for end in ("low", "high"))
        if low is not None:
            yield f"Net present value: from {low:z.0f} to {high:z.0f} {currency}".rstrip() + "."
        yield sensitivity["statement"]
    yield from (f"Note: {text}" for text in sensitivity["left_out"])
