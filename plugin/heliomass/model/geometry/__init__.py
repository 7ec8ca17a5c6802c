"""Zones and surfaces, as EnergyPlus understands a model's."""
