import pytest

import heliomass
from heliomass import InputError
from heliomass.model.front_ends import osm
from heliomass.study.loading import load_model

HONEYBEE = b'{"type": "Model", "properties": {"type": "ModelProperties"}, "rooms": []}'


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.xml", b'<?xml version="1.0"?>\n<gbXML version="6.01"/>', "gbXML file. Import it"),
        ("a.xml", "<gbXML/>".encode("utf-16"), "gbXML file"),
        ("a.hbjson", b"{}", "model-to-idf"),
        ("a.json", HONEYBEE, "HBJSON"),
        ("a.DSB", bytes(range(256)), "DesignBuilder model. .* export"),
        ("a.xml", b'<?xml version="1.0"?>\n<dsbXML name="a"/>', "DesignBuilder"),
        ("a.imf", b"Version,25.2;\n##INCLUDE walls.idf\n", "EPMacro"),
        ("a.osw", b"{}", "OpenStudio workflow"),
        ("a.epw", b"LOCATION,Aarhus", "weather after -w"),
    ],
)
def test_another_format_is_named_with_the_way_to_export_it(name, content, message, tmp_path):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=f"{name} .*{message}"):
        heliomass.surfaces(tmp_path / name)


def test_an_idf_that_only_mentions_another_format_is_read(tmp_path):
    text = "! From <gbXML> by DesignBuilder\n! ##include nothing\n" + load_model("flat").text
    (tmp_path / "a.imf").write_text(text, encoding="utf-8")
    assert load_model(tmp_path / "a.imf").text == text


def test_an_osm_without_the_extra_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setattr(osm, "find_spec", lambda name: None)
    (tmp_path / "a.osm").write_text("OS:Version,{0},3.11.0;")
    with pytest.raises(InputError, match=r"pip install '\.\[openstudio\]'"):
        load_model(tmp_path / "a.osm")
