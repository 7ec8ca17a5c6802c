"""Changes to a building's surfaces that leave all else as it was."""
