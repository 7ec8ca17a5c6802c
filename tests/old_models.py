"""One room, written by hand for EnergyPlus 9.0 and again for 25.2."""

_ROOM = """Version,{version};
Timestep,4;
Building,Hut,0,Suburbs,0.04,0.4,FullExterior,25,6;
GlobalGeometryRules,UpperLeftCorner,Counterclockwise,{coordinates};
RunPeriod,{period},1,15,,1,16;
Site:GroundTemperature:BuildingSurface,18,18,18,18,18,18,18,18,18,18,18,18;
Material,Brick,Rough,0.2,0.3,900,900;
Construction,Wall,Brick;
Zone,Room,0,0,0,0,1,1,3,48;
Wall:Exterior,South,Wall,Room,{space}180,90,0,0,0,4,3;
Wall:Exterior,East,Wall,Room,{space}90,90,4,0,0,4,3;
Wall:Exterior,North,Wall,Room,{space}0,90,4,4,0,4,3;
Wall:Exterior,West,Wall,Room,{space}270,90,0,4,0,4,3;
Roof,Top,Wall,Room,{space}180,0,0,0,3,4,4;
Floor:GroundContact,Bottom,Wall,Room,{space}180,180,0,4,0,4,4;
Schedule:Constant,On,,1;
"""
ROOM_9_0 = _ROOM.format(version="9.0.1", coordinates="Absolute", period="", space="")
ROOM_25_2 = _ROOM.format(version="25.2", coordinates="World", period="Days", space=",")

TEMPLATES = """HVACTemplate:Thermostat,Stat,,20,,26;
HVACTemplate:Zone:IdealLoadsAirSystem,Room,Stat;
"""

# The lamp gets 500 W: the table gives 400 at (1.5, 10), and the other load is 100.
ERL_9_0 = """Lights,Lamp,Room,On,LightingLevel,0;
ElectricEquipment,Radio,Room,On,EquipmentLevel,100;
Table:TwoIndependentVariables,Power,BiQuadratic,LinearInterpolationOfTable,0,9,0,99,,,,,,2,,
  2,10,1000,  1,10,600,  1,20,7,  2,20,9;
EnergyManagementSystem:Sensor,radio,Radio,Electric Equipment Electric Power;
EnergyManagementSystem:Actuator,lamp,Lamp,Lights,Electric Power Level;
EnergyManagementSystem:CurveOrTableIndexVariable,table,Power;
EnergyManagementSystem:Program,light,
  SET cp = @CpAirFnWTdb 0.01 20,
  SET watts = @CurveValue table 1.5 10,
  SET lamp = watts + radio;
EnergyManagementSystem:ProgramCallingManager,m,BeginTimestepBeforePredictor,light;
"""
ERL_25_2 = """Lights,Lamp,Room,On,LightingLevel,500;
ElectricEquipment,Radio,Room,On,EquipmentLevel,100;
"""

_AIR_LOOP = """Schedule:Constant,Warm,,30;
ZoneHVAC:EquipmentConnections,Room,Equipment,Supply,,Room air,Return;
AirLoopHVAC,Loop,,,0.1,Branches,,Fan in,Loop out,Loop in,Coil out;
BranchList,Branches,Main;
Branch,Main,,Fan:ConstantVolume,Fan,Fan in,Fan out,Coil:Heating:Fuel,Coil,Fan out,Coil out;
Fan:ConstantVolume,Fan,On,0.6,300,0.1,0.9,1,Fan in,Fan out;
Coil:Heating:Fuel,Coil,On,{gas},0.8,5000,Fan out,Coil out,Coil out;
SetpointManager:Scheduled,Warm air,Temperature,Warm,Coil out;
AirLoopHVAC:SupplyPath,Supply path,Loop in,AirLoopHVAC:ZoneSplitter,Splitter;
AirLoopHVAC:ZoneSplitter,Splitter,Loop in,{split};
AirLoopHVAC:ReturnPath,Return path,Loop out,AirLoopHVAC:ZoneMixer,Mixer;
AirLoopHVAC:ZoneMixer,Mixer,Loop out,Return;
"""
AIR_LOOP_9_0 = _AIR_LOOP.format(gas="Gas", split="Supply") + (
    "AirTerminal:SingleDuct:Uncontrolled,Grille,On,Supply,0.1;\n"
    "ZoneHVAC:EquipmentList,Equipment,SequentialLoad,"
    "AirTerminal:SingleDuct:Uncontrolled,Grille,1,1;\n"
)
AIR_LOOP_25_2 = _AIR_LOOP.format(gas="NaturalGas", split="Duct") + (
    "AirTerminal:SingleDuct:ConstantVolume:NoReheat,Grille,On,Duct,Supply,0.1;\n"
    "ZoneHVAC:AirDistributionUnit,Unit,Supply,"
    "AirTerminal:SingleDuct:ConstantVolume:NoReheat,Grille;\n"
    "ZoneHVAC:EquipmentList,Equipment,SequentialLoad,ZoneHVAC:AirDistributionUnit,Unit,1,1;\n"
)
