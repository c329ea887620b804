"""Fitting a learning curve to observed times."""
