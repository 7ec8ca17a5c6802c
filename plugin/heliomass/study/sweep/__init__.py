"""Parametric studies: their cases, their cache and where they run."""
