"""A transparent cover over a dark, heavy wall."""
