"""The report's plots. Each function returns a matplotlib `Figure`; `figure.savefig` writes it.

They are in the units of the result's `[report]` table.
"""

from heliomass.report.plots.curves import yield_curves
from heliomass.report.plots.drawing import building
from heliomass.report.plots.energies import energy_flow, monthly
from heliomass.report.plots.hours import overheating, week
from heliomass.report.plots.sensitivity import tornado
from heliomass.report.plots.tanks import hot_water, tank
from heliomass.validation.parity import parity

__all__ = [
    "building",
    "energy_flow",
    "hot_water",
    "monthly",
    "overheating",
    "parity",
    "tank",
    "tornado",
    "week",
    "yield_curves",
]
