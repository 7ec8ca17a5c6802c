"""The typed classes say what the dicts say, and a result shows its headline."""

from dataclasses import replace

import pytest

import heliomass
from heliomass import AerogelWindow, AirSystem, Cost, Economics, Fuel, Insulation, SolarWall, design
from heliomass.study.components_file import load_design
from support import heating_saved, shortened

KEYS = {
    "solar_wall": {
        "name": "south",
        "facing": "south",
        "area": 3,
        "cover": "double_glass",
        "mass": {"material": "brick", "thickness": "200 mm"},
        "shading": {"dates": ["05-15", "09-15"]},
    },
    "aerogel_window": {"name": "window", "facing": "north", "cover": {"thickness": 0.03}},
    "air_system": {"name": "air", "collector": {"area": 3}},
    "water_heater": {"name": "water", "collector": {"kind": "ba22", "area": 3}},
    "insulation": {"name": "wool", "surface": ["North wall"], "thickness": 0.1},
    "economics": {
        "cost": [{"component": "south", "per_m2": 300}],
        "fuel": [{"name": "district_heating", "price": 0.1}],
    },
}
CLASSES = (SolarWall, AerogelWindow, AirSystem, heliomass.WaterHeater, Insulation, Economics)
WALL = SolarWall(**KEYS["solar_wall"])
MONEY = Economics(
    cost=[Cost(component="south", per_m2=300)], fuel=[Fuel(name="district_heating", price=0.1)]
)


def test_classes_and_dicts_give_the_same_design():
    typed = [cls(**keys) for cls, keys in zip(CLASSES, KEYS.values(), strict=True)]
    assert load_design(typed) == load_design(KEYS)
    assert load_design(dict(zip(KEYS, typed, strict=True))) == load_design(KEYS)
    assert load_design((*typed[:-1], {"economics": KEYS["economics"]})) == load_design(KEYS)
    assert typed[-1] == MONEY


def test_a_class_takes_a_cover_of_the_design_module_and_can_be_changed():
    thick = replace(WALL, cover=design.AerogelCover(thickness=0.03), shading=None)
    (entry,) = load_design(thick).tables()["solar_wall"]
    assert (entry["cover"]["thickness"], entry["mass"]["thickness"]) == (0.03, 0.2)
    assert "shading" not in entry


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: replace(WALL, cover="aerogle"), "SolarWall 'south': cover: .*'aerogel'"),
        (lambda: replace(WALL, area=-1), "SolarWall 'south': area: -1 is out of range"),
        (lambda: load_design([WALL, MONEY, MONEY]), "'economics' is given twice"),
        (lambda: load_design([WALL, WALL]), "two components are named 'south'"),
        (lambda: load_design([WALL, 7]), "a class such as SolarWall"),
        (lambda: load_design(MONEY), "has no component"),
    ],
)
def test_mistakes_are_named(make, message):
    with pytest.raises(heliomass.InputError, match=message):
        make()


def test_the_verbs_take_classes_and_their_results_show_a_headline(tmp_path):
    model = shortened("flat", (3, 1), (3, 2))
    runs = set()
    result = heliomass.compare(model, [WALL, MONEY], progress=lambda label, _: runs.add(label))
    assert runs == {"baseline", "retrofit"}  # only --what-if makes more
    saved = result.headline.loc["Heating saved"]
    assert saved.result == heating_saved(result) == pytest.approx(saved.baseline - saved.retrofit)
    assert result.headline.loc["Investment", "result"] == pytest.approx(900)
    assert "are not annual" in result._repr_html_()

    wool = Insulation(**KEYS["insulation"] | {"name": "<b>wool"})
    study = {"model": model, "vary": {"components": [[WALL, MONEY], wool]}}
    swept = heliomass.sweep(study, tmp_path / "study")
    assert swept.headline.loc[1, "saving_heating_kwh"] == pytest.approx(heating_saved(result))
    assert list(swept.table["status"]) == ["ok", "ok"]
    assert "<b>wool" not in swept._repr_html_()

    typed, plain = (
        heliomass.inject(model, components, tmp_path / name).path.read_text()
        for name, components in {"typed": WALL, "plain": {"solar_wall": KEYS["solar_wall"]}}.items()
    )
    assert typed == plain
