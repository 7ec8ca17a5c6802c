import math

import pytest

from heliomass.physics.parameters import ParameterError
from heliomass.physics.stores.ducts import (
    AIR_HEAT_CAPACITY,
    Ducts,
    duct_heat_transfer,
    duct_length_for_share,
    duct_pressure_drop,
    reynolds,
)

# Olsen 1984, tables 3.1 and 3.2: m/s, Re, W/(m2 K), 95 % length, 80 % length, Pa/m.
TABLE = [
    (1.0, 6600, 6.0, 15.1, 8.1, 0.26),
    (2.0, 13200, 12.4, 14.6, 7.8, 1.0),
    (4.0, 26400, 21.8, 16.6, 8.9, 4.0),
]


@pytest.mark.parametrize(("velocity", "number", "alpha", "l95", "l80", "drop"), TABLE)
def test_table_3_2(velocity, number, alpha, l95, l80, drop):
    assert reynolds(velocity, 0.1) == pytest.approx(number, rel=0.01)
    assert duct_heat_transfer(velocity) == pytest.approx(alpha, abs=0.07 * alpha + 0.05)  # rounding
    assert duct_length_for_share(0.95, velocity) == pytest.approx(l95, rel=0.07)
    assert duct_length_for_share(0.80, velocity) == pytest.approx(l80, rel=0.07)
    assert duct_pressure_drop(velocity) == pytest.approx(drop, rel=0.07)


def test_the_slowest_row_follows_the_turbulent_formula_and_not_the_table():
    assert duct_heat_transfer(0.5) == pytest.approx(2.7, abs=0.05)
    assert round(duct_pressure_drop(0.5), 1) == 0.1


def test_slow_flow_in_a_long_duct_has_the_textbook_limits():
    conductivity, viscosity = 0.0257, 1.81e-5
    assert duct_heat_transfer(0.01, 0.1, 1000) == pytest.approx(3.66 * conductivity / 0.1, rel=0.01)
    poiseuille = 8 * viscosity * 0.1 / 0.05**2
    assert duct_pressure_drop(0.1) == pytest.approx(poiseuille, rel=0.01)


@pytest.mark.parametrize("velocity", [0.05, 0.3, 1, 10])
@pytest.mark.parametrize("share", [0.3, 0.8, 0.99])
def test_the_length_found_transfers_the_share(share, velocity):
    length = duct_length_for_share(share, velocity)
    conductance = duct_heat_transfer(velocity, 0.1, length) * math.pi * 0.1 * length
    capacity_rate = AIR_HEAT_CAPACITY * velocity * math.pi * 0.05**2
    assert 1 - math.exp(-conductance / capacity_rate) == pytest.approx(share, abs=1e-4)


def test_still_air_needs_no_length_and_no_pressure():
    assert duct_length_for_share(0.95, 0.0) == 0
    assert duct_pressure_drop(0.0) == 0


def test_a_wide_duct_loses_like_a_flat_wall():
    flat = 1 / (0.05 / 0.04 + 0.1)
    assert Ducts(diameter=3).conductance == pytest.approx(flat * math.pi * 3.05, rel=0.01)


@pytest.mark.parametrize(
    ("call", "key"),
    [
        (lambda: duct_length_for_share(95, 1), "share"),
        (lambda: duct_length_for_share(1, 1), "share"),
        (lambda: duct_heat_transfer(-1), "velocity"),
        (lambda: duct_pressure_drop(1, diameter=0), "diameter"),
        (lambda: duct_pressure_drop(math.nan), "velocity"),
    ],
)
def test_bad_arguments_are_named(call, key):
    with pytest.raises(ParameterError, match=key):
        call()
