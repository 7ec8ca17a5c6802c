"""A layer of ordinary insulation on a wall. It is built on `heliomass.extension` alone."""
