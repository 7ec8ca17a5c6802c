"""Our reading of the geometry against EnergyPlus's own list of surfaces."""

import subprocess

import pytest

from heliomass.engine.process import api_command
from heliomass.model.edits.walls import take_walls
from heliomass.model.geometry.building import Building
from heliomass.model.geometry.vertices import CORNERS
from heliomass.model.installer import Installer
from heliomass.study.loading import Model
from support import CHICAGO, document_of

SOUTH = [(0, 0, 3), (0, 0, 0), (8, 0, 0), (8, 0, 3)]
WINDOW = [(1, 0, 2), (1, 0, 1), (3, 0, 1), (3, 0, 2)]
GABLE = [(8, 0, 3), (8, 0, 0), (8, 6, 0), (8, 6, 3), (8, 3, 5)]


def house(corner, direction, system, rectangles):
    def vertices(points):
        points = points[corner:] + points[:corner]
        if direction == "Clockwise":
            points = points[:1] + points[:0:-1]
        return ",".join(str(value) for point in points for value in point)

    return f"""Version,25.2; Building,B,25; RunPeriod,R,1,1,,1,1; Compliance:Building,90;
    GlobalGeometryRules,{CORNERS[corner]},{direction},{system},,{rectangles};
    Material,brick,Rough,0.2,0.7,1800,900; Construction,wall,brick;
    WindowMaterial:SimpleGlazingSystem,glass,2.8,0.7; Construction,glass,glass;
    WindowProperty:FrameAndDivider,frame,0.1,,,2;
    Zone,Z,40,3,-2,1;
    Wall:Detailed,S,wall,Z,,Outdoors,,,,,,{vertices(SOUTH)};
    BuildingSurface:Detailed,E,Wall,wall,Z,,Outdoors,,,,,5,{vertices(GABLE)};
    FenestrationSurface:Detailed,W1,Window,glass,S,,,frame,2,,{vertices(WINDOW)};
    Door,D,wall,S,1,6,0,1,2;
    Wall:Exterior,N,wall,Z,,0,80,8,6,0,8,3; Window,W2,glass,N,,1,4.5,1,1,1.2;
    Roof,R,wall,Z,,180,20,0,0,3,8,6; Floor:Adiabatic,F,wall,Z,,180,,0,6,0,8,6;
    Output:Surfaces:List,DetailsWithVertices;"""


def engine_surfaces(text, folder):
    """By name: net area, azimuth and vertices."""
    (folder / "in.idf").write_text(text)
    command = api_command(Model("", text).engine(), ["-w", str(CHICAGO), "in.idf"])
    with subprocess.Popen(command, cwd=folder, stdin=subprocess.PIPE) as child:
        assert child.wait() == 0, (folder / "eplusout.err").read_text()
    lines = (folder / "eplusout.eio").read_text().splitlines()
    rows = (line.split(",") for line in lines if line.startswith("HeatTransfer Surface,"))
    return {row[1]: (float(row[9]), float(row[12]), [*map(float, row[27:])]) for row in rows}


def assert_agrees(building, listed):
    ours = [*building.surfaces(), *building.openings()]
    assert {each.name.upper() for each in ours} == set(listed)
    for each in ours:
        area, azimuth, vertices = listed[each.name.upper()]
        assert [v for point in each.vertices for v in point] == pytest.approx(vertices, abs=0.006)
        if each.kind == "wall":
            assert each.net_area == pytest.approx(area, abs=0.006)
            assert each.plane.azimuth == pytest.approx(azimuth % 360, abs=0.006)


@pytest.mark.parametrize(
    "rules",
    [
        (0, "Counterclockwise", "Relative", "Relative"),
        (1, "Clockwise", "Relative", "World"),
        (2, "Counterclockwise", "World", "Relative"),
        (3, "Clockwise", "World", "World"),
        (3, "Counterclockwise", "Relative", ""),
    ],
    ids=str,
)
def test_surfaces_are_where_energyplus_puts_them_before_and_after_a_split(rules, tmp_path):
    text = house(*rules)
    before = engine_surfaces(text, tmp_path)
    assert_agrees(Building(document_of(text)), before)

    installer = Installer(document_of(text), "retrofit")
    taken = take_walls(installer, ["S", "E", "N"], None, 45.0)
    after = engine_surfaces(installer.document.text(), tmp_path)
    assert_agrees(installer.building, after)
    assert sum(after[each.name.upper()][0] for each in taken) == pytest.approx(45, abs=0.03)
    assert sum(row[0] for row in after.values()) == pytest.approx(
        sum(row[0] for row in before.values()), abs=0.05
    )
    for opening in ("W1", "W2", "D"):
        assert after[opening][2] == pytest.approx(before[opening][2], abs=0.011)
