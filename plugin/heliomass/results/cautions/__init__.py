"""What a reader must be told of a comparison: its notes, its warnings, and if it is invalid."""
