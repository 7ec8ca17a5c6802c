"""The OpenStudio Measure. `heliomass measure` copies it out; heliomass never imports it."""
