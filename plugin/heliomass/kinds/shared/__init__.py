"""What several kinds have in common: tap water, and the aim of a collector."""
