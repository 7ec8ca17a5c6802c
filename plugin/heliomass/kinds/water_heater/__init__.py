"""A collector, a loop and a tank for tap water."""
