"""Exercises for practice, which belong to no sheet."""
