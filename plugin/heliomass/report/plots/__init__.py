"""The plots, each a function that returns a matplotlib `Figure`."""
