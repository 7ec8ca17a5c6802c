"""Solar collectors for air and for water, and their circuits."""
