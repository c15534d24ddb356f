"""Bars that are loaded across their plane."""
