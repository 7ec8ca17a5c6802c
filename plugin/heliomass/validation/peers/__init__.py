"""Cases that need the `peers` extra: other programs, and a measured collector field."""
