"""Tries every kind of component on a folder of models, and judges the numbers."""
