"""The questions of the What-if page, one in each module."""
