"""The bi-criteria transportation problem and its solver."""
