"""The figures that the five reports print."""
