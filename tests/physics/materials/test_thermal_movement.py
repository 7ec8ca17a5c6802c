"""The schemes of Garde, Nielsen and Holck (1996), and the geometry behind them."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad

from heliomass.physics.materials.expansion import bow, longest_span, thermal_growth
from heliomass.physics.materials.glass_cracking import (
    EDGE_SHARE,
    cracking_difference,
    stagnant_pane_temperature,
)
from heliomass.physics.materials.joints import bearing_joint_width, joint_movement, joint_width
from heliomass.physics.materials.manifold import manifold_mismatch
from heliomass.physics.parameters import ParameterError

LENGTHS = (1.5, 2.0, 2.5, 3.0)
STAGNATION = (140, 160, 180, 200, 220)


def mm(metres, digits=0):
    return round(metres * 1000, digits)


def printed_growth(material, temperature):
    """The report carries growths on as it prints them, to 0.1 mm/m."""
    return round(thermal_growth(material, temperature), 4)


COLD_FRAME = printed_growth("stainless_steel", 50)


def test_glass_limits():
    assert (cracking_difference("ordinary"), cracking_difference("toughened")) == (47, 79)


def test_pane_estimate_covers_the_reports_other_collectors():
    for outer_pane in (79.6, 76.4, 77.4):  # low-iron glass, two panes, glass over foil
        assert 0 < stagnant_pane_temperature(1000, 20) - outer_pane < 5
    assert pytest.approx(27 / 60.6, abs=0.05) == EDGE_SHARE


@pytest.mark.parametrize(
    ("frame", "length", "percent_by_width"),
    [
        (None, 1.5, {3: 20, 4: 15, 5: 12, 6: 10}),
        (None, 2.0, {3: 26, 4: 20, 5: 16, 6: 13}),
        (None, 2.5, {4: 24, 5: 20, 6: 16}),
        (None, 3.0, {5: 23, 6: 20}),  # 24 is printed for 5 mm, but 1.15 / 5 is 23 %
        ("aluminium", 1.5, {8: 12}),
        ("aluminium", 2.0, {8: 16}),
        ("aluminium", 2.5, {8: 20}),
        ("aluminium", 3.0, {8: 24}),
        ("stainless_steel", 1.5, {2: 10, 3: 7, 4: 5}),
        ("stainless_steel", 2.0, {2: 13, 3: 9, 4: 7}),
        ("stainless_steel", 2.5, {2: 16, 3: 11, 4: 8}),
        ("stainless_steel", 3.0, {2: 20, 3: 13, 4: 10}),  # 19 is printed, from 0.25 for 0.255
    ],
)
def test_schemes_2_2_and_2_3(frame, length, percent_by_width):
    movement = joint_movement(length, frame_material=frame) * 1000
    found = {width: math.ceil(100 * movement / width) for width in percent_by_width}
    assert found == percent_by_width


def test_butyl_needs_twice_the_width_of_silicone():
    assert joint_width(0.001, "silicone") == pytest.approx(0.004)
    assert joint_width(0.001, "butyl") == pytest.approx(0.008)


@pytest.mark.parametrize(
    ("frame", "widths"),
    [(None, [2, 2, 3, 3]), ("aluminium", [3, 4, 4, 5]), ("stainless_steel", [1, 1, 1, 1])],
)
def test_schemes_2_4_and_2_5(frame, widths):
    movements = [joint_movement(length, frame_material=frame) for length in LENGTHS]
    assert [math.ceil(1000 * bearing_joint_width(each, 0)) for each in movements] == widths
    assert {bearing_joint_width(each) for each in movements} == {0.006}


def test_scheme_2_8():
    acrylic = printed_growth("acrylic", 105) - COLD_FRAME
    assert [mm(acrylic * length) for length in (2, 4, 6, 8)] == [12, 24, 36, 48]
    # The polycarbonate row is for 70e-6 per K, where scheme 2-6 gives 65e-6.
    polycarbonate = round(thermal_growth("polycarbonate", 105) * 70 / 65 + 1e-9, 4) - COLD_FRAME
    assert [mm(polycarbonate * length) for length in (2, 4, 6, 8)] == [11, 22, 34, 45]


@pytest.mark.parametrize(
    ("growth", "height", "spans"),
    [(0.003, 34, [73, 88, 102, 117, 147]), (0.0028, 32, [78, 93, 109, 125, 156])],
)
def test_schemes_2_9_and_2_10(growth, height, spans):
    assert mm(bow(growth)) == height
    as_rounded = bow(growth) * 1000 / height  # the spans come from the rounded bow
    gaps = (0.025, 0.03, 0.035, 0.04, 0.05)
    assert [int(100 * longest_span(growth, gap) * as_rounded + 1e-9) for gap in gaps] == spans


def test_foil():
    growth = thermal_growth("teflon", 120)
    assert (mm(growth, 1), mm(bow(growth))) == (12.6, 69)
    assert mm(bow(growth - thermal_growth("aluminium", 220))) == 54
    assert mm(bow(0.0043)) == 40
    assert thermal_growth("teflon", -10) == pytest.approx(-30 * 94e-6)


def test_schemes_3_1_to_3_5():
    growths = [printed_growth("aluminium", temperature) for temperature in STAGNATION]
    assert [mm(growth, 1) for growth in growths] == [2.9, 3.4, 3.8, 4.3, 4.8]
    at_each_end = [
        (thermal_growth("aluminium", temperature) - thermal_growth("stainless_steel", 50)) / 2
        for temperature in STAGNATION
    ]
    assert [mm(movement, 1) for movement in at_each_end] == [1.3, 1.5, 1.7, 2.0, 2.2]
    assert [mm(bow(growth - COLD_FRAME)) for growth in growths] == [31, 34, 36, 38, 41]
    scheme_3_4 = {0.75: [23, 26, 27, 29, 31], 1.25: [39, 43, 45, 48, 51], 1.5: [47, 51, 54, 57, 62]}
    for span, heights in scheme_3_4.items():  # printed as multiples of the rounded scheme 3-3
        found = [1000 * bow(growth - COLD_FRAME, span) for growth in growths]
        assert found == pytest.approx(heights, abs=0.5 + 0.5 * span)
    assert [mm(bow(growth)) for growth in growths] == [33, 36, 38, 40, 42]


def test_schemes_3_6_and_3_7():
    growth = thermal_growth("polypropylene", 140)
    spans = (0.2, 0.4, 0.6, 0.8, 1.0)
    assert [mm(growth * span, 1) for span in spans] == [1.9, 3.8, 5.8, 7.7, 9.6]
    assert [mm(bow(growth, span)) for span in spans] == [12, 24, 36, 48, 60]  # 59 is printed
    assert mm(bow(growth - COLD_FRAME)) == 59
    plastics = ("acrylic", "polycarbonate", "polypropylene")
    assert [mm(thermal_growth(plastic, 220)) for plastic in plastics] == [15, 13, 16]


def test_scheme_3_8():
    materials = ["copper", "aluminium", "polycarbonate", "acrylic", "polypropylene"]
    rows = {
        "stainless_steel": [5, 12, 53, 63, 68],
        "copper": [7, 48, 58, 63],
        "aluminium": [41, 51, 56],
        "polycarbonate": [10, 15],
        "acrylic": [5],
    }
    for first, row in rows.items():
        found = [1e6 * manifold_mismatch(first, second, 21) for second in materials[-len(row) :]]
        assert found == pytest.approx(row)


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.floats(1e-8, 0.5))
def test_the_arc_is_as_long_as_the_grown_strip(growth):
    height = bow(growth)
    radius = (height**2 + 0.25) / (2 * height)
    surplus, _ = quad(lambda x: 1 / math.sqrt(1 - (x / radius) ** 2) - 1, -0.5, 0.5)
    assert surplus == pytest.approx(growth, rel=1e-4)


def test_a_strip_that_shrinks_stays_flat():
    assert bow(-0.001) == 0
    assert longest_span(-0.001, 0.02) == math.inf


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: thermal_growth("steel", 100), "material: .*stainless_steel"),
        (lambda: thermal_growth("glass", math.nan), "temperature"),
        (lambda: bow(3.0), "growth: .* m/m"),
        (lambda: joint_width(0.001, "putty"), "sealant: .*silicone"),
        (lambda: joint_movement(-1), "length"),
        (lambda: cracking_difference("float"), "glass: .*toughened"),
    ],
)
def test_bad_input_names_the_key(call, message):
    with pytest.raises(ParameterError, match=message):
        call()
