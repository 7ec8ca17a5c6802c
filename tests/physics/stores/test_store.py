import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.linalg import expm
from scipy.stats import ncx2

from heliomass.physics.parameters import ParameterError
from heliomass.physics.stores.bed import Bed, Conduction, Slab
from heliomass.physics.stores.ducts import AIR_HEAT_CAPACITY, duct_heat_transfer
from heliomass.physics.stores.media import (
    HollowCore,
    RockBed,
    rock_bed_length_for_share,
    rock_bed_pressure_drop,
)

FLOW, VOLUME = 0.18, 4.0
RATE = FLOW * AIR_HEAT_CAPACITY


def make_bed(store, step_seconds, temperature=0.0):
    return Bed(
        capacity=store.heat_capacity * VOLUME,
        conductance=store.conductance(FLOW, VOLUME),
        capacity_rate=RATE,
        segments=store.segments,
        step_seconds=step_seconds,
        temperature=temperature,
    )


def schumann_error(store, step_seconds):
    """Largest error of the outlet air after a unit step at the inlet, over 24 hours."""
    bed = make_bed(store, step_seconds)
    steps = round(24 * 3600 / step_seconds)
    outlet = np.array([1 - bed.blow(1.0) / RATE for _ in range(steps)])
    conductance = store.conductance(FLOW, VOLUME)
    time = (np.arange(steps) + 0.5) * step_seconds * conductance / (store.heat_capacity * VOLUME)
    # Schumann's Bessel integral is the tail of a noncentral chi-squared distribution.
    return np.abs(outlet - ncx2.sf(2 * conductance / RATE, 2, 2 * time)).max()


@pytest.mark.parametrize("kind", [RockBed, HollowCore])
def test_the_bed_converges_to_schumann(kind):
    errors = [
        schumann_error(kind(volume=VOLUME, segments=segments), step)
        for segments, step in [(10, 1800), (20, 900), (80, 225), (320, 60)]
    ]
    assert errors == sorted(errors, reverse=True)
    assert errors[-1] < 0.001


@pytest.mark.parametrize(("kind", "stated"), [(RockBed, 0.03), (HollowCore, 0.001)])
def test_the_error_at_the_default_is_as_documented(kind, stated):
    assert schumann_error(kind(volume=VOLUME), 900) < stated


@settings(derandomize=True, max_examples=60, deadline=None)
@given(
    step_seconds=st.floats(1, 1e6),
    segments=st.integers(1, 40),
    blows=st.lists(st.tuples(st.floats(0, 90), st.floats(0, 1), st.booleans()), max_size=8),
)
def test_any_step_conserves_energy_and_cannot_overshoot(step_seconds, segments, blows):
    store = RockBed(volume=VOLUME, segments=segments)
    bed = make_bed(store, step_seconds, 20.0)
    for inlet, duty, reverse in blows:
        before = bed.temperatures
        outlet = bed.passed * inlet + bed.outlet_offset(reverse=reverse)
        heat = bed.blow(inlet, duty, reverse=reverse)
        after = bed.temperatures
        assert heat == pytest.approx(duty * RATE * (inlet - outlet), abs=1e-6)
        stored = store.heat_capacity * VOLUME * (np.mean(after) - np.mean(before))
        assert heat * step_seconds == pytest.approx(stored, abs=1e-3)
        assert min(*before, inlet) - 1e-9 <= min(after) <= max(after) <= max(*before, inlet) + 1e-9


def test_reversed_flow_draws_on_the_warm_end():
    bed = make_bed(RockBed(volume=VOLUME), 900, 20.0)
    for _ in range(12):
        bed.blow(50.0)
    assert bed.passed * 20 + bed.outlet_offset() < 21
    assert bed.passed * 20 + bed.outlet_offset(reverse=True) > 48
    assert bed.mean + bed.warm_end_excess == pytest.approx(np.mean(bed.temperatures[:7]))


