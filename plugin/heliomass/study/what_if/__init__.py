"""The further simulations of `--what-if`: a wall's saving in parts, and the sensitivity range."""
