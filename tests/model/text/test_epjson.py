import json

import pytest

from heliomass import InputError
from heliomass.study.loading import load_model


def load(tmp_path, tree):
    (tmp_path / "m.epJSON").write_text(json.dumps(tree))
    return load_model(tmp_path / "m.epJSON")


def test_templates_in_an_epjson_expand_as_in_an_idf(tmp_path):
    tree = {
        "Zone": {"Room": {}},
        "HVACTemplate:Thermostat": {"t": {"constant_heating_setpoint": 20.5}},
        "HVACTemplate:Zone:IdealLoadsAirSystem": {
            "any name": {"zone_name": "Room", "template_thermostat_name": "t"}
        },
    }
    (tmp_path / "m.idf").write_text(
        "Zone,Room;HVACTemplate:Thermostat,t,,20.5;HVACTemplate:Zone:IdealLoadsAirSystem,Room,t;"
    )
    from_json, from_idf = (
        [(each.class_name, each.values) for each in model.document()]
        for model in (load(tmp_path, tree), load_model(tmp_path / "m.idf"))
    )
    assert "ZoneHVAC:IdealLoadsAirSystem" in dict(from_json)
    assert from_json == from_idf


def test_numbers_lose_no_digit_and_groups_keep_their_gaps(tmp_path):
    groups = [{"variable_or_meter_name": "A"}, {"variable_or_meter_name": "B"}]
    tree = {
        "Zone": {"Room": {"x_origin": 0.1 + 0.2, "multiplier": 2.0, "idf_order": 1}},
        "Output:Table:Monthly": {"T": {"variable_details": groups}},
    }
    document = load(tmp_path, tree).document()
    assert float(document.first("Zone")["X_Origin"]) == 0.1 + 0.2
    assert document.first("Zone")["Multiplier"] == "2"
    assert document.first("Output:Table:Monthly").values == ["T", "", "A", "", "B", ""]


@pytest.mark.parametrize(
    ("tree", "message"),
    [
        ({"Zonne": {"Room": {}}}, "no class 'Zonne'. Did you mean 'Zone'"),
        ({"Zone": {"Room": {"multiplyer": 2}}}, "Zone 'Room': there is no field 'multiplyer'"),
        ({"Zone": {"Room": {"volume": [1]}}}, "volume must be a number or text"),
        ({"Zone": {"Room, big": {}}}, "cannot hold the comma.*'Room, big'"),
        ({"ZoneList": {"All": {"zones": "Room"}}}, "zones must be a list"),
        ({"Zone": {"Room": 3}}, "not valid epJSON"),
    ],
)
def test_what_has_no_place_in_an_idf_is_refused_by_name(tree, message, tmp_path):
    with pytest.raises(InputError, match=rf"m\.epJSON.*{message}"):
        load(tmp_path, tree)
