import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heliomass.physics.collectors.curve import (
    EfficiencyCurve,
    constant_temperature_yield,
    incidence_modifier,
)
from heliomass.physics.collectors.water_loop import Absorber, Circuit
from heliomass.physics.parameters import ParameterError

quick = settings(derandomize=True, max_examples=60, deadline=None)
CURVE = EfficiencyCurve(
    optical_efficiency=0.8, u_value=4, u_value_slope=0.01, modifier_60=0.9, rear_efficiency=0.5
)


@pytest.mark.parametrize(("angle", "expected"), [(0, 1), (60, 0.9), (88, 0), (90, 0), (130, 0)])
def test_incidence_modifier(angle, expected):
    assert incidence_modifier(math.cos(math.radians(angle)), 0.9) == pytest.approx(expected)


def test_diffuse_light_counts_as_a_beam_at_60_degrees():
    assert CURVE.gain(0, 500, 1) == pytest.approx(CURVE.gain(500, 0, 0.5))
    assert CURVE.gain(500, 0, 1, rear=100) == pytest.approx(400 + 50)


def test_a_collector_colder_than_the_air_gains_heat():
    assert CURVE.loss(-10) == pytest.approx(-41)


@quick
@given(gain=st.floats(0, 1200), u_value=st.floats(0.1, 30), slope=st.floats(0, 0.2))
def test_nothing_is_gained_at_stagnation(gain, u_value, slope):
    curve = EfficiencyCurve(optical_efficiency=0.8, u_value=u_value, u_value_slope=slope)
    excess = curve.stagnation_temperature(gain, 25) - 25
    assert curve.loss(excess) == pytest.approx(gain, abs=1e-6)


@quick
@given(gain=st.floats(0, 1200))
def test_nothing_is_gained_at_stagnation_with_a_second_line(gain):
    absorber = Absorber.following(CURVE, lambda excess: 1 + (excess / 50) ** 2, 120)
    excess = absorber.stagnation_temperature(gain, 25) - 25
    assert absorber.u_value(excess) * excess == pytest.approx(gain, abs=1e-6)


def test_constant_temperature_yield_counts_only_hours_with_output():
    found = constant_temperature_yield(
        CURVE, 70, gain=[0, 200, 725, 625], outdoor_temperature=[20] * 4
    )
    assert found == pytest.approx(0.5 + 0.4)  # the loss is 225 W/m2


def test_constant_temperature_yield_refuses_gaps():
    with pytest.raises(ParameterError, match="missing values"):
        constant_temperature_yield(CURVE, 70, gain=[700, math.nan], outdoor_temperature=[20, 20])


@quick
@given(
    capacity_rate=st.floats(20, 2000),
    pipes=st.floats(0, 50),
    coil=st.floats(10, 5000),
    collector=st.floats(0, 150),
    tank=st.floats(5, 95),
)
def test_fluid_followed_round_the_circuit_returns_to_the_inlet(
    capacity_rate, pipes, coil, collector, tank
):
    circuit = Circuit.of(
        capacity_rate=capacity_rate,
        pipe_conductance=pipes,
        coil_conductance=coil,
        pump_heat=42,
        surrounding_temperature=20,
    )

    def cooled(fluid, towards, conductance):
        return towards + (fluid - towards) * math.exp(-conductance / capacity_rate)

    rise = circuit.conductance * (collector - circuit.sink_temperature(tank)) / capacity_rate
    outlet = collector + rise / 2
    before_coil = cooled(outlet, 20, pipes / 2)
    after_coil = cooled(before_coil, tank, coil)
    inlet = cooled(after_coil + 42 / capacity_rate, 20, pipes / 2)
    assert inlet == pytest.approx(collector - rise / 2, abs=1e-6)
    assert circuit.coil_heat(outlet, tank) == pytest.approx(
        capacity_rate * (before_coil - after_coil), abs=1e-6
    )
