"""Each rule against its cases in cases/, whose objects are written as `Class, key=value;`."""

import re
import tomllib
from dataclasses import replace
from pathlib import Path

import pytest

from heliomass import InputError
from heliomass.engine.locate import show_version
from heliomass.model.text.dictionary import load_dictionary
from heliomass.model.text.document import Document
from heliomass.model.upgrade import convert
from heliomass.model.upgrade.rules import known_steps, load_release


def step_name(step):
    return "-to-".join(map(show_version, step))


def cases_of(step):
    tables = tomllib.loads(
        (Path(__file__).parent / "cases" / f"{step_name(step)}.toml").read_text()
    )
    sensor = "EnergyManagementSystem:Sensor, output_variable_or_output_meter_name={};"
    return tables.get("case", []) + [
        {"name": old, "given": sensor.format(old), "expected": sensor.format(new)}
        for old, new in tables.get("variables", {}).items()
    ]


def by_position(text, version):
    """Class and values by position, read from the schema without the converter's help."""
    for statement in text.split(";")[:-1]:
        class_name, *pairs = map(str.strip, statement.split(","))
        layout = load_dictionary(version)[class_name].schema["legacy_idd"]
        fixed, group = layout["fields"], layout.get("extensibles", [])
        values = {}
        for key, _, value in (pair.partition("=") for pair in pairs):
            key, _, number = key.partition("#")
            if number:
                values[len(fixed) + (int(number) - 1) * len(group) + group.index(key)] = value
            else:
                values[fixed.index(key)] = value
        yield class_name, values


def fault(step, case):
    """What is wrong with the outcome of a case; None if nothing is."""
    old, new = step
    given = "".join(
        ",".join([name, *(values.get(n, "") for n in range(max(values) + 1))]) + ";\n"
        for name, values in by_position(case["given"], old)
    )
    try:
        text, conversion = convert.convert_by_rules(given, old, new, "old.idf")
    except InputError as error:
        return None if "refused" in case and re.search(case["refused"], str(error)) else str(error)
    if "refused" in case:
        return "it was not refused"
    if not re.search(case.get("caution", ""), " ".join(conversion.cautions)):
        return "it gave no caution"
    document = Document(text, load_dictionary(new), "new.idf")
    for name, values in by_position(case["expected"], new):
        found = [dict(enumerate(each.values)) for each in document.all(name)]
        if not any(all(each.get(n, "") == v for n, v in values.items()) for each in found):
            return f"no {name} has {values} in:\n{text}"
    for each in document:
        if each.definition.schema.get("maxProperties") == 1 and document.all(each.class_name)[1:]:
            return f"{each.class_name} stands twice"
    return None


def with_one_rule_less(release):
    for rule in release.rules:
        yield rule, replace(release, rules=[each for each in release.rules if each is not rule])
    for table in ("choices", "variables", "same_units"):
        entries = getattr(release, table)
        for key in entries:
            yield key, replace(release, **{table: {k: v for k, v in entries.items() if k != key}})


@pytest.mark.parametrize("step", known_steps(), ids=step_name)
def test_every_case_holds_and_every_rule_has_a_case_that_needs_it(step, monkeypatch):
    cases = cases_of(step)
    assert cases
    assert {each["name"]: wrong for each in cases if (wrong := fault(step, each))} == {}
    for rule, release in with_one_rule_less(load_release(*step)):
        monkeypatch.setattr(convert, "route", lambda *_, only=release: [only])
        assert any(fault(step, each) for each in cases), f"no case needs {rule}"
