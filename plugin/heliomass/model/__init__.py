"""Reads, converts and edits EnergyPlus models."""
