"""A few days' results that hold everything that a page can show."""

import pytest

import heliomass
from pages import with_summary
from support import shortened

WALL = {"name": "south", "surface": "South wall", "area": 7, "cover": "aerogel"}
ECONOMICS = {
    "currency": "EUR",
    "investment": 5000,
    "years": 25,
    "discount_rate": 0.04,
    "fuel": [{"name": "district_heating", "price": 0.14, "co2": 0.12}],
}
WORTH = {
    "payback_years": 21.73,
    "net_present_value": -1406.8,
    "discounted_payback_years": None,
    "cost_per_kwh_saved": 0.19482,
    "fuel_price": 0.14,
    "fuel_price_over_life": 0.14,
    "notes": [],
}


@pytest.fixture(scope="session")
def days():
    """A wall with `what_if`. Three days have no present value, so it is given one."""
    design = {"solar_wall": [WALL], "economics": ECONOMICS}
    result = heliomass.compare(shortened("flat", (3, 1), (3, 3)), design, what_if=True)
    return with_summary(result, lambda summary: summary["economics"].update(WORTH))


@pytest.fixture(scope="session")
def heater():
    collector = {"kind": "double_sided_aerogel", "area": 4}
    design = {"water_heater": [{"name": "taps", "collector": collector}]}
    return heliomass.compare(shortened("flat", (4, 25), (5, 12)), design)
