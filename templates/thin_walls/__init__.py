"""Shear in thin-walled sections."""
