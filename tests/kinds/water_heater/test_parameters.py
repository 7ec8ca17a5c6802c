import pytest

from heliomass.durability.settings import CollectorDurability
from heliomass.errors import InputError
from heliomass.inputs.schema import dump, parse
from heliomass.kinds.water_heater.checks import assess_water_collector
from heliomass.kinds.water_heater.collectors import DoubleSidedCollector, PublishedCollector
from heliomass.kinds.water_heater.parameters import WaterHeater
from heliomass.physics.collectors.double_sided import DoubleSidedPanel, Exposure

AEROGEL = {"kind": "double_sided_aerogel", "area": 4}
CURVE = {"kind": "curve", "area": 4, "optical_efficiency": 0.8, "u_value": 4}


def heater(**tables):
    return parse(WaterHeater, {"name": "w", "collector": AEROGEL, **tables}, "test")


def test_the_default_curve_is_the_measured_one():
    curve = heater().collector.as_absorber().curve
    assert (curve.optical_efficiency, curve.u_value, curve.u_value_slope) == (0.754, 1.862, 0.003)


def test_the_defaults_are_jensens_appendix_3():
    found = heater()
    assert (found.tank.loss, found.tank.coil) == (3, 200)
    assert (found.auxiliary_power, found.pump_power, found.pump_heat) == (3000, 60, 42)
    assert sum(found.draw.capacity_rates) * (50 - 10) * 365 * 3600 == pytest.approx(
        7335.6e6, rel=0.001
    )


def test_omitted_sizes_grow_with_the_system():
    found = heater(collector={**AEROGEL, "area": 32}, tank={"volume": 2})
    assert (found.tank.loss, found.tank.coil) == pytest.approx((12, 1600))
    assert (found.auxiliary_power, found.pump_power) == (24_000, 480)


@pytest.mark.parametrize(
    "collector",
    [
        AEROGEL,
        CURVE,
        {"kind": "arcon_ht", "area": 4, "surface": "Roof"},
        {**AEROGEL, "curve": "calculated", "panel": {"thickness": 0.03}},
    ],
)
def test_written_inputs_read_back_the_same(collector):
    found = heater(collector=collector)
    assert parse(WaterHeater, dump(found), "test") == found


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"collector": {**AEROGEL, "kind": "double_sided"}}, "'double_sided_aerogel'"),
        ({"collector": {**AEROGEL, "surface": "Roof", "tilt": 30}}, "either a surface"),
        ({"collector": {**CURVE, "surface": "Roof", "azimuth": 30}}, "either a surface"),
        ({"collector": {**AEROGEL, "surface": "Roof", "rear_exposure": 1}}, "no light reaches"),
        ({"collector": {**CURVE, "surface": "Roof", "rear_efficiency": 0.4}}, "no light reaches"),
        ({"collector": {**AEROGEL, "panel": {"thickness": 0.03}}}, 'curve = "calculated"'),
        ({"collector": {**AEROGEL, "area": 400}}, "tank.volume: .* from 2 to"),
        ({"tank": {"volume": 150}}, "tank.volume: 150 m3 does not suit"),
        ({"draw": {"daily_volume": 120}}, "volumes are in m3"),
        ({"draw": {"profile": [1] * 23}}, "24 weights"),
        ({"draw": {"profile": [0] * 24}}, "not all zero"),
        ({"draw": {"cold_temperature": 50}}, "draw.hot_temperature"),
        ({"draw": {"hot_temperature": 60}}, "auxiliary.on_temperature"),
        ({"auxiliary": {"off_temperature": 52}}, "auxiliary.off_temperature"),
        ({"tank": {"maximum_temperature": 55}}, "tank.maximum_temperature"),
        ({"loop": {"on_difference": 2}}, "loop.on_difference"),
        ({"collector": {**CURVE, "u_value": 20}, "loop": {"mass_flow": 0.002}}, "loop.mass_flow"),
    ],
)
def test_bad_input_names_the_key_and_the_way_out(tables, message):
    with pytest.raises(InputError, match=message):
        heater(**tables)


@pytest.mark.parametrize("curve", ["measured", "measured_outdoors", "calculated"])
def test_every_double_sided_curve_stagnates_where_the_physical_model_does(curve):
    absorber = DoubleSidedCollector(area=4, curve=curve).as_absorber()
    expected = DoubleSidedPanel().stagnation_temperature(Exposure())
    found = absorber.stagnation_temperature(absorber.curve.gain(900, 0, 1), 30)
    assert found == pytest.approx(expected, abs=8)


def verdicts(collector, **durability):
    found = assess_water_collector(
        collector,
        CollectorDurability(**durability),
        gain=[0, 700],
        absorber=[10, 200],
        outdoor=[10, 25],
        irradiance=[0, 950],
        days=[(6, 1)],
    )
    return {check.name: check for check in found.checks}


def test_the_prototype_keeps_its_seal_and_breaks_its_absorber():
    checks = verdicts(DoubleSidedCollector(area=4))
    assert checks["edge seal temperature"].passed
    assert checks["absorber fatigue"].passed is False
    assert 99 / 2.5 < checks["vacuum life"].value < 99 / 2  # it gained 2 to 2.5 mbar a year


def test_jensens_cover_does_not_stand_a_collectors_temperatures():
    checks = verdicts(PublishedCollector(kind="single_sided_aerogel", area=4))
    assert checks["edge seal temperature"].passed is False
