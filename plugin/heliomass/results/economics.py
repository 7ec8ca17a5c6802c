"""Money, payback and CO2 from the purchased energy that a retrofit saves."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from heliomass.errors import suggest
from heliomass.physics.parameters import ParameterError, Parameters, option, quantity
from heliomass.results.totals import FUELS, Period, Saving

_NEGLIGIBLE_KWH = 0.5
_LONGEST_CURRENCY = 8


@dataclass(frozen=True, kw_only=True)
class Fuel(Parameters):
    """What a kWh of one purchased fuel costs and emits."""

    name: str = option(about=f"One of {', '.join(FUELS)}.")
    price: float | None = quantity(None, unit="per kWh", low=0, high=1e6, about="In `currency`.")
    co2: float | None = quantity(None, unit="kg/kWh", low=0, high=5, about="Emission factor.")

    def check(self) -> None:
        if self.name.lower() not in FUELS:
            raise ParameterError("name", f"'{self.name}' is no fuel. {suggest(self.name, FUELS)}")


@dataclass(frozen=True, kw_only=True)
class Economics(Parameters):
    """Prices and emission factors, for the payback time and the CO2 saved."""

    currency: str = option("", about="Label of the sums, such as EUR.")
    investment: float | None = quantity(
        None, unit="", low=0, high=1e15, about="Cost of all the components, installed."
    )
    maintenance: float = quantity(
        0.0, unit="per year", low=0, high=1e15, about="Running cost other than energy."
    )
    fuel: tuple[Fuel, ...] = option((), about="An entry for each fuel whose use changes.")

    def check(self) -> None:
        if len(self.currency) > _LONGEST_CURRENCY or not self.currency.isprintable():
            raise ParameterError("currency", f"give up to {_LONGEST_CURRENCY} characters")
        names = [fuel.name.lower() for fuel in self.fuel]
        if not names:
            raise ParameterError("fuel", "add an [[economics.fuel]] with a name and a price or co2")
        if twice := next((name for name in names if names.count(name) > 1), None):
            raise ParameterError("fuel", f"'{twice}' is given twice. Keep one")


@dataclass(frozen=True)
class Appraisal:
    """The keys of a summary's `economics`. A sum that cannot be made is None; `notes` says why."""

    currency: str
    investment: float | None
    maintenance: float
    energy_cost_saved: float | None
    payback_years: float | None
    co2_saved_kg: float | None
    notes: list[str]


def appraise(
    economics: Economics, saving: Saving, period: Period, payback_warnings: Sequence[str] = ()
) -> Appraisal:
    """The payback is simple: the investment over a year's energy cost saved, less maintenance."""
    purchased = saving.purchased_kwh
    saved = {fuel: kwh for fuel, kwh in purchased.items() if abs(kwh) >= _NEGLIGIBLE_KWH}
    prices = {fuel.name.lower(): fuel.price for fuel in economics.fuel}
    factors = {fuel.name.lower(): fuel.co2 for fuel in economics.fuel}
    notes: list[str] = []
    cost = _weighted(saved, prices, "price", notes)
    co2 = _weighted(saved, factors, "co2", notes)
    payback = None
    if economics.investment is not None:
        if cost is None:
            notes.append("There is no payback time without a price for each fuel that changes.")
        elif not period.annual:
            notes.append("There is no payback time, because the run is not a whole year.")
        elif cost <= economics.maintenance:
            notes.append("The investment never pays back: nothing is saved after maintenance.")
        else:
            payback = economics.investment / (cost - economics.maintenance)
            notes += payback_warnings
    return Appraisal(
        currency=economics.currency,
        investment=economics.investment,
        maintenance=economics.maintenance,
        energy_cost_saved=cost,
        payback_years=payback,
        co2_saved_kg=co2,
        notes=notes,
    )


def _weighted(
    saved: Mapping[str, float], rates: Mapping[str, float | None], key: str, notes: list[str]
) -> float | None:
    """A sum that left out one fuel, the fan's electricity say, would flatter the design."""
    given = {fuel: rate for fuel, rate in rates.items() if rate is not None}
    if not given:
        return None
    if lacking := [fuel for fuel in saved if fuel not in given]:
        names = " and ".join(f"'{fuel}'" for fuel in lacking)
        notes.append(f"The use of {names} changes, but [[economics.fuel]] gives no {key} for it.")
        return None
    return float(sum(kwh * given[fuel] for fuel, kwh in saved.items()))
