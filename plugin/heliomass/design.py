"""Design calculations that need no simulation. See docs/python.md.

SI units, with temperatures in Celsius. A value out of range raises `ParameterError`.
"""

from heliomass.inputs.docstrings import document_fields
from heliomass.kinds.air_system.checks import floor_comfort
from heliomass.physics.collectors.curve import EfficiencyCurve, constant_temperature_yield
from heliomass.physics.collectors.double_sided import (
    DoubleSidedPanel,
    Exposure,
)
from heliomass.physics.collectors.pipework import collector_pressure_drop
from heliomass.physics.covers.edge_seal import EdgeSeal
from heliomass.physics.covers.layers import AerogelSlab, Foil, GlassWool, Honeycomb, Pane, TwinWall
from heliomass.physics.covers.rating import cover_tau_alpha, cover_u_value
from heliomass.physics.covers.types import Absorber, AerogelCover, LayeredCover, RatedCover
from heliomass.physics.materials.condensation import (
    condensing_humidity,
    condensing_outdoor_temperature,
    dew_point,
    resistance_ratio,
)
from heliomass.physics.materials.expansion import bow, longest_span, thermal_growth
from heliomass.physics.materials.glass_cracking import (
    cracking_difference,
    stagnant_pane_temperature,
)
from heliomass.physics.materials.joints import bearing_joint_width, joint_movement, joint_width
from heliomass.physics.materials.limits import hours_above, temperature_limit
from heliomass.physics.materials.manifold import manifold_mismatch
from heliomass.physics.materials.vacuum_life import (
    VacuumPanel,
    allowed_leakage,
    seal_leakage,
    vacuum_life,
)
from heliomass.physics.parameters import ParameterError
from heliomass.physics.stores.ducts import (
    duct_heat_transfer,
    duct_length_for_share,
    duct_pressure_drop,
)
from heliomass.physics.stores.media import (
    rock_bed_heat_transfer,
    rock_bed_length_for_share,
    rock_bed_pressure_drop,
)

__all__ = [
    "Absorber",
    "AerogelCover",
    "AerogelSlab",
    "DoubleSidedPanel",
    "EdgeSeal",
    "EfficiencyCurve",
    "Exposure",
    "Foil",
    "GlassWool",
    "Honeycomb",
    "LayeredCover",
    "Pane",
    "ParameterError",
    "RatedCover",
    "TwinWall",
    "VacuumPanel",
    "allowed_leakage",
    "bearing_joint_width",
    "bow",
    "collector_pressure_drop",
    "condensing_humidity",
    "condensing_outdoor_temperature",
    "constant_temperature_yield",
    "cover_tau_alpha",
    "cover_u_value",
    "cracking_difference",
    "dew_point",
    "duct_heat_transfer",
    "duct_length_for_share",
    "duct_pressure_drop",
    "floor_comfort",
    "hours_above",
    "joint_movement",
    "joint_width",
    "longest_span",
    "manifold_mismatch",
    "resistance_ratio",
    "rock_bed_heat_transfer",
    "rock_bed_length_for_share",
    "rock_bed_pressure_drop",
    "seal_leakage",
    "stagnant_pane_temperature",
    "temperature_limit",
    "thermal_growth",
    "vacuum_life",
]

document_fields(globals()[name] for name in __all__)
