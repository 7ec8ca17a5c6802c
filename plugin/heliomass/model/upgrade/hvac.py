"""Changes to HVAC equipment that take more than a table: they add objects or do sums."""

import math

from heliomass.model.upgrade.draft import Draft, Record

_PLAIN_TERMINAL = "AirTerminal:SingleDuct:ConstantVolume:NoReheat"
_CYCLING = {  # the unit's field: the cooling coil's
    "maximum_cycling_rate": "maximum_cycling_rate",
    "heat_pump_time_constant": "latent_capacity_time_constant",
    "heat_pump_fan_delay_time": "fan_delay_time",
}
_CYCLING_COILS = ("COIL:COOLING:DX:VARIABLESPEED", "COIL:COOLING:WATERTOAIRHEATPUMP:")
_PART_LOAD_CURVE = "part_load_fraction_correlation_curve_name"
_WATER_COILS = [
    f"COIL:{mode}:WATERTOAIRHEATPUMP:{model}"
    for mode in ("COOLING", "HEATING")
    for model in ("EQUATIONFIT", "PARAMETERESTIMATION")
]


def ducted_terminals(draft: Draft, terminals: list[Record]) -> None:
    """A supply with no terminal gets a plain one, an inlet node and an air distribution unit."""
    for terminal in terminals:
        name, outlet = terminal["name"], terminal["zone_supply_air_node_name"]
        inlet = draft.free_name(f"{outlet} ATInlet")
        terminal["air_inlet_node_name"] = inlet
        sizing = "design_specification_air_terminal_sizing_object_name"
        unit = draft.add(
            terminal,
            "ZoneHVAC:AirDistributionUnit",
            f"{name} ADU",
            air_distribution_unit_outlet_node_name=outlet,
            air_terminal_object_type=_PLAIN_TERMINAL,
            air_terminal_name=name,
            **{sizing: terminal.take(sizing)},
        )
        for each in draft.all("ZoneHVAC:EquipmentList"):
            for key in each.keys_like("zone_equipment_name"):
                kind = key.replace("_name", "_object_type")
                if _same(each[key], name) and _same(each[kind], terminal.class_name):
                    each[kind], each[key] = unit.class_name, unit["name"]
        for each in draft.all("AirLoopHVAC:ZoneSplitter", "AirLoopHVAC:SupplyPlenum"):
            for key in each.keys_like("outlet_node_name"):
                each[key] = inlet if _same(each[key], outlet) else each[key]
        for loop in draft.all("AirLoopHVAC"):
            given = loop["demand_side_inlet_node_names"]
            nodes = draft.named("NodeList", given)
            if _same(given, outlet):
                loop["demand_side_inlet_node_names"] = inlet
            elif nodes and any(_same(each, outlet) for each in nodes.fields.values()):
                draft.refuse(terminal, f"{loop.title} feeds it through a NodeList, not a splitter")
        for node in draft.all("AirflowNetwork:Distribution:Node"):
            if _same(node["component_name_or_node_name"], outlet):
                draft.refuse(terminal, f"its new inlet needs a place in the ducts at {node.title}")
        draft.report(terminal, "has a new inlet node, and a ZoneHVAC:AirDistributionUnit")


def cycling_to_coils(draft: Draft, units: list[Record]) -> None:
    """A heat pump's cycling moves from the unit to its coils."""
    for unit in units:
        rate = draft.number(unit, "maximum_cycling_rate")
        time_constant = draft.number(unit, "heat_pump_time_constant")
        for mode in ("cooling", "heating"):
            kind = unit[f"{mode}_coil_object_type"].upper()
            if (coil := draft.named(kind, unit[f"{mode}_coil_name"])) is None:
                continue
            if kind.startswith(_CYCLING_COILS):
                for old, new in _CYCLING.items():
                    coil[new] = draft.value(unit, old)
                draft.report(coil, "takes cycling rate, time constant and fan delay from its unit")
            if kind in _WATER_COILS:
                _add_part_load_curve(draft, coil, rate, time_constant)


def part_load_curves(draft: Draft, coils: list[Record]) -> None:
    """A coil that no unit holds needs a curve too, and gets that of a unit's defaults."""
    for coil in coils:
        if not coil[_PART_LOAD_CURVE]:
            _add_part_load_curve(draft, coil, 2.5, 60.0)


def _add_part_load_curve(draft: Draft, coil: Record, per_hour: float, seconds: float) -> None:
    """The straight line that the notes to EnergyPlus 23.2 put in place of the start-up model."""
    share = 4 * seconds * per_hour / 3600
    loss = share * (1 - math.exp(-1 / share)) if share > 0 else 0.0
    curve = _add_line(draft, coil, "Part Load", 1 - loss, loss, highest=1)
    coil[_PART_LOAD_CURVE] = curve["name"]
    draft.report(coil, "has a new part-load curve, from its unit's cycling rate and time constant")


