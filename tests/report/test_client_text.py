"""Notes that were written for the terminal, as a client reads them, in either system of units."""

import pytest
from scipy import constants

from heliomass.report.prose import for_client
from heliomass.report.units import ELECTRIC, Units
from pages import Page

SI, IP = Units(), Units(inch_pound=True)
TITLES = {"7 m2_wall": "Solar wall “7 m2_wall”"}


def said(text, units=SI):
    return Page(for_client(text, units, TITLES)).text


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("It loses heat. Give it a back_insulation.", "It loses heat."),
        ("That overstates the saving: give a `frame_fraction`.", "That overstates the saving."),
        ('It is short. For a payback, set baseline = "untouched".', "It is short."),
        ("The sun is south; `heliomass surfaces` lists azimuths. So.", "The sun is south. So."),
        ("It is hot. Set shading.absorber_temperature = 80.", "It is hot."),
        ('summer_bypass is wrong. Summer is about ["05-01", "09-30"].', "Summer bypass is wrong."),
        ("It is hot. Use a blind.", "It is hot. Use a blind."),
        ("It is off. The sun's hot_water_kwh is low.", "It is off. The sun's hot water is low."),
        ("It is from Site:WaterMainsTemperature.", "It is from site water mains temperature."),
        ("But [[economics.fuel]] has no 'natural_gas'.", "But the input has no natural gas."),
        ("C:\\My jobs\\a.toml: area: 40 m2 is too much.", "Area: 40 m² is too much."),
        ("See /home/me/my_site.epw now.", "See my_site.epw now."),
        ("It covers 7.00 m2 for 41.25 h, or 24.6%.", "It covers 7 m² for 41 h, or 25 %."),
        ("It is 1e-05 m, and saves 1633 kWh.", "It is 0.01 mm, and saves 1630 kWh."),
    ],
)
def test_a_note_loses_what_only_the_modeller_needs(written, shown):
    assert said(written) == shown


def test_users_names_are_neither_reworded_nor_converted():
    text = "7 m2_wall: edge seal temperature: The 'wall_1 of 3 m2. Set x' is past butyl's 100 C."
    assert said(text, IP) == (
        "Solar wall “7 m2_wall”: The “wall_1 of 3 m2. Set x” is past butyl's 212 °F."
    )


def test_a_sentence_is_converted_with_its_ranges_and_differences():
    text = "From 19 to 29 C, or -10 C, it differs by 50 K on 2 m2 of 1.0 m2 K/W, for a 30 W fan."
    assert said(text, IP) == (
        "From 66 to 84 °F, or 14 °F, it differs by 90 °F on 21.5 ft² of 5.68 h ft² °F/Btu, for a "
        "30 W fan."
    )


@pytest.mark.parametrize(
    ("unit", "name", "one"),
    [
        ("kWh", "kBtu", 3.6e6 / (1000 * constants.Btu)),
        (ELECTRIC, "kWh", 1),
        ("m2", "ft²", constants.foot**-2),
        ("kg", "lb", 1 / constants.pound),
        ("litres", "gal", constants.liter / constants.gallon),
        # The usual factors, to four digits.
        ("W/(m2 K)", "Btu/(h ft² °F)", 1 / 5.678),
        ("W/(m K)", "Btu/(h ft °F)", 1 / 1.731),
        ("J/(kg K)", "Btu/(lb °F)", 1 / 4186.8),
        ("kWh/m2", "kBtu/ft²", 1 / 3.155),
        ("m3/s", "cfm", 1000 / 0.4719),
        ("kg/m3", "lb/ft³", 1 / 16.02),
        ("per kWh", "per MMBtu", 293.07),
    ],
)
def test_inch_pound_units(unit, name, one):
    assert (IP.scale(unit).name, IP.scale(unit)(1.0)) == (name, pytest.approx(one, rel=2e-4))
    assert SI.scale(unit)(1.0) == 1
