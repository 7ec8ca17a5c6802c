"""The same building gives the same saving, whichever way it comes in."""

import io
import subprocess

import pytest
from eppy.modeleditor import IDF

import heliomass
import stock
from heliomass import InputError, SimulationError
from heliomass.engine.process import api_command
from heliomass.study.loading import load_model
from support import CHICAGO, edited, heating_saved, saved, shortened, wall

WALL = wall(area=7)


@pytest.fixture(scope="module")
def flat():
    return shortened("flat")


@pytest.fixture(scope="module")
def reference(flat):
    return heliomass.compare(flat, WALL, CHICAGO).summary


def assert_same(model, reference, components=WALL, **options):
    summary = heliomass.compare(model, components, CHICAGO, **options).summary
    for run in ("baseline", "saving"):
        assert summary[run]["heating_kwh"] == pytest.approx(reference[run]["heating_kwh"], 1e-4)


@pytest.mark.parametrize(
    ("encoding", "newline"), [("utf-8-sig", "\r\n"), ("cp1252", "\r\n"), ("utf-16", "\r")]
)
def test_danish_names_in_any_encoding_and_case(encoding, newline, flat, reference, tmp_path):
    text = flat.text.replace("South wall", "Sydvæg på gården").replace("Living", "Køkken")
    path = tmp_path / "mine huse" / "Østerbro.IDF"
    path.parent.mkdir()
    content = text.replace("\n", newline).encode(encoding)
    path.write_bytes(content)
    assert_same(path, reference, wall(area=7, facing=None, surface="SYDVÆG PÅ GÅRDEN"))
    whole = heliomass.compare(path, wall(), CHICAGO)  # the sensors then have the Danish name
    assert whole.summary["components"][0]["energy_balance_error"] < 0.005
    assert path.read_bytes() == content


def test_epjson(flat, reference, tmp_path):
    saved(flat, tmp_path / "flat.idf")
    command = api_command(flat.engine(), ["--convert-only", "flat.idf"])
    with subprocess.Popen(command, cwd=tmp_path, stdin=subprocess.PIPE) as child:
        child.wait()
    assert_same(tmp_path / "flat.epJSON", reference)


@pytest.mark.parametrize("text", ['{"Zone": ', '{"Zone": {"Z": {"multiplier": "many"}}}'])
def test_broken_epjson_is_refused(text, tmp_path):
    (tmp_path / "bad.epJSON").write_text(text)
    with pytest.raises(InputError, match=r"bad\.epJSON"):
        heliomass.compare(tmp_path / "bad.epJSON", WALL, CHICAGO)


def test_eppy_objects_go_in_and_come_out_beside_the_callers_idd(flat, reference, tmp_path):
    state = (IDF.iddname, IDF.idd_info)
    house = heliomass.house("flat")
    period = house.idfobjects["RUNPERIOD"][0]
    period.Begin_Month, period.End_Month, period.End_Day_of_Month = 3, 3, 14
    assert_same(house, reference)
    injected = heliomass.inject(house, WALL, tmp_path).idf()
    assert type(injected) is type(house)
    assert len(injected.idfobjects["SURFACEPROPERTY:OTHERSIDECONDITIONSMODEL"]) == 1
    assert len(house.idfobjects["SURFACEPROPERTY:OTHERSIDECONDITIONSMODEL"]) == 0
    assert (IDF.iddname, IDF.idd_info) == state
    assert load_model(house).weather == "copenhagen-try"
    with pytest.raises(InputError, match="needs weather"):
        heliomass.compare(type(house)(io.StringIO(flat.text)), WALL)


def test_hvac_templates_are_expanded_and_the_comments_kept(flat, tmp_path):
    def use_templates(document):
        for name in document.classes():
            if name.startswith(("ZONEHVAC:", "ZONECONTROL:", "THERMOSTATSETPOINT:")):
                for each in document.all(name):
                    document.remove(each)

    text = edited(flat, use_templates).text + (
        "\n! my note\nHVACTemplate:Thermostat,t,,20,,26;"
        "HVACTemplate:Zone:IdealLoadsAirSystem,Living,t;"
    )
    (tmp_path / "t.idf").write_text(text)
    result = heliomass.compare(tmp_path / "t.idf", WALL, CHICAGO, output=tmp_path / "out")
    assert result.hourly["baseline_zone_temperature"].min() == pytest.approx(20, abs=0.01)
    assert heating_saved(result) > 0
    assert "! my note" in (tmp_path / "out" / "retrofit.idf").read_text()


def with_scheduled_gain(flat, file_name):
    return flat.text + (
        f"\nSchedule:File,Gain,,{file_name},1,0;"
        "OtherEquipment,Extra,None,Living,Gain,EquipmentLevel,100;"
    )


