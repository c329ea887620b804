"""The best of all sequences under a budget."""
