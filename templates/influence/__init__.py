"""Influence lines."""
