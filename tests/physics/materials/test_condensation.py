"""Condensation against Olsen (1985), section 4.3, and the steam tables."""

import pytest

from heliomass.physics.materials.condensation import (
    condensing_humidity,
    condensing_outdoor_temperature,
    dew_point,
    resistance_ratio,
)

SATURATION_PRESSURES = {0: 611.2, 10: 1228.2, 20: 2339.3, 30: 4247.0}  # Pa


def test_the_reports_resistance_ratio():
    assert round(resistance_ratio(0.26, 0.77 - 0.26), 2) == 0.34


@pytest.mark.parametrize(("surface", "room"), [(0, 20), (10, 20), (10, 30), (20, 30)])
def test_against_the_steam_tables(surface, room):
    humidity = 100 * SATURATION_PRESSURES[surface] / SATURATION_PRESSURES[room]
    assert condensing_humidity(surface, room) == pytest.approx(humidity, rel=0.005)
    assert dew_point(room, humidity) == pytest.approx(surface, abs=0.06)


def test_a_warm_surface_stays_dry():
    assert condensing_humidity(60, 20) == 100


def test_at_the_critical_outdoor_temperature_the_absorber_is_at_the_dew_point():
    outdoor = condensing_outdoor_temperature(0.34, 21, 55)
    absorber = 21 - 0.34 * (21 - outdoor)
    assert condensing_humidity(absorber, 21) == pytest.approx(55)
