"""The kinds of component: their contract, their registry, and a package for each."""
