"""Columns: second-order theory and buckling."""
