"""Exercises for a class: problems, marking and worksheets."""