@pytest.mark.parametrize("name", ["data/gain.csv", "Data\\GAIN.csv", "../model/data/gain.csv"])
def test_side_files_resolve_from_the_models_folder_and_travel_with_it(
    name, flat, reference, installation, tmp_path
):
    (tmp_path / "model" / "data").mkdir(parents=True)
    (tmp_path / "model" / "data" / "gain.csv").write_text("1\n" * 8760)
    path = tmp_path / "model" / "flat.idf"
    path.write_text(with_scheduled_gain(flat, name))
    demand = heliomass.compare(path, WALL, CHICAGO).summary["baseline"]["heating_kwh"]
    assert reference["baseline"]["heating_kwh"] - demand == pytest.approx(0.1 * 24 * 14, rel=0.15)
    idf = heliomass.inject(path, WALL, tmp_path / "out").path
    (tmp_path / "model").rename(tmp_path / "gone")
    assert stock.run(installation, idf, CHICAGO, tmp_path / "run").returncode == 0


def test_a_missing_side_file_is_named(flat, tmp_path):
    (tmp_path / "flat.idf").write_text(with_scheduled_gain(flat, "gain.csv"))
    with pytest.raises(InputError, match=r"Schedule:File 'Gain' needs the file 'gain\.csv'"):
        heliomass.compare(tmp_path / "flat.idf", WALL, CHICAGO)


GAIN = "\nSchedule:Constant,On,,1; OtherEquipment,Extra,None,Living,On,EquipmentLevel,{};"
ERL = """EnergyManagementSystem:Actuator,power,Extra,OtherEquipment,Power Level;
EnergyManagementSystem:Program,set_power,SET power = 200;
EnergyManagementSystem:ProgramCallingManager,m,BeginZoneTimestepBeforeInitHeatBalance,set_power;"""
PLUGIN = """from pyenergyplus.plugin import EnergyPlusPlugin
from settings import ACTUATOR

class Gain(EnergyPlusPlugin):
    handle = -1

    def on_begin_zone_timestep_before_init_heat_balance(self, state):
        if self.handle < 0:
            self.handle = self.api.exchange.get_actuator_handle(state, *ACTUATOR)
        if self.handle >= 0:
            self.api.exchange.set_actuator_value(state, self.handle, 200)
        return 0
"""


def with_plugin(flat, folder, actuator):
    (folder / "gain.py").write_text(PLUGIN)
    (folder / "settings.py").write_text(f"ACTUATOR = {actuator!r}")
    objects = "PythonPlugin:Instance,Mine,Yes,gain,Gain; PythonPlugin:Variables,Vars,Mine;"
    (folder / "plugin.idf").write_text(flat.text + GAIN.format(0) + objects)
    return folder / "plugin.idf"


def test_a_models_own_ems_and_plugins_keep_working(flat, installation, tmp_path):
    (tmp_path / "plain.idf").write_text(flat.text + GAIN.format(200))
    expected = heliomass.compare(tmp_path / "plain.idf", WALL, CHICAGO).summary
    (tmp_path / "erl.idf").write_text(flat.text + GAIN.format(0) + ERL)
    assert_same(tmp_path / "erl.idf", expected)
    path = with_plugin(flat, tmp_path, ("OtherEquipment", "Power Level", "Extra"))
    assert_same(path, expected, energyplus=installation)
    idf = heliomass.inject(path, WALL, tmp_path / "out").path
    assert stock.run(installation, idf, CHICAGO, tmp_path / "run").returncode == 0


def test_a_plugin_that_takes_one_of_our_actuators_is_a_failure(flat, installation, tmp_path):
    ours = ("Other Side Boundary Conditions", "Convection Bulk Air Temperature")
    path = with_plugin(flat, tmp_path, (*ours, "heliomass_south_boundary"))
    with pytest.raises(SimulationError, match="own controls use an actuator of heliomass"):
        heliomass.compare(path, WALL, CHICAGO, energyplus=installation)


@pytest.mark.parametrize(
    ("extra", "message"),
    [
        ("EnergyManagementSystem:Actuator,a,South wall,Surface,Construction State;", "acts on"),
        ("Schedule:Constant,heliomass_south_boundary,,1;", "name that heliomass reserves"),
        ("GeometryTransform,XY,1,2;", "GeometryTransform.*cannot be handled"),
        ("##include other.imf", "EPMacro"),
        ("Wall:Exterior,Lost,wall,Attic,,0,90,0,0,0,1,1;", "'Lost' has the Zone Name 'Attic'"),
    ],
)
def test_what_cannot_be_done_right_is_refused_by_name(extra, message, flat, tmp_path):
    (tmp_path / "flat.idf").write_text(f"{flat.text}\n{extra}\n")
    with pytest.raises(InputError, match=rf"flat\.idf.*{message}"):
        heliomass.compare(tmp_path / "flat.idf", WALL, CHICAGO)