@pytest.mark.parametrize(("front", "back"), [(0, 0), (0, 5), (1, 1), (0.1, 0.02)])
def test_a_slab_matches_a_fine_grid_in_the_steady_state(front, back):
    cells, core = 400, 0.15
    link = cells / core
    matrix = link * (2 * np.eye(cells) - np.eye(cells, k=1) - np.eye(cells, k=-1))
    ends = 1 / (front + 0.5 / link), 1 / (back + 0.5 / link)
    matrix[0, 0] += ends[0] - link
    matrix[-1, -1] += ends[1] - link
    profile = np.linalg.solve(matrix, np.full(cells, 1 / cells))
    slab = Slab.between(front, back, area=1, capacity=3e5, core_resistance=core)
    assert slab.conductance == pytest.approx(1 / profile.mean(), rel=1e-3)
    assert slab.front_share == pytest.approx(ends[0] * profile[0], rel=1e-3)


def test_the_default_store_has_the_reports_conductances():
    store = RockBed(volume=2)
    core = store.thickness / store.conductivity
    for wool, published in [(0, 800), (0.004, 160)]:  # section 2.2.3, for two faces of 10 m2
        slab = Slab.between(wool / 0.04, wool / 0.04, area=10, capacity=3e6, core_resistance=core)
        assert slab.conductance == pytest.approx(published, rel=0.01)


def test_idle_slab_plus_charge_equals_the_undivided_equation():
    slab = Slab.between(0.1, 0.1, area=20, capacity=6e6, core_resistance=0.15)
    store, step, inlet, face = HollowCore(volume=VOLUME, segments=1), 300, 50.0, 18.0
    bed = make_bed(store, step, 23.0)
    conduction = Conduction(slab, bed, step)
    put_in = released = 0.0
    for number in range(2000):
        conduction.begin(face)
        heat = bed.blow(inlet) if number < 72 else 0.0
        put_in += heat
        released += conduction.release(heat)
        if number == 71:
            after_six_hours = bed.mean
    to_air = RATE * (1 - math.exp(-store.conductance(FLOW, VOLUME) / RATE))
    rates = np.array(
        [[-to_air - slab.conductance, to_air * inlet + slab.conductance * face], [0, 0]]
    )
    exact = (expm(rates / slab.capacity * 6 * 3600) @ [23.0, 1.0])[0]
    assert after_six_hours == pytest.approx(exact, abs=0.1)
    assert released == pytest.approx(put_in, rel=1e-6)


@pytest.mark.parametrize("stone_diameter", [0.03, 0.05])
def test_a_short_rock_bed_takes_most_of_the_heat(stone_diameter):
    assert 0.2 <= rock_bed_length_for_share(0.95, 0.14, stone_diameter) <= 0.5  # section 3.1


def test_rock_bed_friction_has_the_limits_of_kozeny_and_of_burke_and_plummer():
    creeping = 150 * 1.81e-5 * 0.6**2 / (0.4**3 * 0.01**2) * 1e-4
    assert rock_bed_pressure_drop(1e-4, 0.01, 1, 0.4) == pytest.approx(creeping, rel=0.01)
    fast = 1.75 * 1.204 * 0.6 / (0.4**3 * 0.1) * 10**2
    assert rock_bed_pressure_drop(10, 0.1, 1, 0.4) == pytest.approx(fast, rel=0.01)


def test_a_hollow_core_is_its_ducts_side_by_side():
    ducts, section = 10, math.pi * 0.05**2
    store = HollowCore(volume=1)
    volume = ducts * section * 7 / 0.3
    one_duct = duct_heat_transfer(2.0) * math.pi * 0.1 * 7
    assert store.conductance(ducts * section * 2.0, volume) == pytest.approx(ducts * one_duct)
    assert store.pressure_drop(ducts * section * 2.0, volume) == pytest.approx(7.0, rel=0.07)


@pytest.mark.parametrize(
    ("kind", "keys", "message"),
    [
        (RockBed, {}, "either volume"),
        (RockBed, {"volume": 4, "surface": "Floor"}, "either volume"),
        (RockBed, {"volume": 4, "back_insulation": 0.1}, "back_insulation"),
        (RockBed, {"volume": 4, "stone_diameter": 0.15}, "stone_diameter"),
        (HollowCore, {"volume": 4, "duct_diameter": 0.2}, "duct_diameter"),
    ],
)
def test_impossible_stores_are_refused(kind, keys, message):
    with pytest.raises(ParameterError, match=message):
        kind(**keys)
