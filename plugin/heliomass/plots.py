"""The report's plots. Each function returns a matplotlib `Figure`; `figure.savefig` writes it."""

from heliomass.report.plots.curves import yield_curves
from heliomass.report.plots.drawing import building
from heliomass.report.plots.energies import energy_flow, monthly, overheating, week
from heliomass.validation.parity import parity

__all__ = ["building", "energy_flow", "monthly", "overheating", "parity", "week", "yield_curves"]
