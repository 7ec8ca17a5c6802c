"""Heat stores: rock beds, hollow cores and the mass of a solar wall."""
