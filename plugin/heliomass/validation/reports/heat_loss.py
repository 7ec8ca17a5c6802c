"""Measures a reference house's design heat loss in EnergyPlus, as a co-heating test would."""

from heliomass.engine.locate import find_engine
from heliomass.engine.simulate import Job, simulate
from heliomass.physics.constants import KELVIN, STEFAN_BOLTZMANN
from heliomass.reference.houses.catalogue import HouseOptions, house_data, render_data
from heliomass.reference.weather.years import reference_year

INDOOR_TEMPERATURE = 20.0
OUTDOOR_TEMPERATURE = -12.0
_EPW_HEADER_LINES = 8
_SKY = STEFAN_BOLTZMANN * (OUTDOOR_TEMPERATURE + KELVIN) ** 4
# EPW column and value: dry bulb, dew point, humidity, sky, three kinds of sun, wind.
_DESIGN_WEATHER = {6: OUTDOOR_TEMPERATURE, 7: -15, 8: 76, 12: _SKY, 13: 0, 14: 0, 15: 0, 21: 5.5}

# The design rules take air and surroundings to be equally warm; a vast, stirred surface sees to it.
_TEST_RIG = """
Material:NoMass, Stirred, Smooth, 5, 0.9;
Construction, Stirred, Stirred;
InternalMass, Stirred, Stirred, Living, , 20000;
SurfaceProperty:ConvectionCoefficients, Stirred, Inside, Value, 50;
Output:Meter, Heating:EnergyTransfer, Hourly;
"""


def design_heat_loss(name: str, options: HouseOptions | None = None) -> float:
    """The steady heating power in W at 20 C indoors and -12 C outdoors, with no sun or gains.

    Night insulation, if the options ask for it, stays closed.
    """
    house = house_data(name, options)
    steady = {
        "last_day": (1, 14),
        "internal_gains": 0,
        "night_temperature": INDOOR_TEMPERATURE,
        "day_temperature": INDOOR_TEMPERATURE,
        "shutters": {**house["shutters"], "hours": (13, 12)},
    }
    idf = render_data({**house, **steady}) + _TEST_RIG
    [run] = simulate([Job("heat loss", find_engine(None), idf, _design_weather(house["weather"]))])
    return float(run.outputs.hourly["HEATING:ENERGYTRANSFER"][-1]) / 3600


def _design_weather(year: str) -> str:
    lines = reference_year(year).splitlines()
    rows = (
        ",".join(str(_DESIGN_WEATHER.get(column, old)) for column, old in enumerate(row.split(",")))
        for row in lines[_EPW_HEADER_LINES:]
    )
    return "\n".join([*lines[:_EPW_HEADER_LINES], *rows]) + "\n"
