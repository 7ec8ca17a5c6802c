"""Models from the programs that write EnergyPlus files, and the way back into OpenStudio."""
