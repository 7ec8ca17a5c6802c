"""Converts a model from one EnergyPlus version to another."""
