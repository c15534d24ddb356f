"""Frames and trusses."""
