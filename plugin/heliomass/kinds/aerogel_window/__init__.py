"""Aerogel glazing in place of a model's windows."""
