"""Searches for the best design: on the screening model first, and then in EnergyPlus."""
