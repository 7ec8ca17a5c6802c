"""What a client decides on: costs, present values, sensitivity and the ranking of cases."""
