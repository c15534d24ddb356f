"""Normal stresses, and bending about two axes."""
