"""The reports' houses."""
