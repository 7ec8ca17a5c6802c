import pytest

from heliomass.errors import InputError
from heliomass.inputs.schema import parse
from heliomass.results.economics import Economics, appraise
from heliomass.results.totals import Period, Saving

GAS = {"name": "natural_gas", "price": 0.1, "co2": 0.2}
POWER = {"name": "Electricity", "price": 0.3, "co2": 0.4}
SAVED = {"natural_gas": 2000.0, "electricity": -100.0, "propane": 0.01}


def appraised(annual=True, **table):
    saving = Saving(0.0, 0.0, 0.0, 0.0, SAVED, {}, None)
    return appraise(parse(Economics, table, "economics"), saving, Period(annual, 365, 1, ""))


def test_the_fans_electricity_and_maintenance_count_against_the_saving():
    result = appraised(investment=3000, maintenance=20, fuel=[GAS, POWER])
    assert result.energy_cost_saved == pytest.approx(200 - 30)
    assert result.co2_saved_kg == pytest.approx(400 - 40)
    assert result.payback_years == pytest.approx(3000 / 150)
    assert result.notes == []


def test_a_fuel_without_a_price_is_never_taken_as_free():
    result = appraised(investment=3000, fuel=[GAS, {"name": "electricity", "co2": 0}])
    assert result.energy_cost_saved is None
    assert result.payback_years is None
    assert result.co2_saved_kg == pytest.approx(400)
    assert "'electricity'" in result.notes[0]


def test_emission_factors_alone_need_no_prices():
    result = appraised(fuel=[{"name": name, "co2": 0.1} for name in SAVED])
    assert result.co2_saved_kg == pytest.approx(190)
    assert result.notes == []


@pytest.mark.parametrize(
    ("changes", "reason"),
    [({"annual": False}, "not a whole year"), ({"maintenance": 171}, "never pays back")],
)
def test_no_payback_is_made_up(changes, reason):
    result = appraised(investment=3000, fuel=[GAS, POWER], **changes)
    assert result.payback_years is None
    assert reason in result.notes[0]


@pytest.mark.parametrize(
    ("fuels", "message"),
    [
        ([{"name": "natural gas"}], "Did you mean 'natural_gas'"),
        ([GAS, GAS], "given twice"),
        ([], r"\[\[economics.fuel\]\]"),
        ([{**GAS, "co2": 204}], "kg/kWh"),
    ],
)
def test_bad_fuels_are_refused(fuels, message):
    with pytest.raises(InputError, match=message):
        appraised(fuel=fuels)
