from dataclasses import replace

import pytest

from heliomass import InputError
from heliomass.engine import expand
from heliomass.engine.locate import bundled_engine
from heliomass.model.text.dictionary import load_dictionary

TEMPLATE = "HVACTemplate:Thermostat,\nAll,\n,\n20,\n,\n26;\n"


def expanded(folder, monkeypatch, installed):
    """With an engine that lacks ExpandObjects, as pip's does on Windows."""
    engine = bundled_engine()
    monkeypatch.setattr(expand, "installations", lambda: iter([installed]))
    idd = load_dictionary(engine.version, engine.root).idd()
    return expand.expand_templates(TEMPLATE, idd, replace(engine, root=folder), "a.idf")


def test_an_installation_lends_its_expand_objects(tmp_path, monkeypatch):
    assert "ThermostatSetpoint:DualSetpoint" in expanded(tmp_path, monkeypatch, bundled_engine())


def test_one_of_another_version_does_not(tmp_path, monkeypatch):
    with pytest.raises(InputError, match=r"a\.idf .* without ExpandObjects. Install .* 25\.2"):
        expanded(tmp_path, monkeypatch, replace(bundled_engine(), version=(24, 1)))
