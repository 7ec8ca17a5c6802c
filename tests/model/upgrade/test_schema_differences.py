"""Every difference between neighbouring schemas is safe, has a rule, or is refused by name.

Safe are a new class, an optional new field, a wider choice or limit, and a new default, since the
old one is then stated. What the converter refuses for want of a rule is listed here, so that a new
release cannot add to it unseen.
"""

import pytest

from heliomass import InputError
from heliomass.engine.locate import show_version
from heliomass.model.text.dictionary import load_dictionary
from heliomass.model.upgrade import convert
from heliomass.model.upgrade.differences import compare_fields, disposed_of
from heliomass.model.upgrade.draft import bare
from heliomass.model.upgrade.rules import Release, known_steps, load_release, matches, translate

REFUSED = {
    "9.2": [
        "OtherEquipment: fuel_type loses Water",
        # Only if the terminal is missing; else a procedure has replaced it.
        "ZoneHVAC:EquipmentList: zone_equipment_object_type "
        "loses AirTerminal:SingleDuct:Uncontrolled",
    ],
    "24.1": [
        "RoomAir:Node:AirflowNetwork:HVACEquipment: zonehvac_or_air_terminal_equipment_object_type "
        "loses WaterHeater:HeatPump",
        # Only if the fan is missing.
        "ZoneHVAC:TerminalUnit:VariableRefrigerantFlow: supply_air_fan_object_type "
        "loses Fan:VariableVolume",
    ],
    "26.2": [
        "FenestrationSurface:Detailed: surface_type loses FixedWindow",
        *(
            f"{material}: {band}_absorptance_inside_face is gone"
            for material in ("Material", "Material:NoMass")
            for band in ("solar", "thermal", "visible")
        ),
        "MaterialProperty:VariableAbsorptance: control_signal_inside_face is gone",
        *(
            f"MaterialProperty:VariableAbsorptance: {band}_absorptance_{by}_name_inside_face "
            "is gone"
            for band in ("solar", "thermal")
            for by in ("function", "schedule")
        ),
        *(
            f"ZoneBaseboard:OutdoorTemperatureControlled: {size}{end}_temperature loses Autosize"
            for size in ("capacity_at_", "")
            for end in ("high", "low")
        ),
    ],
}


def unruled(release):
    old, new = load_dictionary(release.old), load_dictionary(release.new)
    for before in old.class_names():
        if new.defines_alike(old, before):
            continue
        rules = [rule for rule in release.rules if rule.covers(before)]
        after = next((rule.becomes for rule in rules if rule.becomes), before)
        if after in new:
            for pair in compare_fields(old[before], new[after], rules):
                if problem := unruled_field(pair, rules, release):
                    yield f"{before}: {problem}"
        elif release.new > release.old and not any(r.refuse or r.procedure for r in rules):
            yield f"{before}: gone"


def unruled_field(pair, rules, release):
    old, new = pair.old, pair.new
    if new is None:
        ruled = [pattern for rule in rules for pattern in disposed_of(rule)]
        return None if matches(ruled, bare(pair.old_key)) else f"{old.key} is gone"
    if old is None:
        links = [each.link for rule in rules for each in rule.extract]
        filled = new.key in links or any(new.key in rule.set or rule.procedure for rule in rules)
        return f"{new.key} is new and required" if new.required and not filled else None
    if not release.keeps_unit(old.unit, new.unit):
        return f"{old.key} has another unit"
    tables = [t for rule in rules for key, t in rule.values.items() if matches([key], old.key)]
    for choice in old.choices:
        value = choice
        for table in tables:
            value = translate(table, value)
        if new.objection(value) and new.objection(translate(release.choices, value)):
            return f"{old.key} loses {choice}"
    is_misprint = old.key.endswith("_name") and old.numeric
    has_rule = tables or any(rule.procedure for rule in rules)
    if old.numeric != new.numeric and not has_rule and not is_misprint:
        return f"{old.key} is of another type"
    return None


@pytest.mark.parametrize("step", known_steps(), ids=lambda step: show_version(step[0]))
def test_no_field_or_choice_goes_unaccounted_for(step):
    assert sorted(unruled(load_release(*step))) == REFUSED.get(show_version(step[0]), [])


@pytest.mark.parametrize(
    ("step", "text", "message"),
    [
        (((9, 5), (9, 6)), "Lights,Lamp,Room;", "Lights 'Lamp': 9.6 has no place for its Zone"),
        (((23, 1), (23, 2)), "DistrictHeating,Net;", "DistrictHeating 'Net': .* no such class"),
        (((9, 1), (9, 2)), "Schedule:File,F,,a.csv,1,0,,Fixed;", "'F': .* no choice 'Fixed'"),
        (((22, 1), (22, 2)), "WindowShadingControl,B" + "," * 13 + "9;", "Setpoint 2 is in"),
        (((26, 2), (26, 1)), "ZoneControl:Humidistat,H,Room;", "no place for its Control Variable"),
    ],
)
def test_a_difference_with_no_rule_is_refused_by_name(step, text, message, monkeypatch):
    monkeypatch.setattr(convert, "route", lambda *_: [Release(*step, rules=[])])
    with pytest.raises(InputError, match=message):
        convert.convert_by_rules(text, *step, "old.idf")
