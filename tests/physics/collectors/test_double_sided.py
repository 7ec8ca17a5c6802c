from dataclasses import fields

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heliomass.physics.collectors.double_sided import (
    DoubleSidedPanel,
    Exposure,
)
from heliomass.physics.collectors.pipework import collector_pressure_drop
from heliomass.physics.parameters import ParameterError
from heliomass.validation.reports.collectors import OUTDOORS, SIMULATOR

PANEL = DoubleSidedPanel()
both_tables = pytest.mark.parametrize("table", [SIMULATOR, OUTDOORS], ids=["1b", "2b"])


@both_tables
def test_every_published_efficiency(table):
    for temperature, published in table.rows():
        assert PANEL.efficiency(temperature, table.exposure) == pytest.approx(published, abs=0.02)


@both_tables
def test_stagnation(table):
    found = PANEL.stagnation_temperature(table.exposure)
    assert found == pytest.approx(table.stagnation_temperature, abs=8)
    assert PANEL.efficiency(found, table.exposure) == pytest.approx(0, abs=1e-4)


@pytest.mark.parametrize(
    ("table", "temperature", "published"),
    [
        (SIMULATOR, 130, (64.51, 65.47, 11.73, 14.85)),
        (SIMULATOR, 230, (214.70, 215.49, 51.56, 29.88)),
        (OUTDOORS, 201.5, (162.07, 160.97, 35.93, 21.44)),
    ],
)
def test_each_path_of_the_loss(table, temperature, published):
    loss = PANEL.heat_loss(temperature, table.exposure)
    assert loss[:2] == pytest.approx(published[:2], rel=0.05)
    assert loss.edge == pytest.approx(published[2], rel=0.2)
    assert loss.sleeves == pytest.approx(published[3], rel=0.1)


def test_tau_alpha_of_both_faces():
    assert PANEL.tau_alpha() == pytest.approx(0.78, abs=0.02)
    assert PANEL.tau_alpha(rear=True) == pytest.approx(0.69, abs=0.02)
    assert PANEL.tau_alpha(60, rear=True) == pytest.approx(0.51, abs=0.02)
    assert PANEL.tau_alpha(90) == 0
    bare = DoubleSidedPanel(inner_glass_thickness=0)
    assert bare.tau_alpha(30, rear=True) == bare.tau_alpha(30)


def test_fitted_curve_is_that_of_section_2_2():
    curve = DoubleSidedPanel(efficiency_factor=1).efficiency_curve()
    assert curve.optical_efficiency == pytest.approx(0.779, abs=0.02)
    assert curve.u_value == pytest.approx(1.083, rel=0.05)
    assert curve.u_value_slope == pytest.approx(0.004, abs=0.0005)


def test_thinner_aerogel_raises_the_loss_as_in_section_5_3():
    curve = DoubleSidedPanel(thickness=0.014, efficiency_factor=1).efficiency_curve()
    assert curve.loss(50) / 50 == pytest.approx(1.373 + 0.0056 * 50, rel=0.05)


def test_a_lost_vacuum_at_least_doubles_the_loss():
    assert DoubleSidedPanel(evacuated=False).u_value(50) > 2 * PANEL.u_value(50)


def test_no_sun_stagnates_at_the_air_temperature():
    night = Exposure(beam=0, outdoor_temperature=-20, wind_speed=0)
    assert PANEL.stagnation_temperature(night) == pytest.approx(-20, abs=0.01)
    with pytest.raises(ParameterError, match="beam"):
        PANEL.efficiency(50, night)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(
    st.builds(
        DoubleSidedPanel,
        evacuated=st.booleans(),
        **{
            spec.name: st.sampled_from(spec.metadata["range"])
            for spec in fields(DoubleSidedPanel)
            if "range" in spec.metadata
        },
    )
)
def test_every_allowed_design_has_a_curve_and_stagnates(panel):
    curve = panel.efficiency_curve()
    assert curve.rear_efficiency < curve.optical_efficiency
    stagnation = panel.stagnation_temperature(Exposure())
    assert panel.efficiency(stagnation, Exposure()) == pytest.approx(0, abs=1e-3)


def test_pressure_drop():
    assert collector_pressure_drop(0.05) == pytest.approx(18_800, abs=50)
    assert collector_pressure_drop(0.2, parallel=4, series=3) == pytest.approx(3 * 18_800, abs=150)
    with pytest.raises(ParameterError, match="mass_flow"):
        collector_pressure_drop(-1)
