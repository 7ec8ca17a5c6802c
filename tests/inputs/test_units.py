import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import constants as si

from heliomass.inputs.units import read_quantity
from heliomass.physics.parameters import ParameterError
from heliomass.study.sweep.quantities import _units


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("200 mm", "m", 0.2),
        ("20cm", "m", 0.2),
        ("0,2 m", "m", 0.2),
        ("0,125 m", "m", 0.125),
        ("8 inches", "m", 8 * si.inch),
        ('1 3/4"', "m", 1.75 * si.inch),
        ("10 m2", "m2", 10),
        ("10\xa0m²", "m2", 10),
        ("100 sq. ft.", "m2", 100 * si.foot**2),
        ("100 square feet", "m2", 100 * si.foot**2),
        ("100 ft^2", "m2", 100 * si.foot**2),
        ("300 L", "m3", 0.3),
        ("80 gallons", "m3", 80 * si.gallon),
        ("185 F", "C", 85),
        ("-4 °F", "C", -20),
        ("75.2 degrees Fahrenheit", "C", 24),
        ("24 ℃", "C", 24),
        ("24 degC", "C", 24),
        ("297.15 K", "C", 24),
        ("9 F", "K", 5),
        ("5 °C", "K", 5),
        ("0.8 W/m²K", "W/(m2 K)", 0.8),
        ("0.8 W m-2 K-1", "W/(m2 K)", 0.8),
        ("0.04 W/mK", "W/(m K)", 0.04),
        ("0.88 kJ/kgK", "J/(kg K)", 880),
        ("0.015 W/m2K2", "W/(m2 K2)", 0.015),
        # NIST Special Publication 811, appendix B.
        ("1 Btu/h·ft²·°F", "W/(m2 K)", 5.678263),
        ("1 Btu/hft2F", "W/(m2 K)", 5.678263),
        ("1 Btu-in/hr-ft2-F", "W/(m K)", 0.1442279),
        ("1 Btu/(lb F)", "J/(kg K)", 4186.8),
        ("1 lb/ft3", "kg/m3", 16.01846),
        ("1 cfm/ft2", "m3/(s m2)", 5.08e-3),
        ("1.5 MJ/m3K", "J/(m3 K)", 1.5e6),
        ("65 m3/h per m2", "m3/(s m2)", 65 / 3600),
        ("200 g/kWh", "kg/kWh", 0.2),
        ("120 per MWh", "per kWh", 0.12),
        ("500 W", "kWh/day", 12),
        ("4 ACH", "1/h", 4),
        ("4 1/h", "1/h", 4),
        ("18 months", "years", 1.5),
        ("60 %", "", 0.6),
        ("50%", "%", 50),
        ("45°", "degrees", 45),
        ("SSW", "degrees", 202.5),
        ("7", "m2", 7),
    ],
)
def test_a_quantity_is_converted(text, unit, value):
    assert read_quantity(text, unit) == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "unit", "cause"),
    [
        ("10 m", "m2", "unit of something else"),
        ("0.8 m2K/W", "W/(m2 K)", "unit of something else"),
        ("45 %", "degrees", "unit of something else"),
        ("24°", "C", "unit of something else"),
        ("1,500 W", "W", "no comma"),
        ("45 000", "", "no grouping"),
        ("45000 DKK", "", "Give the number alone"),
        ("6 ft 6 in", "m", "no known unit"),
        ("10-20 cm", "m", "no known unit"),
        ("1 mw", "W", "no known unit"),
        ("R-20", "m", "must be a number"),
    ],
)
def test_what_is_unclear_is_refused(text, unit, cause):
    with pytest.raises(ParameterError, match=cause):
        read_quantity(text, unit)


def test_every_declared_unit_can_be_typed():
    declared = set().union(*_units().values()) - {None}
    assert len(declared) > 25
    assert {read_quantity(f"3 {unit}", unit) for unit in declared} == {3}


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.text("0123 .,/-^()°%mKFCWe", max_size=12), st.sampled_from(["m", "C", "", "degrees"]))
def test_any_text_gives_a_number_or_a_refusal(text, unit):
    try:
        outcome = read_quantity(text, unit)
    except ParameterError as error:
        outcome = error
    assert isinstance(outcome, float) or outcome.problem.startswith("must be a number")
