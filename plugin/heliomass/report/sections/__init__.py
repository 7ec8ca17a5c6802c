"""What the sections of a page say, as plain values for the templates."""
