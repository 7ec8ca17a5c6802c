"""The sums of a summary's `economics`, as rows for a client. Older results lack most of them."""

from collections.abc import Iterator, Mapping
from typing import Any

from heliomass.report.units import bought_unit, with_unit
from heliomass.report.voice import Voice
from heliomass.report.wording import LONGEST_PAYBACK, about, listed, percent, words

Economics = Mapping[str, Any]


def money(amount: float, economics: Economics) -> str:
    """To three figures, with the currency."""
    return with_unit(about(round(amount)), economics["currency"])


def years(count: float) -> str:
    """Whole from ten years on."""
    if count > LONGEST_PAYBACK:
        return with_unit(f"over {LONGEST_PAYBACK}", "years")
    figure = about(round(count, 1 if count < 9.95 else 0))
    return with_unit(figure, "year" if figure == "1" else "years")


def money_rows(economics: Economics, span: str, say: Voice) -> list[tuple[str, str]]:
    """What is paid, what is saved, and what that is worth. `span` is the period, in words."""
    return [*_outlay(economics, span, say), *_worth(economics, say)]


def _outlay(economics: Economics, span: str, say: Voice) -> Iterator[tuple[str, str]]:
    if economics["investment"] is not None:
        yield "Investment", money(economics["investment"], economics)
        for name, cost in economics.get("costs", {}).items():
            if cost != economics["investment"]:
                yield (
                    f"of which {say.title(name)[0].lower()}{say.title(name)[1:]}",
                    money(cost, economics),
                )
    if (saved := economics["energy_cost_saved"]) is not None:
        yield (
            f"Energy cost {'saved' if saved >= 0 else 'added'} {span}",
            money(abs(saved), economics),
        )
    if economics["maintenance"]:
        yield "Maintenance a year", money(economics["maintenance"], economics)
    if economics["payback_years"] is not None:
        yield "Simple payback, without interest", years(economics["payback_years"])


def _worth(economics: Economics, say: Voice) -> Iterator[tuple[str, str]]:
    if (value := economics.get("net_present_value")) is None:
        return
    life, payback = years(economics["years"]), economics["discounted_payback_years"]
    yield "Discounted payback", f"not within {life}" if payback is None else years(payback)
    yield f"Net present value over {life}", money(value, economics)
    if economics["cost_per_kwh_saved"] is not None:
        fuels = economics["fuels_saved"]
        scale = say.units.scale(f"per {bought_unit(fuels)}")

        def price(key: str) -> str:
            figure = about(scale(economics[key]), 3 if key == "fuel_price" else 2)
            return f"{with_unit(figure, economics['currency'])} {scale.name}"

        yield "Cost of the energy saved", price("cost_per_kwh_saved")
        yield f"Price of {listed(map(words, fuels))} today", price("fuel_price")
        if economics["price_rise"]:
            yield "The same, as a mean over the life", price("fuel_price_over_life")


def assumptions(economics: Economics) -> str:
    """What the present value rests on; empty if there is none."""
    if economics.get("net_present_value") is None:
        return ""
    rise = economics["price_rise"]
    prices = f"{'rise' if rise > 0 else 'fall'} by {percent(abs(rise))} a year beyond inflation"
    return (
        f"Future sums are discounted at {percent(economics['discount_rate'])} a year, net of "
        f"inflation, and fuel prices {prices if rise else 'follow inflation'}. The design pays if "
        "the energy that it saves costs less than the fuel does over its life."
    )
