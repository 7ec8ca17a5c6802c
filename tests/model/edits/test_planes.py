"""A collector on a rack or a shading surface gets the light of a wall in its place."""

from dataclasses import replace

import pytest

from heliomass import InputError, compare
from heliomass.study.loading import load_model
from support import edited, setting, shortened

NEIGHBOUR = "Shading:Site:Detailed, Neighbour, , 4, -30,-18,12, -30,-18,0, 40,-18,0, 40,-18,12;"
# The place of a free collector's patch: over the middle of the flat, 0.5 m above its ceiling.
CORNERS = "4, 3.45,4.43,3.8, 3.45,4.43,3.3, 3.95,4.43,3.3, 3.95,4.43,3.8"
HOSTS = {
    "wall": f"""Zone, Mast, 0, 0, 0, 0, 1, 1, 1, 10; Material, Sheet, Rough, 0.05, 1, 1000, 1000;
        Construction, Sheet, Sheet; BuildingSurface:Detailed, Host, Wall, Sheet, Mast, , Outdoors, ,
        SunExposed, WindExposed, , {CORNERS};""",
    "detailed shade": f"Shading:Building:Detailed, Host, , {CORNERS};",
    "simple shade": "Shading:Site, Host, 180, 90, 3.45, 4.43, 3.3, 0.5, 0.5;",
    "nothing": "",
}


def flat_with(text):
    model = load_model("flat")
    return shortened(replace(model, text=model.text + text), (3, 1), (3, 6))


def heater(host):
    place = {"tilt": 90, "azimuth": 180} if host == "nothing" else {"surface": "Host"}
    return {"water_heater": [{"name": "w", "collector": {"kind": "ba22", "area": 0.2, **place}}]}


def sun_on(host, distribution):
    model = flat_with(NEIGHBOUR + HOSTS[host])
    model = edited(model, setting("Building", Solar_Distribution=distribution))
    return compare(model, heater(host)).summary["components"][0]["flows_kwh"]["absorbed_solar"]


@pytest.mark.parametrize(
    "distribution",
    [
        pytest.param("MinimalShadowing", marks=pytest.mark.long),
        "FullExterior",
        "FullExteriorWithReflections",
        pytest.param("FullInteriorAndExteriorWithReflections", marks=pytest.mark.long),
    ],
)
def test_every_mounting_gets_the_light_of_a_wall_in_its_place(distribution):
    sun = {host: sun_on(host, distribution) for host in HOSTS}
    assert sun["wall"] > 0
    assert sun == pytest.approx(dict.fromkeys(HOSTS, sun["wall"]), rel=0.005)


@pytest.mark.parametrize("method", ["Scheduled", "Imported"])
@pytest.mark.parametrize("host", ["nothing", "simple shade", "detailed shade"])
def test_shadows_that_are_not_calculated_are_refused(host, method):
    def change(document):
        settings = document.first("ShadowCalculation") or document.add("ShadowCalculation")
        settings["Shading_Calculation_Method"] = method

    with pytest.raises(InputError, match=rf"{method.lower()} shadows.*`surface` of a wall or roof"):
        compare(edited(flat_with(HOSTS[host]), change), heater(host))
