"""An air collector that heats a room, directly or through a store."""
