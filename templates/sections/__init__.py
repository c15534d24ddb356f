"""Templates on cross-sections."""
