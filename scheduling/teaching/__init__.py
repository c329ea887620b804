"""Examples, the check against the paper, and exercises with their marking."""
