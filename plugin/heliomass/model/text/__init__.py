"""A model as text: its objects, and the dictionary of their fields."""
