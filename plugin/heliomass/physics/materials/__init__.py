"""What heat, movement, moisture and time do to materials."""