def effectiveness_curves(draft: Draft, exchangers: list[Record]) -> None:
    """The straight line through the effectiveness at 75 and 100 % of the flow, as a curve."""
    for each in exchangers:
        for heat in ("sensible", "latent"):
            for mode in ("heating", "cooling"):
                key = f"{heat}_effectiveness_at_75_{mode}_air_flow"
                part, full = draft.number(each, key), draft.number(each, key.replace("75", "100"))
                if part != full == 0:
                    draft.refuse(each, f"its {heat} {mode} effectiveness is 0 at full flow only")
                elif part != full:
                    slope = (1 - part / full) / 0.25
                    suffix = f"{heat} {mode} effectiveness".title()
                    curve = _add_line(draft, each, suffix, 1 - slope, slope, highest=10)
                    each[f"{heat}_effectiveness_of_{mode}_air_flow_curve_name"] = curve["name"]
                    draft.report(each, "has new curves for its effectiveness at part flow")
                each.take(key)


def _add_line(
    draft: Draft, user: Record, suffix: str, constant: float, slope: float, highest: float
) -> Record:
    return draft.add(
        user,
        "Curve:Linear",
        f"{user['name']} {suffix}",
        coefficient1_constant=constant,
        coefficient2_x=slope,
        minimum_value_of_x=0,
        maximum_value_of_x=highest,
        minimum_curve_output=0,
        maximum_curve_output=highest,
    )


def system_fans(draft: Draft, units: list[Record]) -> None:
    """A VRF terminal's Fan:VariableVolume becomes a Fan:SystemModel with the same power curve."""
    for unit in units:
        old = draft.named("Fan:VariableVolume", unit["supply_air_fan_object_name"])
        if old is None:
            continue
        lowest = draft.number(old, "fan_power_minimum_flow_fraction")
        if _same(old["fan_power_minimum_flow_rate_input_method"], "FixedFlowRate"):
            lowest = draft.number(old, "fan_power_minimum_air_flow_rate")
            if lowest and _same(old["maximum_flow_rate"], "autosize"):
                draft.refuse(
                    old, "give its minimum flow as a fraction, since its size is not known"
                )
            elif lowest:
                lowest /= draft.number(old, "maximum_flow_rate") or math.inf
        terms = ("1_constant", "2_x", "3_x_2", "4_x_3", "5_x_4")
        power = {
            f"coefficient{t}": draft.number(old, f"fan_power_coefficient_{t[0]}") for t in terms
        }
        limits = {"minimum_value_of_x": 0, "maximum_value_of_x": 1}
        curve = draft.add(old, "Curve:Quartic", f"{old['name']} Power", **power, **limits)
        same = (
            "availability_schedule_name",
            "air_inlet_node_name",
            "air_outlet_node_name",
            "fan_total_efficiency",
            "motor_efficiency",
            "end_use_subcategory",
        )
        new = draft.add(
            old,
            "Fan:SystemModel",
            old["name"],
            design_maximum_air_flow_rate=old["maximum_flow_rate"],
            speed_control_method="Continuous",
            electric_power_minimum_flow_rate_fraction=lowest,
            design_pressure_rise=old["pressure_rise"],
            motor_in_air_stream_fraction=draft.value(old, "motor_in_airstream_fraction"),
            design_electric_power_consumption="Autosize",
            design_power_sizing_method="TotalEfficiencyAndPressure",
            electric_power_function_of_flow_fraction_curve_name=curve["name"],
            **{key: draft.value(old, key) for key in same},
        )
        new["name"], old.removed = old["name"], True
        unit["supply_air_fan_object_type"] = new.class_name
        draft.report(old, "is now a Fan:SystemModel, as a VRF terminal needs")


def unused_capacities(draft: Draft, baseboards: list[Record]) -> None:
    """A capacity only sizes UA and flow. Left to autosizing, it now needs a sizing run anyway."""
    if draft.all("Sizing:Zone"):
        return
    for each in baseboards:
        sizes = ("heating_design_capacity", "u_factor_times_area_value", "maximum_water_flow_rate")
        if [_same(draft.value(each, key), "autosize") for key in sizes] == [True, False, False]:
            each[sizes[0]] = 0
            draft.report(each, "its unused Heating Design Capacity is 0, not autosized")


def reheat_inlets(draft: Draft, terminals: list[Record]) -> None:
    """Up to 25.2, a fan-powered terminal repeats the inlet node of its coil."""
    for each in terminals:
        if coil := draft.named(each["reheat_coil_object_type"], each["reheat_coil_name"]):
            each["reheat_coil_air_inlet_node_name"] = coil["air_inlet_node_name"]
            draft.report(each, "Reheat Coil Air Inlet Node Name is taken from the coil")
        else:
            draft.refuse(each, f"its reheat coil '{each['reheat_coil_name']}' is missing")


def _same(name: str, other: str) -> bool:
    return name.upper() == other.upper()


PROCEDURES = {
    each.__name__: each
    for each in (
        ducted_terminals,
        cycling_to_coils,
        part_load_curves,
        effectiveness_curves,
        system_fans,
        unused_capacities,
        reheat_inlets,
    )
}
