"""Jobs, learning curves, schedules, and the exact arithmetic under them."""
