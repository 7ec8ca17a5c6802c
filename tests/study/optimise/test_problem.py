"""Reading a study to optimise. Nothing here is simulated."""

import pytest

import heliomass
from heliomass.study.optimise.problem import load_problem
from support import wall

STUDY = {
    "model": "flat",
    "components": wall(),
    "search": {"south.area": {"low": 2, "high": 12}},
    "goal": {"maximise": "saving_heating_kwh"},
}


def values(given):
    return (
        load_problem(STUDY | {"search": {"south.mass.thickness": given}}).space.variables[0].values
    )


def test_a_range_keeps_its_ends_and_has_round_steps():
    found = values({"low": 0.1234, "high": "400 mm"})
    assert (found[:3], found[-1]) == ((0.1234, 0.124, 0.125), 0.4)
    assert values({"low": 0.1, "high": 0.4, "step": 0.1}) == (0.1, 0.2, 0.3, 0.4)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"search": {}}, "search: is missing"),
        ({"vary": {"south.area": [3]}}, "belongs to `heliomass sweep`"),
        ({"search": {"south.aera": [3, 4]}}, "unknown key 'aera'"),
        ({"search": {"south.area": 3}}, "list of choices, or a range"),
        ({"search": {"south.area": {"low": 5, "high": 2}}}, "low must be below high"),
        ({"search": {"south.area": {"low": 2, "high": 5, "step": 0}}}, "its step must be"),
        ({"search": {"south.area": [3, 4], "simulations": 1}}, "from 4 to"),
        ({"search": {"south.cover": ["glas", "tin"]}}, "cover"),
        ({"goal": None}, "goal: is missing"),
        ({"goal": {"maximise": "a", "minimize": "b"}}, "give one column"),
        ({"goal": {"maximise": "a", "at_mots": {}}}, "at_most"),
        ({"goal": {"maximise": "a", "at_most": {"b": "few"}}}, "must be a number"),
        ({"goal": {"maximise": "economics_net_present_value"}}, r"needs an \[economics\]"),
    ],
)
def test_bad_input_is_refused_before_any_run(changes, message):
    with pytest.raises(heliomass.InputError, match=message):
        heliomass.optimise(STUDY | changes)


def test_a_sweep_points_to_the_right_command():
    with pytest.raises(heliomass.InputError, match="belongs to `heliomass optimise`"):
        heliomass.sweep(STUDY)
