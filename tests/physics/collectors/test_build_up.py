"""Collectors from a Solar Keymark sheet or from their parts, and air gaps at a tilt."""

import math

import pytest

from heliomass.kinds.water_heater.collectors import BuiltCollector, KeymarkCollector
from heliomass.physics import air
from heliomass.physics.collectors.air_heaters import BuiltAirCollector, KeymarkAirCollector
from heliomass.physics.collectors.build_up import BuildUp, CollectorBalance
from heliomass.physics.covers.absorption import SunTable
from heliomass.physics.covers.gap import convection_coefficient
from heliomass.physics.covers.layers import GlassWool, Honeycomb, Pane
from heliomass.physics.covers.types import LayeredCover
from heliomass.physics.parameters import ParameterError
from heliomass.physics.stores.ducts import AIR_HEAT_CAPACITY

SHEET = {"area": 2.3, "eta0": 0.74, "a1": 3.5, "a2": 0.015, "modifier_50": 0.92}
GROSS = {**SHEET, "reference_area": "gross", "gross_area": 2.5, "aperture_area": 2.3}


def test_one_collector_gives_the_power_that_iso_9806_finds_from_its_gross_figures():
    curve = KeymarkCollector(**GROSS, modifier_diffuse=0.9).as_absorber().curve
    output = curve.gain(850, 150, math.cos(math.radians(50))) - curve.loss(50)
    by_the_sheet = 0.74 * (0.92 * 850 + 0.9 * 150) - 3.5 * 50 - 0.015 * 50**2
    assert 2.3 * output == pytest.approx(2.5 * by_the_sheet)


def test_figures_for_the_aperture_stay_as_they_are():
    curve = KeymarkCollector(**GROSS | {"reference_area": "aperture"}).efficiency_curve()
    assert (curve.optical_efficiency, curve.u_value) == (0.74, 3.5)


@pytest.mark.parametrize(
    ("change", "key"),
    [
        ({"aperture_area": None}, "aperture_area"),
        ({"gross_area": None}, "gross_area"),
        ({"gross_area": 2.0}, "aperture_area"),
        ({"eta0": 0.95}, "eta0"),
        ({"surface": "Roof", "tilt": 30}, "surface"),
    ],
)
def test_a_sheet_that_cannot_be_right_is_refused(change, key):
    with pytest.raises(ParameterError) as refusal:
        KeymarkCollector(**GROSS | change)
    assert refusal.value.key == key


def test_an_air_collectors_sheet_holds_for_the_mean_of_inlet_and_outlet():
    collector = KeymarkAirCollector(
        **SHEET | {"a2": 0}, reference_area="aperture", rated_flow=0.02, flow=0.02
    )
    curve, factor = collector.rating()
    output = factor * 800 * curve.efficiency(20)
    mean = 20 + 0.5 * output / (0.02 * AIR_HEAT_CAPACITY)
    assert output == pytest.approx(0.74 * 800 - 3.5 * mean)


def test_the_default_build_up_is_like_the_measured_flat_plates_of_the_reports():
    """Those have 0.75 to 0.78, and 3.6 to 5.7 W/(m2 K) at 50 K, with older coatings and glass."""
    curve = BuiltCollector(area=2).as_absorber().curve
    assert 0.75 < curve.optical_efficiency < 0.85
    assert 3.6 < curve.loss(50) / 50 < 5.7


def test_at_stagnation_all_the_absorbed_sun_leaves_by_glass_edge_and_back():
    parts = BuildUp()
    absorber, (glass,) = CollectorBalance(parts, 0).stagnation(1000, 0, 20)
    sky = 0.0552 * 293.15**1.5
    front = 5.7 * (glass - 20) + 0.88 * 5.67e-8 * ((glass + 273.15) ** 4 - sky**4)
    behind = (parts.edge_loss + parts.back_u_value(absorber, 20)) * (absorber - 20)
    assert front + behind == pytest.approx(1000 * (1 - parts.cover.shares(1).reflected), rel=0.002)


def test_water_and_air_collectors_of_one_build_up_stagnate_alike():
    water = BuiltCollector(area=2, tilt=45).as_absorber()
    curve, _ = BuiltAirCollector(area=2, tilt=45).rating()
    assert curve.stagnation_temperature(curve.gain(1000, 0, 1), 20) == pytest.approx(
        water.stagnation_temperature(water.curve.gain(1000, 0, 1), 20), abs=2
    )


def test_a_cover_that_passes_no_sun_is_refused():
    with pytest.raises(ParameterError, match="layers: only 1% of the sun"):
        BuiltCollector(area=2, layers=(Pane(), GlassWool(), Pane()))


def test_a_level_gap_that_is_warm_on_top_only_conducts():
    still = air.conductivity(20) / 0.05
    assert convection_coefficient(30, 10, 0.05, tilt=0) == pytest.approx(still)
    assert convection_coefficient(10, 30, 0.05, tilt=180) == pytest.approx(still)
    assert convection_coefficient(10, 30, 0.05, tilt=0) > 4 * still


def test_a_sun_along_the_normal_of_a_slope_crosses_no_ribs():
    cover = LayeredCover(layers=(Pane(), Honeycomb()))
    on_a_wall = SunTable(cover).absorbed(1, 0, 1, 0)
    assert SunTable(cover, 40).absorbed(1, 0, 1, 50) == pytest.approx(on_a_wall)
