"""Questions asked of a frontier: which corner, what budget, what if."""
