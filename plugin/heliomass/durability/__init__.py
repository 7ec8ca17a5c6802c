"""The checks on heat, movement, moisture and vacuum that kinds share."""
