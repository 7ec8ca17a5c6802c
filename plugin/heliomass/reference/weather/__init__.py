"""The reports' weather years."""
