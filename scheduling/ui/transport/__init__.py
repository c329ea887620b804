"""The sections of the Transportation page."""
