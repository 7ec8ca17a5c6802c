"""Transparent covers: their layers, optics and heat balance."""
